import type { Control, ControlArguments } from '../bench/controls/control';
import type { Trial } from '../bench/trial';
import type { StepResult } from '../report/record';
import type { Finished } from './result';

export type RunEvent =
  | { type: 'run-started'; total: number }
  | { type: 'scenario-started'; clause: string; name: string; steps: string[]; trial: Trial }
  /** With no status, the step has just begun. */
  | { type: 'step'; index: number; status?: StepResult['status']; reason?: string }
  /** `again` is set if bench trouble has earned the scenario another try. */
  | { type: 'scenario-finished'; finished: Finished; again: boolean }
  | { type: 'time-left'; seconds: number };

/** Follows a run as it goes, and may hold it or stop it. A worker process tells of no start and no step. */
export interface RunWatcher {
  event(event: RunEvent): void;
  /** The next scenario waits for this. */
  whilePaused?(): Promise<void>;
  /** Aborting it discards the scenario in flight, and ends the run with a record that can be resumed. */
  stopped?: AbortSignal;
}

export interface ControlWatcher extends RunWatcher {
  /** Goes round each call of a control in this process. */
  control<T>(control: Control, args: ControlArguments, carryOut: () => T | Promise<T>): T | Promise<T>;
}

/** The watcher of what this process is running. Cucumber would pass nothing but plain data to a scenario. */
export const watching: { by?: ControlWatcher } = {};
