import type { Plot } from '../../bench/evidence';
import type { Reading } from '../../bench/limit';
import type { Transmission } from '../../bench/mixer';
import type { Trial } from '../../bench/trial';
import { Failure, Inconclusive } from '../../bench/verdict';
import { DCS_BIT_RATE, DCS_GROUPS, DCS_WORD_BITS, dcsWord, wordBits } from '../../codec/dcs';
import { DcsModulator, modulateDcs } from '../../dsp/dcs/modulator';
import { highPass } from '../../dsp/filter';
import { Oscillator, tone } from '../../dsp/oscillator';
import { leastDcsModulation } from '../../spec/limits/dcs';
import { CodedDecoder, TEST_TONE } from '../coded-decoder';
import { DecoderOutput } from '../decoder-output';
import { waveformPlot } from '../plots';
import { responseTime } from '../response-time';
import type { Carrier } from '../signal-generator';
import type { Need } from '../test-set';
import { peakOf, type Trace } from '../trace';
import { ownCode } from './listen';

/** The threshold is the level at which this share of transmissions operates the decoder (MPT 1381 6.1.3 b). */
export const OPERATING_RATE = 0.9;
/** Three words, which leaves room for the 350 ms of 6.2.3. */
const TRANSMISSION_S = 0.52;
const POLL_S = 0.1;
const MAX_CLOSING_S = 5;
/** Longer than a squelch may take to close, so that a person sees each opening apart. */
const COUNTED_PAUSE_S = 2.2;
/** Gives an open loudspeaker something to say. */
const SPEAKER_MODULATION = 0.1;
const THRESHOLD_TRIALS = 40;
const RESPONSE_S = 1.5;
const BIASED_S = 10;
/** Keeps the code itself out of the reading of the receiver's output. */
const SPEECH_FROM_HZ = 500;

/** Sends DCS to a radio at the least modulation of 5.1.3, and reads its squelch. */
export class DcsBench extends CodedDecoder {
  /** With a group, the code is one of that group. */
  static async open(trial: Trial, need: Need, group?: number): Promise<DcsBench> {
    const codes = group === undefined ? undefined : DCS_GROUPS[group - 1];
    const code = !codes || codes.includes(ownCode(trial)) ? ownCode(trial) : codes[0];
    return new DcsBench(trial, await DecoderOutput.open(trial, need, 'dcs', code), code, 'dcs');
  }

  successes(carriers: readonly Carrier[]): Promise<number> {
    return this.openings(TRANSMISSION_S, carriers);
  }

  /** The percentage of transmissions that operate it. */
  async successRate(count: number, levelDbuv: number): Promise<Reading> {
    await this.requireWorking();
    const successes = await this.successes(new Array<Carrier>(count).fill({ levelDbuv }));
    this.trial.findings.observe(
      `${successes} of ${count} transmissions at ${levelDbuv} dBµV emf operated the decoder.`,
    );
    return { value: (100 * successes) / count, uncertainty: 0 };
  }

  async checkCloses(withinS: number): Promise<void> {
    const { air, generator } = this.set;
    const breach = {
      requirement: 'MPT 1381 6.1.3 a: the decoder does not stay operated once the code has gone',
      expected: `closed after ${withinS} s`,
    };
    const sendThenEnd = async (
      carrierStays: boolean,
      whileSent?: () => Promise<void>,
    ): Promise<Transmission> => {
      let code: ((audio: Float32Array) => void) | undefined = this.signal();
      const sending = generator.start((audio) => {
        code?.(audio);
        return carrierStays || code !== undefined;
      });
      this.trial.afterwards(() => sending.stop());
      await this.waitAtRadio(2 * TRANSMISSION_S);
      await whileSent?.();
      code = undefined;
      await this.waitAtRadio(withinS);
      return sending;
    };
    if (this.output.isCounted) {
      // A person answers at leisure, so the code comes back on time, and a squelch that closed opens again.
      await this.requireWorking();
      const spells = [true, false, false].map((stays) => async () => (await sendThenEnd(stays)).stop());
      const openings = await this.output.successes(spells, this.isOwn);
      if (openings === 0) throw new Inconclusive(`The decoder did not operate on ${this.code}.`);
      const seen = `${openings} openings for ${spells.length} transmissions that far apart`;
      return this.trial.findings.check(openings === spells.length, { ...breach, seen });
    }
    for (const carrierStays of [true, false]) {
      const sending = await sendThenEnd(carrierStays, async () => {
        if (!(await this.isOpen())) throw new Inconclusive(`The decoder did not operate on ${this.code}.`);
      });
      // The first reading may show the operation that is over. The second shows whether it was over.
      await this.isOpen();
      await air.wait(POLL_S);
      const seen = `still open, with ${carrierStays ? 'a plain carrier' : 'no signal'}`;
      this.trial.findings.check(!(await this.isOpen()), { ...breach, seen, atS: air.nowS });
      sending.stop();
    }
  }

