import type { Trial } from '../bench/trial';
import { transmit, type Moment, type NamedSignal } from './keying';
import { demodulate } from './modulation-meter';
import type { TestSet } from './test-set';
import type { Trace } from './trace';

/** An operator may take a while to say that the key has been pressed. */
const MAX_TRACE_S = 60;

/** Records from before the transmitter is keyed until `durationS` after. Audio from an audio lane is not to scale. */
export async function recordKeying(
  trial: Trial,
  { air, meter, sampleRate }: TestSet,
  signal: NamedSignal,
  durationS: number,
): Promise<{ trace: Trace; keyed: Moment }> {
  const blocks: Float32Array[] = [];
  const blockS = air.port.blockSamples / sampleRate;
  const stop = air.listen(air.lane('air'), (block) => {
    if (blocks.push(block.slice()) * blockS > MAX_TRACE_S) blocks.shift();
  });
  try {
    const keyed = await transmit(trial, signal);
    await air.wait(durationS);
    const samples = new Float32Array(blocks.length * (blocks[0]?.length ?? 0));
    blocks.forEach((block, index) => samples.set(block, index * block.length));
    const heard = meter.hasIq
      ? { iq: samples, ...demodulate(samples, sampleRate, trial.profile.radio) }
      : { audio: samples };
    return { keyed, trace: { sampleRate, startS: air.nowS - blocks.length * blockS, ...heard } };
  } finally {
    stop();
  }
}

/** The audio between two times, as far as the trace holds it. */
export function excerpt({ audio, sampleRate, startS }: Trace, fromS: number, toS: number): Trace {
  const [from, to] = [fromS, toS].map((atS) => Math.max(0, Math.round((atS - startS) * sampleRate)));
  return { sampleRate, startS: startS + from / sampleRate, audio: audio.subarray(from, to) };
}
