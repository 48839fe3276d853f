import { z } from 'zod';
import { messageOf } from '../../errors';
import { loose, nearest } from '../../nearest';
import { parseQuantity } from './quantity';

// A profile is read with every value as its source text, so that 023 keeps its zero. These give them their types.

export interface Range {
  min?: number;
  max?: number;
}

/** Text, as it was typed. */
export const text = z.string({
  error: ({ input }) =>
    input === undefined ? 'is missing. Add it' : 'must be one value, not a list or a section',
});

/** A value that `parse` reads. What it throws is shown after the key, so it should say how to mend the value. */
export function parsed<T>(parse: (source: string) => T): z.ZodType<T, string> {
  return text.transform((source, context) => {
    try {
      return parse(source.trim());
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) });
      return z.NEVER;
    }
  });
}

function within(value: number, { min = -Infinity, max = Infinity }: Range, unit = ''): number {
  if (value >= min && value <= max) return value;
  const range =
    min === -Infinity ? `at most ${max}` : max === Infinity ? `at least ${min}` : `${min} to ${max}`;
  throw new Error(`${value} is out of range. Make it ${`${range} ${unit}`.trim()}`);
}

/** A number in `unit`, which may be typed with that unit or a multiple of it, and with a decimal comma. */
export function quantity(unit: string, range: Range = {}): z.ZodType<number, string> {
  return parsed((source) => within(parseQuantity(source, unit), range, unit));
}

export function parseInteger(source: string, range: Range = {}): number {
  if (!/^([+-]?\d+|0x[\da-f]+)$/i.test(source)) throw new Error(`"${source}" is not a whole number`);
  return within(Number(source), range);
}

/** Decimal, even with leading zeros, or hexadecimal after 0x. */
export function integer(range: Range = {}): z.ZodType<number, string> {
  return parsed((source) => parseInteger(source, range));
}

export const flag = parsed((source) => {
  if (/^(true|yes|on)$/i.test(source)) return true;
  if (/^(false|no|off)$/i.test(source)) return false;
  throw new Error(`"${source}" is neither true nor false`);
});

export function parseChoice<const T extends string>(source: string, names: readonly T[]): T {
  const name = names.find((candidate) => loose(candidate) === loose(source));
  if (name !== undefined) return name;
  const all = names.length <= 8 ? ` The choices are ${names.join(', ')}` : '';
  throw new Error(`"${source}" is not known. Did you mean "${nearest(source, names)}"?${all}`);
}

/** One of the names, in any letter case. */
export function choice<const T extends string>(names: readonly T[]): z.ZodType<T, string> {
  return parsed((source) => parseChoice(source, names));
}

/** A list. One value may stand for a list of one. */
export function list<T extends z.ZodType>(item: T): z.ZodType<z.output<T>[]> {
  return z.preprocess(
    (input) => (input === undefined || Array.isArray(input) ? input : [input]),
    z.array(item, { error: 'is missing. Add it' }),
  );
}

export function isSection(input: unknown): input is Record<string, unknown> {
  return typeof input === 'object' && input !== null && !Array.isArray(input);
}

/** Keys in any letter case, with or without hyphens. An unknown one is refused, and an empty one is left out. */
export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const keys = Object.keys(shape);
  const fields = z.object(shape, {
    error: ({ input }) =>
      input === undefined
        ? 'is missing. Add it'
        : `must be a section, with keys such as "${keys[0]}:" indented under it`,
  });
  return z.preprocess((input, context) => {
    if (!isSection(input)) return input;
    const known: Record<string, unknown> = {};
    for (const [typed, value] of Object.entries(input)) {
      const key = keys.find((candidate) => loose(candidate) === loose(typed));
      const refuse = (message: string): void => context.addIssue({ code: 'custom', path: [typed], message });
      if (key === undefined) refuse(`is not a known key. Did you mean "${nearest(typed, keys)}"?`);
      else if (key in known) refuse('is given twice. Remove one');
      else if (value !== '' && value !== null) known[key] = value;
    }
    return known;
  }, fields);
}

/** Chooses a schema by looking at the input, so that an error speaks only of the form that was meant. */
export function either<T>(pick: (input: unknown) => z.ZodType<T>): z.ZodType<T> {
  return z.unknown().transform((input, context) => {
    const result = pick(input).safeParse(input);
    if (result.success) return result.data;
    for (const { path, message } of result.error.issues) context.addIssue({ code: 'custom', path, message });
    return z.NEVER;
  });
}
