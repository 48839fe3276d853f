// A child process of `mptc selfcheck`. It answers each job that it is sent, and ends when the parent lets go.
import { messageOf } from '../../errors';
import { Executor } from '../executor';
import { planScenarios } from '../plan';
import { check } from './check';
import type { Job, JobResult } from './jobs';

const ready = Promise.all([Executor.load(), planScenarios()]);

process.on('message', (job: Job) => {
  void ready
    .then(([executor, plan]) => check(executor, plan, job))
    .catch((error: unknown): JobResult => ({
      problems: [`ERROR  ${job.name}: ${messageOf(error)}`],
      details: [],
      replays: 0,
    }))
    .then((result) => process.send?.(result));
});
process.on('disconnect', () => process.exit());
