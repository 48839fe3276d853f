import { PLAIN, type Plan, PROPERTY_NAMES } from '../plans/plan';
import type { Act, Episode } from './episodes';

const MOST_TRIES = 120;

function* withoutSome<T>(items: readonly T[]): Generator<T[]> {
  for (let size = items.length >> 1; size >= 1; size >>= 1) {
    for (let from = 0; from < items.length; from += size) yield items.toSpliced(from, size);
  }
}

function plainer(plan: Plan, isAllowed: (plan: Plan) => boolean): Plan[] {
  return PROPERTY_NAMES.filter((name) => plan[name] !== PLAIN[name])
    .map((name) => ({ ...plan, [name]: PLAIN[name] }))
    .filter(isAllowed);
}

function* smallerCrowds(acts: Act[], isAllowed: (plan: Plan) => boolean): Generator<Act[]> {
  yield* withoutSome(acts);
  const [{ atS: firstS }] = acts;
  if (firstS > 0) yield acts.map((act) => ({ ...act, atS: Math.round(10 * (act.atS - firstS)) / 10 }));
  for (const [index, act] of acts.entries()) {
    for (const plan of plainer(act.plan, isAllowed))
      if (plan.to === act.plan.to) yield acts.with(index, { ...act, plan });
  }
}

function* smaller(episodes: Episode[], isAllowed: (plan: Plan) => boolean): Generator<Episode[]> {
  yield* withoutSome(episodes);
  for (const [index, episode] of episodes.entries()) {
    for (const less of Array.isArray(episode)
      ? smallerCrowds(episode, isAllowed)
      : plainer(episode, isAllowed))
      yield episodes.with(index, less);
  }
}

/**
 * The least traffic that we can find which still `fails`. `history` ends with the episode that failed, and what came
 * before is kept only if that does not fail alone. `isSure` is false if nothing made it fail again.
 */
export async function shrink(
  history: Episode[],
  fails: (episodes: Episode[]) => Promise<boolean>,
  isAllowed: (plan: Plan) => boolean,
): Promise<{ episodes: Episode[]; isSure: boolean }> {
  const tried = new Set<string>();
  async function firstToFail(candidates: Iterable<Episode[]>): Promise<Episode[] | undefined> {
    for (const candidate of candidates) {
      const key = JSON.stringify(candidate);
      if (tried.has(key) || tried.size >= MOST_TRIES) continue;
      tried.add(key);
      if (await fails(candidate)) return candidate;
    }
    return undefined;
  }
  let episodes = await firstToFail([[PLAIN], history.slice(-1), history.slice(-4), history]);
  if (!episodes) return { episodes: history.slice(-1), isSure: false };
  for (
    let less: Episode[] | undefined = episodes;
    less;
    less = await firstToFail(smaller(episodes, isAllowed))
  )
    episodes = less;
  return { episodes, isSure: true };
}
