import { BASEBAND_BLOCK, BASEBAND_RATE, type BasebandLane } from '../../baseband';
import { BIT_S } from '../scheduler';

/** 96 bits: time to recognise a message before its preamble leaves the delay. */
const DELAY_BLOCKS = 24;
const DELAY_S = (DELAY_BLOCKS * BASEBAND_BLOCK) / BASEBAND_RATE;
/** Preamble and sync, and a little more. */
const LEAD_S = 40 * BIT_S;
const TAIL_S = 4 * BIT_S;

/** Holds received audio back, so that a unit's signalling can be kept off the forward channel. */
export class SpeechDelay {
  private readonly blocks = Array.from({ length: DELAY_BLOCKS + 1 }, () => ({
    audio: new Float32Array(BASEBAND_BLOCK),
    carrier: false,
  }));
  private oldest = 0;
  private playingS = -Infinity;
  private mutedFromS = -Infinity;
  private mutedUntilS = -Infinity;

  push({ audio, carrier }: BasebandLane, nowS: number): void {
    const block = this.blocks[this.oldest];
    block.carrier = carrier;
    if (carrier) block.audio.set(audio);
    this.oldest = (this.oldest + 1) % this.blocks.length;
    this.playingS = nowS - DELAY_S;
  }

  /** Mutes a codeword and what leads up to it. */
  mute(startS: number, endS: number, leadS = LEAD_S): void {
    if (this.playingS > this.mutedUntilS) this.mutedFromS = startS - leadS;
    this.mutedUntilS = endS + TAIL_S;
  }

  /** Adds the block that is due, and tells whether anyone was speaking in it. */
  addTo(mix: Float32Array): boolean {
    const { audio, carrier } = this.blocks[this.oldest];
    if (!carrier || (this.playingS >= this.mutedFromS && this.playingS <= this.mutedUntilS)) return false;
    for (let sample = 0; sample < mix.length; sample++) mix[sample] += audio[sample];
    return true;
  }
}
