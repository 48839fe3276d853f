import { randomBytes } from 'node:crypto';
import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileError } from '../errors';
import { assemble, type UnjudgedClause } from '../report/assemble';
import type { RunInfo, RunRecord, ScenarioResult } from '../report/record';
import { readRecord, RECORD_FILE, writeRecord } from '../report/store';
import { placeholder } from './collector';
import type { PlannedScenario } from './plan';

/** Sorts by time, and differs between shards that start together. */
export function newRunId(now: Date): string {
  return `${now.toISOString().replace(/[-:]|\.\d+/g, '')}-${randomBytes(3).toString('hex')}`;
}

/** Keeps the record that a new run is about to replace, beside it, where its evidence paths still hold. */
export function keepEarlierRecord(folder: string, newRun: string): void {
  const path = join(folder, RECORD_FILE);
  if (!existsSync(path)) return;
  let name = `before-${newRun}`;
  try {
    name = readRecord(path).runs.at(-1)?.id ?? name;
  } catch {
    // A file that we cannot read is kept all the same.
  }
  const kept = join(folder, `results-${name}.json`);
  try {
    copyFileSync(path, kept);
  } catch (error) {
    throw fileError('write', kept, error);
  }
}

/** The record of a run in progress. It is on disk, whole, after every scenario that tests something. */
export class Journal {
  private readonly clauses = new Map<string, UnjudgedClause>();

  /** `plan` is every scenario there is, since the air monitor may charge any clause. */
  constructor(
    private readonly folder: string,
    private readonly runs: RunInfo[],
    plan: readonly PlannedScenario[],
    earlier: readonly UnjudgedClause[] = [],
  ) {
    for (const { clause: id, title } of plan) {
      const clause = this.clauses.get(id) ?? { id, title, scenarioCount: 0, scenarios: [] };
      this.clauses.set(id, { ...clause, scenarioCount: clause.scenarioCount + 1 });
    }
    for (const clause of earlier)
      this.clauses.set(clause.id, { ...clause, scenarios: [...clause.scenarios] });
  }

  private get run(): RunInfo {
    return this.runs[this.runs.length - 1];
  }

  /** Lists the scenarios that are to run, so that those which never start are seen not to have. */
  open(scenarios: readonly PlannedScenario[]): void {
    for (const scenario of scenarios) this.put(scenario.clause, placeholder(scenario, this.run.id));
    this.save();
  }

  enter(clause: string, result: ScenarioResult): void {
    this.put(clause, result);
    // A scenario that never touched the device costs less to repeat than to save, so it goes with the next.
    const untouched = result.verdict === 'NOT_TESTED' || result.verdict === 'OPTION_NOT_FITTED';
    if (!untouched || result.airTimeS > 0 || result.measurements.length > 0) this.save();
  }

  close(): RunRecord {
    this.run.finishedAt = new Date().toISOString();
    return this.save();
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

  private save(): RunRecord {
    return writeRecord(this.folder, assemble(this.runs, [...this.clauses.values()]));
  }
}
