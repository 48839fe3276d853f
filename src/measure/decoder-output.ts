import type { Air } from '../bench/air';
import {
  COUNT_DECODER,
  COUNTS,
  OPERATED,
  READ_DECODER,
  readShown,
  SET_DECODER,
} from '../bench/controls/radio';
import type { Trial } from '../bench/trial';
import { Inconclusive } from '../bench/verdict';
import { mean } from '../dsp/statistics';
import { ask } from './ask';
import { conditionsName } from './conditions';
import { withoutDc } from './counter';
import { decoderState, stopTransmitting } from './keying';
import { testSet, type Need, type TestSet } from './test-set';
import type { Attempts, Search } from './threshold';
import { recordLane } from './trace';
import { rootMeanSquare } from './uncertainty';

/** Stands for whatever else a person saw. */
const OTHER = 'another code';
const LANE = { idleS: 0.2, followS: 0.005, leastLevel: 0.01, overIdle: 4, quietS: 0.3, longestS: 30 };

const thresholds = (): Map<string, { dbuv?: number }> => new Map();

export type Stimulus = () => Promise<void>;

/** Latches any sound, or change of level, on the lane that carries the decoder's output. */
class LaneLatch {
  private heardS = -Infinity;
  private readS = 0;

  static async open(air: Air): Promise<LaneLatch> {
    return new LaneLatch(air, await recordLane(air, air.lane('decoder'), LANE.idleS));
  }

  private constructor(
    private readonly air: Air,
    idle: Float32Array,
  ) {
    const rest = mean(idle);
    const least = Math.max(LANE.leastLevel, LANE.overIdle * rootMeanSquare(withoutDc(idle)));
    const gain = 1 / (LANE.followS * air.port.sampleRate);
    let level = 0;
    air.listen(air.lane('decoder'), (block) => {
      for (const value of block) {
        level += gain * (Math.abs(value - rest) - level);
        if (level > least) this.heardS = air.nowS;
      }
    });
  }

  read(): string[] {
    const isNew = this.heardS > this.readS;
    this.readS = this.air.nowS;
    return isNew ? [OPERATED] : [];
  }

  /** An alert that ran on would be taken for the answer to the next signal. */
  async letFinish(): Promise<void> {
    if (await this.air.until(() => this.air.nowS > this.heardS + LANE.quietS, LANE.longestS)) return;
    throw new Inconclusive(
      `The decoder lane was still active after ${LANE.longestS} s. It must reset by itself.`,
    );
  }
}

function readCounts(answer: string): string[] {
  const match = COUNTS.exec(answer);
  if (!match) throw new Error(`It must give ${COUNT_DECODER.answer}`);
  const [, own = 0, other = 0] = match;
  return [...new Array<string>(Number(own)).fill(OPERATED), ...new Array<string>(Number(other)).fill(OTHER)];
}

/** How the bench learns that a decoder has operated: from a control, from a lane, or by a count for each batch. */
export class DecoderOutput {
  /** Connects the test set, sets the radio's decoder to a code, and clears whatever it shows. */
  static async open(trial: Trial, need: Need, system: string, code: string): Promise<DecoderOutput> {
    trial.require(SET_DECODER);
    const set = await testSet(trial, need);
    await stopTransmitting(trial);
    const byProgram = trial.has(READ_DECODER) && !trial.byOperator(READ_DECODER);
    const byLane = !byProgram && set.air.has('decoder');
    const isCounted = !byProgram && !byLane && trial.has(COUNT_DECODER);
    if (!byLane && !isCounted) trial.require(READ_DECODER);
    const state = trial.kept(SET_DECODER, decoderState);
    const setting = `${conditionsName(trial)} ${system} ${code}`;
    if (state.setting !== setting || !trial.byOperator(SET_DECODER)) {
      Object.assign(state, { setting: undefined, works: false });
      await trial.control(SET_DECODER, { system, code });
      state.setting = setting;
    }
    const output = new DecoderOutput(
      trial,
      set,
      isCounted,
      byLane ? await LaneLatch.open(set.air) : undefined,
    );
    if (!trial.byOperator(isCounted ? COUNT_DECODER : READ_DECODER)) await output.read();
    return output;
  }

  private constructor(
    private readonly trial: Trial,
    readonly set: TestSet,
    /** Each reading is then a prompt, and signals must be far enough apart for a person to count. */
    readonly isCounted: boolean,
    private readonly latch?: LaneLatch,
  ) {}

  get isByPerson(): boolean {
    return this.isCounted || (!this.latch && this.trial.byOperator(READ_DECODER));
  }

  get isLane(): boolean {
    return this.latch !== undefined;
  }

  /** True if a person has already seen it work as it is now set, and need not be asked again. */
  get isProven(): boolean {
    return this.isCounted && this.trial.kept(SET_DECODER, decoderState).works === true;
  }

  /** How a search for the threshold tries the decoder, given a way to count its successes at some levels. */
  attempts(system: string, batch: NonNullable<Search['batch']>): Attempts {
    const known = this.trial.kept(SET_DECODER, thresholds);
    const last = known.get(system) ?? {};
    known.set(system, last);
    return { attempt: async (level) => (await batch([level])) > 0, ...(this.isCounted && { batch, last }) };
  }

  /** Everything on which it has operated since it was last read. */
  async read(): Promise<string[]> {
    if (this.latch) return this.latch.read();
    return this.isCounted
      ? ask(this.trial, COUNT_DECODER, {}, readCounts)
      : ask(this.trial, READ_DECODER, {}, readShown);
  }

  /** Applies each stimulus, and gives each response. They can be told apart only if there is no counting. */
  async responses(stimuli: readonly Stimulus[]): Promise<{ shown: string; to?: number }[]> {
    const responses: { shown: string; to?: number }[] = [];
    for (const [index, apply] of stimuli.entries()) {
      await apply();
      if (this.isCounted && index < stimuli.length - 1) continue;
      await this.latch?.letFinish();
      const to = this.isCounted && stimuli.length > 1 ? undefined : index;
      responses.push(...(await this.read()).map((shown) => ({ shown, to })));
    }
    return responses;
  }

  /** How many of the stimuli brought a response that `isRight`. */
  async successes(stimuli: readonly Stimulus[], isRight: (shown: string) => boolean): Promise<number> {
    const right = (await this.responses(stimuli)).filter(({ shown }) => shown !== OTHER && isRight(shown));
    if (right.length > 0) this.trial.kept(SET_DECODER, decoderState).works = true;
    return this.isCounted ? Math.min(right.length, stimuli.length) : new Set(right.map(({ to }) => to)).size;
  }
}
