// MPT 1347 4.2.3: during data, all other audio is muted. That is the speech input, and anything of the TSC's own.
import type { Reading } from '../../bench/limit';
import type { Trial } from '../../bench/trial';
import { Inconclusive, NotTested } from '../../bench/verdict';
import { BIT_RATE } from '../../codec/mpt1327';
import { dbOfPower } from '../../dsp/decibels';
import type { FfskAnalysis } from '../ffsk/analyser';
import { addStretches, ordinaryFfsk } from '../ffsk/listen';
import { otherAudio } from '../ffsk/other-audio';
import { Passages } from '../ffsk/passages';
import { transmit } from '../keying';
import { ratioDb } from '../uncertainty';
import { requireChans } from './channels';
import {
  amplitudeIn,
  KEY_UP_S,
  NORMAL_MODULATION,
  requireHeard,
  speechTransmitter,
  transmitted,
} from './speech';

/** FFSK has a null at 600 Hz. This is there, and midway between two of a control channel's spectral lines. */
const TONE_HZ = 604.7;
const MUTING_S = 2;
/** On an audio lane, hum may be the bench's. */
const MAINS_HZ = [50, 60];
const METHOD_DB = 0.6;
/** Fewer bits than this do not show what is usual for each kind of element. */
const LEAST_BITS = BIT_RATE;

/** The data that each traffic transmitter sent over our tone. */
const dataHeard = (): Map<number, FfskAnalysis> => new Map();

/** How far a tone on the line falls when data takes the transmitter, in decibels. */
export async function readMuting(trial: Trial, leastDb: number, chan: number): Promise<Reading> {
  const { set, levelFor } = await speechTransmitter(trial, chan);
  const level = levelFor(NORMAL_MODULATION);
  const open = requireHeard(amplitudeIn(await transmitted(set, TONE_HZ, level), TONE_HZ), 'on the air');
  const description = `its normal data on CHAN ${chan}, with the bench's line output still at the speech input`;
  await transmit(trial, { signal: 'data-over-speech', setting: String(chan), description });
  await set.air.wait(KEY_UP_S);
  const trace = await transmitted(set, TONE_HZ, level, MUTING_S);
  const isControl = chan === requireChans(trial)[0];
  const passages = addStretches(trial, new Passages(), trace);
  if (passages.all.length === 0) {
    throw isControl
      ? new Inconclusive('No data was heard while the tone was applied.')
      : new NotTested(`Needs CHAN ${chan} to send data for "data-over-speech", and none was heard.`);
  }
  trial.part(dataHeard).set(chan, passages.withGreatest('length'));
  const muted = amplitudeIn(trace, TONE_HZ);
  const reading = ratioDb(open, muted);
  const bound = ratioDb(open, { value: muted.value + muted.uncertainty, uncertainty: 0 });
  if (muted.uncertainty < muted.value / 10 || bound.value < leastDb) return reading;
  trial.findings.observe(
    'What is left of the tone is too weak to read well, so the muting is at least the figure given.',
  );
  return bound;
}

/** How far everything but the data is below it, in decibels. A traffic channel's muting must have been read first. */
export async function readOtherAudio(trial: Trial, leastDb: number, chan: number): Promise<Reading> {
  if (trial.recording)
    throw new NotTested("Needs a live bench, since other audio in a recording may be the recorder's.");
  const isControl = chan === requireChans(trial)[0];
  const analysis =
    trial.part(dataHeard).get(chan) ?? (isControl ? await ordinaryFfsk(trial, 'audio') : undefined);
  if (!analysis || analysis.fit.elements.length < LEAST_BITS)
    throw new NotTested(`Needs a second of data without a break on CHAN ${chan}.`);
  const { tones, all } = otherAudio(analysis, [TONE_HZ, ...(analysis.trace.iq ? [] : MAINS_HZ)]);
  const [mostDb, atLeastDb] = [-dbOfPower(tones), -dbOfPower(all)];
  if (mostDb < leastDb || mostDb - atLeastDb < METHOD_DB) return { value: mostDb, uncertainty: METHOD_DB };
  if (atLeastDb < leastDb) {
    throw new Inconclusive(
      `Noise on CHAN ${chan} is only ${atLeastDb.toFixed(1)} dB below the data. It may be the transmitter's or the bench's.`,
    );
  }
  trial.findings.observe(
    'Other audio is too weak to tell from noise, so it is at least as far down as the figure given.',
  );
  return { value: atLeastDb, uncertainty: 0 };
}
