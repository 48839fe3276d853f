// What became of each mutant, and the figure that follows.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { PACKAGE_ROOT } from '../../src/package';

export const TARGET = 0.95;

export interface Result {
  fate: 'failed' | 'crashed' | 'unreached' | 'same' | 'changed';
  /** The FAIL, what the TSC threw, or the first verdict that was not the reference's. */
  reason?: string;
  /** The scenarios that were run with the tester, and their air time. */
  tried: string[];
  airS: number;
  /** It changes what is sent in scenarios that there was no air time left for. */
  isCapped?: boolean;
  /** A scenario that the reference passes could not be decided. */
  isInconclusive?: boolean;
  difference?: string[];
}

/** By a mutant's key: why the standards allow what it does. */
export function legalMutants(): Map<string, string> {
  const path = join(PACKAGE_ROOT, 'benchmarks', 'mutants', 'legal.yaml');
  const entries = parse(readFileSync(path, 'utf8')) as { reason: string; mutants: string[] }[];
  return new Map(entries.flatMap(({ reason, mutants }) => mutants.map((key) => [key, reason] as const)));
}

const CLASSES = {
  failed: 'FAIL',
  legal: 'Changed what is sent, and legal',
  inconclusive: 'Changed what is sent, and survived as INCONCLUSIVE',
  survived: 'Changed what is sent, and survived unnoticed',
  wronged: 'Legal, but FAIL',
  crashed: 'Crashed or hung the simulator',
  same: 'Reached, with no change in what is sent',
  unreached: 'Never reached',
};
export type Class = keyof typeof CLASSES;

export function classOf({ fate, isInconclusive }: Result, isLegal: boolean): Class {
  if (fate === 'changed') return isLegal ? 'legal' : isInconclusive ? 'inconclusive' : 'survived';
  return fate === 'failed' && isLegal ? 'wronged' : fate;
}

/** A Markdown table, and whether the target is met. No legal mutant may FAIL. */
export function summarise(classes: readonly Class[]): { table: string; isMet: boolean } {
  const count = (...wanted: string[]): number => classes.filter((one) => wanted.includes(one)).length;
  const [settled, changed] = [
    count('failed', 'legal'),
    classes.length - count('crashed', 'same', 'unreached'),
  ];
  const share = changed > 0 ? `${((100 * settled) / changed).toFixed(1)} %` : 'no share';
  const rows = [
    ['Mutants', classes.length],
    ['---', '---'],
    ...Object.entries(CLASSES).map(([name, title]) => [title, count(name)]),
    [
      'FAIL or legal, of those that changed what is sent',
      `${settled} of ${changed}: ${share} (target ${100 * TARGET} %)`,
    ],
  ];
  return {
    table: rows.map((row) => `| ${row.join(' | ')} |`).join('\n'),
    isMet: settled / changed >= TARGET && count('wronged') === 0,
  };
}
