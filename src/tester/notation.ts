import { message, MESSAGE_NAMES, PSTNSI_BASE, SPECIAL_IDENTS } from '../codec/mpt1327';
import type { GivenFields, MessageName, Pattern } from '../codec/mpt1327';
import type { Tester } from './tester';

/** The ident that a feature means by a radio's letter, "ident 8110", or a special ident's name. */
export function identOf(tester: Tester, party: string): number {
  const [, kind, digits] = /^(ident |PSTNSI)(\d+)$/.exec(party) ?? [];
  if (kind) return Number(digits) + (kind === 'PSTNSI' ? PSTNSI_BASE : 0);
  if (party in SPECIAL_IDENTS) return SPECIAL_IDENTS[party as keyof typeof SPECIAL_IDENTS];
  return tester.radio(party).address.ident;
}

/** A number is decimal, or binary in apostrophes as in the standard. A letter gives a radio's ident or prefix. */
function valueOf(tester: Tester, field: string, text: string): number {
  if (/^'[01]+'$/.test(text)) return parseInt(text.slice(1, -1), 2);
  if (/^(\d+|0x[\dA-F]+)$/.test(text)) return Number(text);
  return field.startsWith('PFIX') ? tester.radio(text).address.prefix : identOf(tester, text);
}

/** A message as the standard writes it, such as ACK(QUAL=1). A bar separates the values that will do: QUAL=0|1. */
export class MessageText {
  readonly name: MessageName;
  private readonly settings: string[][];

  constructor(readonly text: string) {
    const [name, list = ''] = text.split(/[()]/);
    const known = MESSAGE_NAMES.find((candidate) => candidate === name);
    if (!known) throw new Error(`there is no message called ${name}`);
    this.name = known;
    this.settings = list
      ? list.split(',').map((setting) => setting.split('=').map((part) => part.trim()))
      : [];
  }

  /** The fields to send. */
  fields(tester: Tester): GivenFields {
    return Object.fromEntries(this.settings.map(([field, text]) => [field, valueOf(tester, field, text)]));
  }

  /** What to expect: these fields, on top of any that are `implied`. */
  pattern(tester: Tester, implied: GivenFields = {}): Pattern {
    const stated = this.settings.map(
      ([field, texts]) => [field, texts.split('|').map((text) => valueOf(tester, field, text))] as const,
    );
    // A misspelt field would match nothing, and so let "sends no" pass.
    message(this.name, Object.fromEntries(stated.map(([field, [value]]) => [field, value])));
    message(this.name, implied);
    return { name: this.name, fields: { ...implied, ...Object.fromEntries(stated) } };
  }
}
