// What happens in a call that has been given its channel.
import { replaceTrafficChannel } from '../../bench/controls/calls';
import { LISTEN_TO_LINE, SEND_LINE_TONE } from '../../bench/controls/lines';
import { Failure } from '../../bench/verdict';
import { formatMessage, type GivenFields, isUserIdent, message, OPER } from '../../codec/mpt1327';
import { barredUnits } from '../addresses';
import { identsFor } from '../addressing';
import { isGroup, isOnSecondSite } from '../declared-parties';
import { expectNoReply } from '../facilities/announcement-group-calls/procedures';
import { awaitIncludeOutcome, latestInclude, requestOnTraffic } from '../facilities/include-calls/procedures';
import { secondSiteUnit } from '../facilities/two-base-calls/procedures';
import { CONVINCING_SILENCES } from '../monitor/answers';
import { LINE_CLEARING_S } from '../monitor/judge/duties';
import { carriesSpeech, servesCalls } from '../monitor/service';
import { facilitiesFor, facilitiesIn, rowOf } from '../plans/facilities';
import { INCLUDED_LINES, isToGroup, PLAIN, type Plan, planWith } from '../plans/plan';
import { isPossible, valuesWithin } from '../plans/possible';
import { awaitClear, callOf, channelOf, GTC_REPEATS_S, hangUp } from '../procedures/calls';
import { dialAddress } from '../procedures/dialling';
import { failRule } from '../procedures/failing';
import { LineSide } from '../procedures/line-side';
import { expectFreeToSpeak, expectPrivacy } from '../procedures/speech';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { clearingTimeS, timerRange } from '../timing';
import { ask, awaitResponse } from './asking';
import { type Cast, groupIn, lineFor, prefixBesides } from './cast';
import type { Diversions } from './diverting';
import { fleetFor } from './fleet';

/** Time for the other party's GTC, which may go out on another site. */
const JOINING_S = 2;
/** Time for the TSC to act on a message in a call. */
const ACTING_S = 1.4;
/** Time for a line that has just answered to be put through. */
const ANSWERING_S = 0.2;
/** Longer than a run of Disconnect messages. */
const OVER_S = 0.6;
/** Time for whatever else happens in a call. */
const ROOM_S = 10;

export interface Stage {
  tester: Tester;
  cast: Cast;
  plan: Plan;
  diversions: Diversions;
  line?: LineSide;
  bystander?: Radio;
  /** The unit that was last included. */
  included?: Radio;
  /** The TSC has disabled the parties for a move that it could not make. */
  isSilenced?: boolean;
  isBrief?: boolean;
}

const isOnAir = (radio?: Radio): radio is Radio =>
  radio?.call?.channel !== undefined && !radio.call.channel.isControl;

/** Speech from one radio must reach another, for as long as both are in the call. */
async function speak(tester: Tester, speaker?: Radio, listener?: Radio): Promise<void> {
  if (!isOnAir(speaker) || !isOnAir(listener)) return;
  if (speaker.control === listener.control && speaker.call!.channel !== listener.call!.channel) return;
  // The monitor has been told of a failure, and the rest of the call can still be tested.
  await expectFreeToSpeak(tester, speaker, listener).catch((error: unknown) => {
    if (!(error instanceof Failure)) throw error;
  });
}

async function talk({ tester, cast: { caller, listener }, plan, line }: Stage): Promise<void> {
  const radio = caller ?? listener;
  const isOneWay = plan.to === 'all' || plan.to === 'announcement';
  if (line && isOnAir(radio) && tester.trial.has(SEND_LINE_TONE) && tester.trial.has(LISTEN_TO_LINE)) {
    if (radio.call!.maySpeak) await line.expectToHear(radio);
    await line.expectHeardBy(
      radio,
      plan.during === 'none' && plan.beside === 'alone' && ['caller', 'called'].includes(plan.ending),
    );
  }
  await speak(tester, caller, listener);
  if (!isOneWay) await speak(tester, listener, caller);
}

/** One of the kinds of destination that the profile allows. Numbers and groups are those of the first unit's prefix. */
function anyDiversion(tester: Tester, { address }: Radio): Plan['diversion'] {
  const kinds = valuesWithin(tester.trunking).diversion.filter(
    (kind) => kind !== 'none' && kind !== 'otherKind',
  );
  const isAtHome = address.prefix === fleetFor(tester).home;
  return (
    (isAtHome && kinds.at(tester.random(`diversion ${tester.played.length}`).below(kinds.length || 1))) ||
    'radio'
  );
}

