// The one procedure that plays any plan. It provokes, and says only what the air cannot; the monitor judges the rest.
import { HOOK_STATUS, matches, TSCI } from '../../codec/mpt1327';
import { awaitDataTimers, expectBroadcast } from '../facilities/short-data/procedures';
import { memoryOf } from '../memory';
import { accountOf, legsOf } from '../monitor/judge/follow';
import { servesCalls } from '../monitor/service';
import { describePlan, isToGroup, isToLine, type Plan, planWith } from '../plans/plan';
import { together } from '../procedures/expect';
import { failService } from '../procedures/failing';
import { hangUpEveryLine, LineSide } from '../procedures/line-side';
import { requestFor } from '../procedures/requests';
import { tidyUp } from '../procedures/tidy-up';
import { showPresence } from '../procedures/units';
import type { Tester } from '../tester';
import { SETTLED_S } from '../timing';
import { ask, askAgainUnheard, askAside, awaitRepeatsOver, awaitResponse, cancelAsked } from './asking';
import { castFor, direct, isSlow } from './cast';
import { gather, makeWay, queueUp } from './company';
import { Diversions } from './diverting';
import { fleetFor } from './fleet';
import { hasObstacle, isObstacle, isUnhindered, mayBeDeclined } from './prospects';
import { watchRecords } from './records';
import { expectQueueToMove, HELD_S, isConnected, isWaiting, type Part, patienceFor, serve } from './serving';
import type { Stage } from './stage';

const OTHER_DRAWS = 4;

/**
 * Gives the TSC time to show that it has not let go of something that has ended. The monitor goes on listening, so
 * other units may begin the next plan meanwhile, unless tidying up would first withdraw a request.
 */
async function linger(tester: Tester, parts: Part[]): Promise<void> {
  if (tester.foresight || parts.some(isWaiting)) return tester.wait(SETTLED_S);
  for (const { caller, listener } of parts.map(({ stage }) => stage.cast))
    for (const radio of [caller, listener]) if (radio) radio.restsUntilS = tester.air.nowS + SETTLED_S;
}

/** Whether the TSC serves the same combination with other numbers, addresses and manners. */
async function isOfferedElsewhere(
  tester: Tester,
  { service, from, to, priority, content }: Plan,
): Promise<boolean> {
  const { draw } = tester;
  try {
    await tidyUp(tester);
    fleetFor(tester).takeBack();
    // Only the numbers of a line differ from one draw to the next.
    for (let tries = isToLine(to) ? OTHER_DRAWS : 1; tries > 0; tries--) {
      tester.draw += 1000;
      if (await playOnce(tester, planWith({ service, from, to, priority, content }), false, true))
        return true;
    }
    return false;
  } finally {
    tester.draw = draw;
  }
}

type Manner = Pick<Stage, 'isBrief' | 'begun'> & { mustServe?: boolean };

