import { fork } from 'node:child_process';
import { extname, join } from 'node:path';
import type { Job, JobResult } from './jobs';

const WORKER = join(__dirname, `worker${extname(__filename)}`);

/** Shares the jobs among worker processes. */
export async function runJobs(
  jobs: readonly Job[],
  workerCount: number,
  onResult: (job: Job, result: JobResult) => void,
): Promise<void> {
  const queue = [...jobs];
  const work = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const worker = fork(WORKER);
      let job: Job | undefined;
      const next = (): void => {
        job = queue.shift();
        if (job) worker.send(job);
        else worker.disconnect();
      };
      worker.on('message', (result: JobResult) => {
        if (job) onResult(job, result);
        next();
      });
      worker.on('error', reject);
      worker.on('exit', (code, signal) => {
        if (!job) return resolve();
        queue.length = 0;
        reject(new Error(`the worker that ran ${job.name} ended with ${signal ?? code}`));
      });
      next();
    });
  await Promise.all(Array.from({ length: Math.min(workerCount, jobs.length) }, work));
}
