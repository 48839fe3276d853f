import { z } from 'zod';
import { loose, nearest } from '../../nearest';
import { CONTROLS } from '../controls/catalogue';
import type { ControlArguments } from '../controls/control';
import { address } from './adapters/address';
import { baud, hasKey, instrument, step, when, type InstrumentSettings } from './instruments';
import { choice, either, isSection, list, quantity, section, text } from './values';

const command = {
  /** One line for the shell, or a list that gives a program and its arguments. */
  command: either<string | string[]>((input) =>
    Array.isArray(input)
      ? list(text).refine((words) => words.length > 0, 'needs the name of a program')
      : text,
  ),
  /** How long the command may take. */
  timeoutS: quantity('s', { min: 0.01, max: 86_400 }).default(30),
};

const serial = {
  /** The serial port, such as /dev/ttyUSB0 or COM3. */
  serial: text,
  /** The modem line that is raised for "on". */
  line: choice(['rts', 'dtr']).default('rts'),
};

const scpi = {
  scpi: list(step).refine((steps) => steps.length > 0, 'needs a command'),
  /** Its name under `instruments`. With only one there, it can be left out. */
  instrument: text.optional(),
};

const rigctld = {
  /** Where Hamlib's daemon listens. */
  rigctld: address,
  /** The rig is tuned to this before it is keyed or its decoder is set. */
  frequencyHz: quantity('Hz', { min: 1e4, max: 1e11 }).optional(),
  /** How long a reply may take. */
  timeoutS: quantity('s', { min: 0.01, max: 3600 }).default(5),
};

const anyServer = {
  when,
  /** The control that switches off what this one switches on, where the control does not say so itself. */
  undo: text.optional(),
};

const commandServer = section({ ...command, ...anyServer });
const serialServer = section({
  ...serial,
  /** RTS and DTR are driven. The others are read, as a lamp would be. */
  line: choice(['rts', 'dtr', 'cts', 'dsr', 'dcd']).default('rts'),
  /** What the control does to the line. By default it follows an on-or-off argument, or else gives a pulse. */
  action: choice(['raise', 'drop', 'pulse']).optional(),
  /** How long a pulse lasts. */
  pulseMs: quantity('ms', { min: 1, max: 60_000 }).default(250),
  ...anyServer,
});
const scpiServer = section({
  ...scpi,
  /** The answer, made from the replies. By default it is all of them, with spaces between. */
  answer: text.optional(),
  ...anyServer,
});
const rigctldServer = section({ ...rigctld, ...anyServer });
/** Answers with the lines that a serial port has received since it was last asked. */
const linesServer = section({ lines: text, baud, ...anyServer });
const person = choice(['operator', 'none']);

export type CommandSettings = z.output<typeof commandServer>;
export type SerialSettings = z.output<typeof serialServer>;
export type ScpiSettings = z.output<typeof scpiServer>;
export type RigctldSettings = z.output<typeof rigctldServer>;
export type LinesSettings = z.output<typeof linesServer>;
export type MachineSettings =
  CommandSettings | SerialSettings | ScpiSettings | RigctldSettings | LinesSettings;
export type ServerSettings = MachineSettings | z.output<typeof person>;

const server = either<ServerSettings>((input) => {
  if (!isSection(input)) return person;
  if (hasKey(input, 'scpi') || hasKey(input, 'instrument')) return scpiServer;
  if (hasKey(input, 'rigctld')) return rigctldServer;
  if (hasKey(input, 'lines')) return linesServer;
  return hasKey(input, 'serial') || hasKey(input, 'line') ? serialServer : commandServer;
});

/** Of a list, the first whose `when` fits serves the call. */
type Servers = ServerSettings | ServerSettings[];
const servers = either<Servers>((input) => (Array.isArray(input) ? list(server) : server));

export interface ControlsSettings {
  /** Who serves the controls that are not named. */
  default: z.output<typeof person>;
  /** Controls that the user's own steps define, by name. */
  own: Record<string, Servers>;
  /** Those that speak SCPI, by name. */
  instruments?: Record<string, InstrumentSettings>;
  [control: string]: Servers | Record<string, Servers> | Record<string, InstrumentSettings> | undefined;
}

const named = <T extends z.ZodType>(item: T, what: string): z.ZodRecord<z.ZodString, T> =>
  z.record(z.string(), item, { error: `must be a section, with a key for each ${what}` });

