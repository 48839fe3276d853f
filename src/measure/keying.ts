import { READ_DECODER, STOP_TRANSMITTING, TRANSMIT } from '../bench/controls/radio';
import type { Trial } from '../bench/trial';
import { Inconclusive, NotTested } from '../bench/verdict';
import { testSet } from './test-set';

export interface NamedSignal {
  signal: string;
  setting?: string;
  /** Ends the sentence "Key the transmitter and send ...". */
  description: string;
}

/** A moment by the sample clock. */
export interface Moment {
  atS: number;
  uncertaintyS: number;
}

function keying(trial: Trial): { keyed: boolean } {
  trial.afterwards(() => stopTransmitting(trial));
  return { keyed: false };
}

/** Has the device send a signal until it ends, is stopped, or the scenario ends. Open the test set first. */
export async function transmit(
  trial: Trial,
  { signal, setting = '', description }: NamedSignal,
): Promise<Moment> {
  trial.require(TRANSMIT, STOP_TRANSMITTING);
  const { air } = await testSet(trial, 'audio');
  const beforeS = air.nowS;
  trial.part(keying).keyed = true;
  await trial.control(TRANSMIT, { signal, setting, description });
  // The device acted at some time during the call, and our clock is up to a round trip behind it.
  const afterS = air.earliestS;
  trial.findings.log.push({ atS: beforeS, from: 'operator', label: `transmit ${signal} ${setting}`.trim() });
  return { atS: (beforeS + afterS) / 2, uncertaintyS: (afterS - beforeS) / 2 };
}

/** A serial line keys the radio, which then sends whatever it always sends. That must not be judged as another signal. */
export function requireChoiceOfSignal({ profile }: Trial): void {
  const server = profile.controls[TRANSMIT.name];
  if (typeof server !== 'object' || !('serial' in server)) return;
  throw new NotTested(
    `Needs a "${TRANSMIT.name}" control that can choose the signal, which a serial line cannot.`,
  );
}

export async function stopTransmitting(trial: Trial): Promise<void> {
  const state = trial.part(keying);
  if (!state.keyed) return;
  state.keyed = false;
  await trial.control(STOP_TRANSMITTING, {});
}

/** Hexadecimal, as in 1E345 or 0xA5123456C39E, or a DCS code with its polarity, as in D023N. */
const CODE = /^(?=.*\d)(0x)?[\dA-F][\dA-F\s]+[NI]?$|^[A-F\s]{12,}$/i;

/** What the decoder has shown since it was last read. */
export async function readDecoder(trial: Trial): Promise<string[]> {
  const answer = await trial.control(READ_DECODER, {});
  if (/^none$/i.test(answer)) return [];
  const shown = answer.split(/[,\n]/).map((each) => each.trim());
  if (shown.every((each) => CODE.test(each))) return shown;
  // A command that printed nothing, "off" or an error has said neither that the decoder is idle nor that it operated.
  const said = answer === '' ? 'gave no answer' : `answered "${answer}"`;
  throw new Inconclusive(`"${READ_DECODER.name}" ${said}. It must give ${READ_DECODER.answer}.`);
}
