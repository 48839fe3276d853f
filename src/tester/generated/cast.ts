import { isDeepStrictEqual } from 'node:util';
import { LINES } from '../../bench/controls/lines';
import type { Options } from '../../bench/profile/options';
import { isBarred } from '../../bench/profile/options/call-restriction';
import { NotTested } from '../../bench/verdict';
import {
  type Address,
  addressBits,
  addressFromBits,
  ALLI,
  fieldOf,
  LAST_USER_IDENT,
  SAMIS_DIGITS,
  TSCI,
} from '../../codec/mpt1327';
import type { Random } from '../../dsp/random';
import { addressesIn, barredUnits, isServed, otherPrefix, take } from '../addresses';
import { secondSiteUnit } from '../facilities/two-base-calls/procedures';
import { exchangeOf, isExtended, isToGroup, isToLine, isToRadio, type Plan } from '../plans/plan';
import { type Destination, destinationOf } from '../procedures/destinations';
import { loseNextSamis, withholdAddress } from '../procedures/lost-messages';
import type { Behaviour } from '../radio/behaviour';
import type { Radio } from '../radio/radio';
import { acknowledge, type ReplyPolicy } from '../radio/replies/policy';
import { matchesAny } from '../responses';
import type { Tester } from '../tester';
import { fleetFor } from './fleet';

/** Who plays each part of a plan. */
export interface Cast {
  /** Missing if a line calls. */
  caller?: Radio;
  fromLine?: string;
  /** The unit, group or special ident that is called. Missing for a PABX or the PSTN. */
  target?: Address;
  /** The called radio, or a member of the called group. */
  listener?: Radio;
  destination?: Destination;
  /** The unit whose ident a request for an extension carries, and which has nothing to do with the call. */
  namesake?: Address;
}

/** The names that features give these destinations. */
const DESTINATIONS: Partial<Record<Plan['to'], (random: Random, plan: Plan, options: Options) => string>> = {
  lineUnit: () => 'a line unit',
  extension(random, plan, { pabxCalls }) {
    // The lowest may have ident 0, which no unit has.
    if (plan.fate === 'neighbour' || plan.beside === 'call' || plan.addresses === 'alike')
      return 'the highest PABX extension';
    // Each PABX is called at high priority once, and that call tries its operator.
    const which =
      pabxCalls?.operator && plan.priority === 'high'
        ? 'operator'
        : `${random.below(2) ? 'lowest' : 'highest'} extension`;
    return exchangeOf(plan) ? `the ${which} of PABX ${exchangeOf(plan)}` : 'any PABX extension';
  },
  longPabx: () => 'a long PABX number',
  stored: (random) => `its ${random.below(2) ? 'lowest' : 'highest'} short-form ident`,
  pstn: () => `a PSTN number of 1 to ${SAMIS_DIGITS} digits`,
  // A shorter number shows what is left of a longer one.
  longPstn: (random) =>
    random.below(2) ? 'the longest PSTN number' : `a PSTN number of ${SAMIS_DIGITS + 1} to 31 digits`,
};

/** Where a plan's call to a line goes. */
export const lineFor = (tester: Tester, caller: Radio, plan: Plan): Destination =>
  destinationOf(
    tester,
    caller,
    DESTINATIONS[plan.to]!(
      tester.random(`destination ${tester.played.length}`),
      plan,
      tester.trunking.options,
    ),
  );

/** As unlike a destination as the profile allows, through the same kind of gateway. */
export function numberBesides(
  tester: Tester,
  caller: Radio,
  { line, ident, dialled }: Destination,
): Destination {
  const exchanges = tester.trunking.options.pabxCalls?.exchanges ?? [];
  const names = dialled
    ? ['a PSTN number', 'the longest PSTN number']
    : exchanges.flatMap((exchange) =>
        ['lowest', 'highest'].map((which) => `the ${which} extension of PABX ${exchange}`),
      );
  const unlikeness = (other: Destination): number =>
    Number(other.line !== line) +
    Number(other.ident !== ident) +
    Number(!isDeepStrictEqual(other.dialled, dialled));
  return names
    .map((name) => destinationOf(tester, caller, name))
    .sort((one, other) => unlikeness(other) - unlikeness(one))[0];
}

export function groupIn({ trunking }: Tester, prefix: number): Address {
  const group = trunking.groups.find((one) => one.prefix === prefix);
  if (!group) throw new NotTested(`Needs a group with prefix ${prefix} in trunking.groups.`);
  return group;
}

/** A prefix other than this one. If the profile has none, any will do to ask for what is not claimed. */
export const prefixBesides = ({ trunking }: Pick<Tester, 'trunking'>, prefix: number): number =>
  otherPrefix(trunking, prefix) ?? prefix ^ 1;

