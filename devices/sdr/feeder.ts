// A process that keeps the SDR's transmitter fed, with silence whenever the tester is busy. So a pause in the tester
// shifts nothing, and matters only if it had something to send just then. It is not a worker thread, because zeromq 6
// corrupted the heap when it ran in one.

import { StreamEnded } from '../link/byte-reader';
import { IqSockets } from './sockets';

export interface FeederSettings {
  receiveEndpoint: string;
  /** Without it, nothing is sent. */
  sendEndpoint?: string;
  blockSamples: number;
  /** Block n is sent as silence, if it has not been given, once block n + graceBlocks has been received. */
  graceBlocks?: number;
}

/**
 * A block without `samples` is silent. `shiftSamples` lengthens the round trip by sending more silence, or shortens it
 * by sending less.
 */
export type Order = { number: number; samples?: Float32Array } | { shiftSamples: number } | 'echo';
export type Report = Float32Array | 'late' | 'echo';

const { receiveEndpoint, sendEndpoint, blockSamples, graceBlocks } = JSON.parse(
  process.argv[2],
) as FeederSettings;
const sockets = new IqSockets();
let nextToSend = 0;
let excessSamples = 0;

function report(message: Report): void {
  // A send fails only if the tester has gone, and then this process is about to end.
  process.send?.(message, () => undefined);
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
  if (order === 'echo') {
    report('echo');
  } else if ('shiftSamples' in order) {
    if (order.shiftSamples > 0) send(new Float32Array(2 * order.shiftSamples));
    else excessSamples -= order.shiftSamples;
  } else if (!order.samples) {
    sendSilenceBefore(order.number + 1);
  } else if (order.number >= nextToSend) {
    sendSilenceBefore(order.number);
    send(order.samples);
    nextToSend++;
  } else {
    report('late');
  }
}

async function receive(): Promise<void> {
  const block = new Float32Array(2 * blockSamples);
  for (let number = 0; ; number++) {
    await sockets.reader.fill(block);
    report(block);
    if (sendEndpoint && graceBlocks) sendSilenceBefore(number + 1 - graceBlocks);
  }
}

sockets.pull.connect(receiveEndpoint);
if (sendEndpoint) sockets.push.connect(sendEndpoint);
process.on('message', obey);
process.on('disconnect', () => sockets.close());
receive().catch((error: unknown) => {
  if (!(error instanceof StreamEnded)) throw error;
});