async function include(stage: Stage): Promise<void> {
  const { tester, cast, plan, diversions } = stage;
  const { during } = plan;
  const fleet = fleetFor(tester);
  const parties = [cast.caller, plan.from === 'restricted' ? undefined : cast.listener].filter(isOnAir);
  const asker = parties.at(tester.random('includer').below(parties.length || 1));
  if (!asker) return;
  const { prefix: PFIX, ident: IDENT2 } = asker.address;
  const home = tester.trunking.groups.some(({ prefix }) => prefix === PFIX) ? PFIX : fleet.home;
  const hasLineUnit =
    plan.to !== 'lineUnit' &&
    plan.from !== 'lineUnit' &&
    tester.trunking.options.lineUnitCalls?.units.some(({ prefix }) => prefix === PFIX);
  const to = during === 'includeLine' ? (hasLineUnit ? 'lineUnit' : 'extension') : INCLUDED_LINES[during];
  // The bench cannot tell two calls on the PABX apart.
  const isTaken =
    to === 'extension' && (plan.from === 'pabx' || plan.to === 'extension' || plan.to === 'longPabx');
  if (to && (isTaken || !LineSide.canDial(tester) || !isPossible(planWith({ to }), tester.trunking))) return;

  const destination =
    to && lineFor(tester, asker, planWith({ to, exchange: valuesWithin(tester.trunking).exchange.at(-1) }));
  if (destination) asker.dialled = destination.dialled;
  const prefix =
    during === 'includePrefix' ? prefixBesides(tester, PFIX) : during === 'includeGroup' ? home : PFIX;
  const named =
    during === 'includeFar'
      ? await secondSiteUnit(tester, true)
      : plan.from === 'restricted' && barredUnits(tester.trunking)[0];
  const third = destination ? undefined : await (named ? fleet.at(named) : fleet.next(prefix));
  const group = during === 'includeGroup' ? groupIn(tester, prefix) : undefined;
  if (group) third!.groups.push(group);
  if (during === 'includeAbsent' || during === 'interrupted') {
    third!.behaviour.switchedOn = false;
    fleet.miss(third);
  }
  if (during === 'includeDiverted')
    await diversions.arrange(
      { listener: third, target: third!.address, caller: asker },
      planWith({ diversion: anyDiversion(tester, third!), addresses: 'scattered' }),
    );
  if (!isOnAir(asker)) return;

  const line = destination && LineSide.awaiting(tester, asker, destination);
  const IDENT1 = destination?.ident ?? dialAddress(asker, group ?? third!.address);
  const rqs = message('RQS', {
    PFIX,
    IDENT1,
    IDENT2,
    DT: asker.call!.gtc.message.fields.D,
    LEVEL: 1,
    ...destination?.fields,
  });
  const fromS = tester.air.nowS;
  await requestOnTraffic(tester, asker, rqs);
  const other = parties.find((one) => one !== asker);
  if (during === 'interrupted' && isOnAir(other) && !latestInclude(tester, asker).conclusion)
    await hangUp(tester, other);
  const isOffered =
    line && (await line.takeCall(() => latestInclude(tester, asker).conclusion !== undefined));
  const outcome = isOnAir(asker) ? await awaitIncludeOutcome(tester, asker) : undefined;
  const isAccepted = outcome?.message.name === 'ACK';
  if (third && isAccepted) await tester.until(() => third.call !== undefined, JOINING_S);
  if (plan.manners === 'repeats' && third && isAccepted && isOnAir(asker)) {
    await requestOnTraffic(tester, asker, rqs);
    if (isOnAir(asker)) await awaitIncludeOutcome(tester, asker);
  }
  // A unit that has missed the refusal cancels what the TSC has finished with.
  if (during === 'includeAbsent' && outcome && isOnAir(asker))
    await requestOnTraffic(tester, asker, message('RQX', identsFor(rqs)));
  if (third && !group) stage.included = third;
  await speak(tester, asker, third);
  if (third && !group) await speak(tester, third, asker);
  if (line && isAccepted && isOffered && tester.trial.has(LISTEN_TO_LINE) && isOnAir(asker))
    await line.expectToHear(asker);
  if (line) await line.hangUp();

  const isSimple =
    facilitiesIn(plan).length === 1 &&
    during === 'include' &&
    plan.manners === 'usual' &&
    plan.priority === 'normal';
  if (!isSimple || !tester.trunking.options.includeCalls) return;
  if (isAccepted) return tester.experience(servesCalls, true);
  const seen = outcome ? formatMessage(outcome.message) : 'no outcome';
  await failRule(tester, servesCalls, {
    sent: `${formatMessage(rqs)} on the traffic channel`,
    expected: 'ACK QUAL=0',
    seen,
    fromS,
    facilities: ['includeCalls'],
    provokedBy: {},
  });
}

