import { NotTested } from '../../bench/verdict';
import { type Address, REGI } from '../../codec/mpt1327';
import { addressesIn, take } from '../addresses';
import { memoryOf } from '../memory';
import { CONVINCING_SILENCES } from '../monitor/answers';
import { rowOf } from '../plans/facilities';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { awaitControlChannel } from './control-channel';
import { requestFor } from './requests';

const OPENING_S = 1;
const FIRST_LETTER = 'A'.charCodeAt(0);

export const letterAt = (index: number): string => String.fromCharCode(FIRST_LETTER + index);

/** The profile's units that share the first one's prefix, which features call A, B, C and so on. */
export function fleetOf({ trunking: { units } }: Pick<Tester, 'trunking'>): Address[] {
  return units.filter(({ prefix }) => prefix === units[0].prefix);
}

/** The address that a letter stands for, unless another radio has taken it. */
function addressFor(tester: Tester, name: string): Address {
  const fleet = fleetOf(tester);
  const isFree = (address: Address): boolean => !tester.radios.some((radio) => radio.is(address));
  const index = name.charCodeAt(0) - FIRST_LETTER;
  const address =
    fleet.slice(index).find(isFree) ??
    take(tester.radios.length + 1, addressesIn(tester.trunking, fleet[0]?.prefix)).find(isFree);
  if (address) return address;
  throw new NotTested(
    `Needs more than the ${fleet.length} radio units with one prefix that trunking.units lists.`,
  );
}

/** A unit finds the control channel, and sends nothing. Units that arrive together choose their names last. */
export async function arrive(
  tester: Tester,
  name: string | (() => string),
  address: Address,
): Promise<Radio> {
  const { air } = tester;
  if (air.port.receiveOnly) throw new NotTested(air.port.receiveOnly);
  await awaitControlChannel(tester);
  return tester.addRadio(typeof name === 'string' ? name : name(), address);
}

/** Waits until a capture of the scenario could be judged from the next request on. */
const awaitOpening = (tester: Tester): Promise<void> => tester.wait(OPENING_S - tester.air.nowS);

/** A unit that has not registered, and whose first request a capture of the scenario will show. */
export async function listenFirst(
  tester: Tester,
  name: string,
  address = addressFor(tester, name),
): Promise<void> {
  await arrive(tester, name, address);
  await awaitOpening(tester);
}

/** Switches a unit on. It registers, if the TSC claims registration, since it may serve no unit that has not. */
export async function switchOn(
  tester: Tester,
  name: string,
  address = addressFor(tester, name),
): Promise<Radio> {
  const radio = await arrive(tester, name, address);
  await register(tester, radio);
  await awaitOpening(tester);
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

/** If it fails, the monitor has heard why, and the unit goes on unregistered. */
export async function register(tester: Tester, radio: Radio): Promise<void> {
  const { options, timers } = tester.trunking;
  const memory = memoryOf(tester.trial);
  if (
    !options.registration ||
    radio.isRegistered ||
    ['ALHX', 'ALHF'].includes(radio.control?.aloha?.name ?? '')
  )
    return;
  const made = radio.send(
    requestFor(radio, 'RQR', REGI),
    memory.ignoresRqr ? (tester.trial.clause === rowOf('registration') ? CONVINCING_SILENCES : 1) : undefined,
  );
  await tester.until(() => !made.seekingAccess, timers.tcS + 1);
  if (made.response) await tester.until(() => !made.isOpen, Math.min(timers.tjS, timers.setUpS));
  memory.ignoresRqr ||= !made.response && made.transmissions.length > CONVINCING_SILENCES;
  radio.isRegistered =
    made.conclusion?.message.name === 'ACK' || options.registration.unregistered !== 'refused';
  made.abandon();
}

/** Lets the TSC hear from a unit that it may have taken to be off. */
export async function showPresence(tester: Tester, radio: Radio): Promise<void> {
  radio.isRegistered = false;
  await register(tester, radio);
  if (tester.trunking.options.registration) return;
  const made = radio.send(requestFor(radio, 'RQX', radio.address.ident), 1);
  await tester.until(() => !made.seekingAccess, tester.trunking.timers.tcS);
}
