import { availableParallelism } from 'node:os';
import { VARIATIONS } from '../../devices/simulated/variations';
import type { Profile } from '../bench/profile/schema';
import { UserError } from '../errors';
import { VERSION } from '../package';
import { removeReports } from '../report/files';
import type { RunInfo, RunRecord, ScenarioResult } from '../report/record';
import { isReplicable, reachBenches } from './benches';
import type { Finished } from './collector';
import { Executor } from './executor';
import { Journal, keepEarlierRecord, newRunId } from './journal';
import { inStages, shardOf, shuffled } from './order';
import { planScenarios, withFeatures, type FeatureText, type PlannedScenario } from './plan';
import { checkSameRun, recordToResume, unfinishedIn } from './resume';
import { clausesNamed, select, type Selection } from './selection';
import { checkVariations, profileFor, type LoadedProfile, type Setup } from './setup';
import { closeStations } from './station';

export interface CampaignOptions extends Selection, Pick<Setup, 'bench' | 'recording' | 'calibration'> {
  out: string;
  seed?: number;
  fault?: string[];
  parallel?: number;
  shard?: string;
  shuffle?: boolean;
  resume?: boolean;
  failFast?: boolean;
  /** Feature files to run in place of the usual scenarios. */
  feature?: string[];
  /** The same, for Gherkin that is written to suit the profile. */
  generate?: (profile: Profile) => FeatureText[];
}

interface CampaignObserver {
  starting(scenarioCount: number): void;
  /** `again` is set if bench trouble has earned the scenario another try. */
  finished(finished: Finished, again: boolean): void;
  warn(message: string): void;
}

/** Below this, starting worker processes costs more than it saves. */
const SCENARIOS_WORTH_WORKERS = 60;
const MOST_DEFAULT_WORKERS = 4;

/** Runs the selected scenarios and keeps the record in `options.out`. */
export async function runCampaign(options: CampaignOptions, observer: CampaignObserver): Promise<RunRecord> {
  const { out, recording, calibration } = options;
  const earlier = options.resume ? recordToResume(out) : undefined;
  if (options.resume && !earlier)
    observer.warn(`${out} holds no record to resume, so the run starts afresh.`);
  const last = earlier?.runs.at(-1);
  const started = new Date();
  const output = { folder: out, run: newRunId(started) };
  const seed = options.seed ?? last?.seed ?? 1;
  const variations = options.fault ?? last?.faults ?? [];
  const setup: Setup = { bench: options.bench, recording, calibration, seed, variations, output };

  checkVariations(variations);
  const own = setup.bench ? profileFor(setup, 'tsc') : undefined;
  checkBenchSuits(options, setup, own);
  const { feature = [], generate } = options;
  const texts = generate?.((own ?? profileFor(setup, 'tsc')).profile);
  const { plan, chosen } = withFeatures(await planScenarios(setup), feature, texts);
  const executor = await Executor.load(own);
  const among = feature.length > 0 || texts ? chosen : own?.profile.device.kind;
  const scenarios = earlier
    ? unfinishedIn(earlier, plan, out)
    : shardOf(select(plan, options, among), options.shard);
  try {
    const run: RunInfo = {
      id: output.run,
      harnessVersion: VERSION,
      seed,
      startedAt: started.toISOString(),
      faults: variations,
      excluded: last?.excluded ?? clausesNamed(plan, options.exclude),
      shard: last?.shard ?? options.shard,
      benches: await reachBenches(setup, scenarios),
    };
    if (last) checkSameRun(earlier?.runs[0] ?? last, run, out);
    else keepEarlierRecord(out, run.id);
    if (earlier && scenarios.length === 0) return earlier;

    const journal = new Journal(out, [...(earlier?.runs ?? []), run], plan, earlier?.clauses);
    journal.open(scenarios);
    removeReports(out);
    observer.starting(scenarios.length);
    const stop = new AbortController();
    const pace = { parallel: workerCount(options, scenarios.length), stop: stop.signal, keepOpen: true };
    if (pace.parallel > 1) await closeStations();
    const ordered = options.shuffle ? shuffled(scenarios, seed) : scenarios;
    const stages = inStages(ordered).map((stage) => stage.scenarios);
    for (const stage of pace.parallel > 1 ? [stages.flat()] : stages) {
      for (let queue = stage, retries = own?.profile.retries ?? 0; queue.length > 0; retries--) {
        const troubled: PlannedScenario[] = [];
        const enter = (finished: Finished): void => {
          const again = finished.trouble && retries > 0;
          if (again) troubled.push(finished.planned);
          journal.enter(finished.planned.clause, finished.result);
          observer.finished(finished, again);
          if (options.failFast && showsFailure(finished.result, run.excluded)) stop.abort();
        };
        await executor.run(setup, queue, enter, pace);
        queue = troubled;
      }
    }
    return journal.close();
  } finally {
    await closeStations();
  }
}

/** True if the scenario failed, or showed a breach that is charged to a clause which was not left out. */
function showsFailure(
  { verdict, rules, sightings = [] }: ScenarioResult,
  excluded: readonly string[],
): boolean {
  const breaches = [...rules.filter((rule) => rule.breaches.length > 0), ...sightings];
  return verdict === 'FAIL' || breaches.some(({ clause }) => !excluded.includes(clause));
}

function checkBenchSuits({ parallel = 1, shard }: CampaignOptions, setup: Setup, own?: LoadedProfile): void {
  if (
    setup.variations.length > 0 &&
    (setup.recording || (own && own.profile.adapter?.type !== 'simulated'))
  ) {
    throw new UserError(
      '--fault works only on a simulated device. For one behind an adapter, give it to "mptc serve".',
    );
  }
  const foreign = VARIATIONS.find(
    ({ name }) => own && setup.variations.includes(name) && !own.variations.includes(name),
  );
  if (foreign)
    throw new UserError(
      `"${foreign.name}" is for a simulated ${foreign.device}, which ${own?.source} does not describe.`,
    );
  if (own && !setup.recording && !isReplicable(own.profile) && (parallel > 1 || shard)) {
    throw new UserError(
      `${own.source} describes one physical bench, which ${shard ? '--shard' : '--parallel'} would share between runs. ` +
        'Split the work with --spec or --clause, and merge the results with "mptc report".',
    );
  }
}

function workerCount({ parallel, bench, recording }: CampaignOptions, scenarioCount: number): number {
  // A recording is decoded, and the air monitor run over it, once in a process.
  if (recording) return 1;
  if (parallel) return parallel;
  return bench || scenarioCount < SCENARIOS_WORTH_WORKERS
    ? 1
    : Math.min(MOST_DEFAULT_WORKERS, availableParallelism());
}
