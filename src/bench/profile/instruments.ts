import { z } from 'zod';
import { loose } from '../../nearest';
import { address } from './adapters/address';
import { choice, either, flag, integer, isSection, list, parsed, quantity, section, text } from './values';

export const hasKey = (input: unknown, key: string): boolean =>
  isSection(input) && Object.keys(input).some((typed) => loose(typed) === loose(key));

/** One line for an instrument. `{name}` stands for an argument, or for a reply that an earlier step kept. */
const template = parsed((source) => {
  if (/^[\x20-\x7e]+$/.test(source)) return source;
  throw new Error('must be one line of ASCII. Give each command a step of its own');
});

/** A query, or "none" where the instrument has no such thing. */
const queryOrNone = template.transform((query) => (loose(query) === 'none' ? false : query));

export const baud = integer({ min: 50, max: 4_000_000 }).default(9600);

const dialogue = {
  /** The instrument's GPIB address, if the socket or port is that of a Prologix adapter. */
  gpib: integer({ min: 0, max: 30 }).optional(),
  /** How long a reply may take. */
  timeoutS: quantity('s', { min: 0.01, max: 3600 }).default(5),
  /** What ends each command. */
  terminator: choice(['lf', 'crlf', 'cr']).default('lf'),
  /** The query that reads the error queue. */
  errors: queryOrNone.default('SYST:ERR?'),
  /** Sent on connecting, before anything else, such as SYST:REM. */
  setUp: list(template).default([]),
};
const overTcp = section({ tcp: address, ...dialogue });
const overSerial = section({
  serial: text,
  baud,
  dataBits: integer({ min: 7, max: 8 }).default(8),
  stopBits: integer({ min: 1, max: 2 }).default(1),
  parity: choice(['none', 'even', 'odd']).default('none'),
  rtscts: flag.default(false),
  ...dialogue,
});

export type InstrumentSettings = z.output<typeof overTcp> | z.output<typeof overSerial>;
export const instrument = either<InstrumentSettings>((input) =>
  hasKey(input, 'serial') ? overSerial : overTcp,
);

/** Limits a server or a step to calls whose arguments have these values, or one of a list. "not 0" is any other. */
export const when = z
  .record(z.string(), list(text), { error: 'must be a section, such as { signal: dcs }' })
  .optional();

const outsideStrings = (command: string): string => command.replace(/'[^']*'|"[^"]*"/g, '');

const anyStep = {
  when,
  /** In place of the control's instrument. */
  instrument: text.optional(),
};
const tolerance = quantity('', { min: 0 });
const send = section({
  send: template,
  /** The query that reads the setting back. By default it is the command's header with a question mark. */
  readBack: queryOrNone.optional(),
  /** What that must answer. By default it is the command's parameter. */
  expect: template.optional(),
  within: tolerance.optional(),
  ...anyStep,
}).refine(
  ({ send, readBack }) => readBack !== undefined || !outsideStrings(send).includes(';'),
  'has several commands. Give each a step of its own, so that each can be read back',
);
const ask = section({
  ask: template,
  /** Keeps the reply under this name. */
  as: text.regex(/^\w+$/, 'must be one word').default('reply'),
  /** Asks again and again until the reply is this. */
  until: template.optional(),
  within: tolerance.optional(),
  everyS: quantity('s', { min: 0.01, max: 3600 }).default(5),
  /** How long it may take to get there. */
  timeoutS: quantity('s', { min: 0.01, max: 86_400 }).default(7200),
  ...anyStep,
});
const wait = section({ waitS: template, when });

export type SendStep = z.output<typeof send>;
export type AskStep = z.output<typeof ask>;
export type Step = SendStep | AskStep | z.output<typeof wait>;

/** A line alone is a query if it has a question mark, and otherwise a command. */
export const step = z.preprocess(
  (input) =>
    typeof input === 'string' ? { [outsideStrings(input).includes('?') ? 'ask' : 'send']: input } : input,
  either<Step>((input) => (hasKey(input, 'ask') ? ask : hasKey(input, 'waitS') ? wait : send)),
);
