import { restartControlChannel } from '../../bench/controls/trunking';
import { Inconclusive } from '../../bench/verdict';
import type { LiveChannel } from '../radio/live-channel';
import type { Tester } from '../tester';
import { SLOT_S } from '../timing';

/** An operator may confirm a restart before the TSC has come back. */
const RESTART_S = 120;

/** Waits until the TSC has a control channel. With none, nothing can be said of it. */
export async function awaitControlChannel(tester: Tester): Promise<void> {
  const { tsS, setUpS } = tester.trunking.timers;
  const guardS = Math.max(2 * tsS, setUpS);
  const isSteady = (): boolean => tester.air.nowS > (tester.control?.controlSinceS ?? Infinity) + 2 * SLOT_S;
  if (await tester.until(isSteady, guardS)) return;
  const heardSound = tester.transcript.channels.some(({ sound }) => sound.forward.length > 0);
  throw new Inconclusive(
    `No control channel in ${guardS} s: ${heardSound ? 'there was sound, but no steady signalling' : 'every channel was silent'}.`,
  );
}

/** Has the control channel taken off the air, and listens until it is steady again. */
export async function restart(tester: Tester): Promise<void> {
  await awaitControlChannel(tester);
  const fromS = (tester.transcript.restartedAtS = tester.air.nowS);
  await tester.trial.control(restartControlChannel, {});
  const hasRestarted = ({ heard: { bursts, words }, isControl }: LiveChannel): boolean => {
    const stoppedAtS = bursts.at(-1)?.endS ?? 0;
    return isControl && stoppedAtS > fromS && (words.at(-1)?.startS ?? 0) > stoppedAtS + 4 * SLOT_S;
  };
  if (await tester.until(() => tester.site.some(hasRestarted), RESTART_S)) return;
  throw new Inconclusive(`The control channel was not heard to stop and start again in ${RESTART_S} s.`);
}
