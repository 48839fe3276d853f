import { STANDARD_TONES, tonesOf, type ToneTable } from '../../../../src/codec/selcall';
import { BASEBAND_RATE } from '../../baseband';
import type { Decoder } from '../signalling';
import type { SelcallTraits } from './traits';

/** 12.5 ms, which just tells the closest tones apart. */
const FRAME_SAMPLES = 120;
const FRAME_S = FRAME_SAMPLES / BASEBAND_RATE;
const REMEMBERED_TONES = 32;

/** A bank of Goertzel filters and a memory of the last few tones, as in a decoder chip. */
export class SelcallDecoder implements Decoder {
  /** The loudspeaker stays muted until the radio is called. */
  speakerOpen = false;
  carrier = false;
  private readonly own: string;
  private readonly framesToAccept: number;
  private readonly coefficients: number[];
  private readonly frame = new Float32Array(FRAME_SAMPLES);
  private filled = 0;
  private candidate = '';
  private frames = 0;
  private heard = '';
  private idleS = 0;
  private sinceCalledS?: number;

  constructor(
    private readonly code: string,
    private readonly table: ToneTable,
    private readonly traits: SelcallTraits,
  ) {
    this.framesToAccept = Math.round((traits.minLength * table.toneS) / FRAME_S);
    this.own = tonesOf(code);
    this.coefficients = [...STANDARD_TONES].map(
      (tone) => 2 * Math.cos((2 * Math.PI * table.tonesHz[tone]) / BASEBAND_RATE),
    );
  }

  hear(audio: Float32Array, carrier: boolean): void {
    this.carrier = carrier;
    for (let index = 0; index < audio.length; index++) {
      this.frame[this.filled++] = audio[index];
      if (this.filled < FRAME_SAMPLES) continue;
      this.filled = 0;
      this.step(this.strongestTone());
    }
  }

  read(): string[] {
    if (!this.speakerOpen) return [];
    this.speakerOpen = false;
    this.sinceCalledS = undefined;
    return [this.code];
  }

  private step(tone: string): void {
    this.frames = tone === this.candidate ? this.frames + 1 : 1;
    this.candidate = tone;
    this.idleS += FRAME_S;
    if (tone !== '' && this.frames >= this.framesToAccept) this.accept(tone);
    if (this.idleS > this.table.toneS + this.framesToAccept * FRAME_S) this.heard = '';
    if (this.sinceCalledS === undefined) return;
    this.speakerOpen = this.sinceCalledS >= this.traits.lampDelayS;
    this.sinceCalledS += FRAME_S;
  }

  private accept(tone: string): void {
    this.idleS = 0;
    if (this.heard.endsWith(tone)) return;
    this.heard = (this.heard + tone).slice(-REMEMBERED_TONES);
    if (this.traits.recognises(this.heard, this.own, this.table)) this.sinceCalledS ??= 0;
  }

  private strongestTone(): string {
    const { frame, coefficients } = this;
    let energy = 0;
    for (let index = 0; index < FRAME_SAMPLES; index++) energy += frame[index] * frame[index];
    let least = (this.traits.minShare * energy * FRAME_SAMPLES) / 2;
    let strongest = '';
    for (let tone = 0; tone < coefficients.length && energy > 0; tone++) {
      const coefficient = coefficients[tone];
      let last = 0;
      let before = 0;
      for (let index = 0; index < FRAME_SAMPLES; index++) {
        const next = frame[index] - before + coefficient * last;
        before = last;
        last = next;
      }
      const power = last * last + before * before - coefficient * last * before;
      if (power <= least) continue;
      least = power;
      strongest = STANDARD_TONES[tone];
    }
    return strongest;
  }
}
