import { isRequest, message } from '../../codec/mpt1327';
import { identsFor } from '../addressing';
import type { Heard } from '../heard/transcript';
import { identsIn } from '../monitor/judge/attribution';
import { partiesOf } from '../monitor/judge/duties';
import { legsOf } from '../monitor/judge/follow';
import type { Leg } from '../monitor/judge/transaction';
import { usualBehaviour } from '../radio/behaviour';
import type { Call } from '../radio/call';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { clearingTimeS, SLOT_S, timerRange, UNDECLARED_INACTIVITY_S } from '../timing';
import { AFTER_CLEAR_S, awaitClear } from './calls';

/** A cancellation may cross with a GTC, and a cleared channel may go to a queued call. */
const ROUNDS = 2;
const CANCELLING_S = 8;
/** Time for the last reply and the last CLEAR to end. */
const LAST_WORDS_S = 0.3;
/** Time for the TSC to finish clearing one call before the next is asked for. */
const BETWEEN_CALLS_S = 0.6;

async function cancelRequests(tester: Tester): Promise<void> {
  if (!tester.control) return;
  const cancellations = tester.radios.flatMap((radio) => {
    const held = radio.requests.findLast(
      ({ isOpen, message: { name } }) => isOpen && name !== 'RQX' && name !== 'RQR',
    );
    if (!held || radio.call || !isRequest(held.message)) return [];
    radio.behaviour.switchedOn = true;
    return [radio.send(message('RQX', identsFor(held.message)))];
  });
  await tester.until(() => cancellations.every(({ seekingAccess }) => !seekingAccess), CANCELLING_S);
}

/** The units go on-hook together, so each must be on a channel of its own. */
async function hangUp(tester: Tester, radios: readonly Radio[]): Promise<void> {
  const left: Call[] = [];
  for (const radio of radios) {
    const { call } = radio;
    // A unit that was switched off has missed any CLEAR.
    if (!call?.channel || (await awaitClear(tester, call, 0))) radio.call = undefined;
    else {
      await tester.until(() => !call.channel?.isControl, 1);
      if (radio.call && radio.hangUp()) left.push(call);
    }
  }
  // Until the duty to clear has fallen due, the next unit's Disconnect would hide a failure.
  const byS =
    Math.max(tester.air.nowS, ...left.map(({ channel }) => channel!.transceiver.busyUntilS)) +
    clearingTimeS(tester.trunking);
  for (const call of left) await awaitClear(tester, call, byS - tester.air.nowS);
}

/** Cancels every request that the TSC may hold, and ends every call. */
export async function withdraw(tester: Tester): Promise<void> {
  const { radios } = tester;
  for (let round = 0; round < ROUNDS; round++) {
    await cancelRequests(tester);
    const callers = new Map(
      radios.flatMap((radio) => (radio.call?.isCaller ? [[radio.call.channel, radio]] : [])),
    );
    await hangUp(tester, [...callers.values()]);
    for (const radio of radios) if (radio.call) await hangUp(tester, [radio]);
  }
}

/** True if other units can be served while these calls are being cleared: they hold no line or group, and not every channel. */
function leavesRoom({ trunking: { channels }, radios, foresight }: Tester, clearing: Leg[]): boolean {
  const isPrivate = ({ call, gtc }: Leg): boolean =>
    channels.traffic.includes(gtc.message.fields.CHAN) &&
    partiesOf(call).every((party) => radios.some((radio) => radio.is(party)));
  return (
    !foresight && channels.dedicated && clearing.length < channels.traffic.length && clearing.every(isPrivate)
  );
}

