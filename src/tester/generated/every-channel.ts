import { type Plan, planWith } from '../plans/plan';
import { setUpCall } from '../procedures/calls';
import { together } from '../procedures/expect';
import { tidyUp } from '../procedures/tidy-up';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { Diversions } from './diverting';
import { fleetFor } from './fleet';
import { converse } from './in-call';
import type { Stage } from './stage';

/** Fills the site with calls, so that each traffic channel is spoken on and cleared, whichever the TSC prefers. Gives their number. */
export async function useEveryChannel(tester: Tester, plan?: Plan): Promise<number> {
  const fleet = fleetFor(tester);
  const pairs: Radio[][] = [];
  while (pairs.length < Math.max(1, tester.trunking.channels.traffic.length))
    pairs.push([await fleet.next(), await fleet.next()]);
  for (const [caller, called] of pairs) await setUpCall(tester, caller, called);
  const stages = pairs.map(([caller, listener], index): Stage => ({
    tester,
    cast: { caller, listener },
    isBrief: plan !== undefined,
    plan: plan ?? planWith({ ending: index % 2 ? 'called' : 'caller' }),
    diversions: new Diversions(tester),
  }));
  await together(tester, stages.map(converse));
  await tidyUp(tester, { isLast: !plan });
  fleet.takeBack();
  return pairs.length;
}
