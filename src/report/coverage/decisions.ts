// What a record shows of one requirement, from that requirement's own judges and no others.
import type { ClauseVerdict } from '../../bench/verdict';
import type { Judge, Requirement, RuleJudge, StepJudge } from '../../spec/requirements/requirement';
import { isScenario } from '../assemble';
import type { RunRecord, ScenarioRef, ScenarioResult } from '../record';
import { isGuest } from '../tests';
import type { KnownScenario } from './known';

/** Why a requirement was not decided. */
export const REASONS = {
  inconclusive: 'Inconclusive',
  'bench lacked': 'The bench lacked something',
  'not run': 'Not run',
  'not counted': 'Not counted in this record',
  'not claimed': 'Option not claimed',
  'no occasion': 'No occasion arose',
  unseen: 'Cannot be seen on the air',
  'no judge': 'No judge yet',
} as const;

export type Reason = keyof typeof REASONS;

/** Those that leave a requirement short of what the harness could have shown. */
const SHORTFALLS: readonly Reason[] = ['inconclusive', 'bench lacked', 'not run', 'not counted'];

export interface Lack {
  why: Reason;
  detail?: string;
}

export interface Finding {
  judge: Judge;
  decided: number;
  /** The first time that it was broken. */
  breach?: ScenarioRef & { reason: string };
  lacks: Lack[];
}

export interface Decision {
  requirement: Requirement;
  findings: Finding[];
  /** By its chief judge. The others may have judged the same occasions, or only a side of it. */
  decided: number;
  verdict: ClauseVerdict;
  /** Why it was not decided, or not wholly. */
  lack?: Lack;
}

type Placed = ScenarioResult & { clause: string };

export const isJudgedBy = (
  { row, step, scenario = '' }: StepJudge,
  { clause, name }: ScenarioRef,
  text: string,
): boolean => clause === row && name.includes(scenario) && text.includes(step);

/** A scenario's own verdict may undo what its steps found: bench trouble does, and a defect of another row. */
function isSpoilt({ verdict, reason, steps }: ScenarioResult): boolean {
  return (
    verdict === 'INCONCLUSIVE' && !steps.some((step) => step.status === verdict && step.reason === reason)
  );
}

function lackIn({ verdict, reason }: Pick<ScenarioResult, 'verdict' | 'reason'>): Lack {
  if (verdict === 'OPTION_NOT_FITTED') return { why: 'not claimed', detail: reason };
  if (verdict === 'NOT_TESTED') return { why: 'bench lacked', detail: reason };
  return { why: 'inconclusive', detail: verdict === 'INCONCLUSIVE' ? reason : 'An earlier step failed.' };
}

export class Decisions {
  private readonly scenarios: Placed[];
  private readonly notRun: KnownScenario[];

  constructor(
    private readonly record: RunRecord,
    known: readonly KnownScenario[],
    /** The options that the TSC's profile claims, if there is a profile. */
    private readonly claimed: readonly string[] | undefined,
  ) {
    this.scenarios = record.clauses.flatMap(({ id, scenarios }) =>
      scenarios.filter(isScenario).map((scenario) => ({ ...scenario, clause: id })),
    );
    const finished = new Set(
      this.scenarios.filter((one) => one.finished).map(({ clause, name }) => `${clause} ${name}`),
    );
    this.notRun = known.filter(({ clause, name }) => !finished.has(`${clause} ${name}`));
  }

