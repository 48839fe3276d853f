const FRAME_S = 0.004;
/** The mean square of the power over the square of its mean: 1 for an FM carrier, and 2 for noise. */
const STEADY = 1.12;
const NOISY = 1.5;
/** A jump in power of 16 dB is a carrier coming or going. */
const JUMP = 40;

/**
 * Mutes the audio of an FM receiver while there is no carrier, whatever the level. A steady envelope shows a carrier,
 * and once the noise floor is known a jump above it opens the squelch at once, so that no preamble is lost.
 */
export class Squelch {
  private open = false;
  private floor = Infinity;
  private carrier = 0;
  private wasNoisy = false;
  private count = 0;
  private sum = 0;
  private sumOfSquares = 0;
  private readonly frameSamples: number;

  constructor(sampleRate: number) {
    this.frameSamples = Math.round(FRAME_S * sampleRate);
  }

  run(iq: Float32Array, audio: Float32Array): void {
    for (let index = 0; index < audio.length; index++) {
      const power = iq[2 * index] * iq[2 * index] + iq[2 * index + 1] * iq[2 * index + 1];
      if (this.open) {
        if (power * JUMP <= this.carrier) this.close();
      } else if (power > JUMP * this.floor) {
        this.open = true;
        this.wasNoisy = false;
      }
      if (!this.open) audio[index] = 0;
      this.sum += power;
      this.sumOfSquares += power * power;
      if (++this.count >= this.frameSamples) this.endFrame();
    }
  }

  private close(): void {
    this.open = false;
    this.floor = Math.max(this.floor, this.carrier / JUMP / 4);
    this.carrier = 0;
    this.count = this.sum = this.sumOfSquares = 0;
  }

  private endFrame(): void {
    const mean = this.sum / this.count;
    const spread = mean > 0 ? this.sumOfSquares / this.count / (mean * mean) : Infinity;
    this.count = this.sum = this.sumOfSquares = 0;
    if (spread < STEADY) {
      this.open = true;
      this.carrier = mean;
    } else if (spread > NOISY && this.wasNoisy) {
      // The frame in which a carrier rises looks noisy too, so it takes two.
      this.close();
      this.floor = mean;
    }
    this.wasNoisy = spread > NOISY;
  }
}
