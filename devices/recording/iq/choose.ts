import { clockPpm } from '../../../src/bench/profile/calibration';
import type { Profile } from '../../../src/bench/profile/schema';
import { declaredChans } from '../../../src/bench/profile/trunking';
import type { Tuning } from '../../../src/bench/tuning';
import { frequenciesOf } from '../../../src/codec/mpt1327';
import { SignalCounter } from '../../../src/dsp/signal-counter';
import { findCarriers } from './carriers';
import { channelsOf } from './channels';
import { demodulate } from './demodulate';
import type { IqOptions } from './kinds';
import type { IqFile } from './open';
import {
  carrierOn,
  describePlace,
  emptyChannelHint,
  namedOffsets,
  optionFor,
  tuneTo,
  type Survey,
} from './tuning';

/** For a recording that does not say where it was tuned: Band III. */
const USUAL_CENTRE_HZ = 200e6;
const MAX_CANDIDATES = 8;
const LISTEN_S = 30;

/** How much signalling each channel holds near the start of the recording. */
async function signallingOn(file: IqFile, tunings: Tuning[], { radio }: Profile): Promise<number[]> {
  const audio = demodulate(channelsOf(file, tunings), radio);
  const counters = tunings.map(() => new SignalCounter(audio.sampleRate));
  let samples = 0;
  for await (const block of audio.blocks) {
    counters.forEach((counter, index) => counter.push(block[index]));
    if ((samples += block[0].length) > LISTEN_S * audio.sampleRate && counters.some(({ total }) => total > 0))
      break;
  }
  return counters.map((counter) => counter.flush().total);
}

/**
 * The channels to judge. When none is named it takes only one, since the others may be anyone's: the profile's control
 * channel, or else the centre, or else that with the most signalling.
 */
export async function chooseChannels(
  open: () => Promise<IqFile>,
  options: IqOptions,
  profile: Profile,
): Promise<Tuning[]> {
  const file = await open();
  const { spacingHz } = profile.radio;
  const survey: Survey = { ...file, spacingHz, carriers: await findCarriers(file, spacingHz) };
  const toleranceHz =
    ((file.centreHz ?? USUAL_CENTRE_HZ) * (profile.calibration.carrierPpm ?? clockPpm(profile))) / 1e6;
  const tune = (offsetHz: number): Tuning => tuneTo(survey, offsetHz, toleranceHz);
  const named = namedOffsets(file, options);
  if (named)
    return named.map((hz, index) => ({
      ...tune(hz),
      remark: index === 0 ? emptyChannelHint(survey, named) : undefined,
    }));

  const [control] = declaredChans(profile.trunking);
  const controlHz =
    control === undefined ? undefined : frequenciesOf(control, profile.trunking.channels.plan)?.forwardHz;
  if (controlHz && file.centreHz && carrierOn(survey, controlHz - file.centreHz))
    return [tune(controlHz - file.centreHz)];
  const central = carrierOn(survey, 0);
  const others = survey.carriers.filter((carrier) => carrier !== central).slice(0, MAX_CANDIDATES);
  if (others.length === 0) return [tune(0)];

  const candidates = [tune(0), ...others.map(({ offsetHz }) => tune(offsetHz))];
  const counts = await signallingOn(await open(), candidates, profile);
  const best = counts[0] > 0 ? 0 : counts.indexOf(Math.max(...counts));
  const place = ({ channelHz }: Tuning): string => describePlace(survey, channelHz);
  const rest = candidates.filter((_, index) => index !== best && counts[index] > 0).map(place);
  if (best === 0 && rest.length === 0) return [candidates[0]];
  const also =
    rest.length > 0
      ? ` There is signalling at ${rest.join(', ')} too: choose with ${optionFor(survey)}.`
      : '';
  return [
    {
      ...candidates[best],
      isGuess: best > 0,
      remark: `No channel was named, so that at ${place(candidates[best])} is judged.${also}`,
    },
  ];
}