async function move(stage: Stage): Promise<void> {
  const {
    tester,
    cast: { caller, listener },
  } = stage;
  const radio = [caller, listener].find(
    (one) => isOnAir(one) && !isOnSecondSite(tester.trunking, one.address),
  );
  if (!radio || !tester.trial.has(replaceTrafficChannel)) return;
  const { channel } = radio.call!;
  await tester.until(() => tester.air.nowS > channel!.transceiver.busyUntilS, 2);
  const fromS = tester.air.nowS;
  await tester.trial.control(replaceTrafficChannel, { chan: channel!.chan! });
  await tester.until(() => radio.call?.channel !== channel, 2 * ACTING_S);
  await tester.wait(GTC_REPEATS_S);
  const here = [caller, listener].filter(
    (one) => isOnAir(one) && !isOnSecondSite(tester.trunking, one.address),
  );
  const isLeft = (one?: Radio): boolean => one?.call?.channel === channel;
  stage.isSilenced = here.every(isLeft) && here.some((one) => !one!.call!.maySpeak);
  if (here.every(isLeft) || !here.some(isLeft)) return;
  // The other party's GTC may follow a little later.
  if (await tester.until(() => !here.some(isLeft), JOINING_S)) return tester.wait(GTC_REPEATS_S);
  const breach = {
    sent: `the control ${replaceTrafficChannel.name}`,
    expected: 'GTC for each party',
    seen: `none for ${here.find(isLeft)!.name}, who was left on CHAN ${channel!.chan}`,
    way: 'a party is left behind',
    clause: rowOf('trafficChannelReplacement'),
    fromS,
  };
  await failRule(tester, carriesSpeech, breach, [channel!.heard]);
}

/** One for another channel, one from another prefix, one from another ident, and one from a member of a group. */
async function strangers({ tester, cast: { caller, listener }, plan }: Stage): Promise<void> {
  const radio = [caller, listener].find(isOnAir);
  if (!radio) return;
  const { prefix, ident } = radio.address;
  const { CHAN } = radio.call!.gtc.message.fields;
  const random = tester.random('strangers');
  const idents = [caller, listener].map((one) => one?.address.ident);
  const other = [ident ^ (1 << random.below(13)), ident ^ 64, ident ^ 128].find(
    (one) => isUserIdent(one) && !idents.includes(one) && !isGroup(tester.trunking, { prefix, ident: one }),
  );
  const changes: GivenFields<'MAINT'>[] = [
    { CHAN: CHAN ^ (1 << random.below(10)) },
    { PFIX: [prefix ^ (1 << random.below(7)), prefix ^ 64].find((one) => one !== listener?.address.prefix) },
    { IDENT1: other },
    ...(isToGroup(plan.to) && listener
      ? [{ PFIX: listener.address.prefix, IDENT1: listener.address.ident }]
      : []),
  ];
  for (const change of changes) {
    if (!isOnAir(radio)) return;
    await speak(tester, radio, radio);
    const sent = radio.call?.disconnect(change);
    await tester.wait((sent?.endS ?? 0) + ACTING_S - tester.air.nowS);
  }
}

/** The caller keeps quiet for longer than an idle call lasts, while the called party keeps the call going. */
async function monologue({ tester, cast: { caller, listener }, plan }: Stage): Promise<void> {
  const { inactivityS, callLimitS = Infinity } = tester.trunking.timers;
  const call = (caller ?? listener)?.call;
  if (inactivityS === undefined || !call) return;
  const untilS = tester.air.nowS + timerRange(inactivityS).mostS;
  if (untilS + ROOM_S > call.gtc.endS + timerRange(callLimitS).leastS) return;
  const speaker =
    isOnAir(listener) && listener.call!.maySpeak && plan.beside !== 'rival' ? listener : undefined;
  if (caller && speaker) caller.behaviour.keepsCallAlive = false;
  while (tester.air.nowS < untilS && (caller ?? listener)!.call) {
    await speak(tester, speaker, caller ?? speaker);
    await tester.wait(Math.min(inactivityS / 4, untilS - tester.air.nowS + 0.01));
  }
  if (caller) caller.behaviour.keepsCallAlive = true;
}

/** Sends one Disconnect. If that is not heeded, the unit speaks and sends one more. */
async function disconnectOnce(tester: Tester, radio: Radio): Promise<void> {
  const call = callOf(radio);
  for (let sent = 0; sent < CONVINCING_SILENCES && radio.call; sent++) {
    const endS = call.send([[call.maint(OPER.disconnect)]])?.endS ?? 0;
    if (await awaitClear(tester, call, endS + clearingTimeS(tester.trunking) - tester.air.nowS)) return;
  }
}

