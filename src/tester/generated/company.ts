// The other traffic that a plan is played among.
import { TSCI } from '../../codec/mpt1327';
import { isServed, otherPrefix } from '../addresses';
import { facilitiesFor } from '../plans/facilities';
import { isExtended, MANY, OTHERS, PLAIN, type Plan, planWith } from '../plans/plan';
import { awaitClear, expectConnection, hangUp, setUpCall } from '../procedures/calls';
import { precondition } from '../procedures/expect';
import { LineSide } from '../procedures/line-side';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { clearingTimeS, timerRange } from '../timing';
import { ask, type Asked, awaitResponse, cancelAsked } from './asking';
import { type Cast, direct, lineFor, namesakeOf, namesakeRadio, numberBesides, prefixBesides } from './cast';
import { fleetFor } from './fleet';

export interface Company {
  /** The callers whose calls hold the plan's up. */
  blockers: Radio[];
  /** A radio in a call that must be left alone. */
  bystander?: Radio;
  /** Requests to start at the same moment as the plan's. */
  others: { cast: Cast; plan: Plan }[];
  /** What the called unit asks for, once it has been offered the call. */
  aside?: Company['others'][number];
  /** Whom the caller calls in an emergency, if not the called party. */
  rescuer?: Radio;
  /** They send RQX for the same party, though they have asked for nothing. */
  cancellers: Radio[];
  /** They ask for a call afterwards, and then give up. */
  queue: Cast[];
}

async function connect(tester: Tester, caller: Radio, called: Radio): Promise<Radio> {
  await precondition(`${caller.name} is in a call with ${called.name}`, () =>
    setUpCall(tester, caller, called),
  );
  return caller;
}

async function callLineUnit(tester: Tester, caller: Radio): Promise<Radio> {
  await precondition(`${caller.name} is in a call with a line unit`, async () => {
    const line = await LineSide.dial(tester, caller, lineFor(tester, caller, planWith({ to: 'lineUnit' })));
    await line.expectOffer();
    await line.answer();
    await expectConnection(tester, [caller]);
  });
  return caller;
}

/** Time for the TSC to demand a number, and to be sent it. */
const GIVING_NUMBER_S = 0.8;

/** Each unit of a queue asks for a call. Once all have been answered, they give up. */
export async function queueUp(tester: Tester, { queue }: Company): Promise<void> {
  const waiting: Asked[] = [];
  for (const cast of queue) {
    waiting.push(ask(tester, cast, PLAIN));
    await awaitResponse(tester, waiting.at(-1)!);
    if (cast.destination?.dialled) await tester.wait(GIVING_NUMBER_S);
  }
  for (const asked of waiting) if (asked.made.isOpen) await cancelAsked(tester, asked);
}

export const IN_BOTH_CALLS: readonly Plan['during'][] = ['includeAbsent', 'includePrefix'];

/** A request of the plan's kind between other parties. Two lines would be read as one, so an address stands in. */
async function likeRequest(
  tester: Tester,
  { caller, target }: Cast,
  plan: Plan,
): Promise<Company['others'][number]> {
  const fleet = fleetFor(tester);
  const { service, to, content } = plan;
  const other = await fleet.next(caller?.address.prefix);
  const isInterprefix =
    isExtended(to) &&
    tester.trunking.options.interprefixCalls &&
    otherPrefix(tester.trunking, other.address.prefix) !== undefined;
  // It does as the plan does, so that the TSC has two of everything in hand.
  const including = facilitiesFor('during', plan.during).includes('includeCalls') ? 'include' : 'none';
  const during = IN_BOTH_CALLS.includes(plan.during) ? plan.during : including;
  const like = planWith({
    service,
    content,
    during,
    beside: 'like',
    value: plan.value === 'most' ? 'high' : 'middle',
  });
  if (to === 'tsc') return { cast: { caller: other, target }, plan: like };
  const listener = await fleet
    .next(isInterprefix ? prefixBesides(tester, other.address.prefix) : other.address.prefix)
    .catch(() => fleet.next(other.address.prefix));
  return { cast: { caller: other, listener, target: listener.address }, plan: like };
}

