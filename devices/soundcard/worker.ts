// The thread that feeds the card, so that no pause of the main thread breaks the stream.

import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../src/errors';
import { DRIVERS } from './drivers';
import type { StreamConfig } from './drivers/driver';
import { Feeder, type FromFeeder, type ToFeeder } from './feeder';

export interface WorkerSetting {
  config: StreamConfig;
  codeChannel: number;
}

const STALL_LIMIT_S = 4;

const tell = (message: FromFeeder): void => parentPort?.postMessage(message);

async function feed({ config, codeChannel }: WorkerSetting): Promise<void> {
  const lost = (cause: string): void => tell({ kind: 'lost', cause });
  const stream = await DRIVERS[config.driver].open(config, {
    captured(samples) {
      stall.refresh();
      feeder.captured(samples);
    },
    underrun: () => tell({ kind: 'underrun' }),
    lost,
  });
  const stall = setTimeout(lost, 1000 * STALL_LIMIT_S, `it has given no samples for ${STALL_LIMIT_S} s`);
  const feeder = new Feeder(stream, codeChannel, tell);
  parentPort?.on('message', (message: ToFeeder | 'close') => {
    if (message !== 'close') return feeder.take(message);
    clearTimeout(stall);
    stream.close();
    parentPort?.close();
  });
  tell({ kind: 'opened', outputs: stream.outputs, inputs: stream.inputs, keepsTime: stream.keepsTime });
}

feed(workerData as WorkerSetting).catch((error: unknown) =>
  tell({ kind: 'refused', message: messageOf(error) }),
);
