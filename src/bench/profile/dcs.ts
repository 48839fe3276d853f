import { DCS_STANDARD_CODES, parseDcsCode } from '../../codec/dcs';
import { flag, parsed, section } from './values';

function parseStandardCode(source: string): ReturnType<typeof parseDcsCode> {
  const { code, inverted } = parseDcsCode(source);
  if (DCS_STANDARD_CODES.includes(code)) return { code, inverted };
  throw new Error(`"${source}" is not among the standard codes of MPT 1381 4.1.2. Use one such as 023`);
}

/** Digitally coded squelch (MPT 1381). */
export const dcs = section({
  /** The code for those tests that leave the choice open. 023I is 023 with `inverted`. */
  code: parsed(parseStandardCode).optional(),
  /** True if a 1 is negative deviation, in the radio or through the bench. */
  inverted: flag.default(false),
}).transform(({ code, inverted }): { code?: string; inverted: boolean } => ({
  ...(code && { code: code.code }),
  inverted: inverted || code?.inverted === true,
}));
