import { setTimeout as sleep } from 'node:timers/promises';
import type { ControlArguments, ControlServer } from '../../src/bench/controls/control';
import type { SerialSettings } from '../../src/bench/profile/controls';
import { NotTested } from '../../src/bench/verdict';
import { Lines } from './lines';

/** A line cannot pass on any argument but on or off, so with others the profile must say what it does. */
function actionFor(args: ControlArguments): SerialSettings['action'] {
  const values = Object.values(args);
  if (values.length === 0) return 'pulse';
  if (values.length > 1 || typeof values[0] !== 'boolean') return undefined;
  return values[0] ? 'raise' : 'drop';
}

/** Serves a control by RTS or DTR. */
export class SerialControl {
  private lines?: Lines;

  constructor(private readonly settings: SerialSettings) {}

  readonly serve: ControlServer = async (args, control) => {
    const action = this.settings.action ?? actionFor(args);
    if (!action || control.answer) {
      const cause = control.answer ? 'has an answer' : 'needs an "action" in the profile';
      throw new NotTested(`A serial line cannot serve the "${control.name}" control, which ${cause}.`);
    }
    const { serial, line, pulseMs } = this.settings as SerialSettings & { line: 'rts' | 'dtr' };
    const lines = (this.lines ??= Lines.hold({ serial }));
    try {
      await lines.set(line, action !== 'drop');
      if (action === 'pulse') await sleep(pulseMs).then(() => lines.set(line, false));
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
