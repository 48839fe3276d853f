import { READ_DECODER, SET_DECODER } from '../bench/controls/radio';
import type { Limit, Reading } from '../bench/limit';
import type { Trial } from '../bench/trial';
import { Failure, Inconclusive } from '../bench/verdict';
import { tone } from '../dsp/oscillator';
import { usableSensitivityLimit } from '../spec/limits/provisional';
import { isExtreme } from './conditions';
import { measure } from './entered';
import { readDecoder } from './keying';
import { readSensitivity } from './sensitivity';
import type { Carrier } from './signal-generator';
import { testSet, type Need, type TestSet } from './test-set';
import { findThreshold } from './threshold';

/** The normal test modulation of the radios' own standards. */
export const TEST_TONE = { hz: 1000, modulation: 0.6 };
const THRESHOLD_TRIALS = 80;
const SEARCH = { startDbuv: 6, ceilingDbuv: 40 };

/** Connects the test set, sets the radio's decoder to a code, and clears whatever it shows. */
export async function setDecoder(trial: Trial, need: Need, system: string, code: string): Promise<TestSet> {
  trial.require(SET_DECODER, READ_DECODER);
  const set = await testSet(trial, need);
  await trial.control(SET_DECODER, { system, code });
  await readDecoder(trial);
  return set;
}

/** What the tests of a selcall decoder and of a DCS decoder have in common. */
export abstract class CodedDecoder {
  protected constructor(
    protected readonly trial: Trial,
    readonly set: TestSet,
    readonly code: string,
  ) {}

  /** Sends the decoder's own code once, tells whether it operated, and leaves it idle. */
  abstract attempt(carrier?: Carrier): Promise<boolean>;

  /** Whether it has operated since it was last asked. A display of somebody else's code is not operation. */
  async operated(): Promise<boolean> {
    const isOtherCode = (shown: string): boolean =>
      /^\d+$/.test(shown) && shown.length === this.code.length && shown !== this.code;
    return (await readDecoder(this.trial)).some((shown) => !isOtherCode(shown));
  }

  /** A decoder that answers nothing would pass every test of what it must ignore. */
  async requireWorking(carrier?: Carrier): Promise<void> {
    for (let count = 0; count < 3; count++) if (await this.attempt(carrier)) return;
    throw new Inconclusive(`The decoder did not operate on its own code, ${this.code}, in three tries.`);
  }

  /** The threshold, for a test that sets its level by it. */
  async threshold(success: number, trials: number): Promise<Reading> {
    const { reading } = await findThreshold({
      attempt: (levelDbuv) => this.attempt({ levelDbuv }),
      success,
      trials,
      startDbuv: SEARCH.startDbuv,
      ceilingDbuv: Math.min(SEARCH.ceilingDbuv, this.set.generator.maxLevelDbuv),
      levelUncertaintyDb: 0,
    });
    if (!reading) throw new Inconclusive('The decoder has no threshold from which to set the level.');
    const { value, uncertainty } = reading;
    this.trial.findings.observe(
      `The threshold was ${value.toFixed(1)} ± ${uncertainty.toFixed(1)} dBµV emf.`,
    );
    return reading;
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
    for (const [input, apply] of Object.entries(inputs)) {
      await apply();
      if (!(await this.operated())) continue;
      throw new Failure({
        requirement,
        expected: 'no operation',
        seen: `operation with ${input}`,
        atS: air.nowS,
      });
    }
    await this.requireWorking();
    this.trial.findings.pass(requirement);
  }
}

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
    return readSensitivity(trial, limit, {
      attempt: (levelDbuv) => decoder.attempt({ levelDbuv }),
      success,
      trials: THRESHOLD_TRIALS,
      maxLevelDbuv: decoder.set.generator.maxLevelDbuv,
    });
  });
}
