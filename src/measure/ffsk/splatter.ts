import type { Trial } from '../../bench/trial';
import { Inconclusive, NotTested } from '../../bench/verdict';
import { dbOfPower } from '../../dsp/decibels';
import { adjacentChannelLimit, type AdjacentChannelFigures } from '../../spec/limits/adjacent-channel';
import { adjacentChannelPower, adjacentChannelRate, channelPower, spectrumPlot } from '../adjacent-channel';
import { measure } from '../entered';
import { requireChoiceOfSignal } from '../keying';
import { spectrumOf, type Spectrum } from '../spectrum';
import { testSet } from '../test-set';
import type { Trace } from '../trace';
import type { Stretch } from './elements';
import { ordinaryFfsk } from './listen';
import { SAMPLED, surveyFfsk } from './recording';

const OVERDRIVEN = {
  signal: 'ffsk-overdriven',
  description:
    'FFSK messages without a break, at rated power, with the data 20 dB above the level for 60 % modulation ' +
    "(or at the maker's level, if the input is fixed)",
};
const QUIET_S = 0.3;
/** Less than this is too short for the spectrum. */
const LEAST_S = 0.25;

const CHANNELS = { upper: 1, lower: -1 } as const;
type Side = keyof typeof CHANNELS;

interface Emission {
  iq: Float32Array;
  sampleRate: number;
  spectrum: Spectrum;
  /** The bench's own noise. */
  floor: Spectrum;
}

/** A recording has no moment that is known to be quiet, so its quietest tenth stands for the whole span. */
function flatFloor({ binHz, power }: Spectrum): Spectrum {
  return {
    binHz,
    power: new Float64Array(power.length).fill(power.toSorted()[Math.floor(power.length / 10)]),
  };
}

function emissionOf(
  { iq: whole, sampleRate }: Trace,
  stretch: Stretch,
  quiet?: Float32Array,
): Emission | undefined {
  const iq = whole?.subarray(
    2 * Math.max(0, Math.ceil(stretch.startSample)),
    2 * Math.floor(stretch.endSample),
  );
  if (!iq || iq.length < 2 * LEAST_S * sampleRate) return undefined;
  const spectrum = spectrumOf(iq, sampleRate);
  return { iq, sampleRate, spectrum, floor: quiet ? spectrumOf(quiet, sampleRate) : flatFloor(spectrum) };
}

/** The emission to judge on each side: of a recording, the one that puts the most power there. */
async function hearEmissions(trial: Trial): Promise<Partial<Record<Side, Emission>>> {
  const { spacingHz } = trial.profile.radio;
  if (!trial.recording) requireChoiceOfSignal(trial);
  const leastRate = adjacentChannelRate(spacingHz);
  const { meter, sampleRate } = await testSet(trial, 'rf', leastRate);
  if (sampleRate < leastRate)
    throw new NotTested(`Needs IQ at ${leastRate} S/s or more, to take in both adjacent channels.`);
  if (!trial.recording) {
    const quiet = (await meter.record(QUIET_S)).iq;
    const { trace, stretch } = await ordinaryFfsk(trial, 'rf', OVERDRIVEN);
    const emission = emissionOf(trace, stretch, quiet);
    return { upper: emission, lower: emission };
  }
  const worst: Partial<Record<Side, Emission>> = {};
  const keepWorst = (trace: Trace, stretch: Stretch): void => {
    const emission = emissionOf(trace, stretch);
    for (const side of ['upper', 'lower'] as const) {
      const share = (each?: Emission): number =>
        each
          ? channelPower(each.spectrum, spacingHz, CHANNELS[side]) / channelPower(each.spectrum, spacingHz, 0)
          : 0;
      if (share(emission) > share(worst[side])) worst[side] = emission;
    }
  };
  if (!(await surveyFfsk(trial, keepWorst, { withIq: true }))) trial.findings.observe(SAMPLED);
  return worst;
}

/** MPT 1317 6.4, on one side of the carrier. */
export async function measureAdjacentChannel(
  trial: Trial,
  name: Side,
  figures: AdjacentChannelFigures,
): Promise<void> {
  const { spacingHz, ratedPowerW } = trial.profile.radio;
  const limit = adjacentChannelLimit(trial.profile, name, figures);
  const side = CHANNELS[name];
  await measure(trial, limit, async () => {
    const { [name]: emission, upper } = await trial.part(hearEmissions);
    if (!emission) throw new NotTested(`Needs ${LEAST_S} s of FFSK without a break.`);
    if (trial.recording)
      trial.findings.observe('A recording cannot show the level at which the modulator was driven.');
    const { iq, sampleRate, spectrum, floor } = emission;
    if (name === 'upper' || emission !== upper) trial.findings.plots.push(spectrumPlot(spectrum, spacingHz));
    const reading = adjacentChannelPower(iq, sampleRate, spacingHz, side);
    if (reading.value <= limit.high) return reading;
    // Our own noise can only add to the reading, so it matters only when the limit is missed.
    const noise = channelPower(floor, spacingHz, side) / channelPower(spectrum, spacingHz, 0);
    if (10 ** (reading.value / 10) - 1.5 * noise <= 10 ** (limit.high / 10)) {
      throw new Inconclusive(
        `The ${limit.name} reads ${reading.value.toFixed(1)} dBc, but the bench's own noise there is ${dbOfPower(noise).toFixed(1)} dBc.`,
      );
    }
    if (ratedPowerW === undefined) {
      trial.findings.observe(
        `The floor of ${figures.floorMicrowatts} µW was not applied, because radio.ratedPowerW is not set.`,
      );
    }
    return reading;
  });
}
