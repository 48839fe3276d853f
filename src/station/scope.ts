import FFT from 'fft.js';
import type { Air } from '../bench/air';
import { valuesPerSample, type Lane } from '../bench/port';
import { dbOfPower } from '../dsp/decibels';
import { isSilent } from '../dsp/silence';

const POINTS = 1024;
const MOST_COLUMNS = 160;
const FLOOR_DB = -120;
const AUDIO_SPAN_HZ = 4000;
/** A 25 kHz channel and its neighbours. */
const IQ_SPAN_HZ = 37_500;
/** A burst of a few slots would otherwise come and go between two looks. */
const SENDING_SHOWN_MS = 1000;

const ROLES: Record<Lane['role'], string> = {
  air: 'From the device',
  return: 'Towards the device',
  line: 'Audio line',
  decoder: "Decoder's output",
  ptt: 'PTT line',
};

const fft = new FFT(POINTS);
const HANN = Float64Array.from({ length: POINTS }, (_, index) => Math.sin((Math.PI * index) / POINTS) ** 2);
const [input, output] = [new Float64Array(2 * POINTS), new Float64Array(2 * POINTS)];

export interface LaneView {
  label: string;
  /** Relative to a full-scale sine wave or carrier, as is the spectrum. Missing in silence. */
  levelDb?: number;
  fromHz: number;
  toHz: number;
  spectrumDb: number[];
}

/** Keeps the last samples of each lane. While the port is fed it only copies: the sums wait until a page asks. */
export class Scope {
  private readonly recent: Float32Array[];
  private sentAt = -Infinity;

  constructor(private readonly air: Air) {
    const { lanes } = air.port;
    this.recent = lanes.map((lane) => new Float32Array(POINTS * valuesPerSample(lane)));
    air.everyBlock((sent, received) => {
      for (let lane = 0; lane < lanes.length; lane++) {
        const [kept, block] = [this.recent[lane], received[lane]];
        kept.copyWithin(0, block.length);
        if (block.length > kept.length) kept.set(block.subarray(-kept.length));
        else kept.set(block, kept.length - block.length);
        if (lanes[lane].role === 'air' && !isSilent(sent[lane])) this.sentAt = performance.now();
      }
    });
  }

  /** True if the bench has just sent something on a radio channel. */
  get isSending(): boolean {
    return performance.now() - this.sentAt < SENDING_SHOWN_MS;
  }

  view(): LaneView[] {
    const { lanes, sampleRate } = this.air.port;
    return lanes.map((lane, index) => ({
      label: labelOf(lane),
      ...analyse(this.recent[index], lane.signal === 'iq', sampleRate),
    }));
  }
}

function labelOf({ role, chan, signal }: Lane): string {
  return `${ROLES[role]}${chan === undefined ? '' : `, CHAN ${chan}`}${signal === 'iq' ? ' (IQ)' : ''}`;
}

function analyse(samples: Float32Array, isIq: boolean, sampleRate: number): Omit<LaneView, 'label'> {
  const binHz = sampleRate / POINTS;
  const last = Math.min(POINTS / 2 - 1, Math.round((isIq ? IQ_SPAN_HZ : AUDIO_SPAN_HZ) / binHz));
  const first = isIq ? -last : 0;
  const span = { fromHz: first * binHz, toHz: last * binHz };
  if (isSilent(samples)) return { ...span, spectrumDb: [] };
  let energy = 0;
  for (let index = 0; index < POINTS; index++) {
    const i = samples[isIq ? 2 * index : index];
    const q = isIq ? samples[2 * index + 1] : 0;
    energy += i * i + q * q;
    input[2 * index] = i * HANN[index];
    input[2 * index + 1] = q * HANN[index];
  }
  fft.transform(output, input);
  const fullScale = (POINTS / (isIq ? 2 : 4)) ** 2;
  const bins = last - first + 1;
  const columns = Math.min(MOST_COLUMNS, bins);
  const peaks = new Array<number>(columns).fill(0);
  for (let bin = 0; bin < bins; bin++) {
    const at = 2 * ((first + bin + POINTS) % POINTS);
    const column = Math.floor((bin * columns) / bins);
    peaks[column] = Math.max(peaks[column], output[at] ** 2 + output[at + 1] ** 2);
  }
  return {
    ...span,
    levelDb: Number(dbOfPower((energy / POINTS) * (isIq ? 1 : 2)).toFixed(1)),
    spectrumDb: peaks.map((power) => Math.max(FLOOR_DB, Math.round(dbOfPower(power / fullScale)))),
  };
}
