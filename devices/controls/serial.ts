import { setTimeout as sleep } from 'node:timers/promises';
import type { ControlServer } from '../../src/bench/controls/control';
import type { SerialSettings } from '../../src/bench/profile/controls';
import { NotTested } from '../../src/bench/verdict';
import { Lines } from './lines';

/** Serves a control by RTS or DTR: the line follows the control's on-or-off argument, or else gives a pulse. */
export class SerialControl {
  private lines?: Lines;

  constructor(private readonly settings: SerialSettings) {}

  readonly serve: ControlServer = async (args, control) => {
    const values = Object.values(args);
    const [on] = values;
    if (control.answer || values.length > 1 || (on !== undefined && typeof on !== 'boolean')) {
      throw new NotTested(`A serial line can only switch, so it cannot serve the "${control.name}" control.`);
    }
    const { serial, line, pulseMs } = this.settings;
    const lines = (this.lines ??= Lines.hold({ serial }));
    try {
      await lines.set(line, on ?? true);
      if (on === undefined) await sleep(pulseMs).then(() => lines.set(line, false));
    } catch (error) {
      // The next try opens the port afresh, as it must after a USB adapter was unplugged.
      await this.close();
      throw error;
    }
  };

  async close(): Promise<void> {
    const { lines } = this;
    this.lines = undefined;
    await lines?.release();
  }
}
