import { Downsampler } from '../downsampler';
import { SampleHistory } from '../sample-history';
import { HOP_SAMPLES, TONE_RATE, ToneSpotter, type Sighting } from './spotter';
import { fitTone, REACH_SAMPLES, type Tone } from './tone-fit';

const MIN_TONE_S = 0.012;
const MIN_ENERGY_TO_NOISE = 13;
/** A fit that moves further than this from its sighting has found something else. */
const MAX_PULL_HZ = 40;
/** A sighting within a tone that has been fitted is fitted again if they differ by this much. */
const REFIT_HZ = 6;
/** Two pieces this near in frequency and time are one tone. */
const SAME_FREQUENCY = 0.012;
const MAX_BREAK_S = 0.012;

export const durationOf = (tone: Tone): number => tone.endS - tone.startS;
const energyOf = (tone: Tone): number => tone.amplitude ** 2 * durationOf(tone);
const alike = (aHz: number, bHz: number): boolean => Math.abs(aHz / bHz - 1) < SAME_FREQUENCY;

/** Finds the steady tones in a stream, whatever their frequencies, in order and without overlap. */
export class ToneFinder {
  private readonly downsampler: Downsampler;
  private readonly history = new SampleHistory(TONE_RATE);
  private readonly spotter = new ToneSpotter((sighting) => this.sightings.push(sighting));
  private readonly sightings: Sighting[] = [];
  /** Tones that a later one may yet extend or displace. */
  private readonly held: Tone[] = [];
  private nextFrame = 0;

  constructor(
    sampleRate: number,
    private readonly found: (tone: Tone) => void,
  ) {
    this.downsampler = new Downsampler(sampleRate, TONE_RATE);
  }

  /** Every tone that starts before this has been reported. */
  get settledS(): number {
    return Math.min(this.held[0]?.startS ?? Infinity, this.unfittedS);
  }

  push(block: Float32Array): void {
    this.search(this.downsampler.push(block));
  }

  flush(): void {
    this.search(this.downsampler.flush());
    this.search(new Float32Array(3 * REACH_SAMPLES));
  }

  private get unfittedS(): number {
    return ((this.sightings[0]?.fromSample ?? this.spotter.settledSample) - REACH_SAMPLES) / TONE_RATE;
  }

  private search(samples: Float32Array): void {
    const { history, sightings, held } = this;
    history.push(samples);
    this.nextFrame = this.spotter.look(history.view(this.nextFrame, history.end), this.nextFrame);
    const unripe = sightings.findIndex(({ toSample }) => toSample + REACH_SAMPLES > history.end);
    for (const sighting of sightings.splice(0, unripe < 0 ? sightings.length : unripe)) this.fit(sighting);
    const open = held.findIndex(({ endS }) => endS + MAX_BREAK_S > this.unfittedS);
    for (const tone of held.splice(0, open < 0 ? held.length : open)) this.found(tone);
  }

  private fit(sighting: Sighting): void {
    const { toSample, frequencyHz } = sighting;
    const last = this.held.at(-1);
    if (
      last &&
      Math.abs(last.frequencyHz - frequencyHz) < REFIT_HZ &&
      toSample - HOP_SAMPLES < last.endS * TONE_RATE
    )
      return;
    const tone = fitTone(this.history, sighting);
    if (Math.abs(tone.frequencyHz - frequencyHz) > MAX_PULL_HZ) return;
    if (durationOf(tone) >= MIN_TONE_S && tone.energyToNoise >= MIN_ENERGY_TO_NOISE) this.place(tone);
  }

  private place(tone: Tone): void {
    const last = this.held.pop();
    if (!last) return void this.held.push(tone);
    const overlapS = last.endS - tone.startS;
    const level = Math.abs(Math.log2(last.amplitude / tone.amplitude)) < 1;
    if (level && alike(last.frequencyHz, tone.frequencyHz) && overlapS > -MAX_BREAK_S) {
      this.place(joined(last, tone));
    } else if (overlapS > Math.min(durationOf(last), durationOf(tone)) / 2) {
      this.place(energyOf(tone) > energyOf(last) ? tone : last);
    } else {
      // Each fit runs on into its neighbour until their phases part, so the change lies half way.
      if (overlapS > 0) last.endS = tone.startS += overlapS / 2;
      this.held.push(last, tone);
    }
  }
}

function joined(first: Tone, second: Tone): Tone {
  const share = second.energyToNoise / (first.energyToNoise + second.energyToNoise);
  const blend = (key: keyof Tone): number => first[key] + share * (second[key] - first[key]);
  return {
    frequencyHz: blend('frequencyHz'),
    startS: Math.min(first.startS, second.startS),
    endS: Math.max(first.endS, second.endS),
    amplitude: blend('amplitude'),
    energyToNoise: Math.max(first.energyToNoise, second.energyToNoise),
    purity: blend('purity'),
  };
}

export function findTones(samples: Float32Array, sampleRate: number): Tone[] {
  const tones: Tone[] = [];
  const finder = new ToneFinder(sampleRate, (tone) => tones.push(tone));
  finder.push(samples);
  finder.flush();
  return tones;
}
