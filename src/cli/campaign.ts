import { messageOf, UserError } from '../errors';
import { isScenario } from '../report/assemble';
import { removeReports } from '../report/files';
import type { RunRecord } from '../report/record';
import { readRecord } from '../report/store';
import { runCampaign, type CampaignObserver, type CampaignOptions } from '../run/campaign';
import { withFolder } from '../run/lock';
import { describeSurplus, surplusIn } from '../run/old-runs';
import { conclude } from './conclude';
import { interruptible } from './interrupt';
import { Progress } from './progress';

export interface TestOptions extends CampaignOptions {
  baseline?: string;
  report: boolean;
  strict?: boolean;
  verbose?: boolean;
  station?: boolean;
  /** For a run that is one long scenario: its air time, from which the station shows progress. */
  plannedAirS?: number;
}

/** Runs a campaign with its progress shown, then prints the verdicts, sets the exit code and writes the reports. */
export async function testAndConclude(options: TestOptions): Promise<RunRecord> {
  const { out } = options;
  if (options.station && (options.parallel ?? 1) > 1)
    throw new UserError('--station follows one scenario at a time, so it cannot go with --parallel.');
  return withFolder(out, async () => {
    // Whatever keeps this run from starting, no report of the last may be taken for its own.
    if (!options.resume) removeReports(out);
    // Read first, as it may be the very record that this run replaces.
    const baseline = options.baseline === undefined ? undefined : readRecord(options.baseline);
    const record = await interruptible((stopped) => test(options, stopped));
    await conclude(out, record, { ...options, baseline });
    const surplus = surplusIn(out, record);
    if (surplus.records > 0)
      console.error(`${out} also holds ${describeSurplus(surplus)}. "mptc prune" deletes them.`);
    return record;
  });
}

async function test(options: TestOptions, interrupted: AbortSignal): Promise<RunRecord> {
  const page = options.station
    ? await (await import('../station')).openStation(options.plannedAirS)
    : undefined;
  const stop = new AbortController();
  for (const signal of [interrupted, page?.stopped]) {
    if (signal?.aborted) stop.abort(signal.reason);
    signal?.addEventListener('abort', () => stop.abort(signal.reason));
  }
  let progress: Progress | undefined;
  const observer: CampaignObserver = {
    stopped: stop.signal,
    whilePaused: async () => page?.whilePaused(),
    warn: (message) => console.error(message),
    event(event) {
      page?.event(event);
      if (event.type === 'run-started')
        progress = new Progress(event.total, 'scenarios', options.bench !== undefined);
      if (event.type === 'time-left') progress?.expect(event.seconds);
      if (event.type !== 'scenario-finished') return;
      const { planned, result } = event.finished;
      if (event.again)
        observer.warn(`${planned.clause} "${planned.name}" will be tried again. ${result.reason}`);
      else progress?.advance(planned.clause);
    },
  };
  let outcome = '';
  try {
    const record = await runCampaign(page ? { ...options, parallel: 1 } : options, observer);
    outcome = describeEnd(record);
    return record;
  } catch (error) {
    outcome = messageOf(error);
    throw error;
  } finally {
    progress?.stop();
    await page?.close(outcome);
  }
}

function describeEnd({ runs, clauses }: RunRecord): string {
  const counts = new Map<string, number>();
  for (const { finished, verdict } of clauses.flatMap(({ scenarios }) => scenarios.filter(isScenario))) {
    const state = finished ? verdict : 'not run';
    counts.set(state, (counts.get(state) ?? 0) + 1);
  }
  const totals = [...counts].map(([state, count]) => `${count} ${state}`).join(', ');
  return `${runs.at(-1)?.stopped ?? 'The run has ended.'} Scenarios: ${totals}.`;
}
