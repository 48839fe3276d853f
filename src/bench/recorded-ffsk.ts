import { decodingOnce, freshReceiver, type MakeReceiver } from '../dsp/ffsk';
import type { Trial } from './trial';

const byGain = (): Map<number, MakeReceiver> => new Map();

/**
 * Receivers for the whole of a recording's first radio channel, times `gain`. Audio is decoded once in a run. IQ is not,
 * as each listener demodulates it in its own way.
 */
export function recordedFfsk(trial: Trial, gain = 1): MakeReceiver {
  if (trial.hasIq) return freshReceiver;
  const makers = trial.shared(byGain);
  if (!makers.has(gain)) makers.set(gain, decodingOnce());
  return makers.get(gain)!;
}
