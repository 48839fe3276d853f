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

/** What the decoder has shown since it was last read. */
export async function readDecoder(trial: Trial): Promise<string[]> {
  const answer = await trial.control(READ_DECODER, {});
  // A command that printed nothing has not said that the decoder is idle.
  if (answer === '')
    throw new Inconclusive(`"${READ_DECODER.name}" gave no answer. It must give ${READ_DECODER.answer}.`);
  return /^none$/i.test(answer) ? [] : answer.split(/[,\n]/).map((shown) => shown.trim());
}