async function perform(
  tester: Tester,
  plan: Plan,
  diversions: Diversions,
  { mustServe = isUnhindered(plan, tester.trunking), isBrief, begun }: Manner,
): Promise<boolean> {
  const { timers } = tester.trunking;
  const cast = await castFor(tester, plan);
  const { caller, listener, target, destination, fromLine } = cast;
  await diversions.arrange(cast, plan);
  if (caller) await awaitRepeatsOver(tester, caller, cast);
  const company = await gather(tester, cast, plan);
  const stage: Stage = { tester, cast, plan, diversions, bystander: company.bystander, isBrief, begun };
  // A unit that is switched off would not hear the end of the call that engages it.
  if (plan.holdUp !== 'party') direct(tester, cast, plan);
  const checkRecords = isBrief ? undefined : await watchRecords(tester, [stage, ...company.others]);
  tester.mark();
  const fromS = tester.air.nowS;

  if (fromLine) stage.line = await LineSide.call(tester, fromLine, target!);
  else if (destination && plan.service === 'call')
    stage.line = LineSide.awaiting(tester, caller!, destination);
  const main: Part = { stage, asked: caller && ask(tester, cast, plan) };
  const parts = [main];
  for (const other of company.others) {
    // The other request takes the next slot, and a unit that is calling hears no AHY until its request is out.
    if (main.asked) await tester.until(() => main.asked!.made.transmissions.length > 0, timers.tcS);
    const radio = other.cast.caller!;
    const { deafFor } = radio.behaviour;
    radio.behaviour.deafFor = Infinity;
    const asked = ask(tester, other.cast, other.plan);
    parts.push({
      stage: {
        ...other,
        tester,
        diversions,
        isBrief: plan.beside === 'like' && (isBrief || plan.holdUp !== 'none' || hasObstacle(plan)),
      },
      asked,
    });
    await tester.until(() => asked.made.transmissions.length > 0 || radio.call !== undefined, timers.tcS);
    radio.behaviour.deafFor = deafFor;
  }
  const { asked } = main;
  if (asked) await awaitResponse(tester, asked);
  for (const radio of company.cancellers) await cancelAsked(tester, { radio, made: asked!.made });
  if (company.aside) {
    await tester.wait(HELD_S / 2);
    if (!listener!.call) await awaitResponse(tester, ask(tester, company.aside.cast, company.aside.plan));
  }
  // A TSC that dials before it has a channel would put a second number on the line.
  if (plan.beside !== 'withdrawn' || (await stage.line!.staysIdle())) await queueUp(tester, company);
  if (plan.manners === 'escalates' && asked!.made.isOpen) {
    // A message is given up for a call to somebody else, so that what is still sent for it can be told.
    if (company.rescuer) stage.cast = { caller, listener: company.rescuer, target: company.rescuer.address };
    asked!.made = ask(tester, stage.cast, { ...plan, service: 'call', priority: 'emergency' }).made;
    await awaitResponse(tester, asked!);
  }
  for (const part of parts.slice(1)) await awaitResponse(tester, part.asked!);
  const repeating = parts.filter((part) => part === main || part.stage.plan.service === 'call');
  if (asked && plan.manners === 'repeats')
    await together(
      tester,
      repeating.map((part) => askAgainUnheard(tester, part.asked!)),
    );
  if (company.blockers.length > 0)
    await tester.until(() => !parts.some(isWaiting), plan.diversion === 'none' ? HELD_S : 2 * HELD_S);

  // First it cancels a call that it has not asked for.
  if (plan.ending === 'cancelled' && plan.beside === 'cancellation' && caller)
    await askAside(tester, caller, requestFor(caller, 'RQX', caller.address.ident));
  if (plan.ending === 'cancelled')
    await (asked
      ? cancelAsked(tester, asked, plan.manners === 'repeats')
      : tester.wait(0.5).then(() => stage.line!.hangUp()));
  if (plan.ending === 'gone' && asked!.made.isOpen) {
    caller!.behaviour.switchedOn = false;
    if (company.blockers.length > 0)
      await tester.wait(asked!.made.transmissions.at(-1)!.sent.endS + timers.twS - tester.air.nowS);
  }
  const isWithdrawn =
    isObstacle('ending', plan.ending) &&
    (!asked || !isConnected(main) || asked.made.cancellation !== undefined);
  // Whatever was keeping the call from going through now lets it.
  if (isWithdrawn && listener && (plan.called !== 'accepts' || isSlow(plan))) listener.reset();
  const hook = { rings: HOOK_STATUS.offHook, rejects: HOOK_STATUS.onHook }[plan.called as string];
  // The user of a unit that has rung picks up or rejects, though the call is gone by now.
  if (isWithdrawn && hook !== undefined && tester.trunking.options.setUpProgress)
    await askAside(tester, listener!, requestFor(listener!, 'RQQ', TSCI, { STATUS: hook }));
  await makeWay(tester, company, fromS);
  if (plan.holdUp === 'party' && !isWithdrawn) direct(tester, { listener }, plan);

  if (isWithdrawn) main.isOver = true;
  const isOffered =
    destination &&
    stage.line &&
    !isWithdrawn &&
    (await stage.line.takeCall(() => !asked!.made.isOpen && !isConnected(main)));
  if (isOffered === false && !isWithdrawn && isConnected(main) && caller!.call)
    await stage.line!.failForNoOffer();
  await serve(tester, parts, patienceFor(plan) ?? timers.setUpS);

  // A call that has outlived its ending, as one with an included party may, can still be in the way.
  const endsS = legsOf(tester.scene()).flatMap(({ gtc, endS }) =>
    gtc.startS > fromS || endS < Infinity ? endS : [],
  );
  const lastEndS = Math.max(fromS, ...endsS);
  const canGoThrough = ['accepts', 'rings'].includes(plan.called) && plan.manners !== 'withholds';
  for (const part of canGoThrough ? parts : []) await expectQueueToMove(tester, part, lastEndS);
  if (isWithdrawn || (plan.service === 'call' && (plan.beside === 'crossed' || plan.manners === 'repeats')))
    await linger(tester, parts);
  if (asked?.segments && main.wasServed && (isToGroup(plan.to) || plan.to === 'all'))
    await expectBroadcast(tester, asked.radio, target!, asked.segments, fromS);
  if (plan.ending === 'cancelled' && asked && !asked.made.cancellation)
    await tidyUp(tester, { isLast: false }).then(() => cancelAsked(tester, asked));
  await stage.line?.hangUp();
  await checkRecords?.(parts);

  if (!mustServe) return main.wasServed ?? false;
  if (main.wasServed) {
    tester.experience(servesCalls, true);
    if (plan.service === 'call') memoryOf(tester.trial).hasServed = true;
    return true;
  }
  const refusal = asked?.made.conclusion?.message;
  if (
    mayBeDeclined(plan) &&
    (!asked || (refusal && matches(refusal, { name: 'ACKX', fields: { QUAL: 0 } })))
  ) {
    if (!(await isOfferedElsewhere(tester, plan))) {
      tester.trial.findings.observe(`The TSC does not offer ${describePlan(plan)}.`);
      return false;
    }
  }
  return failService(
    tester,
    asked?.made ?? { madeAtS: fromS },
    plan.service === 'call' ? 'GTC' : 'ACK QUAL=0',
    plan,
  );
}

