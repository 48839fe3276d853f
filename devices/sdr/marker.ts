import { CHANNEL_RATE } from '../../src/bench/profile/adapters/sdr';
import { STRONG_SIGNAL } from '../../src/bench/profile/calibration';
import { UserError } from '../../src/errors';
import { fits, type Span } from './span';

// The marker is a short chirp that we send beside the radio channels and listen for, to time the round trip.

const LENGTH = 256;
const SWEEP_HZ = 24_000;

/** The share of the power that must match. Noise reaches it about once in e^50 samples, and a carrier never. */
const MATCH = 0.2;
const CLEARANCE_HZ = 62_500;
/** The nearest to the centre at which the SDR's spike at 0 Hz stays out of the marker's channel. */
const NEAREST_HZ = 37_500;

/** At `CHANNEL_RATE`. */
export const MARKER = Float32Array.from({ length: 2 * LENGTH }, (_, index) => {
  const fromMiddle = (index >> 1) - LENGTH / 2;
  const angle = (Math.PI * (SWEEP_HZ / CHANNEL_RATE) * fromMiddle ** 2) / LENGTH;
  const taper = Math.min(1, (LENGTH / 2 - Math.abs(fromMiddle)) / 16);
  return STRONG_SIGNAL * taper * (index % 2 === 0 ? Math.cos(angle) : Math.sin(angle));
});
const MARKER_ENERGY = MARKER.reduce((sum, value) => sum + value * value, 0);

/** The span that is sent, with one channel: the marker's, which is clear of the others in both directions. */
export function markerSpan(receive: Span, send: Span): Span {
  const taken = [...receive.offsetsHz, ...send.offsetsHz];
  for (let awayHz = NEAREST_HZ; fits(awayHz, send.sampleRate); awayHz += 12_500) {
    const clear = [-awayHz, awayHz].find((hz) =>
      taken.every((other) => Math.abs(other - hz) >= CLEARANCE_HZ),
    );
    if (clear !== undefined) return { ...send, offsetsHz: [clear] };
  }
  throw new UserError(
    'The span has no room for the timing marker beside the channels. Raise adapter.sampleRateHz.',
  );
}

export class MarkerFinder {
  private held = new Float32Array(0);
  private position = 0;
  private previous = 0;
  private best?: { position: number; before: number; match: number; after: number };

  /** Once the marker has gone by: where it began, in samples from the first that was pushed, with a fraction. */
  push(iq: Float32Array): number | undefined {
    const samples = new Float32Array(this.held.length + iq.length);
    samples.set(this.held);
    samples.set(iq, this.held.length);
    let at = 0;
    for (; at + MARKER.length <= samples.length; at += 2) this.consider(matchAt(samples, at));
    this.held = samples.subarray(at);
    if (!this.best || this.position < this.best.position + LENGTH) return undefined;
    const { position, before, match, after } = this.best;
    return position + (before - after) / (2 * (before - 2 * match + after));
  }

  private consider(match: number): void {
    const { best, position } = this;
    if (match > (best?.match ?? MATCH)) this.best = { position, before: this.previous, match, after: 0 };
    else if (best?.position === position - 1) best.after = match;
    this.previous = match;
    this.position++;
  }
}

function matchAt(samples: Float32Array, first: number): number {
  let i = 0;
  let q = 0;
  let energy = 0;
  for (let index = 0, at = first; index < MARKER.length; index += 2, at += 2) {
    i += samples[at] * MARKER[index] + samples[at + 1] * MARKER[index + 1];
    q += samples[at + 1] * MARKER[index] - samples[at] * MARKER[index + 1];
    energy += samples[at] * samples[at] + samples[at + 1] * samples[at + 1];
  }
  return energy > 0 ? (i * i + q * q) / (energy * MARKER_ENERGY) : 0;
}
