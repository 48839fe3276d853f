import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '../devices';
import { channeliser, checkReceived, combiner, factorFor, SEND_SCALE } from '../devices/sdr/span';
import { silentBlock } from '../src/bench/port';
import { loadProfile } from '../src/bench/profile/load';
import { encodeSigmf } from '../src/dsp/sigmf-writer';
import { Noise } from '../src/dsp/noise';
import { Random } from '../src/dsp/random';
import { PACKAGE_ROOT } from '../src/package';
import type { Figure } from './figure';
import { inScratchFolder, MPTC, runPipeline } from './programs';

const SPAN = { sampleRate: 2_400_000, centreHz: 0, offsetsHz: [50e3, 250e3, 450e3, 650e3] };
const SPAN_S = 10;
const BLOCK_S = 0.002;
const PIPE_S = 600;

function noise(samples: number): Float32Array {
  const iq = new Float32Array(2 * samples);
  new Noise(new Random(1, 'bench')).add(iq, 0.05);
  return iq;
}

function realTimeFigure(name: string, cpuS: number): Figure {
  const share = cpuS / SPAN_S;
  return { name, measured: `${(100 * share).toFixed(0)} % of a core`, target: 'under 100 %', met: share < 1 };
}

function duplexSpan(): Figure {
  const factor = factorFor(SPAN);
  const [split, combine] = [channeliser(SPAN, factor), combiner(SPAN, factor, SEND_SCALE)];
  const block = noise(BLOCK_S * SPAN.sampleRate);
  const before = process.cpuUsage();
  for (let count = 0; count < SPAN_S / BLOCK_S; count++) combine(split(checkReceived(block)));
  const { user, system } = process.cpuUsage(before);
  return realTimeFigure('SDR: 4 channels taken from 2.4 MS/s and 4 put in, all busy', (user + system) / 1e6);
}

function decodeSpan(folder: string): Figure {
  const { meta, data } = encodeSigmf({ ...SPAN, title: 'Noise', samples: noise(SPAN_S * SPAN.sampleRate) });
  writeFileSync(join(folder, 'span.sigmf-meta'), meta);
  writeFileSync(join(folder, 'span.sigmf-data'), data);
  const { cpuS } = runPipeline('"$1" "$2" decode "$3" --offset 250k', [
    ...MPTC,
    join(folder, 'span.sigmf-meta'),
  ]);
  return realTimeFigure('decode: one channel of 2.4 MS/s cf32, all three kinds of signalling', cpuS);
}

/** By the wall clock, since each end waits for the other. */
async function pipeSpeed(): Promise<Figure> {
  const folder = join(PACKAGE_ROOT, 'devices', 'pipe');
  const profile = loadProfile(join(folder, 'example.yaml'));
  const connection = await connect({ profile, folder, seed: 1, variations: [] });
  try {
    const port = await connection.open({ signal: 'audio' });
    const silence = silentBlock(port);
    const startMs = performance.now();
    for (let sample = 0; sample < PIPE_S * port.sampleRate; sample += port.blockSamples)
      await port.exchange(silence);
    const speed = (1000 * PIPE_S) / (performance.now() - startMs);
    const name = 'Pipe: an idle TSC with 3 channels behind mptc serve';
    return { name, measured: `${speed.toFixed(0)} times real time`, target: 'at least 30', met: speed >= 30 };
  } finally {
    await connection.close();
  }
}

export async function adapters(): Promise<Figure[]> {
  return [duplexSpan(), await inScratchFolder(decodeSpan), await pipeSpeed()];
}