async function end({ tester, cast: { caller, listener }, plan, line, included }: Stage): Promise<void> {
  const { inactivityS = 0, callLimitS = 0 } = tester.trunking.timers;
  const radio = [caller, listener].find(isOnAir);
  if (!radio) return;
  const call = callOf(radio);
  const leaver = plan.ending === 'called' ? listener : caller;
  let guardS = clearingTimeS(tester.trunking) + 1;
  if (plan.ending === 'silence' || plan.ending === 'gone') {
    for (const one of [caller, listener]) if (one) one.behaviour.keepsCallAlive = false;
    guardS = timerRange(inactivityS).mostS + 1;
  } else if (plan.ending === 'walksOut' && caller) {
    // As if its Disconnect messages had all been lost.
    const { address } = await fleetFor(tester).next(caller.address.prefix);
    caller.call = undefined;
    await awaitResponse(tester, ask(tester, { caller, target: address }, PLAIN));
    return void (isOnAir(listener) && (await hangUp(tester, listener)));
  } else if (plan.ending === 'limit') {
    const { leastS, mostS } = timerRange(callLimitS);
    const [soonestS, latestS] = [call.gtc.endS + leastS, call.gtc.endS + mostS];
    const isUsual = plan.to === 'radio' && plan.from === 'radio';
    // The limit may fall in a pause, or in the midst of an item.
    if (isUsual)
      await tester
        .until(() => !radio.call, soonestS - 1 - tester.air.nowS)
        .then(() => radio.call?.speak(400, latestS + 1 - tester.air.nowS));
    guardS = latestS + 0.5 - tester.air.nowS;
  } else if (line && !leaver) {
    if (call.maySpeak)
      await tester.wait((call.speak(400, OVER_S)?.startS ?? 0) + OVER_S / 2 - tester.air.nowS);
    await line.hangUp();
    guardS = LINE_CLEARING_S + 0.5;
  } else if (plan.during === 'interrupted' && !(isOnAir(caller) && isOnAir(listener)))
    return void (await awaitClear(tester, call, guardS));
  else if (!isOnAir(leaver)) return;
  else if (plan.ending === 'once') return disconnectOnce(tester, leaver);
  else {
    const others = [caller, listener, included].filter((one): one is Radio => one !== leaver && isOnAir(one));
    // On another site, a unit can be speaking all the while.
    others
      .find(({ call }) => call!.channel !== leaver.call!.channel && call!.maySpeak)
      ?.call!.speak(400, OVER_S);
    await hangUp(tester, leaver);
    // The third party or the second may be the next to go.
    const next = others.length > 1 && plan.ending === 'called' ? others.at(-1) : undefined;
    if (isOnAir(next)) await hangUp(tester, next);
  }
  // After an Include, the others may stay.
  if (
    facilitiesFor('during', plan.during).includes('includeCalls') &&
    ['caller', 'called'].includes(plan.ending)
  )
    guardS = ACTING_S;
  const clear = await awaitClear(tester, call, guardS);
  if (!clear && plan.ending === 'caller') await speak(tester, listener, included);
  if (plan.ending === 'limit')
    await tester.wait((call.channel?.transceiver.busyUntilS ?? 0) - tester.air.nowS);
}

/** Plays a call from its GTC to its CLEAR. A party that has left it by then is for the judge to account for. */
export async function converse(stage: Stage): Promise<void> {
  const { tester, cast, plan, bystander } = stage;
  const { caller, listener } = cast;
  await tester.until(() => [caller, listener].every((radio) => !radio || isOnAir(radio)), JOINING_S);
  const first = caller ?? listener!;
  if (first.call) channelOf(first.call);
  if (stage.line || stage.isBrief)
    await tester.wait(Math.max(ANSWERING_S, (first.call?.gtc.endS ?? 0) + GTC_REPEATS_S - tester.air.nowS));
  if (!stage.isBrief) await talk(stage);
  if (plan.to === 'announcement' && isOnAir(listener) && isOnAir(caller) && plan.beside !== 'rival')
    await expectNoReply(tester, listener, caller);
  if (isOnAir(bystander) && isOnAir(first) && first.call!.maySpeak)
    await expectPrivacy(tester, first, bystander);

  const moved = (): Promise<void> => move(stage).then(() => (stage.isSilenced ? undefined : talk(stage)));
  const included = (): Promise<void> => include(stage);
  const events: Partial<Record<Plan['during'], (() => Promise<void>)[]>> = {
    none: [],
    monologue: [],
    strangers: [() => strangers(stage)],
    move: [moved],
    moveThenInclude: [moved, included],
    includeThenMove: [included, moved],
    moveTwice: [moved, moved],
    includeTwo: [included, included],
  };
  // A call that runs to its limit has time to spare. What happens in it then comes late, where it might put the limit off.
  if (plan.during === 'monologue' || plan.ending === 'limit') await monologue(stage);
  for (const event of events[plan.during] ?? [included]) if (!stage.isSilenced) await event();
  await end(stage);
}
