import type { Verdict } from '../bench/verdict';
import { UserError } from '../errors';
import { assemble, isScenario, type UnjudgedClause } from './assemble';
import type { Attempt, BenchInfo, RunInfo, RunRecord, ScenarioResult } from './record';
import { describeDevice, distinct } from './wording';

/** Makes one record of several runs or shards of one device. The order in which they are given does not matter. */
export function mergeRecords(records: readonly RunRecord[]): RunRecord {
  const runs = mergeRuns(records);
  refuseMixedDevices(runs.flatMap((run) => run.benches));
  const startOf = ({ startedAt, run }: ScenarioResult): string =>
    startedAt ?? runs.find(({ id }) => id === run)?.startedAt ?? '';
  const parts = records
    .toSorted((first, second) => latestStart(first).localeCompare(latestStart(second)))
    .flatMap((record) => record.clauses);
  const clauses = distinct(parts.map(({ id }) => id)).map((id): UnjudgedClause => {
    const own = parts.filter((part) => part.id === id);
    const results = own.flatMap((part) => part.scenarios.filter(isScenario));
    const scenarios = distinct(results.map(({ name }) => name)).map((name) =>
      results
        .filter((result) => result.name === name)
        .sort((first, second) => startOf(first).localeCompare(startOf(second)))
        .reduce(retest),
    );
    scenarios.sort(bySource);
    const { title } = own.findLast((part) => part.scenarioCount > 0) ?? own[0];
    return { id, title, scenarioCount: Math.max(...own.map((part) => part.scenarioCount)), scenarios };
  });
  return assemble(runs, clauses);
}

/** By feature file and then line, as a whole run has them. */
function bySource(first: ScenarioResult, second: ScenarioResult): number {
  const [one, other] = [first, second].map(({ source = '' }) =>
    source.replace(/\d+$/, (line) => line.padStart(9, '0')),
  );
  return Number(one > other) - Number(one < other);
}

function latestStart({ runs }: RunRecord): string {
  return (
    runs
      .map(({ startedAt }) => startedAt)
      .sort()
      .at(-1) ?? ''
  );
}

/** A run appears in several records once it has been resumed or merged. */
function mergeRuns(records: readonly RunRecord[]): RunInfo[] {
  const runs = new Map<string, RunInfo>();
  for (const run of records.flatMap((record) => record.runs)) {
    if (!runs.get(run.id)?.finishedAt) runs.set(run.id, run);
  }
  const order = (run: RunInfo): string => `${run.startedAt} ${run.id}`;
  return [...runs.values()].sort((first, second) => order(first).localeCompare(order(second)));
}

/** Firmware is left out, since a failure is retested after a fix. A recording with no profile names no device. */
function identity({ profile: { device }, simulated, source, recording }: BenchInfo): string {
  return JSON.stringify([
    device.kind,
    device.name,
    device.serial,
    simulated,
    source ? '' : recording?.sha256,
  ]);
}

export function sameDevice(first: BenchInfo, second: BenchInfo): boolean {
  return identity(first) === identity(second);
}

function refuseMixedDevices(benches: readonly BenchInfo[]): void {
  const devices = [...new Map(benches.map((bench) => [identity(bench), bench])).values()];
  const kinds = distinct(devices.map(({ profile }) => profile.device.kind));
  // A run with no profile tests the simulated TSC and the simulated radio together.
  const simulatedPair = devices.every(({ simulated }) => simulated) && kinds.length === devices.length;
  if (devices.length <= 1 || simulatedPair) return;
  const names = devices.map(
    (bench) =>
      `  ${bench.simulated ? 'simulated' : 'real'} ${bench.profile.device.kind}: ${describeDevice(bench)}`,
  );
  throw new UserError(`These runs are of different devices, and cannot be merged:\n${names.join('\n')}`);
}

function brokeARule({ rules }: ScenarioResult): boolean {
  return rules.some(({ breaches }) => breaches.length > 0);
}

/** The later result stands, unless it tested nothing, or would wipe out a failure without passing. */
function supersedes(later: ScenarioResult, earlier: ScenarioResult): boolean {
  if (!earlier.finished) return true;
  if (!later.finished) return false;
  const decided = (verdict: Verdict): boolean => verdict === 'PASS' || verdict === 'FAIL';
  if (earlier.verdict === 'FAIL' || brokeARule(earlier)) return decided(later.verdict);
  return later.verdict !== 'NOT_TESTED' || earlier.verdict === 'NOT_TESTED' || brokeARule(later);
}

/** A result that no longer stands. What the air monitor heard in it is a failure too, though of another clause. */
export function asAttempts(result: ScenarioResult): Attempt[] {
  const { verdict, reason, run, startedAt, evidence, rules } = result;
  const attempt = { verdict, reason, run, startedAt, evidence };
  const breaches = rules
    .filter((rule) => rule.breaches.length > 0 && !reason.includes(rule.breaches[0]))
    .map((rule): Attempt => ({
      ...attempt,
      verdict: 'FAIL',
      reason: `Air monitor, ${rule.clause}: ${rule.breaches[0]}`,
    }));
  return result.finished ? [attempt, ...breaches] : [];
}

function retest(earlier: ScenarioResult, later: ScenarioResult): ScenarioResult {
  const [standing, other] = supersedes(later, earlier) ? [later, earlier] : [earlier, later];
  const all = [
    ...other.attempts,
    ...(other.run === standing.run ? [] : asAttempts(other)),
    ...standing.attempts,
  ];
  const key = ({ run, startedAt, reason }: Attempt): string => `${run} ${startedAt} ${reason}`;
  const attempts = [...new Map(all.map((attempt) => [key(attempt), attempt])).values()];
  attempts.sort((first, second) => (first.startedAt ?? '').localeCompare(second.startedAt ?? ''));
  return { ...standing, attempts };
}
