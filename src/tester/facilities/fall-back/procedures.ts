import { setFallBack } from '../../../bench/controls/calls';
import { Inconclusive } from '../../../bench/verdict';
import type { LiveChannel } from '../../radio/live-channel';
import type { Tester } from '../../tester';
import { failForLack } from '../../procedures/expect';
import { tidyUp } from '../../procedures/tidy-up';

/** TF in MPT 1347 6.4: how long a fall-back channel may stay silent. */
const FALL_BACK_SILENCE_S = 180;

type Mode = 'fall-back' | 'normal';

/** The control channel that is in a mode. In fall-back, only the declared channel will do, if there is one. */
function controlIn({ site, trunking }: Tester, mode: Mode): LiveChannel | undefined {
  const declared = mode === 'fall-back' ? trunking.options.fallBack?.chan : undefined;
  return site.find(
    ({ isControl, aloha, chan }) =>
      isControl && aloha && (aloha.name === 'ALHF') === (mode === 'fall-back') && (declared ?? chan) === chan,
  );
}

async function awaitMode(tester: Tester, mode: Mode): Promise<LiveChannel | undefined> {
  const isFound = (): boolean => controlIn(tester, mode) !== undefined;
  await tester.until(isFound, tester.trunking.timers.setUpS);
  if (mode === 'fall-back' && !controlIn(tester, 'normal')) await tester.until(isFound, FALL_BACK_SILENCE_S);
  return controlIn(tester, mode);
}

/** The TSC must offer a control channel in that mode. The units then find it, as they would by hunting. */
export async function expectMode(tester: Tester, mode: Mode, requirement: string): Promise<void> {
  const fromS = tester.air.nowS;
  const channel = await awaitMode(tester, mode);
  if (!channel) {
    const expected = mode === 'fall-back' ? 'ALHF' : 'an Aloha message other than ALHF';
    const { aloha, chan } = tester.control ?? {};
    return failForLack(tester, fromS, {
      requirement,
      expected,
      seen: aloha ? `${aloha.name} on CHAN ${chan}` : 'no Aloha message',
    });
  }
  for (const radio of tester.radios) radio.control = channel;
}

/** The control comes first, since it needs no port and the port may have failed. */
async function resumeAfterwards(tester: Tester): Promise<void> {
  await tester.trial.control(setFallBack, { on: false });
  await tidyUp(tester);
  if (!(await awaitMode(tester, 'normal')))
    throw new Inconclusive('The TSC has been left in fall-back mode.');
}

export async function forceFallBack(tester: Tester): Promise<void> {
  const { trial } = tester;
  trial.require(setFallBack);
  trial.afterwards(() => resumeAfterwards(tester));
  tester.markControl();
  await trial.control(setFallBack, { on: true });
}
