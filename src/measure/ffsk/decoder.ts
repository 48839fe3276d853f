import { OPERATED } from '../../bench/controls/radio';
import type { Trial } from '../../bench/trial';
import { Inconclusive } from '../../bench/verdict';
import { burstBits, informationOf, SYNC, withCheckBits, type Codeword } from '../../codec/mpt1327';
import { modulate } from '../../dsp/ffsk';
import type { Random } from '../../dsp/random';
import { DecoderOutput, type Stimulus } from '../decoder-output';
import type { Carrier } from '../signal-generator';
import type { Need, TestSet } from '../test-set';
import type { Attempts } from '../threshold';

const NOMINAL_MODULATION = 0.6;
/** Carrier before a message: the least that the receiver's squelch turns out to need. */
const LEADS_S = [0.02, 0.1, 0.4];
const TAIL_S = 0.005;
/** A display that is slower than this is taken not to have responded. */
const SLOWEST_S = 2;
const TRIES = 3;
/** The least pause in which a decoder may respond. */
const PAUSE_S = 0.03;
/** A decoder on a real bench has a display to drive. */
const REAL_TIME_PAUSE_S = 0.2;
const COUNTED_PAUSE_S = 1;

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

/**
 * Somebody else's codeword, and the same with `count` errors that leave it saying what `own` says. A lamp shows by
 * this alone whether the check bits are heeded.
 */
export function disguisedAs(own: Codeword, count: number, random: Random): [Codeword, Codeword] {
  const places = new Set<number>();
  while (places.size < count) places.add(random.below(47));
  const errors = [...places].reduce((mask, place) => mask | (1n << BigInt(16 + place)), 0n);
  const meant = withCheckBits(informationOf(own ^ errors));
  return [meant, meant ^ errors];
}

/** Sends FFSK to a radio, and reads what its decoder makes of it. */
export class DecoderBench {
  /** The message that the decoder responds to. */
  readonly own: Codeword;

  readonly set: TestSet;
  private leadS = LEADS_S[0];
  private pauseS: number;

  private constructor(
    trial: Trial,
    private readonly output: DecoderOutput,
  ) {
    this.set = output.set;
    this.pauseS = output.isCounted
      ? COUNTED_PAUSE_S
      : this.set.air.port.realTime
        ? REAL_TIME_PAUSE_S
        : PAUSE_S;
    this.own = withCheckBits(parseInt(trial.profile.radio.testMessage, 16));
  }

  static async open(trial: Trial, need: Need): Promise<DecoderBench> {
    const bench = new DecoderBench(
      trial,
      await DecoderOutput.open(trial, need, 'ffsk', trial.profile.radio.testMessage),
    );
    if (bench.output.isByPerson) bench.leadS = Math.max(...LEADS_S);
    else await bench.learnPace();
    return bench;
  }

  /** A response that came late would be taken for that to the next message, so the decoder's own pace is found first. */
  private async learnPace(): Promise<void> {
    const { air } = this.set;
    const stepS = this.pauseS;
    for (this.leadS of LEADS_S) {
      if (await this.responds(this.shortMessage(this.own))) return;
      for (let waitedS = stepS; waitedS < SLOWEST_S; waitedS += stepS) {
        if ((await this.output.successes([() => air.wait(stepS)], this.isOwn)) === 0) continue;
        this.pauseS = 1.5 * (waitedS + stepS);
        return;
      }
    }
  }

  audioOf(bits: readonly number[], modulation = NOMINAL_MODULATION): Float32Array {
    return modulate(bits, this.set.sampleRate, { amplitude: modulation });
  }

  /** A transmission of the least length (MPT 1317 4.1). */
  shortMessage(word: Codeword, modulation?: number): Float32Array {
    return this.audioOf(burstBits(SYNC, [[word]]), modulation);
  }

  /** Sends each audio in turn, and returns all that the decoder showed. */
  async send(audios: readonly (() => Float32Array)[]): Promise<string[]> {
    const responses = await this.output.responses(audios.map((make) => () => this.sending(make())()));
    return responses.map(({ shown }) => shown);
  }

  /** Each response that is not the message which was meant, with that message if it is known. */
  async wrongResponses(
    messages: readonly { meant: Codeword; audio: () => Float32Array }[],
  ): Promise<{ shown: string; meant?: Codeword }[]> {
    const wrong: { shown: string; meant?: Codeword }[] = [];
    for (const isOwn of [true, false]) {
      const batch = messages.filter(({ meant }) => (meant === this.own) === isOwn);
      const stimuli = batch.map(
        ({ audio }) =>
          () =>
            this.sending(audio())(),
      );
      for (const { shown, to } of await this.output.responses(stimuli)) {
        const meant = to === undefined ? undefined : batch[to].meant;
        // A person cannot check a display against other people's messages, but can see that it is not their own.
        const isRight = isOwn || !meant ? this.isOwn(shown) === isOwn : shown === displayOf([meant]);
        if (!isRight) wrong.push({ shown: this.isOwn(shown) ? displayOf([this.own]) : shown, meant });
      }
    }
    return wrong;
  }

  async responds(audio: Float32Array, carrier?: Carrier): Promise<boolean> {
    return (await this.output.successes([this.sending(audio, carrier)], this.isOwn)) > 0;
  }

  /** How a search for the threshold tries a message. */
  attempts(audio: Float32Array): Attempts {
    return this.output.attempts('ffsk', (levels) =>
      this.output.successes(
        levels.map((levelDbuv) => this.sending(audio, { levelDbuv })),
        this.isOwn,
      ),
    );
  }

  private readonly isOwn = (shown: string): boolean => shown === OPERATED || shown === displayOf([this.own]);

  private sending(audio: Float32Array, carrier: Carrier = {}): Stimulus {
    const { air, generator } = this.set;
    return async () => {
      await generator.play(audio, { leadS: this.leadS, tailS: TAIL_S, ...carrier });
      await air.wait(this.pauseS);
    };
  }

  /** A decoder that hears nothing would pass every test of what it must not do, and a stuck lamp the rest. */
  async requireWorking(): Promise<void> {
    if (this.output.isProven) return;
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
