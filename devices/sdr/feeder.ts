// A process that keeps the SDR's transmitter fed, with silence whenever the tester is busy. So a pause in the tester
// shifts nothing, and matters only if it had something to send just then. It is not a worker thread, because in one
// the zeromq addon corrupted the heap.

import type { Address } from '../../src/bench/profile/adapters/address';
import { messageOf } from '../../src/errors';
import { StreamEnded } from '../link/byte-reader';
import { IqSockets } from './sockets';

export interface FeederSettings {
  /** Without it, nothing is sent. */
  sendAt?: Address;
  blockSamples: number;
  /** Block n is sent as silence, if it has not been given, once block n + graceBlocks has been received. */
  graceBlocks?: number;
}

export type Order =
  | { kind: 'receive'; from: Address }
  /** Without `samples` it is silent. */
  | { kind: 'block'; number: number; samples?: Float32Array }
  /** Lengthens the round trip by sending more silence, or shortens it by sending less. */
  | { kind: 'shift'; samples: number }
  | { kind: 'echo' };

/** The first report. */
export interface Started {
  sendAt?: Address;
  error?: string;
}

export type Report = Float32Array | 'late' | 'echo';

const { sendAt, blockSamples, graceBlocks } = JSON.parse(process.argv[2]) as FeederSettings;
let sockets: IqSockets;
let nextToSend = 0;
let excessSamples = 0;

function report(message: Started | Report): void {
  // This fails only if the tester has gone, and then this process is about to end.
  process.send?.(message, () => undefined);
}

function send(samples: Float32Array): void {
  const dropped = Math.min(excessSamples, samples.length / 2);
  excessSamples -= dropped;
  if (sendAt && 2 * dropped < samples.length) sockets.send(samples.subarray(2 * dropped));
}

function sendSilenceBefore(number: number): void {
  for (; nextToSend < number; nextToSend++) send(new Float32Array(2 * blockSamples));
}

function sendBlock(number: number, samples?: Float32Array): void {
  if (!samples) return sendSilenceBefore(number + 1);
  if (number < nextToSend) return report('late');
  sendSilenceBefore(number);
  send(samples);
  nextToSend++;
}

function obey(order: Order): void {
  if (order.kind === 'receive') sockets.receiveFrom(order.from);
  else if (order.kind === 'block') sendBlock(order.number, order.samples);
  else if (order.kind === 'echo') report('echo');
  else if (order.samples > 0) send(new Float32Array(2 * order.samples));
  else excessSamples -= order.samples;
}

async function feed(): Promise<void> {
  sockets = await IqSockets.open();
  process.on('message', obey);
  if (!process.connected) return sockets.close();
  report({ sendAt: sendAt && (await sockets.sendAt(sendAt)) });
  const block = new Float32Array(2 * blockSamples);
  for (let number = 0; ; number++) {
    await sockets.reader.fill(block);
    report(block);
    if (graceBlocks) sendSilenceBefore(number + 1 - graceBlocks);
  }
}

// Nothing here needs tidying, and the addon may hold up an ordinary exit.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
feed().catch((error: unknown) => {
  if (!(error instanceof StreamEnded)) report({ error: messageOf(error) });
});
