// Ending a call in a scenario that is about something else. A TSC that mishandles Disconnect fails the clauses on
// clear-down, and should still get a verdict of its own here.
import { Failure } from '../../bench/verdict';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { clearingTimeS, timerRange, UNDECLARED_INACTIVITY_S } from '../timing';
import { AFTER_CLEAR_S, awaitClear, callOf, channelOf, hangUp } from './calls';
import { awaitControlChannel } from './control-channel';

/** A short item, so that the inactivity timer cannot run out as we look for CLEAR. */
const ITEM = { toneHz: 400, durationS: 0.2 };

/** Gives the TSC each cause to clear a call in turn: the called unit's Disconnect, silence, and the caller's. */
export async function provokeClear(tester: Tester, caller: Radio, called: Radio): Promise<boolean> {
  const { trunking, air } = tester;
  const call = callOf(caller);
  const { keepsCallAlive } = caller.behaviour;
  caller.behaviour.keepsCallAlive = false;
  const isClearedAfter = async (radio: Radio, guardS: number): Promise<boolean> => {
    const fromS = radio.call ? await hangUp(tester, radio) : air.nowS;
    return (await awaitClear(tester, call, fromS + guardS - air.nowS)) !== undefined;
  };
  const idleS = timerRange(trunking.timers.inactivityS ?? UNDECLARED_INACTIVITY_S).mostS;
  const isCleared =
    (await isClearedAfter(called, idleS)) || (await isClearedAfter(caller, clearingTimeS(trunking)));
  // A unit does not obey a CLEAR whose fields are wrong.
  if (caller.call === call) caller.call = undefined;
  caller.behaviour.keepsCallAlive = keepsCallAlive;
  return isCleared;
}

/** Returns once the CLEAR messages are over, and both units are back on the control channel. */
export async function endCall(tester: Tester, caller: Radio, called: Radio): Promise<void> {
  if (!(await provokeClear(tester, caller, called)))
    tester.trial.findings.observe('Neither Disconnect nor silence made the TSC send CLEAR.');
  await tester.wait(AFTER_CLEAR_S);
  await awaitControlChannel(tester);
  tester.mark();
}

/**
 * After a Disconnect with its reserved fields set. If no CLEAR comes, the fields are to blame only if a plain
 * Disconnect does bring one. False if neither did.
 */
export async function isClearedDespiteReservedFields(
  tester: Tester,
  radio: Radio,
  requirement: string,
): Promise<boolean> {
  const call = callOf(radio);
  const isCleared = async (): Promise<boolean> => {
    const byS = channelOf(call).transceiver.busyUntilS + clearingTimeS(tester.trunking);
    return (await awaitClear(tester, call, byS - tester.air.nowS)) !== undefined;
  };
  const atS = await hangUp(tester, radio);
  if (await isCleared()) return true;
  radio.behaviour.fillsReservedFields = false;
  call.speak(ITEM.toneHz, ITEM.durationS);
  call.disconnect();
  if (!(await isCleared())) return false;
  throw new Failure({ requirement, expected: 'CLEAR', seen: 'none until a plain Disconnect was sent', atS });
}