/** Lets plans be performed, and then leaves the TSC as they found it. */
export async function tidily<T>(
  tester: Tester,
  act: (perform: (plan: Plan, manner?: Manner) => Promise<boolean>) => Promise<T>,
): Promise<T> {
  // A TSC at fault may have set up a call since the last plan was tidied away.
  if (tester.radios.some(({ call }) => call)) await tidyUp(tester, { isLast: false });
  const diversions = new Diversions(tester);
  const fromS = tester.air.nowS;
  let hasData = false;
  try {
    return await act((plan, manner = {}) => {
      tester.notes.push({ atS: tester.air.nowS, from: 'tester', label: describePlan(plan) });
      hasData ||= plan.service === 'data' || plan.other === 'message';
      return perform(tester, plan, diversions, manner);
    });
  } finally {
    if (!tester.isBroken) {
      await hangUpEveryLine(tester);
      await tidyUp(tester, { isLast: false });
      await diversions.undo();
      if (hasData) await awaitDataTimers(tester, fromS);
    }
    fleetFor(tester).takeBack();
  }
}

/** True if the request was served. A brief call has no speech. */
export const playOnce = (
  tester: Tester,
  plan: Plan,
  mustServe?: boolean,
  isBrief = false,
): Promise<boolean> => tidily(tester, (perform) => perform(plan, { mustServe, isBrief }));

/** A TSC may take a unit that did not answer to be off until it hears from it, so one more try follows that. */
export async function expectService(tester: Tester, plan: Plan): Promise<void> {
  const isLenient =
    plan.service !== 'registration' &&
    accountOf(tester.scene()).transactions.some(({ offers }) => offers.some(({ reply }) => !reply));
  if (isLenient && (await playOnce(tester, plan, false, true))) return tester.experience(servesCalls, true);
  if (isLenient) {
    const { listener } = await castFor(tester, plan);
    if (listener) await showPresence(tester, listener);
    fleetFor(tester).takeBack();
  }
  await playOnce(tester, plan, true, true);
}