/** Waits until every duty of the TSC's has fallen due, and every call and request has run out. */
async function awaitRest(tester: Tester, isLast: boolean): Promise<void> {
  const { air, trunking, radios } = tester;
  const { inactivityS = UNDECLARED_INACTIVITY_S, tsS, twS } = trunking.timers;
  // A TSC that does not answer RQX may go on with the request until the caller's timer has run out.
  const held = radios
    .flatMap(({ requests }) => requests)
    .filter(
      ({ isOpen, response, message: { name } }) => isOpen && response && name !== 'RQX' && name !== 'RQR',
    );
  const heldUntilS = Math.max(0, ...held.map(({ transmissions }) => transmissions.at(-1)!.sent.endS + twS));
  if (await tester.until(() => held.every(({ isOpen }) => !isOpen), heldUntilS - air.nowS))
    if (held.length > 0) await withdraw(tester);
  for (const made of radios.flatMap(({ requests }) => requests)) made.abandon();

  const idleS = timerRange(inactivityS).mostS;
  const ours = (): Leg[] =>
    legsOf(tester.scene()).filter(({ call }) =>
      partiesOf(call).some((party) => radios.some((radio) => radio.is(party))),
    );
  const isInUse = ({ endS, channel, gtc }: Leg): boolean =>
    endS === Infinity &&
    air.nowS < Math.max(gtc.endS, channel?.sound.return.at(-1)?.endS ?? 0) + idleS + SLOT_S;
  let legs = ours();
  for (
    const untilS = air.nowS + 2 * idleS;
    air.nowS < untilS && !air.ended && legs.some(isInUse);
    legs = ours()
  )
    await tester.wait(1);
  for (const radio of radios) if (radio.call) await hangUp(tester, [radio]);
  await tester.until(() => tester.control !== undefined, tsS);
  const { messages } = tester.transcript;
  const lastWordS = (): number =>
    messages.findLast((heard) => heard.direction === 'return' || heard.onTraffic || identsIn(heard))?.endS ??
    0;
  const clearing = legs.filter(({ clear }) => clear && clear.endS + BETWEEN_CALLS_S > air.nowS);
  const restsS = clearing.map(({ clear }) => clear!.endS + BETWEEN_CALLS_S);
  if (!isLast && leavesRoom(tester, clearing)) {
    const untilS = Math.max(0, ...restsS.splice(0));
    for (const radio of radios)
      if (clearing.some(({ call }) => partiesOf(call).some((party) => radio.is(party))))
        radio.restsUntilS = Math.max(radio.restsUntilS, untilS);
  }
  if (isLast) {
    // Within a scenario, a radio itself remembers that it may not ask again yet, and the monitor goes on listening.
    const isAlone = ({ channel, endS }: Heard): boolean =>
      !messages.some(
        (other) => other.channel === channel && other.message.name === 'CLEAR' && other.endS > endS,
      );
    await tester.wait(Math.max(0, ...restsS) - air.nowS);
    restsS.push(...radios.flatMap(({ barredUntilS, restsUntilS }) => [barredUntilS, restsUntilS]));
    for (const { clear } of legs) if (clear && isAlone(clear)) restsS.push(clear.endS + AFTER_CLEAR_S);
  }
  const quietS = Math.max(tester.stimulusS, lastWordS()) + (isLast ? LAST_WORDS_S : SLOT_S);
  await tester.wait(Math.max(quietS, ...restsS) - air.nowS);
}

/** Cancels and clears down whatever the scenario set up, since a real TSC is not reset for the next. `isLast`: nothing more may be played. */
export async function tidyUp(tester: Tester, { isLast = true } = {}): Promise<void> {
  const { radios, sinceS, stimulusS } = tester;
  if (radios.length === 0 || tester.air.port.receiveOnly) return;
  for (const radio of radios) {
    radio.behaviour = {
      ...usualBehaviour(),
      switchedOn: radio.behaviour.switchedOn,
      slot: 'random',
      keepsCallAlive: false,
    };
    radio.policies.length = 0;
    if (radio.request) radio.request.seekingAccess = false;
  }
  tester.isTidying = true;
  try {
    await withdraw(tester);
    await awaitRest(tester, isLast);
  } finally {
    Object.assign(tester, { isTidying: false, sinceS, stimulusS });
  }
}
