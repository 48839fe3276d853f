// What happens in a call that has been given its channel.
import { replaceTrafficChannel } from '../../bench/controls/calls';
import { LISTEN_TO_LINE, SEND_LINE_TONE } from '../../bench/controls/lines';
import { type GivenFields, isUserIdent, OPER } from '../../codec/mpt1327';
import { calledIn } from '../addressing';
import { isGroup, isOnSecondSite } from '../declared-parties';
import { expectNoReply } from '../facilities/announcement-group-calls/procedures';
import { CONVINCING_SILENCES } from '../monitor/answers';
import { LINE_CLEARING_S } from '../monitor/judge/duties';
import { carriesSpeech } from '../monitor/service';
import { facilitiesFor, rowOf } from '../plans/facilities';
import { isToGroup, PLAIN, type Plan } from '../plans/plan';
import { AFTER_CLEAR_S, awaitClear, callOf, channelOf, GTC_REPEATS_S, hangUp } from '../procedures/calls';
import { failRule } from '../procedures/failing';
import { expectPrivacy } from '../procedures/speech';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { clearingTimeS, timerRange } from '../timing';
import { ask, awaitResponse } from './asking';
import { fleetFor } from './fleet';
import { include } from './including';
import { isOnAir, JOINING_S, speak, type Stage } from './stage';

/** Time for the TSC to act on a message in a call. */
const ACTING_S = 1.4;
/** Time for a line that has just answered to be put through. */
const ANSWERING_S = 0.2;
/** Longer than a run of Disconnect messages. */
const OVER_S = 0.6;
/** Time for whatever else happens in a call. */
const ROOM_S = 10;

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
    await tester.wait((sent?.endS ?? 0) + (change === changes.at(-1) ? ACTING_S : 0) - tester.air.nowS);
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

/** The call beside ends, and its parties call again, which must not put off the limit of this one. */
async function callMeanwhile(tester: Tester, caller: Radio, atS: number): Promise<void> {
  await tester.wait(atS - tester.air.nowS);
  const { call } = caller;
  const target = call && calledIn(call.gtc.message.fields);
  if (!call || !isOnAir(caller) || !tester.radios.some((radio) => radio.is(target))) return;
  await hangUp(tester, caller);
  if (!(await awaitClear(tester, call, clearingTimeS(tester.trunking)))) return;
  await tester.wait(AFTER_CLEAR_S);
  await awaitResponse(tester, ask(tester, { caller, target }, PLAIN));
}

async function end({
  tester,
  cast: { caller, listener },
  plan,
  line,
  included,
  bystander,
}: Stage): Promise<void> {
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
    if (bystander) await callMeanwhile(tester, bystander, call.gtc.endS + leastS / 2);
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

  stage.begun?.();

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
