import { Failure, Inconclusive, NotTested } from '../../bench/verdict';
import { formatMessage } from '../../codec/mpt1327';
import { isOnSecondSite } from '../declared-parties';
import type { Heard } from '../heard/transcript';
import { memoryOf } from '../memory';
import { servesCalls } from '../monitor/service';
import type { Call } from '../radio/call';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { timerRange } from '../timing';
import { dialAddress } from './dialling';
import { awaitMessage, failForLack } from './expect';
import { failService } from './failing';
import { request, requestFor } from './requests';

export const PROVIDES_CALLS =
  'MPT 1347 11.9: the TSC sets up a speech call between two units with one prefix';
/** Time for the rest of a run of CLEAR messages, and to show that there is no more. */
export const AFTER_CLEAR_S = 1.2;
/** Time for a TSC to finish its repeats of GTC. */
export const GTC_REPEATS_S = 0.6;

export function callOf(radio: Radio): Call {
  if (radio.call) return radio.call;
  throw new Inconclusive(`${radio.name} is not in a call.`);
}

export function areConnected(radios: readonly Radio[]): boolean {
  const [first] = radios;
  const isFar = ({ trunking, address }: Radio): boolean => isOnSecondSite(trunking, address);
  const chanOf = ({ call }: Radio): number | undefined =>
    call?.channel?.chan ?? call?.gtc.message.fields.CHAN;
  return radios.every(
    (radio) => radio.call && (chanOf(radio) === chanOf(first) || isFar(radio) !== isFar(first)),
  );
}

/** Waits until the units have been sent to one traffic channel, and the control channel has left it. */
export async function expectConnection(tester: Tester, radios: readonly Radio[]): Promise<Call> {
  const { setUpS } = tester.trunking.timers;
  const { request: made } = radios[0];
  const fromS = made && made.message.name !== 'RQR' ? made.madeAtS : tester.stimulusS;
  const isRefused = (): boolean =>
    radios.every((radio) => !radio.call && !radio.request?.isOpen && !radio.request?.seekingAccess);
  await tester.until(
    () => areConnected(radios) || (made?.isOpen === false && made.madeAtS >= tester.sinceS && isRefused()),
    setUpS,
  );
  if (!areConnected(radios)) {
    const expected = `GTC for ${radios.map(({ name }) => name).join(' and ')} within ${setUpS} s`;
    const asked = radios
      .map(({ request }) => request)
      .find((one) => one && ['RQS', 'RQE'].includes(one.message.name) && one.madeAtS >= fromS);
    const isUnregistered =
      tester.trunking.options.registration?.unregistered === 'refused' &&
      radios.some((radio) => !radio.isRegistered);
    if (isUnregistered)
      throw new Inconclusive('The TSC serves no unit that has not registered, and registration failed.');
    return failService(tester, asked ?? { madeAtS: fromS }, expected);
  }
  tester.experience(servesCalls, true);
  memoryOf(tester.trial).hasServed = true;
  const call = callOf(radios[0]);
  await tester.until(() => !call.channel?.isControl, setUpS);
  return call;
}

export async function setUpCall(tester: Tester, caller: Radio, called: Radio): Promise<Call> {
  await request(tester, caller, requestFor(caller, 'RQS', dialAddress(caller, called.address)));
  return expectConnection(tester, [caller, called]);
}

/** The call's channel, which the bench must have a lane for. */
export function channelOf(call: Call): NonNullable<Call['channel']> {
  if (call.channel) return call.channel;
  throw new NotTested(`The bench has no radio channel for CHAN ${call.gtc.message.fields.CHAN}.`);
}

/** The first CLEAR on a call's channel, whatever its fields. */
export function awaitClear(tester: Tester, call: Call, guardS: number): Promise<Heard | undefined> {
  const { heard } = channelOf(call);
  return awaitMessage(
    tester,
    ({ channel, message }) => channel === heard && message.name === 'CLEAR',
    call.sinceS,
    guardS,
  );
}

/** The call must be cleared by `byS`. Returns once the CLEAR messages are over. */
export async function expectClear(
  tester: Tester,
  call: Call,
  byS: number,
  requirement: string,
): Promise<Heard> {
  const fromS = tester.air.nowS;
  const clear = await awaitClear(tester, call, byS - fromS);
  if (!clear) {
    const expected = `CLEAR on CHAN ${channelOf(call).chan} by ${byS.toFixed(1)} s`;
    // The monitor counts from the last GTC of the call, so its own deadline falls a little later.
    await tester.wait(GTC_REPEATS_S);
    const breach = { requirement, expected, seen: 'no CLEAR', atS: byS };
    return failForLack(tester, fromS, breach, [channelOf(call).heard]);
  }
  if (clear.startS < tester.sinceS)
    throw new Inconclusive(`The call had already been cleared, at ${clear.startS.toFixed(3)} s.`);
  await tester.wait(clear.endS + AFTER_CLEAR_S - tester.air.nowS);
  return clear;
}

/** The call must be cleared a declared time after `fromS`, and neither much sooner nor much later. */
export async function expectTimedClear(
  tester: Tester,
  call: Call,
  { fromS, declaredS }: { fromS: number; declaredS: number },
  requirement: string,
): Promise<void> {
  const { leastS, mostS } = timerRange(declaredS);
  const clear = await expectClear(tester, call, fromS + mostS, requirement);
  const after = `${(clear.startS - fromS).toFixed(1)} s`;
  tester.trial.findings.observe(`The call was cleared after ${after}; ${declaredS} s is declared.`);
  if (clear.startS - fromS >= leastS) return;
  const seen = `${formatMessage(clear.message)} after ${after}`;
  throw new Failure({
    requirement,
    expected: `CLEAR after the declared ${declaredS} s`,
    seen,
    atS: clear.startS,
  });
}

/** Goes on-hook. Returns when the unit's Disconnect messages have begun, with the time at which they end. */
export async function hangUp(tester: Tester, radio: Radio): Promise<number> {
  channelOf(callOf(radio));
  tester.mark();
  const { startS, endS } = radio.hangUp() ?? { startS: 0, endS: tester.air.nowS };
  await tester.wait(startS - tester.air.nowS);
  return endS;
}
