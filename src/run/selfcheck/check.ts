import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AIR_CAPTURE_TITLE } from '../../bench/air-recorder';
import type { Verdict } from '../../bench/verdict';
import { defectsIn } from '../../report/findings';
import type { Finished } from '../collector';
import type { Executor } from '../executor';
import type { PlannedScenario } from '../plan';
import { type Setup, simulatedProfilePath } from '../setup';
import type { Job, JobKind, JobResult } from './jobs';

const ALLOWED: Record<JobKind, Verdict[]> = {
  fault: ['FAIL'],
  margin: ['PASS'],
  reference: ['PASS'],
  variant: ['PASS', 'NOT_TESTED', 'OPTION_NOT_FITTED'],
};

/** Runs one job, and says where the verdicts are not those that the device deserves. */
export async function check(
  executor: Executor,
  plan: readonly PlannedScenario[],
  job: Job,
): Promise<JobResult> {
  const folder = job.replay ? mkdtempSync(join(tmpdir(), 'mptc-selfcheck-')) : undefined;
  try {
    const variations = job.kind === 'reference' ? [] : [job.name];
    const setup: Setup = { seed: job.seed, variations, output: folder ? { folder, run: 'live' } : undefined };
    const results = await runAll(executor, setup, job.scenarios, job.isSought ? hasFailed : undefined);
    const shown = job.isSought ? [results.find(hasFailed) ?? results[0]] : results;
    const outcome: JobResult = {
      problems: shown.flatMap((finished) => liveProblems(job, finished)),
      details:
        job.kind === 'fault' ? shown.map((finished) => describe(job, finished, finished.result.reason)) : [],
      replays: 0,
    };
    if (job.kind === 'fault') {
      const all = [...results, ...(await runAll(executor, { ...setup, output: undefined }, job.bystanders))];
      outcome.findings = new Set(
        all.flatMap(({ planned, result }) =>
          defectsIn(planned.clause, result).map(({ id, cause }) => cause ?? id),
        ),
      ).size;
      outcome.problems.push(...wrongRows(job, all));
    }
    if (results.length < job.scenarios.length && !job.isSought)
      outcome.problems.push(`NOT RUN  ${job.name}: some scenarios never started.`);
    if (!folder) return outcome;

    const replay = async (live: Finished): Promise<Finished[] | undefined> => {
      const capture = live.result.evidence.find(({ title }) => title === AIR_CAPTURE_TITLE);
      if (!capture) return undefined;
      outcome.replays++;
      const recording = { path: join(folder, capture.path) };
      const scenarios = plan.filter(
        ({ clause, source }) => clause === live.planned.clause && !source.startsWith('generated'),
      );
      return runAll(
        executor,
        { seed: job.seed, variations, bench: simulatedProfilePath('tsc'), recording },
        scenarios,
      );
    };
    outcome.problems.push(...(await (job.kind === 'fault' ? missedOnAir : failedOnAir)(job, shown, replay)));
    return outcome;
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

type Replay = (live: Finished) => Promise<Finished[] | undefined>;

async function runAll(
  executor: Executor,
  setup: Setup,
  scenarios: readonly PlannedScenario[],
  isEnough?: (finished: Finished) => boolean,
): Promise<Finished[]> {
  const results: Finished[] = [];
  const enough = new AbortController();
  const take = (finished: Finished): void => {
    results.push(finished);
    if (isEnough?.(finished)) enough.abort();
  };
  await executor.run(setup, scenarios, take, { stop: enough.signal });
  return results;
}

function describe({ kind, name }: Job, { planned }: Finished, what: string): string {
  return `${kind === 'reference' ? 'reference device' : name}, ${planned.clause} "${planned.name}": ${what}`;
}

/** Each FAIL in a result, with the clause that it is charged to. */
function failures({ planned, result }: Finished): { clause: string; reason: string }[] {
  const breaches = result.rules.flatMap(({ clause, breaches: [reason] }) =>
    reason ? { clause, reason } : [],
  );
  return result.verdict === 'FAIL'
    ? [{ clause: planned.clause, reason: result.reason }, ...breaches]
    : breaches;
}

const hasFailed = (finished: Finished): boolean => failures(finished).length > 0;

function liveProblems(job: Job, finished: Finished): string[] {
  const { verdict, reason } = finished.result;
  const [failure] = failures(finished);
  if (job.kind !== 'fault' && failure)
    return [`FALSE FAIL  ${describe(job, finished, `${failure.clause}: ${failure.reason}`)}`];
  // What the reference device has no occasion for is shown on a device that has.
  const isShownElsewhere =
    job.kind === 'reference' && verdict === 'OPTION_NOT_FITTED' && finished.planned.tolerates.length > 0;
  if (isShownElsewhere || (job.isSought && failure) || ALLOWED[job.kind].includes(verdict)) return [];
  return [
    `${job.kind === 'fault' ? 'MISSED' : 'NO PASS'}  ${describe(job, finished, `${verdict}. ${reason}`)}`,
  ];
}

/** For each clause that catches the fault live, some capture must fail as a recording too, in a row that it breaks. */
async function missedOnAir(job: Job, results: Finished[], replay: Replay): Promise<string[]> {
  const shown = new Set<string>();
  for (const live of results) {
    const { clause } = live.planned;
    if (shown.has(clause)) continue;
    if ((await replay(live))?.flatMap(failures).some((failure) => job.breaks.includes(failure.clause)))
      shown.add(clause);
  }
  return [...new Set(results.map(({ planned }) => planned.clause))]
    .filter((clause) => !shown.has(clause))
    .map((clause) => `MISSED ON AIR  ${job.name}: no capture fails ${clause} as a recording.`);
}

/** No capture of a conforming device may fail anything as a recording. */
async function failedOnAir(job: Job, results: Finished[], replay: Replay): Promise<string[]> {
  const problems: string[] = [];
  for (const live of results) {
    const [failure] = (await replay(live))?.flatMap(failures) ?? [];
    if (failure)
      problems.push(`FALSE FAIL ON AIR  ${describe(job, live, `${failure.clause}: ${failure.reason}`)}`);
  }
  return problems;
}

/** A fault may fail only the rows whose requirements it breaks. */
function wrongRows(job: Job, results: Finished[]): string[] {
  if (job.bystanders.length === 0) return [];
  const wrong = results.flatMap((finished) =>
    failures(finished)
      .filter(({ clause }) => !job.breaks.includes(clause))
      .map((failure) => ({ ...failure, finished })),
  );
  return [...new Map(wrong.map((one) => [one.clause, one])).values()].map(
    ({ clause, reason, finished }) => `WRONG ROW  ${describe(job, finished, `${clause}: ${reason}`)}`,
  );
}