  on(requirement: Requirement): Decision {
    const { judges, options, gap } = requirement;
    const findings = judges.map((judge) => ('rule' in judge ? this.byRule(judge) : this.bySteps(judge)));
    const chief = findings.find(
      (one) => one.decided > 0 || one.lacks.some(({ why }) => why !== 'not claimed'),
    );
    const decided = (findings.find(({ breach }) => breach) ?? chief)?.decided ?? 0;
    const decision = { requirement, findings, decided };
    if (findings.some(({ breach }) => breach)) return { ...decision, verdict: 'FAIL' };
    if (options && this.claimed && !options.some((option) => this.claimed!.includes(option))) {
      const lack: Lack = {
        why: 'not claimed',
        detail: `The profile does not claim ${options.join(' or ')}.`,
      };
      return {
        requirement,
        findings: findings.map((one) => ({ ...one, decided: 0 })),
        decided: 0,
        verdict: 'OPTION_NOT_FITTED',
        lack,
      };
    }
    const lacks = [
      ...(chief && decided === 0 ? [chief] : findings).flatMap((finding) => finding.lacks),
      ...(gap ? [gap] : []),
    ];
    const [lack] = Object.keys(REASONS).flatMap((why) => lacks.find((one) => one.why === why) ?? []);
    if (lack?.why === 'inconclusive') return { ...decision, verdict: 'INCONCLUSIVE', lack };
    if (decided === 0)
      return { ...decision, verdict: lack?.why === 'not claimed' ? 'OPTION_NOT_FITTED' : 'NOT_TESTED', lack };
    return lack && SHORTFALLS.includes(lack.why)
      ? { ...decision, verdict: 'PARTIAL', lack }
      : { ...decision, verdict: 'PASS' };
  }

  private byRule(judge: RuleJudge): Finding {
    const finding: Finding = { judge, decided: 0, lacks: [] };
    let isUncounted = false;
    for (const scenario of this.scenarios) {
      const excluded = this.record.runs.find(({ id }) => id === scenario.run)?.excluded ?? [];
      const results = scenario.rules.filter(
        ({ name, clause }) => name === judge.rule && !excluded.includes(clause),
      );
      if (results.length === 0) continue;
      const [reason] = results.flatMap(({ breaches }) => breaches);
      const parts = results.find((result) => result.parts)?.parts;
      const [decided, broken] = judge.part
        ? (parts?.[judge.part] ?? [0, 0])
        : [results.reduce((sum, { occasions }) => sum + occasions, 0), Number(reason !== undefined)];
      isUncounted ||= judge.part !== undefined && !parts;
      finding.decided += decided;
      if (broken > 0)
        finding.breach ??= {
          clause: scenario.clause,
          name: scenario.name,
          reason: reason ?? scenario.reason,
        };
    }
    if (isUncounted)
      finding.lacks.push({
        why: 'not counted',
        detail: "It does not hold this requirement's share of a general rule.",
      });
    else if (finding.decided === 0) finding.lacks.push(this.idleness(judge));
    return finding;
  }

  /** Why a rule never applied. A scenario that has it as a step says so. */
  private idleness({ rule }: RuleJudge): Lack {
    const asking = this.scenarios.find(
      ({ verdict, steps }) => verdict === 'NOT_TESTED' && steps.some(({ text }) => text.endsWith(rule)),
    );
    if (asking) return lackIn(asking);
    if (this.scenarios.some(({ rules }) => rules.length > 0)) return { why: 'no occasion' };
    return { why: 'not run' };
  }

  private bySteps(judge: StepJudge): Finding {
    const finding: Finding = { judge, decided: 0, lacks: [] };
    for (const scenario of this.scenarios.filter(({ clause }) => clause === judge.row)) {
      for (const { text, status, reason = scenario.reason } of scenario.steps) {
        if (status === 'DONE' || !isJudgedBy(judge, scenario, text)) continue;
        if (status === 'FAIL' && scenario.verdict === 'FAIL') {
          finding.decided++;
          finding.breach ??= { clause: scenario.clause, name: scenario.name, reason };
        } else if (isGuest(scenario.clause, scenario)) continue;
        else if (status === 'SKIPPED' || status === 'FAIL' || isSpoilt(scenario))
          finding.lacks.push(lackIn(scenario));
        else if (status === 'PASS') finding.decided++;
        else finding.lacks.push(lackIn({ verdict: status, reason }));
      }
    }
    const isOwed = this.notRun.some((one) => one.steps?.some((text) => isJudgedBy(judge, one, text)));
    if (isOwed || finding.decided + finding.lacks.length === 0) finding.lacks.push({ why: 'not run' });
    return finding;
  }
}
