import { deEmphasis, Filter, hump, lowPass, preEmphasis } from '../../../src/dsp/filter';
import { BASEBAND_RATE } from '../baseband';
import type { RfTraits } from './traits';

const SPLATTER_HZ = 3200;
const HUMP_HZ = 1400;
/** The limiter cuts its gain at once, and lets it recover over about this long. */
const RELEASE_S = 0.5;
const FLAT = new Filter([]);

/** A limiter, and the filter that keeps its products out of the next channel. */
export class Limiter {
  private peak = 0;
  private readonly splatter = lowPass(BASEBAND_RATE, SPLATTER_HZ);

  /** It recovers while there is no speech, too. */
  rest(samples: number): void {
    this.peak *= 1 - samples / (RELEASE_S * BASEBAND_RATE);
  }

  run(audio: Float32Array, level: number): void {
    const decay = 1 - 1 / (RELEASE_S * BASEBAND_RATE);
    let { peak } = this;
    for (let index = 0; index < audio.length; index++) {
      peak = Math.max(Math.abs(audio[index]), peak * decay, level);
      audio[index] *= level / peak;
    }
    this.peak = peak;
    this.splatter.run(audio);
  }
}

/** The audio response between the line and the modulator, or the demodulator and the line. */
export class SpeechResponse {
  private constructor(
    private readonly emphasis: Filter,
    private readonly error: Filter,
  ) {}

  static transmit(rf: RfTraits): SpeechResponse {
    const emphasis = rf.preEmphasis ? preEmphasis(BASEBAND_RATE) : FLAT;
    return new SpeechResponse(
      emphasis,
      rf.transmitHumpDb ? hump(BASEBAND_RATE, HUMP_HZ, rf.transmitHumpDb) : FLAT,
    );
  }

  static receive(rf: RfTraits): SpeechResponse {
    const emphasis = rf.deEmphasis ? deEmphasis(BASEBAND_RATE) : FLAT;
    return new SpeechResponse(
      emphasis,
      rf.receiveHumpDb ? hump(BASEBAND_RATE, HUMP_HZ, rf.receiveHumpDb) : FLAT,
    );
  }

  run(audio: Float32Array): Float32Array {
    return this.error.run(this.emphasis.run(audio));
  }
}
