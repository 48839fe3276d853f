import { availableParallelism } from 'node:os';
import { DeviceCrashed } from '../bench/adapter';
import { messageOf, UserError } from '../errors';
import { VERSION } from '../package';
import { removeReports } from '../report/files';
import type { RunInfo, RunRecord } from '../report/record';
import { isReplicable, reachBenches } from './benches';
import { choose, type Choice, type Chosen } from './choose';
import type { RunWatcher } from './events';
import { Executor } from './executor';
import { Journal, keepEarlierRecord, newRunId } from './journal';
import { earlierFailures } from './old-runs';
import { shuffled } from './order';
import { checkSameBenches, recordToResume, unfinishedIn } from './resume';
import { runRounds } from './rounds';
import { clausesNamed } from './selection';
import type { Setup } from './setup';
import { closeStations } from './station';

export interface CampaignOptions extends Choice, Pick<Setup, 'bench' | 'recording' | 'calibration'> {
  out: string;
  seed?: number;
  fault?: string[];
  parallel?: number;
  shuffle?: boolean;
  resume?: boolean;
  failFast?: boolean;
}

export interface CampaignObserver extends RunWatcher {
  warn(message: string): void;
}

/** Below this, starting worker processes costs more than it saves. */
const SCENARIOS_WORTH_WORKERS = 60;
const MOST_DEFAULT_WORKERS = 4;

/** Runs the selected scenarios and keeps the record in `options.out`, which the caller has locked. */
export async function runCampaign(options: CampaignOptions, observer: CampaignObserver): Promise<RunRecord> {
  const { out, bench, recording, calibration } = options;
  const earlier = options.resume ? recordToResume(out) : undefined;
  if (options.resume && !earlier)
    observer.warn(`${out} holds no record to resume, so the run starts afresh.`);
  const last = earlier?.runs.at(-1);
  const started = new Date();
  const output = { folder: out, run: newRunId(started) };
  const seed = options.seed ?? last?.seed ?? 1;
  const variations = options.fault ?? last?.faults ?? [];
  const chosen = await choose({ bench, recording, calibration, seed, variations, output }, options);
  const { setup, own, plan } = chosen;
  checkNotShared(options, chosen);
  const scenarios = earlier ? await unfinishedIn(earlier, chosen, options, out) : chosen.scenarios;
  removeReports(out);
  const executor = await Executor.load(own);

  let journal: Journal | undefined;
  try {
    const run: RunInfo = {
      id: output.run,
      harnessVersion: VERSION,
      seed,
      startedAt: started.toISOString(),
      faults: variations,
      excluded: last?.excluded ?? clausesNamed(plan, options.exclude),
      shard: last?.shard ?? options.shard,
      ownScenarios: chosen.ownScenarios,
      benches: await reachBenches(setup, scenarios),
    };
    if (earlier) checkSameBenches(earlier, run.benches, out);
    const failures = earlier ? [] : earlierFailures(out, run.benches);
    if (!earlier) keepEarlierRecord(out, run.id, (message) => observer.warn(message));
    const opened = new Journal(out, [...(earlier?.runs ?? []), run], plan, earlier?.clauses);
    opened.open(scenarios, failures, observer.stopped);
    journal = opened;

    const parallel = workerCount(options, scenarios.length);
    if (parallel > 1) await closeStations();
    await runRounds(options.shuffle ? shuffled(scenarios, seed) : scenarios, {
      ...{ executor, setup, journal, observer, parallel },
      profile: own?.profile,
      failFast: options.failFast,
    });
    // Putting the bench back may wait for an operator.
    if (!recording) journal.save();
    await closeStations().catch((error: unknown) => {
      if (!(error instanceof DeviceCrashed)) throw error;
      if (!observer.stopped?.aborted) opened.noteCrash({ reason: error.message });
    });
    return journal.close();
  } catch (error) {
    journal?.abandon(messageOf(error));
    await closeStations().catch((other: unknown) => {
      if (messageOf(other) !== messageOf(error)) observer.warn(messageOf(other));
    });
    throw error;
  }
}

function checkNotShared({ parallel = 1, shard, recording }: CampaignOptions, { own }: Chosen): void {
  if (!own || recording || isReplicable(own.profile) || !(parallel > 1 || shard)) return;
  throw new UserError(
    `${own.source} describes one physical bench, which ${shard ? '--shard' : '--parallel'} would share between runs. ` +
      'Split the work with --spec or --clause, and merge the results with "mptc report".',
  );
}

function workerCount({ parallel, bench, recording }: CampaignOptions, scenarioCount: number): number {
  // A recording is decoded, and the air monitor run over it, once in a process.
  if (recording) return 1;
  if (parallel) return parallel;
  return bench || scenarioCount < SCENARIOS_WORTH_WORKERS
    ? 1
    : Math.min(MOST_DEFAULT_WORKERS, availableParallelism());
}
