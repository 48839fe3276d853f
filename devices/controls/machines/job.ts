import type { ControlArguments } from '../../../src/bench/controls/control';
import type { MachineSettings } from '../../../src/bench/profile/controls';
import type { InstrumentSettings } from '../../../src/bench/profile/instruments';

/** One call of a control that a machine serves, as data that another process can carry out. */
export interface Job<Settings = MachineSettings> {
  settings: Settings;
  name: string;
  args: ControlArguments;
  /** Where commands run. */
  folder: string;
  instruments?: Record<string, InstrumentSettings>;
  /** It switches something off: every step is tried even if one fails, and nothing is left to settle. */
  undoing?: boolean;
}

/** Runs tasks one after another, whether or not they fail. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();

  take<T>(task: () => Promise<T>): Promise<T> {
    const result = this.last.then(task);
    this.last = result.catch(() => undefined);
    return result;
  }
}
