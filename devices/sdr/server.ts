import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { silentBlock, type Block, type Port } from '../../src/bench/port';
import { adapterSettings } from '../../src/bench/profile/adapter';
import { formatAddress } from '../../src/bench/profile/adapters/address';
import { CHANNEL_RATE } from '../../src/bench/profile/adapters/sdr';
import { amplitudeOfDb } from '../../src/dsp/decibels';
import { Noise } from '../../src/dsp/noise';
import { Random } from '../../src/dsp/random';
import { UserError } from '../../src/errors';
import type { Server } from '../serve/server';
import { markerSpan } from './marker';
import { IqSockets } from './sockets';
import { channeliser, combiner, planSpans, SEND_SCALE, type Span } from './span';

/** That of a good 14-bit receiver. */
const NOISE_DBFS_PER_HZ = -140;

/** Stands in for a flowgraph, its SDR and the cable to the device, which also brings the timing marker back. */
export const serveZeromq: Server = async ({ device, profile, ready }) => {
  const settings = adapterSettings(profile, 'sdr');
  const { receive, send } = planSpans(profile, { ...settings, transmit: true });
  if (!send || !settings.receive.socket || !settings.send.socket) {
    throw new UserError(
      'To serve over ZeroMQ, the profile needs adapter.receive.socket and adapter.send.socket.',
    );
  }
  const minSampleRate = CHANNEL_RATE * (profile.radio.spacingHz / 12_500);
  const port = await device.open({ signal: 'iq', minSampleRate });
  const step = cable(port, receive, send);
  const sockets = await IqSockets.open();
  try {
    sockets.receiveFrom(settings.send.socket);
    ready(`ZeroMQ at ${formatAddress(await sockets.sendAt(settings.receive.socket))}`);
    const heard = new Float32Array((2 * port.blockSamples * send.sampleRate) / port.sampleRate);
    const clock = settings.lockStep ? undefined : ticks(port.blockSamples / port.sampleRate);
    for (;;) {
      await clock?.();
      // A radio does not wait: it sends silence when it runs dry, and loses what nobody is there to take.
      if (!clock || sockets.reader.unreadBytes >= heard.byteLength) await sockets.reader.fill(heard);
      else heard.fill(0);
      const made = await step(heard);
      if (!clock || sockets.hasListener) sockets.send(made);
    }
  } finally {
    sockets.close();
  }
};

/** Makes a function that waits for the next tick of the wall clock. */
function ticks(periodS: number): () => Promise<void> {
  let dueMs = performance.now();
  return () => {
    dueMs += 1000 * periodS;
    const waitMs = dueMs - performance.now();
    return waitMs > 0 ? sleep(waitMs) : nextTurn();
  };
}

/** Makes a function from a block of the span that the tester sends to one of the span that it receives. */
function cable(port: Port, receive: Span, send: Span): (heard: Float32Array) => Promise<Float32Array> {
  const factor = send.sampleRate / port.sampleRate;
  if (!Number.isInteger(factor)) {
    throw new UserError(
      `To serve this device, make adapter.sampleRateHz a multiple of ${port.sampleRate} Hz.`,
    );
  }
  const marker = markerSpan(receive, send).offsetsHz;
  const split = channeliser({ ...send, offsetsHz: [...marker, ...send.offsetsHz] }, factor);
  const combine = combiner(
    { ...receive, offsetsHz: [...marker, ...receive.offsetsHz] },
    factor,
    1 / port.lanes.length,
  );
  const noise = new Noise(new Random(0, 'sdr'));
  const air = port.lanes.flatMap((lane, index) => (lane.role === 'air' ? [index] : []));
  const toDevice = silentBlock(port);
  // The marker takes as long as the channels do to reach the device.
  const onTheWay = new Float32Array(2 * (port.leadSamples + port.blockSamples));
  return async (heard) => {
    const [markerLane, ...lanes] = split(heard).map((lane) => lane.map((value) => value / SEND_SCALE));
    onTheWay.copyWithin(0, markerLane.length).set(markerLane, 2 * port.leadSamples);
    air.forEach((index, lane) => toDevice[index].set(lanes[lane]));
    const made: Block = (await port.exchange(toDevice)) ?? silentBlock(port);
    const samples = combine([onTheWay.subarray(0, markerLane.length), ...air.map((index) => made[index])]);
    noise.add(samples, amplitudeOfDb(NOISE_DBFS_PER_HZ) * Math.sqrt(receive.sampleRate / 2));
    return samples;
  };
}
