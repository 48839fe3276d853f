import { randomBytes } from 'node:crypto';
import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileError } from '../errors';
import { assemble, type UnjudgedClause } from '../report/assemble';
import type { RunInfo, RunRecord, ScenarioResult } from '../report/record';
import { readRecord, RECORD_FILE, writeRecord } from '../report/store';
import { placeholder } from './collector';
import type { PlannedScenario } from './gherkin';
import type { Failure } from './old-runs';

/** Sorts by time, and differs between shards that start together. */
export function newRunId(now: Date): string {
  return `${now.toISOString().replace(/[-:]|\.\d+/g, '')}-${randomBytes(3).toString('hex')}`;
}

/** Keeps the record that a new run is about to replace, beside it, where its evidence paths still hold. */
export function keepEarlierRecord(folder: string, newRun: string, warn?: (message: string) => void): void {
  const path = join(folder, RECORD_FILE);
  if (!existsSync(path)) return;
  let name = `before-${newRun}`;
  let unfinished = false;
  try {
    const { runs, clauses } = readRecord(path);
    name = runs.at(-1)?.id ?? name;
    unfinished = clauses.some(({ scenarios }) => scenarios.some(({ finished }) => !finished));
  } catch {
    // A file that we cannot read is kept all the same.
  }
  const kept = join(folder, `results-${name}.json`);
  try {
    copyFileSync(path, kept);
  } catch (error) {
    throw fileError('write', kept, error);
  }
  if (unfinished)
    warn?.(`${folder} held an unfinished run. To --resume that one, first copy ${kept} over ${RECORD_FILE}.`);
}

/** The most work that a kill may lose, beside the scenario that it is in. */
const MOST_UNSAVED_MS = 3000;
/** The record is saved after every scenario for as long as that has taken under this time and this share of the run. */
const SAVING_MS = 100;
const SAVING_SHARE = 0.02;

/** The record of a run in progress. It is always whole on disk, and at most a few seconds behind. */
export class Journal {
  private readonly clauses = new Map<string, UnjudgedClause>();
  private readonly openedMs = performance.now();
  private savedMs = this.openedMs;
  private savingMs = 0;
  private stopped?: AbortSignal;
  private readonly onExit = (): void => this.abandon('The process ended.');

  /** `plan` is every scenario there is, since the air monitor may charge any clause. */
  constructor(
    private readonly folder: string,
    private readonly runs: RunInfo[],
    plan: readonly PlannedScenario[],
    earlier: readonly UnjudgedClause[] = [],
  ) {
    for (const { clause: id, title, own } of plan) {
      const clause = this.clauses.get(id) ?? { id, title, scenarioCount: 0, builtInCount: 0, scenarios: [] };
      clause.scenarioCount++;
      if (!own) clause.builtInCount = (clause.builtInCount ?? 0) + 1;
      this.clauses.set(id, clause);
    }
    for (const clause of earlier)
      this.clauses.set(clause.id, {
        ...clause,
        ...this.clauses.get(clause.id),
        scenarios: [...clause.scenarios],
      });
  }

  get run(): RunInfo {
    return this.runs[this.runs.length - 1];
  }

  /** A recording can be judged again, so a kill loses nothing but a few seconds. */
  private get isOfRecording(): boolean {
    return this.run.benches.some(({ recording }) => recording);
  }

  /**
   * Lists the scenarios that are to run, so that those which never start are seen not to have. `failures` are those
   * of the record that this one replaces. The reason of `stopped` is recorded if it cuts the run short.
   */
  open(
    scenarios: readonly PlannedScenario[],
    failures: readonly Failure[] = [],
    stopped?: AbortSignal,
  ): void {
    for (const scenario of scenarios) this.put(scenario.clause, placeholder(scenario, this.run.id));
    for (const failure of failures) {
      const { clause, name, ...attempt } = failure;
      const retest = this.clauses.get(clause)?.scenarios.find((scenario) => scenario.name === name);
      if (retest) retest.attempts.push(attempt);
      else (this.run.untried ??= []).push(failure);
    }
    this.stopped = stopped;
    this.save();
    process.once('exit', this.onExit);
  }

  /** With `again`, the scenario stays unfinished, so that a resumed run makes the next try if this one does not. */
  enter(scenario: PlannedScenario, result: ScenarioResult, again = false): void {
    this.put(scenario.clause, result);
    if (again) this.put(scenario.clause, placeholder(scenario, this.run.id));
    const nowMs = performance.now();
    // A scenario that never touched the device costs less to repeat than to save, so it goes with the next.
    const untested = result.verdict === 'NOT_TESTED' || result.verdict === 'OPTION_NOT_FITTED';
    const touched = !untested || result.airTimeS > 0 || result.measurements.length > 0;
    const affordable = this.savingMs < SAVING_MS + SAVING_SHARE * (nowMs - this.openedMs);
    if ((touched && affordable && !this.isOfRecording) || nowMs - this.savedMs > MOST_UNSAVED_MS) this.save();
  }

  noteCrash(crash: NonNullable<RunInfo['crashes']>[number]): void {
    (this.run.crashes ??= []).push(crash);
    this.save();
  }

  close(): RunRecord {
    process.off('exit', this.onExit);
    this.noteStop();
    this.run.finishedAt = new Date().toISOString();
    return this.save();
  }

  /** Saves what there is of a run that cannot go on. If that fails too, the last saved record stands. */
  abandon(reason: string): void {
    process.off('exit', this.onExit);
    this.noteStop();
    this.run.stopped ??= reason;
    try {
      this.save();
    } catch {
      // The first error is the one to report.
    }
  }

  private noteStop(): void {
    if (!this.stopped?.aborted) return;
    const reason: unknown = this.stopped.reason;
    this.run.stopped ??= typeof reason === 'string' ? reason : 'The operator stopped the run.';
  }

  /** A result that had already been reached stays visible as an attempt. */
  private put(clause: string, result: ScenarioResult): void {
    const scenarios = this.clauses.get(clause)?.scenarios ?? [];
    const index = scenarios.findIndex(({ name }) => name === result.name);
    if (index < 0) {
      scenarios.push(result);
      return;
    }
    const { finished, verdict, reason, run, startedAt, evidence, attempts } = scenarios[index];
    scenarios[index] = {
      ...result,
      attempts: finished ? [...attempts, { verdict, reason, run, startedAt, evidence }] : attempts,
    };
  }

  save(): RunRecord {
    const fromMs = performance.now();
    const record = writeRecord(this.folder, assemble(this.runs, [...this.clauses.values()]));
    this.savedMs = performance.now();
    this.savingMs += this.savedMs - fromMs;
    return record;
  }
}
