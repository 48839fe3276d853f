import { DCS_BIT_RATE, DCS_WORD_BITS, dcsWord, rotateWord } from '../../../../src/codec/dcs';
import { highPass, lowPass } from '../../../../src/dsp/filter';
import { BASEBAND_RATE } from '../../baseband';
import type { Decoder } from '../signalling';
import type { DcsTraits } from './traits';

const LOOKS_PER_BIT = 24;
const LOOKS_PER_WORD = LOOKS_PER_BIT * DCS_WORD_BITS;
const LOOK_S = 1 / (LOOKS_PER_BIT * DCS_BIT_RATE);
const SQUELCH_S = 0.03;

function onesIn(bits: number): number {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}

/** A noise squelch, and a slicer that compares the last 23 bits with its own word from every starting point. */
export class DcsDecoder implements Decoder {
  speakerOpen = false;
  private readonly rotations: number[];
  private readonly subAudio = lowPass(BASEBAND_RATE, 250, 4);
  private readonly aboveSpeech = highPass(BASEBAND_RATE, 3000, 4);
  private readonly past = new Float32Array(LOOKS_PER_WORD);
  private scratch = new Float32Array(0);
  private noisePower = 1;
  private looks = 0;
  private dueLooks = 0;
  private goodLooks = 0;
  private quietS = 0;
  /** Since the last good word. */
  private absentS = Infinity;
  private sleepOwed = 0;
  private asleep = false;
  private hasOpened = false;

  constructor(
    private readonly code: string,
    inverted: boolean,
    private readonly traits: DcsTraits,
  ) {
    this.rotations = Array.from({ length: DCS_WORD_BITS }, (_, bits) =>
      rotateWord(dcsWord(code, inverted), bits),
    );
  }

  hear(audio: Float32Array): void {
    const quiet = this.isQuiet(audio);
    this.scratch.set(audio);
    const low = this.subAudio.run(this.scratch);
    for (let index = 0; index < low.length; index++) {
      this.dueLooks += 1 / (LOOK_S * BASEBAND_RATE);
      if (this.dueLooks < 1) continue;
      this.dueLooks--;
      this.past[this.looks++ % LOOKS_PER_WORD] = low[index];
      this.quietS = quiet ? this.quietS + LOOK_S : 0;
      this.goodLooks = this.quietS > this.traits.settleS && this.seesOwnWord() ? this.goodLooks + 1 : 0;
      this.time(this.goodLooks > this.traits.minEyeBits * LOOKS_PER_BIT);
    }
  }

  read(): string[] {
    const shown = this.hasOpened ? [this.code] : [];
    this.hasOpened = this.speakerOpen;
    return shown;
  }

  private isQuiet(audio: Float32Array): boolean {
    if (this.scratch.length !== audio.length) this.scratch = new Float32Array(audio.length);
    this.scratch.set(audio);
    const noise = this.aboveSpeech.run(this.scratch);
    let energy = 0;
    for (let index = 0; index < noise.length; index++) energy += noise[index] * noise[index];
    this.noisePower += (energy - noise.length * this.noisePower) / (SQUELCH_S * BASEBAND_RATE);
    return this.noisePower < this.traits.maxNoise ** 2;
  }

  private seesOwnWord(): boolean {
    const { past, traits } = this;
    const phase = (this.looks - 1) % LOOKS_PER_BIT;
    let highest = -Infinity;
    let lowest = Infinity;
    let sum = 0;
    for (let at = phase; at < LOOKS_PER_WORD; at += LOOKS_PER_BIT) {
      sum += past[at];
      if (past[at] > highest) highest = past[at];
      if (past[at] < lowest) lowest = past[at];
    }
    if (highest - lowest < 2 * traits.minSwing) return false;
    let word = 0;
    for (let bit = 0; bit < DCS_WORD_BITS; bit++) {
      if (past[phase + bit * LOOKS_PER_BIT] * DCS_WORD_BITS > sum) word |= 1 << bit;
    }
    if (traits.forgivenBits === 0) return this.rotations.includes(word);
    return this.rotations.some((own) => onesIn(own ^ word) <= traits.forgivenBits);
  }

  private time(good: boolean): void {
    const { holdS, missedShare } = this.traits;
    if (good && this.absentS > holdS) {
      this.sleepOwed += missedShare;
      this.asleep = this.sleepOwed > 0.5;
      if (this.asleep) this.sleepOwed--;
    }
    this.absentS = good ? 0 : this.absentS + LOOK_S;
    this.speakerOpen = !this.asleep && this.absentS <= holdS;
    this.hasOpened ||= this.speakerOpen;
  }
}
