import type { DeviceKind } from '../bench/profile/schema';
import { UserError } from '../errors';
import { loose, nearest } from '../nearest';
import type { PlannedScenario } from './plan';
import { deviceOf, specOf } from './tags';

export interface Selection {
  spec?: string[];
  clause?: string[];
  exclude?: string[];
}

/**
 * The scenarios that a selection names. A clause narrows its own standard and leaves other chosen standards whole.
 * With nothing chosen, it is every clause that suits `among`, if that is a kind of device. If it is a list, the
 * choice is made from that list.
 */
export function select(
  plan: PlannedScenario[],
  selection: Selection,
  among?: DeviceKind | PlannedScenario[],
): PlannedScenario[] {
  const [pool, kind] = Array.isArray(among) ? [among] : [plan, among];
  const clauses = clausesNamed(plan, selection.clause);
  const narrowed = clauses.map(specOf);
  const specs = (selection.spec ?? [])
    .map((name) => specNamed(plan, name))
    .filter((spec) => !narrowed.includes(spec));
  const excluded = clausesNamed(plan, selection.exclude);
  const chosen = (clause: string): boolean =>
    clauses.length + specs.length > 0
      ? clauses.includes(clause) || specs.includes(specOf(clause))
      : !kind || (deviceOf(clause) ?? kind) === kind;
  const selected = pool.filter(({ clause }) => chosen(clause) && !excluded.includes(clause));
  if (selected.length === 0) {
    const cause = pool.some(({ clause }) => chosen(clause))
      ? '--exclude removes all that was chosen'
      : 'the features hold none of the clauses that were chosen';
    throw new UserError(`The selection matches no scenario: ${cause}.`);
  }
  return selected;
}

/** Each name is a clause id in any letter case, the start of several (MPT1317:6), a standard, or ends in a star. */
export function clausesNamed(plan: PlannedScenario[], names: readonly string[] = []): string[] {
  const ids = [...new Set(plan.map(({ clause }) => clause))];
  return names.flatMap((name) => {
    const typed = name.replace(/^@/, '').replaceAll(' ', '').toLowerCase();
    const starts = typed.endsWith('*') ? [typed.slice(0, -1)] : [`${typed}.`, `${typed}:`];
    const found = ids.filter((id) => starts.some((start) => `${id.toLowerCase()}.`.startsWith(start)));
    if (found.length > 0) return found;
    const guess = ids.find((id) => id.toLowerCase().endsWith(`:${typed}`)) ?? nearest(name, ids);
    throw new UserError(`Unknown clause "${name}". Did you mean ${guess}? "mptc list" shows them all.`);
  });
}

function specNamed(plan: PlannedScenario[], name: string): string {
  const specs = [...new Set(plan.map(({ clause }) => specOf(clause)))];
  const spec = specs.find((candidate) => [loose(name), `mpt${loose(name)}`].includes(loose(candidate)));
  if (spec) return spec;
  throw new UserError(`Unknown standard "${name}". Choose from ${specs.join(', ').toLowerCase()}.`);
}
