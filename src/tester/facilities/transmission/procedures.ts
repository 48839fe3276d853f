// A traffic channel sends and receives data only in a call, and the TSC chooses the channel. So every one is filled.
import { Failure, NotTested } from '../../../bench/verdict';
import type { Heard } from '../../heard/transcript';
import { awaitClear, hangUp, setUpCall } from '../../procedures/calls';
import { fleetOf, letterAt, switchOn } from '../../procedures/units';
import type { Behaviour } from '../../radio/behaviour';
import type { Call } from '../../radio/call';
import type { Radio } from '../../radio/radio';
import type { Tester } from '../../tester';
import { clearingTimeS } from '../../timing';

/** A short item, so that the inactivity timer cannot run out as we look for CLEAR. */
const ITEM = { toneHz: 400, durationS: 0.1 };

export interface TrafficCall {
  caller: Radio;
  call: Call;
}

/** A call on as many of the channels as the units and the TSC allow, by CHAN. */
export async function fillChannels(
  tester: Tester,
  chans: readonly number[],
): Promise<Map<number, TrafficCall>> {
  const calls = new Map<number, TrafficCall>();
  const unit = async (index: number): Promise<Radio> =>
    tester.radios.find(({ name }) => name === letterAt(index)) ?? switchOn(tester, letterAt(index));
  const pairs = Math.min(chans.length + 1, Math.floor(fleetOf(tester).length / 2));
  for (let pair = 0; pair < pairs && !chans.every((chan) => calls.has(chan)); pair++) {
    const [caller, called] = [await unit(2 * pair), await unit(2 * pair + 1)];
    try {
      const call = await setUpCall(tester, caller, called);
      calls.set(call.gtc.message.fields.CHAN, { caller, call });
    } catch (error) {
      // Whether it should have set the call up is for the clauses on calls to say.
      if (!(error instanceof Failure)) throw error;
      break;
    }
  }
  return calls;
}

export function callOn(calls: ReadonlyMap<number, TrafficCall>, chan: number): TrafficCall {
  const found = calls.get(chan);
  if (found) return found;
  throw new NotTested(
    `No call could be had on CHAN ${chan}. It takes two of trunking.units for each traffic channel.`,
  );
}

/** Sends Disconnect `rounds` times over, with a signal that may differ from the unit's usual one. Gives any CLEAR. */
export async function disconnect(
  tester: Tester,
  { caller, call }: TrafficCall,
  signal: Partial<Behaviour> = {},
  rounds = 1,
): Promise<Heard | undefined> {
  const usual = caller.behaviour;
  const isUsual = Object.keys(signal).length === 0;
  if (!isUsual || !caller.call) call.speak(ITEM.toneHz, ITEM.durationS);
  caller.behaviour = { ...usual, marginal: !isUsual, ...signal };
  try {
    let endS = caller.call ? await hangUp(tester, caller) : call.disconnect()?.endS;
    for (let round = 1; round < rounds; round++) {
      const clear = await awaitClear(tester, call, (endS ?? 0) + ITEM.durationS - tester.air.nowS);
      if (clear) return clear;
      endS = call.disconnect()?.endS;
    }
    return await awaitClear(tester, call, (endS ?? 0) + clearingTimeS(tester.trunking) - tester.air.nowS);
  } finally {
    caller.behaviour = usual;
  }
}
