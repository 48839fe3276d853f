import type { Control, ControlArguments } from '../../src/bench/controls/control';
import { fits, type MachineSettings, type SerialSettings } from '../../src/bench/profile/controls';
import { NotTested } from '../../src/bench/verdict';

/** A line cannot pass on any argument but on or off, so with others the profile must say what it does. */
function actionFor(args: ControlArguments): SerialSettings['action'] {
  const values = Object.values(args);
  if (values.length === 0) return 'pulse';
  if (values.length > 1 || typeof values[0] !== 'boolean') return undefined;
  return values[0] ? 'raise' : 'drop';
}

/** True if it answers with whatever it has seen since it was last read. */
export function latches(settings: MachineSettings): boolean {
  return 'lines' in settings || ('serial' in settings && settings.line !== 'rts' && settings.line !== 'dtr');
}

/** A machine's settings as they apply to one call. It throws NOT_TESTED for a call that the machine cannot serve. */
export function suit(
  settings: MachineSettings,
  { name, answer }: Control,
  args: ControlArguments,
): MachineSettings {
  const refuse = (machine: string, cause: string): never => {
    throw new NotTested(`${machine} cannot serve the "${name}" control${cause}.`);
  };
  if (latches(settings)) return answer ? settings : refuse('A serial input', ', which has no answer');
  if ('serial' in settings) {
    if (answer) refuse('A serial line', ', which has an answer');
    const action = settings.action ?? actionFor(args);
    return action
      ? { ...settings, action }
      : refuse('A serial line', ', which needs an "action" in the profile');
  }
  if ('scpi' in settings) {
    const scpi = settings.scpi.filter(({ when }) => fits(when, args));
    return scpi.length > 0 ? { ...settings, scpi } : refuse('SCPI', `: no step fits ${describe(args)}`);
  }
  if ('rigctld' in settings) {
    // Keyed for another signal, the rig would send whatever it always sends, and that would be judged.
    if (name === 'transmit' && args.signal !== 'dcs' && !settings.when?.signal)
      refuse('rigctld', ` for ${args.signal}, unless "when:" names that signal`);
    if (name === 'set-decoder' && args.system !== 'dcs') refuse('rigctld', ` for ${args.system}`);
    if (!['transmit', 'stop-transmitting', 'set-decoder'].includes(name) && typeof args.on !== 'boolean')
      refuse('rigctld', '');
  }
  return settings;
}

export function describe(args: ControlArguments): string {
  return Object.entries(args)
    .filter(([key, value]) => key !== 'description' && value !== '')
    .map(([key, value]) => `${key} "${value}"`)
    .join(', ');
}
