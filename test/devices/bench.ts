import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { connect } from '../../devices';
import { parseProfile } from '../../src/bench/profile/load';

export function profileWith(adapter, rest = {}) {
  return parseProfile(
    JSON.stringify({ device: { kind: 'radio', name: 'Test' }, adapter, ...rest }),
    'bench.yaml',
  );
}

/** A connection that is closed when the test ends. */
export async function connectTo(adapter, rest = {}, folder = '.') {
  const connection = await connect({ profile: profileWith(adapter, rest), folder, seed: 1, variations: [] });
  onTestFinished(() => connection.close());
  return connection;
}

/** A server on loopback that lasts as long as the test. Returns its port. */
export async function mockServer(onSocket) {
  const sockets = [];
  const server = createServer((socket) => {
    sockets.push(socket.on('error', () => socket.destroy()));
    onSocket(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    sockets.forEach((socket) => socket.destroy());
    server.close();
  });
  return server.address().port;
}

/** I and Q of a carrier. */
export function carrier(sampleRate, offsetHz, samples, amplitude = 0.5) {
  return Float32Array.from({ length: 2 * samples }, (_, index) => {
    const angle = (2 * Math.PI * offsetHz * (index >> 1)) / sampleRate;
    return amplitude * (index % 2 === 0 ? Math.cos(angle) : Math.sin(angle));
  });
}

/** The amplitude of IQ, and the frequency at which it turns. */
export function describeIq(iq, sampleRate) {
  let [power, i, q] = [0, 0, 0];
  for (let at = 2; at < iq.length; at += 2) {
    power += iq[at] ** 2 + iq[at + 1] ** 2;
    i += iq[at] * iq[at - 2] + iq[at + 1] * iq[at - 1];
    q += iq[at + 1] * iq[at - 2] - iq[at] * iq[at - 1];
  }
  return {
    amplitude: Math.sqrt(power / (iq.length / 2 - 1)),
    offsetHz: (Math.atan2(q, i) * sampleRate) / (2 * Math.PI),
  };
}
