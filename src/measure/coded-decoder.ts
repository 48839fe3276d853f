import { OPERATED, SET_DECODER } from '../bench/controls/radio';
import type { Limit, Reading } from '../bench/limit';
import type { Trial } from '../bench/trial';
import { Failure, Inconclusive } from '../bench/verdict';
import { tone } from '../dsp/oscillator';
import { usableSensitivityLimit } from '../spec/limits/provisional';
import { isExtreme } from './conditions';
import type { DecoderOutput } from './decoder-output';
import { measure } from './entered';
import { readSensitivity } from './sensitivity';
import type { Carrier } from './signal-generator';
import { takeOnce } from './takes';
import type { TestSet } from './test-set';
import { findThreshold, type Attempts } from './threshold';

/** The normal test modulation of the radios' own standards. */
export const TEST_TONE = { hz: 1000, modulation: 0.6 };
const THRESHOLD_TRIALS = 80;
const SEARCH = { startDbuv: 6, ceilingDbuv: 40 };

/** What the tests of a selcall decoder and of a DCS decoder have in common. */
export abstract class CodedDecoder {
  readonly set: TestSet;

  protected constructor(
    protected readonly trial: Trial,
    protected readonly output: DecoderOutput,
    readonly code: string,
    /** Tells its threshold from that of another system, code or modulation. */
    private readonly signalName: string,
  ) {
    this.set = output.set;
  }

  /** Sends the decoder's own code on each carrier, tells how often it operated, and leaves it idle. */
  abstract successes(carriers: readonly Carrier[]): Promise<number>;

  /** To show somebody else's code is no success, although it is operation. */
  protected readonly isOwn = (shown: string): boolean =>
    !(/^\d+$/.test(shown) && shown.length === this.code.length && shown !== this.code);

  /** A decoder that answers nothing would pass every test of what it must ignore. */
  async requireWorking(carrier?: Carrier): Promise<void> {
    if (!carrier && this.output.isProven) return;
    for (let count = 0; count < 3; count++) if ((await this.successes([carrier ?? {}])) > 0) return;
    throw new Inconclusive(`The decoder did not operate on its own code, ${this.code}, in three tries.`);
  }

  /** How a search for the threshold tries it. */
  get attempts(): Attempts {
    return this.output.attempts(this.signalName, (levels) =>
      this.successes(levels.map((levelDbuv) => ({ levelDbuv }))),
    );
  }

  /** The threshold, without the uncertainty of the bench's level. `find` is used unless it is known already. */
  knownThreshold(success: number, find: () => Promise<Reading>): Promise<Reading> {
    return takeOnce(this.trial, SET_DECODER, `${success} of ${this.signalName} ${this.code}`, find);
  }

  /** The threshold, for a test that sets its level by it. */
  async threshold(success: number, trials: number): Promise<Reading> {
    const { value, uncertainty } = await this.knownThreshold(success, async () => {
      const { reading } = await findThreshold({
        ...this.attempts,
        success,
        trials,
        startDbuv: SEARCH.startDbuv,
        ceilingDbuv: Math.min(SEARCH.ceilingDbuv, this.set.generator.maxLevelDbuv),
        levelUncertaintyDb: 0,
      });
      if (!reading) throw new Inconclusive('The decoder has no threshold from which to set the level.');
      return reading;
    });
    this.trial.findings.observe(
      `The threshold was ${value.toFixed(1)} ± ${uncertainty.toFixed(1)} dBµV emf.`,
    );
    return { value, uncertainty };
  }

  async checkIdle(requirement: string, noSignalS: number, eachS: number): Promise<void> {
    const { air, generator, sampleRate } = this.set;
    const testTone = (modulation: number) => () =>
      generator.play(tone(sampleRate, TEST_TONE.hz, modulation, eachS));
    const inputs = {
      'no signal': () => air.wait(noSignalS),
      'an unmodulated carrier': testTone(0),
      'normal test modulation': testTone(TEST_TONE.modulation),
    };
    const response = (await this.output.responses(Object.values(inputs))).at(0);
    if (response) {
      const names = Object.keys(inputs);
      const input = response.to === undefined ? names.join(', or ') : names[response.to];
      const seen = `operation with ${input}${showing(response.shown)}`;
      throw new Failure({ requirement, expected: 'no operation', seen, atS: air.nowS });
    }
    await this.requireWorking();
    this.trial.findings.pass(requirement);
  }
}

export const showing = (shown: string): string => (shown === OPERATED ? '' : `, showing ${shown}`);

/** The receiver's maximum usable sensitivity under the present conditions. */
export function sensitivityLimit(trial: Trial, name: string, clause: string): Limit & { high: number } {
  return usableSensitivityLimit(trial.profile, name, isExtreme(trial), clause);
}

export async function measureThreshold(
  trial: Trial,
  limit: Limit & { high: number },
  success: number,
  open: () => Promise<CodedDecoder>,
): Promise<void> {
  await measure(trial, limit, async () => {
    const decoder = await open();
    const reading = await readSensitivity(trial, limit, {
      ...decoder.attempts,
      success,
      trials: THRESHOLD_TRIALS,
      maxLevelDbuv: decoder.set.generator.maxLevelDbuv,
    });
    const uncertainty = reading.uncertainty - trial.profile.calibration.levelUncertaintyDb;
    await decoder.knownThreshold(success, () => Promise.resolve({ ...reading, uncertainty }));
    return reading;
  });
}
