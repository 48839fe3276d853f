import {
  BIT_RATE,
  CODEWORD_BITS,
  fromBits,
  isAddressCodeword,
  isValid,
  PREAMBLE,
  SYNC,
  toHex,
  type Codeword,
} from '../../../../src/codec/mpt1327';
import { highPass, lowPass } from '../../../../src/dsp/filter';
import { BASEBAND_RATE } from '../../baseband';
import type { Decoder } from '../signalling';
import type { FfskTraits } from './traits';

const BIT_SAMPLES = BASEBAND_RATE / BIT_RATE;
const MAX_MESSAGES = 64;

/** Reads the codewords that follow one sighting of the sync word. */
interface Reader {
  /** Which sample of each bit it takes. */
  timing: number;
  startSample: number;
  bits: number[];
  message?: Codeword[];
}

/**
 * A delay-and-multiply detector, as in the modem chips of the day: a 1 is in phase with the signal of one bit before,
 * and a 0 is against it. It needs no bit clock, because it looks for the sync word at every sample.
 */
export class FfskDecoder implements Decoder {
  private readonly input = [highPass(BASEBAND_RATE, 800), lowPass(BASEBAND_RATE, 2300, 2)];
  private readonly smoothing = lowPass(BASEBAND_RATE, 900, 2);
  private readonly delay = new Float32Array(BIT_SAMPLES);
  private readonly registers = new Int32Array(BIT_SAMPLES);
  private samples = new Float32Array(0);
  private readers: Reader[] = [];
  private messages: Codeword[][] = [];
  private lastStartSample = -Infinity;
  private sample = 0;

  constructor(private readonly traits: FfskTraits) {}

  hear(audio: Float32Array): void {
    const decisions = this.detect(audio);
    for (let index = 0; index < decisions.length; index++, this.sample++) {
      const timing = this.sample % BIT_SAMPLES;
      const bit = decisions[index] > 0 ? 1 : 0;
      const register = (this.registers[timing] = (this.registers[timing] << 1) | bit);
      if (this.readers.length > 0) this.feed(timing, bit);
      if ((register & 0xffff) === SYNC && (!this.traits.needsPreamble || register >>> 16 === PREAMBLE)) {
        this.readers.push({ timing, startSample: this.sample, bits: [] });
      }
    }
  }

  read(): string[] {
    return this.messages.splice(0).map((words) => words.map((word) => toHex(word).slice(0, 12)).join(''));
  }

  private detect(audio: Float32Array): Float32Array {
    if (this.samples.length !== audio.length) this.samples = new Float32Array(audio.length);
    const { samples, delay } = this;
    samples.set(audio);
    for (const filter of this.input) filter.run(samples);
    for (let index = 0; index < samples.length; index++) {
      const timing = (this.sample + index) % BIT_SAMPLES;
      const value = samples[index];
      samples[index] = value * delay[timing];
      delay[timing] = value;
    }
    return this.smoothing.run(samples);
  }

  private feed(timing: number, bit: number): void {
    for (const reader of this.readers) {
      if (reader.timing !== timing || reader.bits.push(bit) < CODEWORD_BITS) continue;
      if (!this.take(reader, fromBits(reader.bits.splice(0))))
        this.readers = this.readers.filter((other) => other !== reader);
    }
  }

  /** False once the reader's message is over. */
  private take(reader: Reader, heard: Codeword): boolean {
    if (reader.message) return isValid(heard) && !isAddressCodeword(heard) && reader.message.push(heard) > 0;
    const word = isValid(heard) ? heard : this.mend(heard);
    // The same message is sighted at several neighbouring samples.
    if (
      word === undefined ||
      !isAddressCodeword(word) ||
      reader.startSample - this.lastStartSample < BIT_SAMPLES
    )
      return false;
    this.lastStartSample = reader.startSample;
    reader.message = [word];
    this.messages = [...this.messages.slice(1 - MAX_MESSAGES), reader.message];
    return true;
  }

  private mend(word: Codeword): Codeword | undefined {
    if (this.traits.onError !== 'repair') return this.traits.onError === 'accept' ? word : undefined;
    return Array.from({ length: CODEWORD_BITS }, (_, place) => word ^ (1n << BigInt(place))).find(isValid);
  }
}
