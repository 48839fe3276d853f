import { READ_DECODER, SET_DECODER } from '../../bench/controls/radio';
import type { Trial } from '../../bench/trial';
import { Inconclusive } from '../../bench/verdict';
import { burstBits, informationOf, SYNC, withCheckBits, type Codeword } from '../../codec/mpt1327';
import { modulate } from '../../dsp/ffsk';
import type { Random } from '../../dsp/random';
import { readDecoder } from '../keying';
import type { Carrier } from '../signal-generator';
import { testSet, type Need, type TestSet } from '../test-set';

const NOMINAL_MODULATION = 0.6;
/** Carrier before and after a message, and the pause in which a decoder may respond. */
const TIMING = { leadS: 0.02, tailS: 0.005 };
const TRIES = 3;
const PAUSE_S = 0.03;
/** A decoder on a real bench has a display to drive. */
const REAL_TIME_PAUSE_S = 0.2;

/** A message as the decoder's display gives it: 12 hexadecimal digits for each codeword. */
export function displayOf(words: readonly Codeword[]): string {
  return words.map((word) => informationOf(word).toString(16).toUpperCase().padStart(12, '0')).join('');
}

export function randomCodeword(random: Random, kind: 'address' | 'data'): Codeword {
  return withCheckBits(
    (kind === 'address' ? 2 ** 47 : 0) + random.below(2 ** 23) * 2 ** 24 + random.below(2 ** 24),
  );
}

/** The word with `count` of its bits, chosen at random, inverted. */
export function withBitErrors(word: Codeword, count: number, random: Random): Codeword {
  const places = new Set<number>();
  while (places.size < count) places.add(random.below(64));
  return [...places].reduce((damaged, place) => damaged ^ (1n << BigInt(place)), word);
}

/** Sends FFSK to a radio, and reads what its decoder makes of it. */
export class DecoderBench {
  /** The message that the decoder responds to. */
  readonly own: Codeword;

  private constructor(
    private readonly trial: Trial,
    readonly set: TestSet,
  ) {
    this.own = withCheckBits(parseInt(trial.profile.radio.testMessage, 16));
  }

  static async open(trial: Trial, need: Need): Promise<DecoderBench> {
    trial.require(SET_DECODER, READ_DECODER);
    const bench = new DecoderBench(trial, await testSet(trial, need));
    await trial.control(SET_DECODER, { system: 'ffsk', code: trial.profile.radio.testMessage });
    await readDecoder(trial);
    return bench;
  }

  audioOf(bits: readonly number[], modulation = NOMINAL_MODULATION): Float32Array {
    return modulate(bits, this.set.sampleRate, { amplitude: modulation });
  }

  /** A transmission of the least length (MPT 1317 4.1). */
  shortMessage(word: Codeword, modulation?: number): Float32Array {
    return this.audioOf(burstBits(SYNC, [[word]]), modulation);
  }

  /** Sends audio, and returns what the decoder then shows. */
  async send(audio: Float32Array, carrier: Carrier = {}): Promise<string[]> {
    const { air, generator } = this.set;
    await generator.play(audio, { ...TIMING, ...carrier });
    await air.wait(air.port.realTime ? REAL_TIME_PAUSE_S : PAUSE_S);
    return (await readDecoder(this.trial)).map((shown) => shown.replace(/^0x|\s/gi, '').toUpperCase());
  }

  async responds(audio: Float32Array, carrier?: Carrier): Promise<boolean> {
    return (await this.send(audio, carrier)).includes(displayOf([this.own]));
  }

  /** A decoder that hears nothing would pass every test of what it must not do, and a stuck lamp the rest. */
  async requireWorking(): Promise<void> {
    const audio = this.shortMessage(this.own);
    const own = displayOf([this.own]);
    const within = async (tries: number, test: () => Promise<boolean>): Promise<boolean> =>
      tries > 0 && ((await test()) || within(tries - 1, test));
    if (!(await within(TRIES, () => this.responds(audio))))
      throw new Inconclusive(`The decoder did not show a strong, correct message, ${own}.`);
    if (!(await within(TRIES, async () => !(await this.responds(new Float32Array(audio.length))))))
      throw new Inconclusive(
        `The decoder goes on showing ${own} when it is not sent. Reading must reset it.`,
      );
  }
}
