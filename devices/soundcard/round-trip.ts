import { BenchTrouble } from '../../src/bench/verdict';
import type { Duplex } from './duplex';
import { LEARNING_FRAMES, Loopback } from './loopback';
import { findTimingCode } from './timing-code';

/** The first is short enough for a reply in the next slot (MPT 1327 6.2.1.3). With the rest, replies are sent ahead. */
const ROUND_TRIPS_MS = [35, 60, 120, 250, 500];
const TRIES_AT_EACH = 3;
/** Each search for the code writes this much further ahead than the last, so that the output cannot run dry. */
const SEARCH_CUSHIONS_S = [0.2, 0.3, 0.5, 1];
const LONGEST_DELAY_S = 3;
const TRIAL_S = 0.25;
/** The share of a trial's blocks that must be right. A card that keeps time may lose a few to a busy moment. */
const LEAST_STEADY = 0.8;

export interface CardSetting {
  sampleRate: number;
  blockFrames: number;
  /** Channels, counted from 0. */
  loopback: { output: number; input: number };
  roundTripMs?: number;
}

export interface Timeline {
  /** Output frame n is heard at input frame n + offset. */
  offsetFrames: number;
  /** The round trip: how far ahead of the input we write. */
  leadFrames: number;
  loopback: Loopback;
}

/** Finds, from the loopback, how the output's frames lie against the input's, and a round trip that the card holds. */
export class RoundTrip {
  private aheadFrames = 0;
  private timeline?: Timeline;

  constructor(
    private readonly duplex: Duplex,
    private readonly setting: CardSetting,
  ) {}

  /** The timeline as it is now: the last one if it still holds, and otherwise a new one. */
  async calibrate(): Promise<Timeline> {
    const { roundTripMs, sampleRate, blockFrames } = this.setting;
    if (this.timeline && (await this.holds(this.timeline, 4 * blockFrames))) return this.timeline;
    const choicesMs = roundTripMs === undefined ? ROUND_TRIPS_MS : [roundTripMs];
    for (const ms of choicesMs) {
      for (let tries = 0; tries < TRIES_AT_EACH; tries++) {
        this.timeline = { ...(await this.search()), leadFrames: Math.round((ms * sampleRate) / 1000) };
        if (await this.holds(this.timeline, TRIAL_S * sampleRate)) return this.timeline;
      }
    }
    const advice =
      roundTripMs === undefined
        ? 'Check the loopback for noise, and that the output and input are on one card'
        : 'Raise "adapter.roundTripMs", or leave it out';
    throw new BenchTrouble(`the sound card cannot hold a round trip of ${choicesMs.at(-1)} ms. ${advice}.`);
  }

  private async search(): Promise<Omit<Timeline, 'leadFrames'>> {
    const { duplex, setting } = this;
    for (const cushionS of SEARCH_CUSHIONS_S) {
      const cushionFrames = Math.round(cushionS * setting.sampleRate);
      const writtenFrames = await duplex.pace((this.aheadFrames += cushionFrames));
      await duplex.read(cushionFrames);
      const inputFrame = duplex.readFrame;
      const heard = await this.hear(LEARNING_FRAMES);
      const latest = Math.max(writtenFrames, inputFrame + this.aheadFrames);
      const outputFrame = findTimingCode(heard, latest - LONGEST_DELAY_S * setting.sampleRate, latest);
      if (outputFrame === undefined) continue;
      return { offsetFrames: inputFrame - outputFrame, loopback: new Loopback(heard, outputFrame) };
    }
    const { output, input } = setting.loopback;
    throw new BenchTrouble(
      `the loopback is not heard. Wire output ${output + 1} to input ${input + 1}, and check that neither is muted.`,
    );
  }

  private async holds(
    { offsetFrames, leadFrames, loopback }: Timeline,
    trialFrames: number,
  ): Promise<boolean> {
    const { duplex } = this;
    const { blockFrames } = this.setting;
    loopback.clear();
    const writtenFrames = await duplex.pace((this.aheadFrames = leadFrames - offsetFrames));
    // What was written before says nothing about this pace.
    await duplex.read(Math.max(0, writtenFrames + offsetFrames - duplex.readFrame) + blockFrames);
    const results: boolean[] = [];
    while (results.length * blockFrames < trialFrames) {
      const outputFrame = duplex.readFrame - offsetFrames;
      results.push(loopback.matches(await this.hear(blockFrames), outputFrame));
    }
    return results.at(-1) === true && results.filter(Boolean).length >= LEAST_STEADY * results.length;
  }

  private async hear(count: number): Promise<Float32Array> {
    const heard = new Float32Array(count);
    await this.duplex.read(count, new Map([[this.setting.loopback.input, heard]]));
    return heard;
  }
}
