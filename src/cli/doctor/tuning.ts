import { planSpan } from '../../../devices/sdr/span';
import type { Profile } from '../../bench/profile/schema';
import { spectrumOf } from '../../measure/spectrum';
import { about, type Check } from './check';
import type { Hearing } from './listen';

/** The widths in which to look, in turn, until the span has room. The first stops short of the spike at its centre. */
export const SEARCH_WIDTHS_HZ = [92_000, 60_000, 36_000, 24_000];
const CHANNEL_HZ = 10_000;
/** A channel with this many times the power of the median one holds a carrier. */
const LEAST_RATIO = 10;
/** What is in the channel itself is preferred to a neighbour, unless it is so weak as to be that one's skirt. */
const LEAST_BESIDE = 0.001;
/** Beyond this the channel filter begins to distort FFSK. */
const MOST_OFFSET_HZ = 2000;

/** The mean frequency of the channel's carrier, or else the strongest within `widthHz`, which for FM is the carrier's own. */
function carrierHz(iq: Float32Array, sampleRate: number, widthHz: number): number | undefined {
  const { power, binHz } = spectrumOf(iq, sampleRate);
  const [middle, half] = [power.length / 2, Math.round(CHANNEL_HZ / 2 / binHz)];
  const reach = Math.min(middle, Math.round(widthHz / 2 / binHz));
  const band = power.slice(middle - reach, middle + reach);
  const floor = band.toSorted()[reach];
  const meanFrom = (start: number): number | undefined => {
    let centre = start;
    // The start may be a sideband, so the window is moved on to the mean that it finds.
    for (let pass = 0; pass < 4; pass++) {
      const from = Math.max(0, Math.round(centre) - half);
      const window = band.subarray(from, Math.round(centre) + half + 1).map((value) => value - floor);
      const total = window.reduce((sum, value) => sum + value, 0);
      if (!(total > LEAST_RATIO * 2 * half * floor)) return undefined;
      centre = from + window.reduce((sum, value, bin) => sum + value * bin, 0) / total;
    }
    return (centre - reach) * binHz;
  };
  const strongest = band.reduce((most, value) => Math.max(most, value), 0);
  const own = meanFrom(reach);
  const isReal = band.subarray(reach - half, reach + half).some((value) => value > strongest * LEAST_BESIDE);
  return own !== undefined && isReal ? own : meanFrom(band.indexOf(strongest));
}

/** How far the carrier on the first lane of IQ lies from its channel. With no carrier there is nothing to say. */
export function checkTuning({ port, lanes }: Hearing, widthHz: number, profile: Profile): Check | undefined {
  const { ok, fix } = about('Tuning');
  const { adapter } = profile;
  const offsetHz = carrierHz(lanes[0], port.sampleRate, widthHz);
  if (offsetHz === undefined) return undefined;
  const state = Math.abs(offsetHz) > MOST_OFFSET_HZ ? fix : ok;
  const where = `The carrier on lane 1 is ${Math.abs(offsetHz).toFixed(0)} Hz ${offsetHz < 0 ? 'below' : 'above'} its channel`;
  const advice =
    state === fix ? " Check the profile's frequency, the device's, and the receiver's reference." : '';
  if (adapter?.type !== 'rtl-tcp' && adapter?.type !== 'sdr') return state(`${where}.${advice}`);
  const { centreHz, offsetsHz } = planSpan(profile, 'receive', adapter.receive, adapter.sampleRateHz);
  const offsetPpm = (1e6 * offsetHz) / (centreHz + offsetsHz[0]);
  const measured = `${where} (${Math.abs(offsetPpm).toFixed(1)} ppm).`;
  if (adapter.type === 'sdr') return state(`${measured}${advice}`);
  // A fast crystal tunes high, so carriers seem low, and its correction is positive.
  const correctionPpm = Math.round(adapter.correctionPpm - offsetPpm);
  if (correctionPpm === adapter.correctionPpm) return state(measured);
  return state(
    `${measured} If it is truly on frequency, set "correctionPpm: ${correctionPpm}" under "adapter". That would hide any error of its own.`,
  );
}
