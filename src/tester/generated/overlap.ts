// Calls that a timer ends are mostly waiting, so they wait side by side.
import type { Trunking } from '../../bench/profile/trunking';
import { facilitiesIn } from '../plans/facilities';
import { type Plan, planWith } from '../plans/plan';
import { isPossible } from '../plans/possible';
import { together } from '../procedures/expect';
import type { Tester } from '../tester';
import { tidily } from './play';
import { play } from './sequences';

/** It waits for a timer, needs no line, group or second site, and no other request waits for it to end. */
const isOverlappable = (plan: Plan): boolean =>
  ['limit', 'silence'].includes(plan.ending) &&
  facilitiesIn(plan).length === 0 &&
  plan.holdUp !== 'channel' &&
  ['alone', 'call', 'like', 'lastChannel', 'cancellation'].includes(plan.beside);

const hasFixedIdents = ({ addresses }: Plan): boolean => addresses === 'rising' || addresses === 'falling';

/** Whether each plan, begun while those before it go on, finds the channels and the units that it needs. */
function canOverlap(plans: readonly Plan[], trunking: Trunking): boolean {
  const { traffic, control } = trunking.channels;
  const needs = plans.map(
    ({ beside }, index) => 1 + Number(beside === 'like' || (beside === 'call' && index === 0)),
  );
  return (
    plans.every((plan) => isOverlappable(plan) && plan.ending === plans[0].ending) &&
    plans.slice(0, -1).every(({ beside }) => beside !== 'lastChannel') &&
    plans.slice(1).every(({ beside }) => beside !== 'alone') &&
    plans.filter(hasFixedIdents).length <= 1 &&
    needs.reduce((sum, need) => sum + need) <= traffic.filter((chan) => chan !== control).length &&
    isPossible(planWith({ beside: 'lastChannel' }), trunking)
  );
}

/** The plans in their order, except that one which can overlap an earlier one joins it. */
export function batchesOf(plans: readonly Plan[], trunking: Trunking): Plan[][] {
  const batches: Plan[][] = [];
  for (const plan of plans) {
    const orders = (batch: Plan[]): Plan[][] => [
      [...batch, plan],
      [plan, ...batch],
    ];
    const fits = (order: Plan[]): boolean => canOverlap(order, trunking);
    const index = isOverlappable(plan) ? batches.findIndex((batch) => orders(batch).some(fits)) : -1;
    if (index < 0) batches.push([plan]);
    else batches[index] = orders(batches[index]).find(fits)!;
  }
  return batches;
}

/** Begins each plan once the call before it is under way. Whatever cannot overlap, or was not served, is played by itself. */
export async function playOverlapping(tester: Tester, plans: readonly Plan[]): Promise<void> {
  const served = new Set<Plan>();
  if (!tester.foresight && canOverlap(plans, tester.trunking))
    await tidily(tester, (perform) => {
      let turn: Promise<unknown> = Promise.resolve();
      const tasks = plans.map((plan) => {
        let begun = (): void => undefined;
        const task = turn.then(async () => (await perform(plan, { begun })) && served.add(plan));
        turn = Promise.race([new Promise<void>((resolve) => (begun = resolve)), task]);
        return task;
      });
      turn.catch(() => undefined);
      return together(tester, tasks);
    });
  for (const plan of plans) if (!served.has(plan)) await play(tester, plan);
}