/** The same ident in a third prefix. A TSC that overlooks the prefix takes one for the other. */
export const namesakeOf = (tester: Pick<Tester, 'trunking'>, { prefix, ident }: Address): Address => ({
  prefix: prefixBesides(tester, prefix) ^ 4,
  ident,
});

/** The radio at that address, if the TSC serves it. */
export async function namesakeRadio(tester: Tester, address: Address): Promise<Radio | undefined> {
  const namesake = namesakeOf(tester, address);
  return isServed(tester.trunking, namesake) ? fleetFor(tester).at(namesake) : undefined;
}

/** The prefix of the caller, and the ident that each radio party would like. */
function wishes(tester: Tester, { addresses }: Plan): { prefix: number; idents: (number | undefined)[] } {
  const { home } = fleetFor(tester);
  const random = tester.random('addresses');
  const anywhere = (): Address => {
    const { from, to } = tester.trunking.served[random.below(tester.trunking.served.length)];
    return addressFromBits(addressBits(from) + random.below(addressBits(to) - addressBits(from) + 1));
  };
  const scattered = addresses === 'scattered' ? [anywhere(), anywhere()] : [];
  const prefix =
    { firstPrefix: 0, lastPrefix: 127, scattered: scattered.at(0)?.prefix }[addresses as string] ?? home;
  const idents = { rising: [1, LAST_USER_IDENT], falling: [LAST_USER_IDENT, 1] }[addresses as string];
  return { prefix, idents: idents ?? scattered.map(({ ident }) => ident) };
}

export async function castFor(tester: Tester, plan: Plan): Promise<Cast> {
  const { trunking } = tester;
  const { options } = trunking;
  const fleet = fleetFor(tester);
  const { prefix, idents } = wishes(tester, plan);
  const radioIn = (own: number, ident?: number): Promise<Radio> =>
    ident !== undefined && isServed(trunking, { prefix: own, ident }) && !fleet.isLent({ prefix: own, ident })
      ? fleet.at({ prefix: own, ident })
      : cast.caller
        ? fleet.nextRested(own, false)
        : fleet.next(own);
  const farRadio = async (): Promise<Radio> => fleet.at(await secondSiteUnit(tester, true));

  const cast: Cast = {};
  const { from, to } = plan;
  if (from === 'far') cast.caller = await farRadio();
  else if (from === 'visitor') cast.caller = await fleet.visitor();
  else if (from === 'restricted') cast.caller = await fleet.at(options.callRestriction!.barred[0].caller);
  // A line's numbers are the first unit's, and so is leave to call ALLI.
  else if (from === 'radio' && idents[0] === undefined && !isToLine(to) && to !== 'all')
    cast.caller = await fleet.nextRested(prefix);
  else if (from === 'radio') cast.caller = await radioIn(prefix, idents[0]);
  else cast.fromLine = from === 'lineUnit' ? LINES.unit(options.lineUnitCalls!.units[0]) : LINES[from];
  const own = cast.caller?.address.prefix ?? prefix;
  // A call from the edge of the prefixes goes to the other edge.
  const opposite = { prefix: 127 - own, ident: cast.caller?.address.ident ?? 1 };
  const isAcross =
    to === 'prefix' && plan.addresses !== 'usual' && own !== fleet.home && isServed(trunking, opposite);
  const away = isAcross ? opposite.prefix : prefixBesides(tester, own);

  if (isToLine(to)) {
    cast.destination = lineFor(tester, cast.caller!, plan);
    const address = { prefix: own, ident: cast.destination.ident };
    if (to === 'lineUnit') cast.target = address;
    else if (isServed(trunking, address) && !cast.caller!.is(address)) cast.namesake = address;
    if (plan.addresses === 'alike' && cast.namesake)
      [cast.caller, cast.namesake] = [await fleet.at(address), undefined];
  } else if (to === 'tsc') cast.target = { prefix: own, ident: TSCI };
  else if (to === 'far') cast.listener = await farRadio();
  else if (from === 'restricted') cast.listener = await restrictedParty(tester, plan);
  else if (to === 'prefix' && otherPrefix(trunking, own) === undefined)
    cast.listener = await fleet.at({ prefix: away, ident: cast.caller!.address.ident });
  // The called unit has the caller's ident where it may, which a TSC that overlooks the prefix takes for the caller.
  else if (to === 'prefix')
    cast.listener = await radioIn(away, plan.addresses === 'usual' ? undefined : cast.caller?.address.ident);
  else
    cast.listener = await radioIn(
      to === 'prefixGroup' ? away : own,
      idents[1] === idents[0] ? undefined : idents[1],
    );

  if (isToGroup(to))
    cast.listener!.groups.push((cast.target = groupIn(tester, to === 'prefixGroup' ? away : own)));
  cast.target ??= to === 'all' ? { prefix: own, ident: ALLI } : cast.listener?.address;
  return cast;
}

