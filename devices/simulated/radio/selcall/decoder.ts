import { STANDARD_TONES, tonesOf, type ToneTable } from '../../../../src/codec/selcall';
import { BASEBAND_RATE } from '../../baseband';
import type { Decoder } from '../signalling';
import type { SelcallTraits } from './traits';

/** 12.5 ms, which just tells the closest tones apart. */
const FRAME_SAMPLES = 120;
const FRAME_S = FRAME_SAMPLES / BASEBAND_RATE;
const REMEMBERED_TONES = 32;

/** Three filters at once, which take hardly longer than one: each step of a filter waits for its last. */
function goertzel(
  frame: Float32Array,
  coefficients: Float64Array,
  first: number,
  powers: Float64Array,
): void {
  const a = coefficients[first];
  const b = coefficients[first + 1];
  const c = coefficients[first + 2];
  let lastA = 0,
    lastB = 0,
    lastC = 0;
  let beforeA = 0,
    beforeB = 0,
    beforeC = 0;
  for (let index = 0; index < FRAME_SAMPLES; index += 2) {
    beforeA = frame[index] - beforeA + a * lastA;
    beforeB = frame[index] - beforeB + b * lastB;
    beforeC = frame[index] - beforeC + c * lastC;
    lastA = frame[index + 1] - lastA + a * beforeA;
    lastB = frame[index + 1] - lastB + b * beforeB;
    lastC = frame[index + 1] - lastC + c * beforeC;
  }
  powers[first] = lastA * lastA + beforeA * beforeA - a * lastA * beforeA;
  powers[first + 1] = lastB * lastB + beforeB * beforeB - b * lastB * beforeB;
  powers[first + 2] = lastC * lastC + beforeC * beforeC - c * lastC * beforeC;
}

/** A bank of Goertzel filters and a memory of the last few tones, as in a decoder chip. */
export class SelcallDecoder implements Decoder {
  /** The loudspeaker stays muted until the radio is called. */
  speakerOpen = false;
  carrier = false;
  private readonly own: string;
  private readonly framesToAccept: number;
  private readonly coefficients: Float64Array;
  private readonly powers = new Float64Array(STANDARD_TONES.length);
  private readonly frame = new Float32Array(FRAME_SAMPLES);
  private filled = 0;
  private candidate = '';
  private frames = 0;
  private heard = '';
  private shown = '';
  private idleS = 0;
  private sinceCalledS?: number;

  constructor(
    private readonly code: string,
    private readonly table: ToneTable,
    private readonly traits: SelcallTraits,
  ) {
    this.framesToAccept = Math.round((traits.minLength * table.toneS) / FRAME_S);
    this.own = tonesOf(code);
    this.coefficients = Float64Array.from(
      STANDARD_TONES,
      (tone) => 2 * Math.cos((2 * Math.PI * table.tonesHz[tone]) / BASEBAND_RATE),
    );
  }

  hear(audio: Float32Array, carrier: boolean): void {
    this.carrier = carrier;
    const { frame } = this;
    let { filled } = this;
    for (let index = 0; index < audio.length; index++) {
      frame[filled++] = audio[index];
      if (filled < FRAME_SAMPLES) continue;
      filled = 0;
      this.step(this.strongestTone());
    }
    this.filled = filled;
  }

  read(): string[] {
    if (!this.speakerOpen) return [];
    this.speakerOpen = false;
    this.sinceCalledS = undefined;
    return [this.shown];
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
    if (!this.traits.recognises(this.heard, this.own, this.table)) return;
    this.shown = this.traits.shows(this.heard, this.code);
    this.sinceCalledS ??= 0;
  }

  private strongestTone(): string {
    const { frame, coefficients, powers } = this;
    let energy = 0;
    for (let index = 0; index < FRAME_SAMPLES; index++) energy += frame[index] * frame[index];
    if (energy === 0) return '';
    for (let first = 0; first < coefficients.length; first += 3) goertzel(frame, coefficients, first, powers);
    let least = (this.traits.minShare * energy * FRAME_SAMPLES) / 2;
    let strongest = '';
    for (let tone = 0; tone < powers.length; tone++) {
      if (powers[tone] <= least) continue;
      least = powers[tone];
      strongest = STANDARD_TONES[tone];
    }
    return strongest;
  }
}
