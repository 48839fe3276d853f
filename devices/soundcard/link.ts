import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { script } from '../script';
import type { FromFeeder, ToFeeder } from './feeder';
import type { WorkerSetting } from './worker';

/** The main thread's hold on a feeder. */
export interface Link {
  send(message: ToFeeder): void;
  close(): Promise<void>;
}

export type OpenLink = (setting: WorkerSetting, listener: (message: FromFeeder) => void) => Link;

const CLOSE_LIMIT_MS = 1000;

export const workerLink: OpenLink = (workerData, listener) => {
  const { path, execArgv } = script(join(__dirname, 'worker'));
  const worker = new Worker(path, { workerData, execArgv });
  const ended = new Promise((resolve) => worker.on('exit', resolve));
  worker.on('message', listener);
  worker.on('error', (error: Error) => listener({ kind: 'lost', cause: error.message }));
  return {
    send: (message) => worker.postMessage(message),
    async close() {
      worker.postMessage('close');
      const timer = setTimeout(() => void worker.terminate(), CLOSE_LIMIT_MS);
      await ended;
      clearTimeout(timer);
    },
  };
};