/** A barred unit, unless the call is only there for an Include, or is to show that others may be called. */
function restrictedParty(tester: Tester, { during, history }: Plan): Promise<Radio> {
  const { barred } = tester.trunking.options.callRestriction!;
  const { caller } = barred[0];
  const permitted = take(200, addressesIn(tester.trunking, caller.prefix)).find(
    (unit) => !isBarred(barred, caller, unit),
  );
  const random = tester.random('barred unit');
  const listed = barredUnits(tester.trunking);
  const address =
    during === 'none' && history !== 'permitted' ? listed[random.below(listed.length)] : permitted;
  if (!address) throw new NotTested('Needs a unit that the restricted caller may call.');
  return fleetFor(tester).at(address);
}

const ANSWERS: Partial<Record<Plan['called'], Partial<Behaviour>>> = {
  rings: { whenCalled: 'alerts', afterRinging: 'offHook' },
  rejects: { whenCalled: 'alerts', afterRinging: 'onHook' },
  unanswered: { whenCalled: 'alerts' },
  off: { switchedOn: false },
  refuses: { whenCalled: 'refuses' },
  busy: { whenCalled: 'is busy' },
  callsBack: { whenCalled: 'calls back' },
  missesOne: { deafFor: 1 },
};

const MANNERS: Partial<Record<Plan['manners'], Partial<Behaviour>>> = {
  early: { timing: 'earliest', slot: 'first' },
  late: { timing: 'latest', slot: 'last' },
  reserved: { fillsReservedFields: true },
};

/** In the called unit's slot, another unit acknowledges something else: its prefix or its ident differs. */
function impersonation(random: Random): ReplyPolicy {
  let turn = random.below(2);
  return ({ address, readiness }, demand) => {
    const { message: offer, onTraffic } = demand;
    if (onTraffic || !matchesAny(offer, [{ name: 'AHY', fields: { POINT: 0 } }, { name: ['AHYQ', 'HEAD'] }]))
      return undefined;
    const idents = { PFIX: address.prefix, IDENT1: address.ident, IDENT2: fieldOf(offer, 'IDENT2')! };
    return acknowledge(
      readiness === 'alerts' && offer.name === 'AHY' ? 'ACKI' : 'ACK',
      0,
      turn++ % 2
        ? { ...idents, PFIX: idents.PFIX ^ 2 }
        : { ...idents, IDENT1: 1 + ((idents.IDENT1 + 4000) % LAST_USER_IDENT) },
    );
  };
}

/** Asks once for a status again, as if the codeword that names its sender had come damaged (MPT 1327 13.2.3.1). */
function missingSender(): ReplyPolicy {
  let times = 1;
  return (_, { message, data }) =>
    message.name === 'AHYQ' && data.length > 0 && times-- > 0
      ? acknowledge('ACKB', 1, message.fields)
      : undefined;
}

/** A request can be cancelled only while it is held. If nothing else holds it, its called unit is slow to answer. */
export const isSlow = ({ ending, holdUp, called, to, beside }: Plan): boolean =>
  ending === 'cancelled' &&
  holdUp === 'none' &&
  ['accepts', 'missesOne'].includes(called) &&
  isToRadio(to) &&
  beside !== 'crossed';

/** Has the radios behave as the plan says. */
export function direct(tester: Tester, { caller, listener }: Cast, plan: Plan): void {
  const manners = { ...MANNERS[plan.manners] };
  if (manners.timing === 'earliest' && tester.reach === 'information bits') manners.timing = 'middle';
  for (const radio of [caller, listener]) Object.assign(radio?.behaviour ?? {}, manners);
  Object.assign(listener?.behaviour ?? {}, ANSWERS[plan.called]);
  // Of two units that ring, the one that rang last is answered first.
  if (listener && (plan.beside === 'like' || plan.beside === 'namesakes')) listener.behaviour.ringsForS *= 3;
  if (listener && isSlow(plan)) listener.behaviour.deafFor = Infinity;
  if (isSlow(plan) || ['off', 'impostor', 'missesOne'].includes(plan.called)) fleetFor(tester).miss(listener);
  if (plan.ending === 'gone') fleetFor(tester).miss(caller);
  if (plan.called === 'missesOne' && plan.service === 'status') listener!.policies.push(missingSender());
  if (plan.called === 'impostor') listener!.policies.push(impersonation(tester.random('impostor')));
  if (plan.manners === 'withholds' && caller) withholdAddress(caller);
  if (plan.manners === 'loses' && caller && isExtended(plan.to)) loseNextSamis(caller);
}
