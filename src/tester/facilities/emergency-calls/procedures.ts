import { readEmergencyLog } from '../../../bench/controls/calls';
import { BenchTrouble } from '../../../bench/verdict';
import { formatAddress, formatMessage } from '../../../codec/mpt1327';
import { failRule } from '../../procedures/failing';
import type { Radio } from '../../radio/radio';
import type { Tester } from '../../tester';
import { callsLogged } from './rules';

export async function countLogged({ trial }: Tester, { address }: Radio): Promise<number> {
  const answer = await trial.control(readEmergencyLog, { caller: formatAddress(address) });
  if (!/^\d+$/.test(answer))
    throw new BenchTrouble(`"${readEmergencyLog.name}" gave "${answer}", which is not a whole number.`);
  return Number(answer);
}

/** The log must hold more calls from the unit than it did. */
export async function expectLogged(tester: Tester, radio: Radio, before: number): Promise<void> {
  const after = await countLogged(tester, radio);
  if (after > before) return tester.experience(callsLogged, true);
  const asked = radio.requests.findLast(({ isEmergency }) => isEmergency);
  const breach = {
    sent: asked && formatMessage(asked.message),
    expected: `more than the ${before} calls from ${radio.name} that the log held before`,
    seen: `${after} calls`,
  };
  await failRule(tester, callsLogged, breach, []);
}
