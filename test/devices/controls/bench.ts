import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { onTestFinished } from 'vitest';
import { parseProfile } from '../../../src/bench/profile/load';
import { scratch } from '../../cli';

// Compiled, because each keeper process would otherwise have to compile itself.
const { profileControls } = await import('../../../dist/devices/controls/index.js');
export const { Guard } = await import('../../../dist/devices/controls/guard.js');

export const PATIENCE = { timeout: 60_000, interval: 20 };

export const profileWith = (controls) =>
  parseProfile(`device: { kind: radio, name: x }\ncontrols: ${JSON.stringify(controls)}`, 'bench.yaml');

export function terminal(isTTY) {
  return {
    input: Object.assign(new PassThrough(), { isTTY }),
    output: Object.assign(new PassThrough(), { isTTY }),
  };
}

/** Controls with a guard of their own, which are closed when the test ends. `log` reads the file "log" in their folder. */
export function benchWith(settings, { files = {}, tty = terminal(false) } = {}) {
  const folder = scratch({ log: '', ...files });
  const guard = new Guard();
  const controls = profileControls(profileWith(settings), folder, tty, guard);
  onTestFinished(controls.close);
  return {
    controls,
    guard,
    folder,
    call: (control, args = {}) => controls.servers[control.name](args, control),
    log: () => readFileSync(join(folder, 'log'), 'utf8').split('\n').filter(Boolean),
  };
}

export const own = (name, more = {}) => ({ name, prompt: () => `Do ${name}.`, ...more });
export const UNKEY = own('stop-transmitting');
export const KEY = own('transmit', { undo: () => ({ control: UNKEY, args: {}, transmitter: true }) });
