import './parameters';
import type { Control, ControlArguments } from '../../src/bench/controls/control';
import type { World } from '../../src/bench/trial';
import { Inconclusive } from '../../src/bench/verdict';
import { formatAddress } from '../../src/codec/mpt1327';
import { awaitClear, callOf, channelOf } from '../../src/tester/procedures/calls';
import { testerOf } from '../../src/tester/session';

/** Has the TSC act on a unit's call, which must outlast the operator's work. */
export async function supervise<Arguments extends ControlArguments>(
  { trial }: World,
  name: string,
  control: Control<Arguments>,
  argumentsFor: (chan: number, unit: string) => Arguments,
): Promise<void> {
  const tester = await testerOf(trial);
  const radio = tester.radio(name);
  const call = callOf(radio);
  tester.mark();
  const chan = channelOf(call).chan ?? call.gtc.message.fields.CHAN;
  await trial.control(control, argumentsFor(chan, formatAddress(radio.address)));
  if (await awaitClear(tester, call, 0))
    throw new Inconclusive(`The call ended before "${control.name}" was done.`);
}
