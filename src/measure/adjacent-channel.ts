import type { Plot } from '../bench/evidence';
import type { Reading } from '../bench/limit';
import { dbOfPower } from '../dsp/decibels';
import { MEASURING_FILTER } from '../spec/limits/adjacent-channel';
import { rounded } from './plots';
import { frequencyOfBin, spectrumOf, type Spectrum } from './spectrum';
import { meanOf } from './uncertainty';

const SEGMENTS = 6;
/** The width of a bin blurs the filter's skirt, and a receiver's passband is never quite flat. */
const METHOD_DB = 0.3;
const PLOT_FLOOR_DBC = -130;

/** The least sample rate that takes in both adjacent channels, out to the filter's 70 dB points. */
export function adjacentChannelRate(spacingHz: number): number {
  return 2 * spacingHz + MEASURING_FILTER[spacingHz][1].widthHz;
}

/** Straight lines in decibels through the points of Table 2. The first runs on up to the flat top. */
function attenuationDb(offsetHz: number, spacingHz: number): number {
  const points = MEASURING_FILTER[spacingHz];
  const widthHz = 2 * Math.abs(offsetHz);
  const [near, far] = widthHz < points[1].widthHz ? points : points.slice(1);
  const slope = (far.attenuationDb - near.attenuationDb) / (far.widthHz - near.widthHz);
  return Math.max(
    0,
    Math.min(points[2].attenuationDb, near.attenuationDb + slope * (widthHz - near.widthHz)),
  );
}

/** What the power measuring receiver of MPT 1317 6.4.4 reads when it is tuned `channels` away. */
export function channelPower(spectrum: Spectrum, spacingHz: number, channels: number): number {
  return spectrum.power.reduce((sum, power, bin) => {
    const offsetHz = frequencyOfBin(spectrum, bin) - channels * spacingHz;
    return sum + power * 10 ** (-attenuationDb(offsetHz, spacingHz) / 10);
  }, 0);
}

/** In dBc, for the upper channel (1) or the lower (-1). */
export function adjacentChannelPower(
  iq: Float32Array,
  sampleRate: number,
  spacingHz: number,
  side: 1 | -1,
): Reading {
  const length = 2 * Math.floor(iq.length / 2 / SEGMENTS);
  const ratios = Array.from({ length: SEGMENTS }, (_, segment) => {
    const spectrum = spectrumOf(iq.subarray(segment * length, (segment + 1) * length), sampleRate);
    return channelPower(spectrum, spacingHz, side) / channelPower(spectrum, spacingHz, 0);
  });
  const { value, uncertainty } = meanOf(ratios);
  return { value: dbOfPower(value), uncertainty: dbOfPower(1 + uncertainty / value) + METHOD_DB };
}

export function spectrumPlot(spectrum: Spectrum, spacingHz: number): Plot {
  const carrier = channelPower(spectrum, spacingHz, 0);
  const bins = [...spectrum.power.keys()].filter(
    (bin) => Math.abs(frequencyOfBin(spectrum, bin)) <= 1.7 * spacingHz,
  );
  const halfKhz = MEASURING_FILTER[spacingHz][0].widthHz / 2000;
  const band = (centreKhz: number, label: string): NonNullable<Plot['marks']>[number] => ({
    axis: 'x',
    from: centreKhz - halfKhz,
    to: centreKhz + halfKhz,
    label,
    kind: 'guide',
  });
  return {
    title: 'Spectrum',
    caption: "The bands are the measuring filter's 6 dB bandwidth on each adjacent channel.",
    x: { label: 'Offset from the channel (kHz)' },
    y: { label: `Power in ${spectrum.binHz.toFixed(0)} Hz (dBc)`, max: 0 },
    series: [
      {
        style: 'line',
        x: bins.map((bin) => rounded(frequencyOfBin(spectrum, bin) / 1000)),
        y: bins.map((bin) => rounded(Math.max(PLOT_FLOOR_DBC, dbOfPower(spectrum.power[bin] / carrier)))),
      },
    ],
    marks: [band(-spacingHz / 1000, 'Lower adjacent'), band(spacingHz / 1000, 'Upper adjacent')],
  };
}
