import { STOP_TRANSMITTING, TRANSMIT } from '../bench/controls/radio';
import type { Trial } from '../bench/trial';
import { Inconclusive } from '../bench/verdict';
import { transmit, type Moment, type NamedSignal } from './keying';
import { demodulate } from './modulation-meter';
import type { TestSet } from './test-set';
import type { Trace } from './trace';

/** An operator may take a while to say that the key has been pressed. */
const MAX_TRACE_S = 60;
/** Long enough to show a signal that was there already. */
const BEFORE_S = 0.1;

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
    trial.require(TRANSMIT, STOP_TRANSMITTING);
    await air.wait(BEFORE_S);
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

/** A transmitter that was on all along would seem to respond at once. */
export function requireIdleBefore(wasSending: boolean): void {
  if (wasSending) throw new Inconclusive('The signal was there before the radio was keyed.');
}

/** The audio and IQ between two times, as far as the trace holds it. */
export function excerpt({ audio, iq, sampleRate, startS }: Trace, fromS: number, toS: number): Trace {
  const [from, to] = [fromS, toS].map((atS) => Math.max(0, Math.round((atS - startS) * sampleRate)));
  return {
    sampleRate,
    startS: startS + from / sampleRate,
    audio: audio.subarray(from, to),
    iq: iq?.subarray(2 * from, 2 * to),
  };
}
