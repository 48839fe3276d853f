import type { Verdict } from '../bench/verdict';
import { UserError } from '../errors';
import { assemble, isScenario, type UnjudgedClause } from './assemble';
import type { Attempt, BenchInfo, RunInfo, RunRecord, ScenarioResult } from './record';
import { releaseOf } from './settings';
import { describeDevice, distinct } from './wording';

/** Makes one record of several runs or shards of one device. The order in which they are given does not matter. */
export function mergeRecords(records: readonly RunRecord[]): RunRecord {
  const runs = mergeRuns(records);
  const amended = records
    .flatMap((record) => record.amended ?? [])
    .sort((first, second) => first.at.localeCompare(second.at))
    .at(-1);
  refuseMixedDevices(
    runs.flatMap((run) => run.benches),
    amended?.profile.device.name,
  );
  const untried = runs.flatMap((run) => run.untried ?? []);
  const claimsOf = ({ run }: ScenarioResult): string =>
    JSON.stringify(
      runs
        .find(({ id }) => id === run)
        ?.benches.map(({ profile }) => [profile.trunking.options, profile.radio.signalling]),
    );
  const startOf = ({ startedAt, run }: ScenarioResult): string =>
    startedAt ?? runs.find(({ id }) => id === run)?.startedAt ?? '';
  const parts = records
    .toSorted((first, second) => latestStart(first).localeCompare(latestStart(second)))
    .flatMap((record) => record.clauses);
  const retiredFailures: Untried = [];
  const clauses = distinct(parts.map(({ id }) => id)).map((id): UnjudgedClause => {
    const own = parts.filter((part) => part.id === id);
    const results = own.flatMap((part) => part.scenarios.filter(isScenario));
    const scenarios = distinct(results.map(({ name }) => name))
      .map((name) =>
        results
          .filter((result) => result.name === name)
          .sort((first, second) => startOf(first).localeCompare(startOf(second)))
          .reduce((earlier, later) => retest(earlier, later, claimsOf(earlier) !== claimsOf(later))),
      )
      .map((result) =>
        withFailures(
          result,
          untried.filter(({ clause, name }) => clause === id && name === result.name),
        ),
      );
    scenarios.sort(bySource);
    // The latest run knows how many scenarios the clause now has.
    const { title, scenarioCount, builtInCount } = own.findLast((part) => part.scenarioCount > 0) ?? own[0];
    const retired = retiredAmong(scenarios, runs, builtInCount);
    for (const one of retired) {
      const failures = [...one.attempts, ...asAttempts(one)].filter(({ verdict }) => verdict === 'FAIL');
      retiredFailures.push(...failures.map((failure) => ({ ...failure, clause: id, name: one.name })));
    }
    const standing = scenarios.filter((one) => !retired.includes(one));
    return { id, title, scenarioCount, builtInCount, scenarios: standing };
  });
  runs.push(withUntried(runs.splice(-1)[0], retiredFailures));
  return { ...assemble(runs, clauses), amended };
}

