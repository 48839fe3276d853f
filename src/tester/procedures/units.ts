import { NotTested } from '../../bench/verdict';
import { message, type Address } from '../../codec/mpt1327';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { awaitControlChannel } from './control-channel';
import { precondition } from './expect';
import { expectAnswer, request } from './requests';

/** A unit listens before it transmits. It also lets a capture of the scenario be judged from its first request. */
const LISTENING_S = 1;
const FIRST_LETTER = 'A'.charCodeAt(0);

export const letterAt = (index: number): string => String.fromCharCode(FIRST_LETTER + index);

/** The profile's units that share the first one's prefix, which features call A, B, C and so on. */
export function fleetOf({ trunking: { units } }: Tester): Address[] {
  return units.filter(({ prefix }) => prefix === units[0].prefix);
}

/** The address that a letter stands for, unless another radio has taken it. */
function addressFor(tester: Tester, name: string): Address {
  const fleet = fleetOf(tester);
  const isFree = (address: Address): boolean => !tester.radios.some((radio) => radio.is(address));
  const index = name.charCodeAt(0) - FIRST_LETTER;
  const address = fleet.slice(index).find(isFree) ?? fleet.find(isFree);
  if (address) return address;
  throw new NotTested(
    `Needs more than the ${fleet.length} radio units with one prefix that trunking.units lists.`,
  );
}

/** A unit finds the control channel, and sends nothing. */
export async function arrive(
  tester: Tester,
  name: string,
  address = addressFor(tester, name),
): Promise<Radio> {
  const { air } = tester;
  if (air.port.receiveOnly) throw new NotTested(air.port.receiveOnly);
  await awaitControlChannel(tester);
  await tester.wait(LISTENING_S - air.nowS);
  return tester.addRadio(name, address);
}

/** Switches a unit on. It registers, if the TSC claims registration, since it may serve no unit that has not. */
export async function switchOn(
  tester: Tester,
  name: string,
  address = addressFor(tester, name),
): Promise<Radio> {
  const { trunking } = tester;
  const radio = await arrive(tester, name, address);
  const aloha = tester.control?.aloha?.name;
  if (trunking.options.registration && aloha !== 'ALHX' && aloha !== 'ALHF') {
    await precondition(`${name} has registered`, async () => {
      const made = await request(
        tester,
        radio,
        message('RQR', { PFIX: address.prefix, IDENT1: address.ident }),
      );
      await expectAnswer(tester, made);
      await tester.until(() => !made.isOpen, trunking.timers.tjS);
    });
  }
  tester.mark();
  return radio;
}

/** A unit that the TSC knows and that never answers. */
export function addAbsentUnit(tester: Tester, name: string): void {
  const prefix = tester.trunking.units[0]?.prefix;
  const declared = tester.trunking.absentUnits.find(
    (address) => address.prefix === prefix && !tester.radios.some((radio) => radio.is(address)),
  );
  tester.addRadio(name, declared ?? addressFor(tester, name)).behaviour.switchedOn = false;
}
