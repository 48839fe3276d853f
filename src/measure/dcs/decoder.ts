import type { Plot } from '../../bench/evidence';
import type { Reading } from '../../bench/limit';
import type { Trial } from '../../bench/trial';
import { Failure, Inconclusive } from '../../bench/verdict';
import { DCS_BIT_RATE, DCS_GROUPS, DCS_WORD_BITS, dcsWord, wordBits } from '../../codec/dcs';
import { DcsModulator, modulateDcs } from '../../dsp/dcs/modulator';
import { highPass } from '../../dsp/filter';
import { tone } from '../../dsp/oscillator';
import { leastDcsModulation } from '../../spec/limits/dcs';
import { CodedDecoder, setDecoder, TEST_TONE } from '../coded-decoder';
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
    return new DcsBench(trial, await setDecoder(trial, need, 'dcs', code), code);
  }

  attempt(carrier: Carrier = {}): Promise<boolean> {
    return this.opensWithin(TRANSMISSION_S, carrier);
  }

  /** The percentage of transmissions that operate it. */
  async successRate(count: number, levelDbuv: number): Promise<Reading> {
    await this.requireWorking();
    let successes = 0;
    for (let sent = 0; sent < count; sent++) successes += Number(await this.attempt({ levelDbuv }));
    this.trial.findings.observe(
      `${successes} of ${count} transmissions at ${levelDbuv} dBµV emf operated the decoder.`,
    );
    return { value: (100 * successes) / count, uncertainty: 0 };
  }

  async checkCloses(withinS: number): Promise<void> {
    const { air, generator } = this.set;
    for (const carrierStays of [true, false]) {
      let code: DcsModulator | undefined = this.modulator();
      const sending = generator.start((audio) => {
        code?.addTo(audio);
        return carrierStays || code !== undefined;
      });
      this.trial.afterwards(() => sending.stop());
      await this.waitAtRadio(2 * TRANSMISSION_S);
      if (!(await this.operated())) throw new Inconclusive(`The decoder did not operate on ${this.code}.`);
      code = undefined;
      await this.waitAtRadio(withinS);
      // The first reading may show the operation that is over. The second shows whether it was over.
      await this.operated();
      await air.wait(POLL_S);
      this.trial.findings.check(!(await this.operated()), {
        requirement: 'MPT 1381 6.1.3 a: the decoder does not stay operated once the code has gone',
        expected: `closed after ${withinS} s`,
        seen: `still open, with ${carrierStays ? 'a plain carrier' : 'no signal'}`,
        atS: air.nowS,
      });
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
    if (await this.opensWithin(BIASED_S, { levelDbuv: value }, bias))
      return this.trial.findings.pass(requirement);
    const topDbuv = value + uncertainty;
    if (await this.opensWithin(BIASED_S, { levelDbuv: topDbuv }, bias)) {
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

  /** The squelch is read while the code is still there, since a busy lamp does not latch. */
  private async opensWithin(durationS: number, carrier: Carrier, bias = 0): Promise<boolean> {
    const code = this.modulator(bias);
    const sending = this.set.generator.start((audio) => {
      code.addTo(audio);
      return true;
    }, carrier);
    let opened: boolean;
    try {
      await this.waitAtRadio(durationS);
      opened = await this.operated();
    } finally {
      sending.stop();
    }
    await this.letClose();
    return opened;
  }

  private async letClose(): Promise<void> {
    const { air } = this.set;
    const deadlineS = air.nowS + MAX_CLOSING_S;
    do {
      if (air.nowS > deadlineS)
        throw new Inconclusive(`The squelch was still open ${MAX_CLOSING_S} s after the signal.`);
      await air.wait(POLL_S);
    } while (await this.operated());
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
