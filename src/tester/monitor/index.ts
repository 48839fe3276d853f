import type { LogEntry } from '../../bench/evidence';
import type { RuleResult } from '../../bench/findings';
import { type Breach, describeBreach } from '../../bench/verdict';
import type { Rule } from './rule';
import type { Scene } from './scene';

const MAX_BREACHES_KEPT = 5;

interface Judgement {
  occasions: number;
  /** The first few. */
  breaches: Breach[];
}

export function requirementOf({ source, name }: Rule): string {
  return `${source}: ${name}`;
}

export function judge(rule: Rule, scene: Scene): Judgement {
  const judgement: Judgement = { occasions: 0, breaches: [] };
  for (const occasion of rule.judge(scene)) {
    judgement.occasions++;
    if (occasion === true || judgement.breaches.length === MAX_BREACHES_KEPT) continue;
    judgement.breaches.push({ requirement: requirementOf(rule), ...occasion });
  }
  return judgement;
}

/** Runs every rule. Gives the results of those that applied, and a log entry for each breach. */
export function monitor(scene: Scene, rules: readonly Rule[]): { results: RuleResult[]; alarms: LogEntry[] } {
  const judged = rules
    .map((rule) => ({ rule, ...judge(rule, scene) }))
    .filter(({ occasions }) => occasions > 0);
  return {
    results: judged.flatMap(({ rule: { name, clauses }, occasions, breaches }) =>
      clauses.map((clause) => ({ clause, name, occasions, breaches: breaches.map(describeBreach) })),
    ),
    alarms: judged.flatMap(({ rule, breaches }) =>
      breaches.map((breach) => ({
        atS: breach.atS ?? scene.endS,
        from: 'TSC',
        label: `breach of ${rule.source}`,
        detail: describeBreach(breach),
        alarm: true,
      })),
    ),
  };
}