  /** In milliseconds, from the signal's arrival until the loudspeaker has a fraction of its steady output. */
  async responseTime(fraction: number, aboveDb: number): Promise<Reading> {
    const { air, generator, sampleRate } = this.set;
    air.lane('line');
    const carrier = { levelDbuv: (await this.threshold(OPERATING_RATE, THRESHOLD_TRIALS)).value + aboveDb };
    const hear = async (withCode: boolean): Promise<Trace & { atS: number }> => {
      const audio = tone(sampleRate, TEST_TONE.hz, TEST_TONE.modulation, RESPONSE_S);
      if (withCode) this.modulator().addTo(audio);
      const atS = air.earliestS;
      const [trace] = await Promise.all([this.set.speaker(RESPONSE_S), generator.play(audio, carrier)]);
      return { ...trace, atS, audio: highPass(sampleRate, SPEECH_FROM_HZ, 4).run(trace.audio) };
    };
    const muted = await hear(false);
    await air.wait(TRANSMISSION_S);
    const trace = await hear(true);
    // This opening is no part of the next count.
    if (this.output.isCounted) await this.output.read();
    if (!(peakOf(muted.audio) < peakOf(trace.audio) / 4)) {
      throw new Inconclusive("The receiver's output was much the same with the code as without it.");
    }
    const startedAt = { atS: trace.atS, uncertaintyS: 0 };
    const response = responseTime(trace, { fraction, windowS: 2 / TEST_TONE.hz, startedAt });
    if (!response) throw new Inconclusive("The receiver's output never became steady.");
    this.trial.findings.plots.push(response.plot);
    return response.reading;
  }

  /** `bias` is negative for space bias. */
  async checkBias(bias: number): Promise<void> {
    const { value, uncertainty } = await this.threshold(OPERATING_RATE, THRESHOLD_TRIALS);
    const distortion = `${Math.round(100 * Math.abs(bias))} % ${bias > 0 ? 'mark' : 'space'} bias`;
    const requirement = `MPT 1381 6.3.3: the squelch opens with ${distortion}`;
    this.trial.findings.plots.push(biasPlot(this.code, bias));
    if ((await this.openings(BIASED_S, [{ levelDbuv: value }], bias)) > 0)
      return this.trial.findings.pass(requirement);
    const topDbuv = value + uncertainty;
    if ((await this.openings(BIASED_S, [{ levelDbuv: topDbuv }], bias)) > 0) {
      throw new Inconclusive(
        `With ${distortion} the squelch opened only at the top of the threshold's uncertainty.`,
      );
    }
    await this.requireWorking({ levelDbuv: topDbuv });
    throw new Failure({
      requirement,
      expected: 'open',
      seen: `shut for ${BIASED_S} s at ${topDbuv.toFixed(1)} dBµV emf`,
    });
  }

  private modulator(bias = 0): DcsModulator {
    const { profile } = this.trial;
    // A mark is a 1 of the code, whichever way it deviates.
    const amplitude = (profile.dcs.inverted ? -1 : 1) * leastDcsModulation(profile);
    return new DcsModulator(wordBits(dcsWord(this.code)), this.set.sampleRate, { amplitude, bias });
  }

  /** Waits until what we begin to send now has been at the radio for so long. */
  private waitAtRadio(durationS: number): Promise<void> {
    const { air } = this.set;
    return air.wait(air.earliestS - air.nowS + durationS);
  }

  /** Adds the code to each block of audio. */
  private signal(bias = 0): (audio: Float32Array) => void {
    const code = this.modulator(bias);
    const speech = this.output.isLane ? new Oscillator(this.set.sampleRate, TEST_TONE.hz) : undefined;
    return (audio) => {
      code.addTo(audio);
      speech?.add(audio, SPEAKER_MODULATION);
    };
  }

  private async isOpen(): Promise<boolean> {
    return (await this.output.read()).length > 0;
  }

  /** The squelch is read while the code is still there, since a busy lamp does not latch. */
  private async openings(durationS: number, carriers: readonly Carrier[], bias = 0): Promise<number> {
    const send = async (carrier: Carrier, after?: () => Promise<void>): Promise<void> => {
      const code = this.signal(bias);
      const sending = this.set.generator.start((audio) => (code(audio), true), carrier);
      await this.waitAtRadio(durationS)
        .then(after)
        .finally(() => sending.stop());
    };
    if (this.output.isCounted) {
      const spaced = (carrier: Carrier) => () => send(carrier).then(() => this.set.air.wait(COUNTED_PAUSE_S));
      return this.output.successes(carriers.map(spaced), this.isOwn);
    }
    let count = 0;
    for (const carrier of carriers) {
      await send(carrier, async () => void (count += Number((await this.output.read()).some(this.isOwn))));
      await this.letClose();
    }
    return count;
  }

  private async letClose(): Promise<void> {
    const { air } = this.set;
    const deadlineS = air.nowS + MAX_CLOSING_S;
    do {
      if (air.nowS > deadlineS)
        throw new Inconclusive(`The squelch was still open ${MAX_CLOSING_S} s after the signal.`);
      await air.wait(POLL_S);
    } while (await this.isOpen());
  }
}

function biasPlot(code: string, bias: number): Plot {
  const sampleRate = 4000;
  const audio = modulateDcs(dcsWord(code), sampleRate, DCS_WORD_BITS / DCS_BIT_RATE, { amplitude: 1, bias });
  return waveformPlot(
    'The distorted word that was sent',
    { sampleRate, startS: 0, audio },
    'Space (-1) and mark (1)',
    1,
    1,
  );
}
