import { SET_DECODER, STOP_TRANSMITTING, TRANSMIT } from '../bench/controls/radio';
import { serverFor } from '../bench/profile/controls';
import type { Trial } from '../bench/trial';
import { NotTested } from '../bench/verdict';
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

/** Time for a transmitter to come up and settle. */
export const SETTLE_S = 0.4;

function keying(trial: Trial): { keyed: boolean } {
  trial.afterwards(async () => void (await stopTransmitting(trial)));
  return { keyed: false };
}

/** What the decoder is known to be set to, and whether it has been seen to work. Transmitting may disturb it. */
export const decoderState = (): { setting?: string; works?: boolean } => ({});

/** Has the device send a signal until it ends, another takes its place, or the scenario ends. Open the test set first. */
export async function transmit(
  trial: Trial,
  { signal, setting = '', description }: NamedSignal,
): Promise<Moment> {
  trial.require(TRANSMIT, STOP_TRANSMITTING);
  const { air } = await testSet(trial, 'audio');
  // A person goes from one signal to the next without being told to stop first.
  if (!trial.byOperator(TRANSMIT)) await stopTransmitting(trial);
  trial.kept(SET_DECODER, decoderState).setting = undefined;
  const beforeS = air.nowS;
  trial.part(keying).keyed = true;
  await trial.control(TRANSMIT, { signal, setting, description });
  // The device acted at some time during the call, and our clock is up to a round trip behind it.
  const afterS = air.earliestS;
  trial.findings.log.push({ atS: beforeS, from: 'operator', label: `transmit ${signal} ${setting}`.trim() });
  return { atS: (beforeS + afterS) / 2, uncertaintyS: (afterS - beforeS) / 2 };
}

/** A serial line keys the radio, which then sends whatever it always sends. That must not be judged as another signal. */
export function canChooseSignal({ profile }: Trial): boolean {
  const server = serverFor(profile.controls, TRANSMIT.name);
  return typeof server !== 'object' || !('serial' in server);
}

export function requireChoiceOfSignal(trial: Trial): void {
  if (canChooseSignal(trial)) return;
  throw new NotTested(
    `Needs a "${TRANSMIT.name}" control that can choose the signal, which a serial line cannot.`,
  );
}

/** True if there was something to stop. */
export async function stopTransmitting(trial: Trial): Promise<boolean> {
  const state = trial.part(keying);
  if (!state.keyed) return false;
  state.keyed = false;
  await trial.control(STOP_TRANSMITTING, {});
  return true;
}
