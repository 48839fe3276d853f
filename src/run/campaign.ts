import { availableParallelism } from 'node:os';
import { VARIATIONS } from '../../devices/simulated/variations';
import { UserError } from '../errors';
import { VERSION } from '../package';
import { removeReports } from '../report/files';
import type { RunInfo, RunRecord } from '../report/record';
import { isReplicable, reachBenches } from './benches';
import type { Finished } from './collector';
import { Executor } from './executor';
import { Journal, keepEarlierRecord, newRunId } from './journal';
import { planScenarios, type PlannedScenario } from './plan';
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
  const plan = await planScenarios(own);
  const executor = await Executor.load(own);
  const scenarios = earlier
    ? unfinishedIn(earlier, plan, out)
    : await executor.shard(select(plan, options, own?.profile.device.kind), options.shard);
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
    const pace = { parallel: workerCount(options, scenarios.length), shuffle: options.shuffle };
    if (pace.parallel > 1) await closeStations();
    for (let queue = scenarios, retries = own?.profile.retries ?? 0; queue.length > 0; retries--) {
      const troubled: PlannedScenario[] = [];
      const enter = (finished: Finished): void => {
        const again = finished.trouble && retries > 0;
        if (again) troubled.push(finished.planned);
        journal.enter(finished.planned.clause, finished.result);
        observer.finished(finished, again);
      };
      await executor.run(setup, queue, enter, pace);
      queue = troubled;
    }
    return journal.close();
  } finally {
    await closeStations();
  }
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