/** How each control is served, under its name. */
export const controls: z.ZodType<ControlsSettings> = section({
  ...Object.fromEntries(CONTROLS.map(({ name }) => [name, servers.optional()])),
  default: person.default('none'),
  own: named(servers, 'control').default({}),
  instruments: named(instrument, 'instrument').optional(),
}).superRefine((settings: ControlsSettings, context) => {
  for (const name of controlNames(settings)) {
    const path = Object.hasOwn(settings.own, name) ? ['own', name] : [name];
    for (const each of serversOf(settings, name)) {
      const message = typeof each === 'object' && (wrongName(settings, each) ?? unfitReading(name, each));
      if (message) context.addIssue({ code: 'custom', path, message });
    }
  }
});

/** One script for every value would have a frequency judged as a deviation, or seconds as milliseconds. */
function unfitReading(name: string, server: MachineSettings): string | undefined {
  if (name !== 'enter-value' || !('scpi' in server) || (server.when?.name && server.answer)) return undefined;
  return 'by SCPI needs "when: { name: ... }" and an "answer:" such as "{reply} Hz; 50 Hz; {identity}"';
}

function wrongName(settings: ControlsSettings, server: MachineSettings): string | undefined {
  const { undo } = server;
  const served = controlNames(settings).filter((name) => serversOf(settings, name).length > 0);
  if (undo !== undefined && !served.includes(undo))
    return `is undone by "${undo}", which the profile does not serve. Did you mean "${nearest(undo, served)}"?`;
  if (!('scpi' in server)) return undefined;
  const known = Object.keys(settings.instruments ?? {});
  if (known.length === 0) return 'needs an instrument. Add one under "controls: instruments:"';
  for (const each of server.scpi) {
    if ('waitS' in each) continue;
    const name = each.instrument ?? server.instrument;
    if (name === undefined && known.length > 1) return `needs "instrument:", one of ${known.join(', ')}`;
    if (name !== undefined && !known.includes(name))
      return `names the instrument "${name}", which is not known. Did you mean "${nearest(name, known)}"?`;
  }
  return undefined;
}

export function controlNames({ own }: ControlsSettings): string[] {
  return [...new Set([...CONTROLS.map(({ name }) => name), ...Object.keys(own)])];
}

/** All that may serve a control, in the order in which they are tried. `default` comes after a list. */
export function serversOf(settings: ControlsSettings, name: string): Exclude<ServerSettings, 'none'>[] {
  const isOwn = Object.hasOwn(settings.own, name);
  const given = (isOwn ? settings.own[name] : settings[name]) as Servers | undefined;
  const all = [given ?? [], settings.default].flat();
  const last = all.findIndex((each) => typeof each === 'string' || !each.when);
  return all.slice(0, last + 1).filter((each) => each !== 'none');
}

function isValue(wanted: string, value: string): boolean {
  if (/^not\s/i.test(wanted)) return !isValue(wanted.slice(3).trim(), value);
  return Number.isFinite(Number(wanted))
    ? value !== '' && Number(wanted) === Number(value)
    : loose(wanted) === loose(value);
}

export function fits(condition: MachineSettings['when'], args: ControlArguments): boolean {
  return Object.entries(condition ?? {}).every(
    ([key, values]) =>
      Object.hasOwn(args, key) && values.some((wanted) => isValue(wanted, String(args[key]))),
  );
}

/** What serves one call of a control. Without `args`, it is the first that could. */
export function serverFor(
  settings: ControlsSettings,
  name: string,
  args?: ControlArguments,
): Exclude<ServerSettings, 'none'> | undefined {
  return serversOf(settings, name).find((each) => typeof each === 'string' || !args || fits(each.when, args));
}

/** True if the profile has an instrument for this very call, which can be asked with no cost to an operator. */
export function isByInstrument(settings: ControlsSettings, name: string, args: ControlArguments): boolean {
  const found = serverFor(settings, name, args);
  return typeof found === 'object' && found.when !== undefined;
}

const keying = {
  /** How long before our signal the transmitter is keyed. The round trip is the most that can be had. */
  leadMs: quantity('ms', { min: 0, max: 1000 }).default(15),
  /** How long it stays keyed after our signal. */
  tailMs: quantity('ms', { min: 0, max: 5000 }).default(5),
};
const pttBy = {
  command: section({ ...command, ...keying }),
  rigctld: section({ ...rigctld, ...keying }),
  serial: section({ ...serial, ...keying }),
};

export type PttSettings = z.output<(typeof pttBy)[keyof typeof pttBy]>;

/** Keys a transmitter of the bench's own. */
export const ptt = either<PttSettings>(
  (input) => Object.entries(pttBy).find(([key]) => hasKey(input, key))?.[1] ?? pttBy.serial,
);
