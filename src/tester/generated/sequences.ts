// The plays that one step stands for.
import { describePlan, type Plan, planWith } from '../plans/plan';
import { isPossible } from '../plans/possible';
import type { Tester } from '../tester';
import { useEveryChannel } from './every-channel';
import { restedAtS } from './fleet';
import { playAttentively } from './lapses';
import { expectService, playOnce } from './play';
import { contrastTo, essenceOf, isUnhindered } from './prospects';

const awaitFleet = (tester: Tester): Promise<void> =>
  tester.wait(
    Math.max(0, ...tester.radios.flatMap((radio) => [radio.restsUntilS, restedAtS(radio)])) - tester.air.nowS,
  );

const UNHINDERED: Partial<Plan> = { holdUp: 'none', manners: 'usual', beside: 'alone', other: 'same' };

export async function play(tester: Tester, plan: Plan): Promise<void> {
  const { trunking } = tester;
  if (plan.history === 'contrast' || plan.history === 'aborted') {
    const before: Plan = {
      ...contrastTo(plan, trunking),
      ...(plan.history === 'aborted' && { ending: 'cancelled' }),
    };
    // Both are played by the same units, which have to be at rest for that.
    await awaitFleet(tester);
    await playOnce(tester, before, false, true);
    await awaitFleet(tester);
  }
  // So that the TSC has an address which it might use again.
  if (plan.manners === 'withholds') await playOnce(tester, { ...plan, manners: 'usual' }, false, true);
  // The call that an Include is asked in has to be a permitted one, so a barred one is tried first.
  if (plan.from === 'restricted' && plan.during !== 'none')
    await playOnce(tester, { ...plan, during: 'none', ending: 'caller', holdUp: 'none' });
  if ((await playAttentively(tester, plan)) || isUnhindered(plan, trunking) || plan.manners === 'withholds')
    return;

  // Other traffic or a radio's manners may excuse a refusal. Without them nothing does, and the rest can be played.
  const alone: Plan = {
    ...plan,
    ...UNHINDERED,
    called: plan.called === 'missesOne' ? 'accepts' : plan.called,
  };
  const isPlainCall = plan.during === 'none' && plan.ending === 'caller';
  const wasTurnedAway = plan.holdUp !== 'none' && !trunking.options.callQueueing;
  if (isUnhindered(alone, trunking) && isPossible(alone, trunking) && !(wasTurnedAway && isPlainCall))
    await playOnce(tester, alone, true, isPlainCall);
}

/** The longest that one thing is done over for. */
const OVER_AND_OVER_S = 60;

/** Plays a plan many times, and then shows that the TSC still serves its like. */
export async function playOverAndOver(tester: Tester, plan: Plan, times: number): Promise<void> {
  const untilS = tester.air.nowS + OVER_AND_OVER_S;
  const isIdle =
    describePlan(plan) === describePlan(planWith({ ending: 'silence' })) &&
    isPossible(planWith({ beside: 'lastChannel' }), tester.trunking) &&
    !tester.foresight;
  for (let count = 0; count < times && tester.air.nowS < untilS; count++) {
    if (plan.addresses === 'scattered') tester.draw++;
    // A silence takes long, so there is one on each channel at once.
    if (isIdle) count += (await useEveryChannel(tester, plan)) - 1;
    else await playOnce(tester, plan, undefined, count > 0);
  }
  await expectService(tester, essenceOf(plan, tester.trunking));
}
