import { z } from 'zod';
import { CONTROLS } from '../controls/catalogue';
import { loose } from '../../nearest';
import { choice, either, isSection, list, quantity, section, text } from './values';

const hasKey = (input: unknown, key: string): boolean =>
  isSection(input) && Object.keys(input).some((typed) => loose(typed) === key);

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

const commandServer = section(command);
const serialServer = section({
  ...serial,
  /** What the control does to the line. By default it follows an on-or-off argument, or else gives a pulse. */
  action: choice(['raise', 'drop', 'pulse']).optional(),
  /** How long a pulse lasts. */
  pulseMs: quantity('ms', { min: 1, max: 60_000 }).default(250),
});
const person = choice(['operator', 'none']);

export type CommandSettings = z.output<typeof commandServer>;
export type SerialSettings = z.output<typeof serialServer>;
export type ServerSettings = CommandSettings | SerialSettings | z.output<typeof person>;

const server = either<ServerSettings>((input) => {
  if (!isSection(input)) return person;
  return hasKey(input, 'serial') || hasKey(input, 'line') ? serialServer : commandServer;
});

export interface ControlsSettings {
  /** Who serves the controls that are not named. */
  default: z.output<typeof person>;
  /** Controls that the user's own steps define, by name. */
  own: Record<string, ServerSettings>;
  [control: string]: ServerSettings | Record<string, ServerSettings> | undefined;
}

/** How each control is served, under its name. */
export const controls: z.ZodType<ControlsSettings> = section({
  ...Object.fromEntries(CONTROLS.map(({ name }) => [name, server.optional()])),
  default: person.default('none'),
  own: z.record(z.string(), server, { error: 'must be a section, with a key for each control' }).default({}),
});

const keying = {
  /** How long before our signal the transmitter is keyed. The round trip is the most that can be had. */
  leadMs: quantity('ms', { min: 0, max: 1000 }).default(15),
  /** How long it stays keyed after our signal. */
  tailMs: quantity('ms', { min: 0, max: 5000 }).default(5),
};
const pttByLine = section({ ...serial, ...keying });
const pttByCommand = section({ ...command, ...keying });

export type PttSettings = z.output<typeof pttByLine> | z.output<typeof pttByCommand>;

/** Keys a transmitter of the bench's own. */
export const ptt = either<PttSettings>((input) => (hasKey(input, 'command') ? pttByCommand : pttByLine));
