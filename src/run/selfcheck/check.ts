import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AIR_CAPTURE_TITLE } from '../../bench/air-recorder';
import type { Verdict } from '../../bench/verdict';
import type { Finished } from '../collector';
import type { Executor } from '../executor';
import type { PlannedScenario } from '../plan';
import { simulatedProfilePath, type Setup } from '../setup';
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
    const results = await runAll(executor, setup, job.scenarios);
    const outcome: JobResult = {
      problems: results.flatMap((finished) => liveProblems(job, finished)),
      details:
        job.kind === 'fault'
          ? results.map((finished) => describe(job, finished, finished.result.reason))
          : [],
      replays: 0,
    };
    if (results.length < job.scenarios.length)
      outcome.problems.push(`NOT RUN  ${job.name}: some scenarios never started.`);
    if (!folder) return outcome;

    const replay = async (live: Finished): Promise<Finished[] | undefined> => {
      const capture = live.result.evidence.find(({ title }) => title === AIR_CAPTURE_TITLE);
      if (!capture) return undefined;
      outcome.replays++;
      const recording = { path: join(folder, capture.path) };
      const scenarios = plan.filter(({ clause }) => clause === live.planned.clause);
      return runAll(
        executor,
        { seed: job.seed, variations, bench: simulatedProfilePath('tsc'), recording },
        scenarios,
      );
    };
    outcome.problems.push(
      ...(await (job.kind === 'fault' ? missedOnAir : failedOnAir)(job, results, replay)),
    );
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
): Promise<Finished[]> {
  const results: Finished[] = [];
  await executor.run(setup, scenarios, (finished) => results.push(finished));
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

function liveProblems(job: Job, finished: Finished): string[] {
  const { verdict, reason } = finished.result;
  const [failure] = failures(finished);
  if (job.kind !== 'fault' && failure)
    return [`FALSE FAIL  ${describe(job, finished, `${failure.clause}: ${failure.reason}`)}`];
  if (ALLOWED[job.kind].includes(verdict)) return [];
  return [
    `${job.kind === 'fault' ? 'MISSED' : 'NO PASS'}  ${describe(job, finished, `${verdict}. ${reason}`)}`,
  ];
}

/** For each clause that catches the fault live, some capture must fail it as a recording too. */
async function missedOnAir(job: Job, results: Finished[], replay: Replay): Promise<string[]> {
  const shown = new Set<string>();
  for (const live of results) {
    const { clause } = live.planned;
    if (shown.has(clause)) continue;
    if ((await replay(live))?.flatMap(failures).some((failure) => failure.clause === clause))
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
