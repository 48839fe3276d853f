import type { LogEntry } from '../bench/evidence';
import type { Sighting } from '../bench/findings';
import type { Trial } from '../bench/trial';
import type { Outcome, Verdict } from '../bench/verdict';
import { defectsIn } from '../report/findings';
import type { StepResult } from '../report/record';
import type { RunEvent } from '../run/events';
import { Scope } from './scope';

const MOST_ENTRIES = 60;
const MOST_UNDECIDED = 30;

type Finding = Pick<Sighting, 'clause' | 'requirement' | 'expected' | 'seen' | 'count'>;

interface Scenario {
  clause: string;
  name: string;
  steps: (Partial<Omit<StepResult, 'status'>> & { status?: StepResult['status'] | 'RUNNING' })[];
  trial: Trial;
  scope?: Scope;
  /** From the tester as it goes. A scenario with no tester has only its log. */
  entries?: LogEntry[];
  startedAt: number;
  isOver: boolean;
}

/** All that the page shows of a run. It is kept here, so that closing the page loses nothing. */
export class Board {
  private total?: number;
  private readonly tally: Partial<Record<Verdict, number>> = {};
  private timeLeftS?: number;
  private scenario?: Scenario;
  private readonly findings = new Map<string, Finding>();
  private undecided: (Outcome & { clause: string; name: string })[] = [];
  /** Counts changes to the findings and the undecided, which are long and so are sent only when they are news. */
  private edition = 0;

  /** `plannedAirS` is given for a run that is one long scenario, whose air time is then its progress. */
  constructor(private readonly plannedAirS?: number) {}

  get isSending(): boolean {
    return this.scenario?.scope?.isSending ?? false;
  }

  take(event: RunEvent): void {
    if (event.type === 'run-started') this.total = event.total;
    else if (event.type === 'time-left') this.timeLeftS = event.seconds;
    else if (event.type === 'scenario-started') this.begin(event);
    else if (event.type === 'scenario-finished') this.finish(event);
    else if (event.type === 'step') {
      const { index, status = 'RUNNING', reason } = event;
      Object.assign(this.scenario?.steps[index] ?? {}, { status, reason });
    }
  }

  /** The last samples of a port that has closed would show a signal that is no longer there. */
  end(): void {
    if (this.scenario) Object.assign(this.scenario, { scope: undefined, isOver: true });
  }

  view(knownEdition: number): object {
    const { total, tally, timeLeftS, scenario, edition } = this;
    return {
      total,
      tally,
      timeLeftS,
      ...this.progressByAir(),
      scenario: scenario && viewOf(scenario),
      results:
        edition === knownEdition
          ? undefined
          : { edition, findings: [...this.findings.values()], undecided: this.undecided },
    };
  }

  private progressByAir(): { share: number; timeLeftS?: number } | undefined {
    const { plannedAirS, scenario } = this;
    if (!plannedAirS || !scenario || scenario.isOver) return undefined;
    const share = Math.min(1, scenario.trial.airTimeS / plannedAirS);
    const spentS = (performance.now() - scenario.startedAt) / 1000;
    return { share, timeLeftS: share > 0 ? spentS / share - spentS : undefined };
  }

  private begin({ clause, name, steps, trial }: RunEvent & { type: 'scenario-started' }): void {
    const scenario: Scenario = {
      clause,
      name,
      trial,
      steps: steps.map((text) => ({ text })),
      startedAt: performance.now(),
      isOver: false,
    };
    this.scenario = scenario;
    trial.watch({
      air: (air) => (scenario.scope = new Scope(air)),
      entry(entry) {
        const entries = (scenario.entries ??= []);
        // Idle signalling keeps one row, which moves on.
        if (entry.routine && entries.at(-1)?.routine) entries.pop();
        if (entries.push(entry) > MOST_ENTRIES) entries.shift();
      },
    });
  }

  private finish({ finished: { planned, result }, again }: RunEvent & { type: 'scenario-finished' }): void {
    const { clause } = planned;
    const { name, verdict, reason } = result;
    if (this.scenario?.name === name) this.scenario.steps = result.steps;
    this.end();
    if (again) return;
    this.tally[verdict] = (this.tally[verdict] ?? 0) + 1;
    for (const defect of defectsIn(clause, result)) {
      const known = this.findings.get(defect.id);
      if (known) known.count += defect.count;
      else this.findings.set(defect.id, findingOf(defect));
      this.edition++;
    }
    if (verdict !== 'INCONCLUSIVE' && verdict !== 'NOT_TESTED') return;
    this.undecided = [{ clause, name, verdict, reason }, ...this.undecided.slice(0, MOST_UNDECIDED - 1)];
    this.edition++;
  }
}

function findingOf({ clause, requirement, expected, seen, count }: Sighting): Finding {
  return { clause, requirement, expected, seen, count };
}

function viewOf({ clause, name, steps, trial, scope, entries, isOver }: Scenario): object {
  const { log, sightings, conditions } = trial.findings;
  return {
    ...{ clause, name, steps, conditions },
    airTimeS: trial.airTimeS,
    entries: (entries ?? log.slice(-MOST_ENTRIES)).map(
      ({ atS, from, to, channel, label, routine, alarm }) => ({
        ...{ atS, from, to, channel, label, routine, alarm },
      }),
    ),
    lanes: scope?.view() ?? [],
    /** Bench trouble may yet void these. */
    sightings: isOver ? [] : sightings.map(findingOf),
  };
}
