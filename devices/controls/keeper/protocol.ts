import type { AdapterContext } from '../../../src/bench/adapter';
import type { ControlArguments } from '../../../src/bench/controls/control';
import type { Nameable } from '../machines';
import type { Job } from '../machines/job';

/** A control that the device serves, to be reached over a connection of the keeper's own. */
export interface DeviceJob {
  context: AdapterContext;
  simulated: boolean;
  name: string;
  args: ControlArguments;
}

export type Task = { job: Job } | { device: DeviceJob } | { identify: Nameable };

/** Something that is switched on, and how to switch it off. */
export interface Hold {
  key: string;
  /** The name of the control that switches it off. */
  name: string;
  /** What a person would be asked to do. */
  words: string;
  transmitter: boolean;
  /** Without one, only a person can do it. */
  task?: Task;
  /** It is switched off if the harness is silent for this long. */
  patienceS?: number;
}

/** Any message shows that the harness is alive. One with an `id` gets a `Reply`. */
export type Request = 'alive' | 'leave' | { holds: Hold[] } | { id: number; task?: Task };

export interface Reply {
  id: number;
  answer?: unknown;
  error?: string;
}

/** Unasked, the keeper has dropped the serial lines, or has dealt with a hold. */
export type Notice = 'dropped' | { key: string; error?: string };

export const TRIES = 3;
export const RETRY_MS = 300;

const RULE = '!'.repeat(78);

export function stillOn({ transmitter, name, words }: Hold, cause: string): string {
  const danger = transmitter ? 'THE TRANSMITTER MAY STILL BE KEYED.' : 'THE BENCH IS NOT BACK TO NORMAL.';
  return `${danger} "${name}" failed: ${cause.replace(/\.?$/, '.')} Do it by hand: ${words}`;
}

export function byHand({ transmitter, words }: Hold): string {
  return `${transmitter ? 'SWITCH THE TRANSMITTER OFF' : 'PUT THE BENCH BACK TO NORMAL'} BY HAND: ${words}`;
}

/** As it goes to the terminal, with its bell. */
export function loudly(warning: string): string {
  return `\n${process.stderr.isTTY ? '\x07' : ''}${RULE}\n${warning}\n${RULE}\n`;
}
