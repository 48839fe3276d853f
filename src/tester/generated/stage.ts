// A call that is being played, and its parties.
import { Failure } from '../../bench/verdict';
import type { Plan } from '../plans/plan';
import type { LineSide } from '../procedures/line-side';
import { expectFreeToSpeak } from '../procedures/speech';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import type { Cast } from './cast';
import type { Diversions } from './diverting';

/** Time for the other party's GTC, which may go out on another site. */
export const JOINING_S = 2;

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
  /** Told once the parties have spoken. */
  begun?: () => void;
}

export const isOnAir = (radio?: Radio): radio is Radio =>
  radio?.call?.channel !== undefined && !radio.call.channel.isControl;

/** Speech from one radio must reach another, for as long as both are in the call. */
export async function speak(tester: Tester, speaker?: Radio, listener?: Radio): Promise<void> {
  if (!isOnAir(speaker) || !isOnAir(listener)) return;
  if (speaker.control === listener.control && speaker.call!.channel !== listener.call!.channel) return;
  // The monitor has been told of a failure, and the rest of the call can still be tested.
  await expectFreeToSpeak(tester, speaker, listener).catch((error: unknown) => {
    if (!(error instanceof Failure)) throw error;
  });
}
