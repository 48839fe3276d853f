import { cover, type Span } from './spans';

const WINDOW_S = 0.005;
/** Peak to peak, where full scale is 2. Anything less is a closed squelch. */
const SILENT_SWING = 0.01;

/** Notes when an audio lane is not silent. */
export class SoundDetector {
  private readonly windowSamples: number;
  private windows = 0;
  private filled = 0;
  private low = Infinity;
  private high = -Infinity;

  constructor(
    private readonly sampleRate: number,
    private readonly spans: Span[],
    private readonly fromS = 0,
  ) {
    this.windowSamples = Math.round(WINDOW_S * sampleRate);
  }

  push(samples: Float32Array): void {
    for (let index = 0; index < samples.length;) {
      const end = Math.min(samples.length, index + this.windowSamples - this.filled);
      this.filled += end - index;
      let { low, high } = this;
      for (; index < end && high - low <= SILENT_SWING; index++) {
        if (samples[index] < low) low = samples[index];
        if (samples[index] > high) high = samples[index];
      }
      index = end;
      this.low = low;
      this.high = high;
      if (this.filled === this.windowSamples) this.endWindow();
    }
  }

  private endWindow(): void {
    const windowS = this.windowSamples / this.sampleRate;
    const startS = this.fromS + this.windows++ * windowS;
    if (this.high - this.low > SILENT_SWING) {
      const last = this.spans.at(-1);
      if (last && startS - last.endS < windowS / 2) last.endS = startS + windowS;
      else cover(this.spans, { startS, endS: startS + windowS });
    }
    this.filled = 0;
    this.low = Infinity;
    this.high = -Infinity;
  }
}