/** Sets up the calls that must be on the air first, and casts the requests that come with the plan's. */
export async function gather(tester: Tester, cast: Cast, plan: Plan): Promise<Company> {
  const fleet = fleetFor(tester);
  const { caller, listener, target } = cast;
  const { beside, holdUp, service, content, to } = plan;
  const company: Company = { blockers: [], others: [], cancellers: [], queue: [] };
  const prefix = caller?.address.prefix;
  const twin = planWith({ to, ...(plan.other === 'same' ? { service, content } : OTHERS[plan.other]) });
  if (beside === 'like') company.others.push(await likeRequest(tester, cast, plan));
  if (beside === 'namesakes') {
    const away = prefixBesides(tester, prefix!);
    const [one, other] = [
      await fleet.at({ ...caller!.address, prefix: away }),
      await fleet.at({ ...target!, prefix: away }),
    ];
    company.others.push({ cast: { caller: one, listener: other, target: other.address }, plan: twin });
  }
  if (plan.called === 'rings')
    for (const other of company.others) direct(tester, other.cast, planWith({ called: 'rings' }));
  if (beside === 'rival')
    company.others.push({ cast: { caller: await fleet.next(prefix), listener, target }, plan: twin });
  if (beside === 'crossed')
    company.others.push({
      cast: { caller: listener, listener: caller, target: caller!.address },
      plan: twin,
    });
  if (plan.manners === 'escalates' && service !== 'call') company.rescuer = await fleet.next(prefix);
  if (beside === 'distracted') {
    const third = twin.service === 'call' ? await fleet.next(target!.prefix) : undefined;
    const address = third?.address ?? { prefix: target!.prefix, ident: TSCI };
    company.aside = {
      cast: { caller: listener, listener: third, target: address },
      plan: { ...twin, to: third ? 'radio' : 'tsc' },
    };
  }
  if (beside === 'cancellation') {
    const namesake = holdUp === 'none' ? undefined : await namesakeRadio(tester, caller!.address);
    company.cancellers.push(await fleet.next(prefix), ...(namesake ? [namesake] : []));
  }
  while (beside === 'queue' && company.queue.length < MANY)
    company.queue.push({ caller: await fleet.next(target!.prefix), target });
  if (beside === 'withdrawn') {
    const other = await fleet.next(prefix);
    company.queue.push({ caller: other, destination: numberBesides(tester, other, cast.destination!) });
  }
  if (beside === 'lineCall') company.bystander = await callLineUnit(tester, await fleet.next());

  const { traffic, control } = tester.trunking.channels;
  const channels = traffic.filter((chan) => chan !== control).length;
  const wanted =
    holdUp === 'channel'
      ? channels
      : beside === 'lastChannel'
        ? channels - 1 - Number(holdUp === 'party')
        : Number(beside === 'call');
  // The calls of plans that this one overlaps are company too.
  const calls = wanted - new Set(tester.radios.flatMap(({ call }) => call?.channel ?? [])).size;
  // Namesakes of the plan's parties in another prefix, where there are any, make the likeliest victims of a muddle.
  const namesakes = [caller, listener].map(
    (radio) => radio && namesakeOf(tester, { ...radio.address, prefix: prefix ?? fleet.home }),
  );
  const hasNamesakes =
    beside === 'call' &&
    calls > 0 &&
    namesakes.every((one) => one && isServed(tester.trunking, one)) &&
    namesakes[0]!.ident !== namesakes[1]!.ident;
  const pairs: Radio[][] = hasNamesakes
    ? [[await fleet.at(namesakes[0]!), await fleet.at(namesakes[1]!)]]
    : [];
  if (beside === 'call' && cast.namesake)
    pairs.push([await fleet.at(cast.namesake), await fleet.next(prefix)]);
  while (pairs.length < calls)
    pairs.push([await fleet.nextRested(), await fleet.nextRested(fleet.home, false)]);
  const partner = holdUp === 'party' ? await fleet.next(listener!.address.prefix) : undefined;

  for (const [one, other] of pairs) await connect(tester, one, other);
  if (holdUp === 'channel') company.blockers.push(...pairs.map(([one]) => one));
  else company.bystander ??= pairs.at(0)?.[0];
  if (partner) {
    // A diverted unit can only be engaged in a call of its own.
    const isCaller = plan.diversion !== 'none' || tester.random('engagement').below(2) === 0;
    company.blockers.push(
      await (isCaller ? connect(tester, listener!, partner) : connect(tester, partner, listener!)),
    );
  }
  return company;
}

/** Ends the calls that hold the plan's up: one for each request that waits. */
export async function makeWay(tester: Tester, { blockers, others }: Company, askedS: number): Promise<void> {
  for (const blocker of blockers.slice(0, 1 + others.length)) {
    const { call } = blocker;
    // An emergency may have ended its call, and put it in the plan's.
    if (!call || call.gtc.startS > askedS) continue;
    const partner = tester.radios.find(
      (radio) => radio !== blocker && radio.call?.gtc.value === call.gtc.value,
    );
    await hangUp(tester, blocker);
    if (await awaitClear(tester, call, clearingTimeS(tester.trunking) + 1)) continue;
    if (partner?.call) await hangUp(tester, partner);
    await awaitClear(tester, call, timerRange(tester.trunking.timers.inactivityS ?? 0).mostS);
  }
}
