// A thread that keeps the SDR's transmitter fed, with silence whenever the main thread is busy. So a pause in the
// tester shifts nothing, and matters only if it had something to send just then.

import { parentPort, workerData } from 'node:worker_threads';
import { isSilent } from '../../src/dsp/channeliser';
import { StreamEnded } from '../link/byte-reader';
import { IqSockets } from './sockets';

export interface FeederSettings {
  receiveEndpoint: string;
  /** Without it, nothing is sent. */
  sendEndpoint?: string;
  blockSamples: number;
  /** Block n is sent as silence, if it has not been given, once block n + graceBlocks has been received. */
  graceBlocks: number;
}

/** `shiftSamples` lengthens the round trip by sending more silence, or shortens it by sending less. */
export type Order = { number: number; samples: Float32Array } | { shiftSamples: number } | 'stop';
export type Report = Float32Array | 'late';

const { receiveEndpoint, sendEndpoint, blockSamples, graceBlocks } = workerData as FeederSettings;
const sockets = new IqSockets();
let nextToSend = 0;
let excessSamples = 0;

function report(message: Report): void {
  parentPort?.postMessage(message);
}

function send(samples: Float32Array): void {
  const dropped = Math.min(excessSamples, samples.length / 2);
  excessSamples -= dropped;
  if (2 * dropped < samples.length) sockets.send(samples.subarray(2 * dropped));
}

function sendSilenceBefore(number: number): void {
  for (; nextToSend < number; nextToSend++) send(new Float32Array(2 * blockSamples));
}

function obey(order: Order): void {
  if (order === 'stop') {
    sockets.close();
    parentPort?.close();
  } else if ('shiftSamples' in order) {
    if (order.shiftSamples > 0) send(new Float32Array(2 * order.shiftSamples));
    else excessSamples -= order.shiftSamples;
  } else if (order.number >= nextToSend) {
    sendSilenceBefore(order.number);
    send(order.samples);
    nextToSend++;
  } else if (!isSilent(order.samples)) {
    report('late');
  }
}

async function receive(): Promise<void> {
  const block = new Float32Array(2 * blockSamples);
  for (let number = 0; ; number++) {
    await sockets.reader.fill(block);
    report(block);
    if (sendEndpoint) sendSilenceBefore(number + 1 - graceBlocks);
  }
}

sockets.pull.connect(receiveEndpoint);
if (sendEndpoint) sockets.push.connect(sendEndpoint);
parentPort?.on('message', obey);
receive().catch((error: unknown) => {
  if (!(error instanceof StreamEnded)) throw error;
});
