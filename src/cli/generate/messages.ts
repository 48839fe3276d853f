import {
  encode,
  formatIdent,
  fromHex,
  isAddressCodeword,
  MESSAGE_NAMES,
  withCheckBits,
  type Codeword,
} from '../../codec/mpt1327';
import { UserError } from '../../errors';
import { nearest } from '../../nearest';

const IDENT_COUNT = 8192;

function parseValue(field: string, text: string): number {
  if (/^(\d+|0x[0-9a-f]+)$/i.test(text)) return Number(text);
  for (let ident = 0; field.startsWith('IDENT') && ident < IDENT_COUNT; ident++) {
    if (formatIdent(ident) === text.toUpperCase()) return ident;
  }
  throw new UserError(`"${text}" is no value for ${field}. Write it like 12, 0x5109 or, for an ident, ALLI.`);
}

function parseCodeword([head, ...settings]: string[]): Codeword {
  const hex = head.replace(/^0x/i, '');
  if (settings.length === 0 && /^[0-9a-f]{16}$/i.test(hex)) return fromHex(hex);
  if (settings.length === 0 && /^[0-9a-f]{12}$/i.test(hex)) return withCheckBits(parseInt(hex, 16));
  const name = MESSAGE_NAMES.find((known) => known === head.toUpperCase());
  if (!name) {
    throw new UserError(
      `"${head}" is neither a message nor 12 or 16 hex digits. The nearest message is ${nearest(head, MESSAGE_NAMES)}.`,
    );
  }
  const fields = settings.map((setting): [string, number] => {
    const field = setting.slice(0, setting.indexOf('=')).toUpperCase();
    return [field, parseValue(field, setting.slice(field.length + 1))];
  });
  try {
    return encode({ name, fields: Object.fromEntries(fields) });
  } catch (error) {
    throw error instanceof RangeError ? new UserError(error.message) : error;
  }
}

/** Starts a new group at each item that `starts`. */
function grouped<T>(items: T[], starts: (item: T) => boolean): T[][] {
  const groups: T[][] = [];
  for (const item of items) {
    if (starts(item) || groups.length === 0) groups.push([item]);
    else groups[groups.length - 1].push(item);
  }
  return groups;
}

/** Reads words such as `AHY PFIX=1 IDENT1=ALLI`, or hex. Data codewords join the address codeword before them. */
export function parseMessages(words: readonly string[]): Codeword[][] {
  const tokens = words.flatMap((word) => word.split(/[\s,]+/)).filter(Boolean);
  const codewords = grouped(tokens, (token) => !token.includes('=')).map(parseCodeword);
  return grouped(codewords, isAddressCodeword);
}
