import { isRequest, message } from '../../codec/mpt1327';
import { identsFor } from '../addressing';
import { allocations } from '../monitor/allocations';
import { usualBehaviour } from '../radio/behaviour';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { clearingTimeS, timerRange } from '../timing';
import { awaitMessage } from './expect';

/** A cancellation may cross with a GTC, and a cleared channel may go to a queued call. */
const ROUNDS = 2;
const CANCELLING_S = 8;
export const UNDECLARED_INACTIVITY_S = 30;
/** Time for the last reply and the last CLEAR to end. */
const LAST_WORDS_S = 0.5;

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

async function hangUp(tester: Tester, radio: Radio): Promise<void> {
  const { call } = radio;
  if (!call?.channel) return void (radio.call = undefined);
  const { heard } = call.channel;
  const clearWithin = (guardS: number): Promise<unknown> =>
    awaitMessage(
      tester,
      ({ channel, message }) => channel === heard && message.name === 'CLEAR',
      call.gtc.endS,
      guardS,
    );
  // A unit that was switched off has missed any CLEAR.
  if (await clearWithin(0)) return void (radio.call = undefined);
  await tester.until(() => !call.channel?.isControl, 1);
  if (radio.call && radio.hangUp()) await clearWithin(clearingTimeS(tester.trunking));
}

/** Cancels every request that the TSC may hold, and ends every call. */
export async function withdraw(tester: Tester): Promise<void> {
  const { radios } = tester;
  const callersFirst = (): Radio[] =>
    radios.toSorted((one, other) => Number(other.call?.isCaller ?? 0) - Number(one.call?.isCaller ?? 0));
  for (let round = 0; round < ROUNDS; round++) {
    await cancelRequests(tester);
    for (const radio of callersFirst()) await hangUp(tester, radio);
  }
}

/** Waits out any call that no Disconnect has ended, then for the control channel, and for TB after a refusal. */
async function awaitRest(tester: Tester): Promise<void> {
  const { inactivityS = UNDECLARED_INACTIVITY_S, tsS } = tester.trunking.timers;
  const untilS = tester.air.nowS + timerRange(inactivityS).mostS;
  const isInUse = (): boolean =>
    allocations(tester.scene()).some(({ endS, idents }) => {
      const isOurs = tester.radios.some(({ address }) =>
        [idents.IDENT1, idents.IDENT2].includes(address.ident),
      );
      return isOurs && endS === Infinity;
    });
  while (tester.air.nowS < untilS && !tester.air.ended && isInUse()) await tester.wait(1);
  await tester.until(() => tester.control !== undefined, tsS);
  const barredUntilS = Math.max(...tester.radios.map((radio) => radio.barredUntilS));
  await tester.wait(Math.max(LAST_WORDS_S, barredUntilS - tester.air.nowS));
}

/** Cancels and clears down whatever the scenario set up, since a real TSC is not reset for the next. */
export async function tidyUp(tester: Tester): Promise<void> {
  const { radios } = tester;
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
  await withdraw(tester);
  await awaitRest(tester);
}
