import type { RigctldSettings } from '../../../src/bench/profile/controls';
import { messageOf } from '../../../src/errors';
import type { Job } from './job';
import { nameOf, Wire } from './wire';

/** Hamlib's names for a thing that it can set and get, with the value. */
type Setting = [name: 'freq' | 'dcs_code' | 'dcs_sql' | 'ptt', value: number];

/** Those of Hamlib's error codes that a bench is likely to meet. */
const ERRORS: Record<string, string | undefined> = {
  '-1': 'invalid parameter',
  '-4': 'not implemented',
  '-5': 'the rig did not answer',
  '-9': 'the rig refused it',
  '-11': 'the rig lacks that feature',
};

/** Hamlib writes DCS 023 as the decimal number 23, and has no inverted codes. */
function dcsCode(code: unknown): number {
  const digits = /^D?([0-7]{3})N?$/i.exec(String(code))?.[1];
  if (!digits) throw new Error(`Hamlib cannot set the DCS code ${JSON.stringify(code)}`);
  return Number(digits);
}

function settingsFor({ name, args, settings: { frequencyHz } }: Job<RigctldSettings>): Setting[] {
  if (name === 'stop-transmitting' || args.on === false) return [['ptt', 0]];
  const wanted: Setting[] = frequencyHz ? [['freq', Math.round(frequencyHz)]] : [];
  if (name === 'set-decoder') return [...wanted, ['dcs_sql', dcsCode(args.code)]];
  if (args.signal === 'dcs') wanted.push(['dcs_code', dcsCode(args.setting)]);
  return [...wanted, ['ptt', 1]];
}

/** Each setting is read back, so the rig is keyed only once it is known to be on the right frequency. */
export async function useRig(job: Job<RigctldSettings>, signal: AbortSignal): Promise<string> {
  return talk(job.settings, signal, async (ask) => {
    for (const [name, value] of settingsFor(job)) {
      await ask(`set_${name} ${value}`);
      const reply = await ask(`get_${name}`);
      // PTT reads 2 or 3 when the rig is keyed from its microphone or data input.
      if (name === 'ptt' && value === 1 ? !(Number(reply) > 0) : Number(reply || NaN) !== value)
        throw new Error(`"set_${name} ${value}" did not take effect: it reads back ${reply}`);
    }
    return '';
  });
}

export function identifyRig(settings: RigctldSettings, signal: AbortSignal): Promise<string> {
  return talk(settings, signal, async (ask) => {
    const capabilities = await ask('dump_caps', false);
    const field = (label: string): string =>
      new RegExp(`^${label}:\\s*(.*)`, 'm').exec(capabilities)?.[1] ?? '';
    return `${field('Mfg name')} ${field('Model name')}`.trim() || 'a rig that Hamlib does not name';
  });
}

async function talk(
  { rigctld, timeoutS }: RigctldSettings,
  signal: AbortSignal,
  task: (ask: (command: string, valueOnly?: boolean) => Promise<string>) => Promise<string>,
): Promise<string> {
  const wire = Wire.to(rigctld);
  /** In the extended protocol every reply starts with the command's name and ends with a status. */
  async function ask(command: string, valueOnly = true): Promise<string> {
    await wire.write(`+\\${command}\n`);
    for (const lines = []; ;) {
      const line = await wire.line(timeoutS, signal);
      if (line === undefined) throw new Error(`it did not answer "${command}" in ${timeoutS} s`);
      const status = /^RPRT (-?\d+)$/.exec(line)?.[1];
      if (status === undefined) lines.push(line);
      else if (status === '0') return valueOnly ? (lines[1] ?? '').replace(/^.*:\s*/, '') : lines.join('\n');
      else {
        const advice = command.includes('ptt') ? '. Check the --ptt-type that it was started with' : '';
        throw new Error(`"${command}" gave the error ${status} (${ERRORS[status] ?? 'see Hamlib'})${advice}`);
      }
    }
  }
  try {
    return await wire.converse(timeoutS, signal, () => task(ask));
  } catch (error) {
    throw new Error(`rigctld at ${nameOf(rigctld)}: ${messageOf(error)}.`, { cause: error });
  }
}
