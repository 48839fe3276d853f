import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '../devices';
import { bytesOf } from '../devices/soundcard/drivers/driver';
import type { Connection } from '../src/bench/adapter';
import { parseProfile } from '../src/bench/profile/load';
import type { Profile } from '../src/bench/profile/schema';
import { Trial } from '../src/bench/trial';
import { BenchTrouble } from '../src/bench/verdict';
import { CODEWORD_BITS, decode, encode, fieldOf, message, reversals, toBits } from '../src/codec/mpt1327';
import { FfskReceiver, modulate, type ReceivedCodeword } from '../src/dsp/ffsk';
import { Tester } from '../src/tester/tester';
import { BIT_S, CONTROL_WINDOW, LEAD_IN_BITS } from '../src/tester/timing';
import type { Figure } from './figure';
import { startNullSink, type NullSink } from './null-sink';
import { watchedPage, type WatchedPage } from './station-page';

const DEMANDS = 200;
const RATE = 48_000;
const UNIT = { prefix: 1, ident: 100 };
const IDLE_SLOTS = 20;

/** A control channel with an AHY in every third slot. IDENT2 numbers them from 1, and each reply repeats it. */
function controlChannel(): Float32Array {
  const idle = message('ALH', { N: 1 });
  const demands = Array.from({ length: DEMANDS }, (_, index) => [
    message('AHY', { PFIX: UNIT.prefix, IDENT1: UNIT.ident, IDENT2: index + 1 }),
    idle,
    idle,
  ]);
  const lull = Array.from({ length: IDLE_SLOTS }, () => idle);
  const ccsc = toBits(encode(message('CCSC', { SYS: 0x4151 })), CODEWORD_BITS);
  const slots = [...lull, ...demands.flat(), ...lull].flatMap((sent) => [...ccsc, ...toBits(encode(sent))]);
  return modulate([...reversals(16), ...slots], RATE);
}

/** For each demand that was answered: bit periods from its end to the reply's preamble, as the loopback heard it. */
async function answer(
  connection: Connection,
  profile: Profile,
  delays: Map<number, number>,
  over: () => boolean,
  page?: WatchedPage,
): Promise<void> {
  const trial = new Trial({
    clause: '',
    seed: 1,
    profile,
    connection,
    controls: {},
    declared: true,
    shared: new Map(),
  });
  page?.watch(trial);
  const air = await trial.air();
  const tester = new Tester(trial, air);
  tester.addRadio('A', UNIT);
  const hear = (
    role: 'air' | 'return',
    name: string,
    take: (number: number, word: ReceivedCodeword) => void,
  ): void => {
    const codeword = (word: ReceivedCodeword): void => {
      const heard = decode(word.value, role === 'air' ? 'forward' : 'return');
      if (word.status === 'valid' && heard.name === name) take(fieldOf(heard, 'IDENT2') ?? NaN, word);
    };
    const receiver = new FfskReceiver(RATE, { codeword });
    air.listen(air.lane(role), (samples) => receiver.push(samples));
  };
  const ends = new Map<number, number>();
  hear('air', 'AHY', (number, { endSample }) => ends.set(number, endSample));
  hear('return', 'ACK', (number, { startSample }) =>
    delays.set(number, (startSample - (ends.get(number) ?? NaN)) / RATE / BIT_S - LEAD_IN_BITS),
  );
  try {
    await tester.until(over, Infinity);
  } finally {
    await trial.end();
  }
}

async function measure(sink: NullSink, page?: WatchedPage): Promise<{ delays: number[]; breaks: number }> {
  const wiring = 'loopback: { output: 3, input: 3 }\n  lanes: [{ output: 1, input: 2 }]';
  const adapter = `type: soundcard\n  server: ${sink.socket}\n  roundTripMs: 35\n  ${wiring}`;
  const profile = parseProfile(`device: { kind: tsc, name: pacat }\nadapter:\n  ${adapter}`, 'the benchmark');
  const file = join(sink.folder, 'control-channel.raw');
  writeFileSync(file, bytesOf(controlChannel()));
  const connection = await connect({ profile, folder: sink.folder, seed: 1, variations: [] });
  const format = [
    '--raw',
    '--format=float32le',
    `--rate=${RATE}`,
    '--channels=1',
    '--channel-map=front-right',
  ];
  const player = spawn('pacat', [`--server=${sink.socket}`, ...format, '--no-remix', file], {
    stdio: 'ignore',
  });
  let over = false;
  for (const event of ['exit', 'error']) player.on(event, () => (over = true));
  const delays = new Map<number, number>();
  let breaks = 0;
  try {
    // The replies that a break costs count as missed.
    while (!over) {
      await answer(connection, profile, delays, () => over, page).catch((error: unknown) => {
        if (!(error instanceof BenchTrouble)) throw error;
        breaks++;
      });
    }
  } finally {
    player.kill();
    await connection.close();
  }
  return { delays: [...delays.values()], breaks };
}

/** The tester's radio unit answers a recorded control channel, which pacat plays into a null sink in real time. */
export async function nextSlot(page?: WatchedPage): Promise<Figure[]> {
  const sink = await startNullSink();
  const { delays, breaks } = await measure(sink, page).finally(() => sink.stop());
  const { earliestBits, latestBits } = CONTROL_WINDOW;
  const inside = delays.filter((bits) => bits >= earliestBits && bits <= latestBits);
  const range = [Math.min(...inside), Math.max(...inside)].map((bits) => bits.toFixed(1)).join(' to ');
  return [
    {
      name: `Next-slot replies inside the window (bits ${earliestBits} to ${latestBits}), PulseAudio null sink${page ? ', with the station page open' : ''}`,
      measured: `${inside.length} of ${DEMANDS}${inside.length > 0 ? `, at bits ${range}` : ''}; ${breaks} breaks`,
      target: 'at least 99 %',
      met: inside.length >= 0.99 * DEMANDS,
    },
  ];
}

export async function nextSlotStation(): Promise<Figure[]> {
  const page = await watchedPage();
  return nextSlot(page).finally(() => page.close());
}