/** Another release or profile had other scenarios, which can never be run again. They go once the clause is whole. */
function retiredAmong(
  scenarios: readonly ScenarioResult[],
  runs: readonly RunInfo[],
  builtInCount = Infinity,
): ScenarioResult[] {
  const builtIn = scenarios.filter(({ own }) => !own);
  const plans = runs
    .filter(({ id }) => builtIn.some(({ run }) => run === id))
    .map((run) => ({
      run: run.id,
      plan: JSON.stringify([releaseOf(run), run.benches.find(isTsc)?.profile.trunking]),
    }));
  const current = plans.filter(({ plan }) => plan === plans.at(-1)?.plan).map(({ run }) => run);
  const retired = builtIn.filter(({ run }) => !current.includes(run));
  return builtIn.length - retired.length >= Math.max(1, builtInCount) ? retired : [];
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

const isTsc = ({ profile }: BenchInfo): boolean => profile.device.kind === 'tsc';

type Untried = NonNullable<RunInfo['untried']>;

function withUntried(run: RunInfo, more: Untried = []): RunInfo {
  if (more.length === 0) return run;
  const all = [...(run.untried ?? []), ...more];
  return { ...run, untried: [...new Map(all.map((one) => [JSON.stringify(one), one])).values()] };
}

/** A run appears in several records once it has been resumed or merged. */
function mergeRuns(records: readonly RunRecord[]): RunInfo[] {
  const runs = new Map<string, RunInfo>();
  for (const run of records.flatMap((record) => record.runs)) {
    const held = runs.get(run.id);
    runs.set(run.id, held?.finishedAt ? withUntried(held, run.untried) : withUntried(run, held?.untried));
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

/** Once its name has been corrected, a device is known by its serial number. */
function refuseMixedDevices(benches: readonly BenchInfo[], name?: string): void {
  const corrected = (bench: BenchInfo): BenchInfo => {
    const { device } = bench.profile;
    return name && device.serial
      ? { ...bench, profile: { ...bench.profile, device: { ...device, name } } }
      : bench;
  };
  const devices = [...new Map(benches.map((bench) => [identity(corrected(bench)), bench])).values()];
  const kinds = distinct(devices.map(({ profile }) => profile.device.kind));
  // A run with no profile tests the simulated TSC and the simulated radio together.
  const simulatedPair = devices.every(({ simulated }) => simulated) && kinds.length === devices.length;
  if (devices.length <= 1 || simulatedPair) return;
  const names = devices.map(
    (bench) =>
      `  ${bench.simulated ? 'simulated' : 'real'} ${bench.profile.device.kind}: ${describeDevice(bench)}`,
  );
  throw new UserError(
    `These runs are of different devices, and cannot be merged:\n${names.join('\n')}\nIf only the name was wrong, give the corrected profile with --bench.`,
  );
}

function brokeARule({ rules }: ScenarioResult): boolean {
  return rules.some(({ breaches }) => breaches.length > 0);
}

/**
 * The later result stands, unless it tested nothing, or would wipe out a failure without passing. An option that failed
 * may be withdrawn.
 */
function supersedes(later: ScenarioResult, earlier: ScenarioResult, claimsDiffer: boolean): boolean {
  if (!earlier.finished) return true;
  if (!later.finished) return false;
  if (claimsDiffer && later.verdict === 'OPTION_NOT_FITTED') return true;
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

function inOrder(all: readonly Attempt[]): Attempt[] {
  const key = ({ run, startedAt, reason }: Attempt): string => `${run} ${startedAt} ${reason}`;
  const attempts = [...new Map(all.map((attempt) => [key(attempt), attempt])).values()];
  return attempts.sort((first, second) => (first.startedAt ?? '').localeCompare(second.startedAt ?? ''));
}

function retest(earlier: ScenarioResult, later: ScenarioResult, claimsDiffer: boolean): ScenarioResult {
  const [standing, other] = supersedes(later, earlier, claimsDiffer) ? [later, earlier] : [earlier, later];
  const replaced = other.run === standing.run ? [] : asAttempts(other);
  return { ...standing, attempts: inOrder([...other.attempts, ...replaced, ...standing.attempts]) };
}

/** Adds the failures that are known only from a record that was replaced. A pass from before one no longer stands. */
function withFailures(result: ScenarioResult, untried: readonly Attempt[]): ScenarioResult {
  const others = untried.filter(({ run }) => run !== result.run);
  const attempts = inOrder([...others, ...result.attempts]);
  const since = attempts.findLast(
    ({ verdict, startedAt = '' }) => verdict === 'FAIL' && startedAt > (result.startedAt ?? startedAt),
  );
  if (result.verdict !== 'PASS' || !since) return { ...result, attempts };
  const reason = `It passed, but then failed in run ${since.run}, and has not passed since. ${since.reason}`;
  return { ...result, verdict: 'INCONCLUSIVE', reason, attempts };
}
