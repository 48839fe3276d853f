import { messageOf } from '../errors';
import type { Capture, LogEntry, Plot } from './evidence';
import { judge, type Limit, type Measurement, type Reading } from './limit';
import { BenchTrouble, Failure, Stop, worse, type Breach, type Outcome } from './verdict';

/** What one rule of the air monitor saw in one scenario. It is charged to the rule's clause, not the scenario's. */
export interface RuleResult {
  clause: string;
  name: string;
  /** How often the rule applied and could be decided. A rule with none has tested nothing. */
  occasions: number;
  /** The first few, each from `describeBreach`. */
  breaches: string[];
  /** For a rule that judges several requirements: each one's share. The first release did not write this. */
  parts?: Partial<Record<string, [decided: number, broken: number]>>;
}

/** One requirement broken in one way, as one scenario saw it. The breach is its first occurrence there. */
export interface Sighting extends Breach {
  /** The same for every sighting of one defect, whatever the seed, the time, the addresses or the scenario. */
  id: string;
  /** The one clause that it is charged to. */
  clause: string;
  count: number;
  /** What it points to in the TSC. Sightings with one cause are one finding, whatever their clauses. */
  cause?: string;
  /** What it did to the scenario: broke its own requirement, broke its precondition, or was only heard during it. */
  effect: 'failed' | 'blocked' | 'heard';
}

export const CHECKED_NOTHING = 'The scenario checked nothing.';

/** Everything that one scenario establishes. */
export class Findings {
  readonly measurements: Measurement[] = [];
  readonly observations: string[] = [];
  readonly rules: RuleResult[] = [];
  readonly sightings: Sighting[] = [];
  readonly log: LogEntry[] = [];
  readonly plots: Plot[] = [];
  readonly captures: Capture[] = [];
  /** Each check that was made, in order: a requirement met, a measurement, or whatever ended the scenario. */
  readonly outcomes: Outcome[] = [];
  /** The test conditions now in force. Measurements are stamped with them. */
  conditions?: string;
  /** The first bench trouble. */
  trouble?: string;
  /** The trouble is only that a slow bench has learnt when to reply, so another try is free. */
  rehearsal = false;
  /** Why nothing that the scenario found can stand, though another try would do no better. */
  doubt?: string;
  /** What ended the steps early, if anything did. */
  stopped?: { error: Stop; outcome: Outcome };

  /** Notes that a requirement was met, or ends the scenario with FAIL. */
  check(met: boolean, breach: Breach): void {
    if (!met) throw new Failure(breach);
    this.pass(breach.requirement);
  }

  /** Notes that a requirement was seen to be met. A scenario that notes none is never PASS. */
  pass(requirement: string): void {
    this.outcomes.push({ verdict: 'PASS', reason: requirement });
  }

  /** Judges a reading. The scenario goes on whatever the verdict, so that the record has every figure. */
  measure(limit: Limit, reading: Reading): Outcome {
    const { verdict, reason } = judge(limit, reading);
    const outcome = {
      verdict,
      reason: this.conditions ? `${reason} Conditions: ${this.conditions}.` : reason,
    };
    if (Number.isFinite(reading.value) && Number.isFinite(reading.uncertainty)) {
      const { value, uncertainty, instrument } = reading;
      this.measurements.push({
        ...limit,
        value,
        uncertainty,
        instrument,
        conditions: this.conditions,
        ...outcome,
      });
    }
    this.outcomes.push(outcome);
    return outcome;
  }

  /** Notes something that a standard leaves open or only recommends. It never changes the verdict. */
  observe(text: string): void {
    if (!this.observations.includes(text)) this.observations.push(text);
  }

  /** Takes the verdict of an error that a step or hook threw. */
  stop(error: unknown): Outcome {
    if (error instanceof BenchTrouble) this.trouble ??= error.message;
    const outcome: Outcome =
      error instanceof Stop
        ? { verdict: error.verdict, reason: error.message }
        : { verdict: 'INCONCLUSIVE', reason: `Error in the test: ${messageOf(error)}` };
    if (error instanceof Stop) this.stopped ??= { error, outcome };
    this.outcomes.push(outcome);
    return outcome;
  }

  /** The verdict so far. Bench trouble overrides even a FAIL, which it may have caused. */
  outcome(): Outcome {
    if (this.trouble) return { verdict: 'INCONCLUSIVE', reason: `Bench trouble: ${this.trouble}` };
    if (this.doubt) return { verdict: 'INCONCLUSIVE', reason: this.doubt };
    const worst = this.outcomes.reduce<Outcome | undefined>(worse, undefined);
    if (!worst) return { verdict: 'INCONCLUSIVE', reason: CHECKED_NOTHING };
    if (worst.verdict !== 'PASS' || this.outcomes.length === 1) return worst;
    return { verdict: 'PASS', reason: `All ${this.outcomes.length} checks were met.` };
  }
}
