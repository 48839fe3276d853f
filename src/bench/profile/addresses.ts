import { z } from 'zod';
import { type Address, addressBits, LAST_USER_IDENT } from '../../codec/mpt1327';
import { parseAddress } from '../../codec/mpt1327/numbering';
import { encodeSys } from '../../codec/mpt1327/sys';
import { either, integer, isSection, parsed, parseInteger, section } from './values';

/** "10/1001" is prefix and ident; "201/2510/32" is an MPT 1343 number. */
export const address = parsed(parseAddress);

const sysFields = section({
  /** The operator of a regional network. Give this or `net`. */
  opid: integer({ min: 0, max: 127 }).optional(),
  /** The NET field of a national network: 0 is network 1, and 1 is network 2. */
  net: integer({ min: 0, max: 3 }).optional(),
  /** Network dependent data: 4 bits with `opid`, 9 with `net`. */
  ndd: integer({ min: 0, max: 511 }),
  /** The label: which categories of unit may use the channel. 1 admits all. */
  lab: integer({ min: 0, max: 7 }).default(1),
}).transform(({ opid, net, ndd, lab }, context) => {
  const refuse = (message: string): never => {
    context.addIssue({ code: 'custom', message });
    return z.NEVER;
  };
  if (net !== undefined && opid === undefined)
    return encodeSys({ form: 'national', NET: net, NDD: ndd, LAB: lab });
  if (opid === undefined || net !== undefined) return refuse('needs either "opid" or "net", and not both');
  if (ndd > 15) return refuse('needs an "ndd" of 0 to 15, since a regional code has only 4 bits for it');
  return encodeSys({ form: 'regional', OPID: opid, NDD: ndd, LAB: lab });
});

const sysNumber = parsed((source) => {
  const hex = /^([\da-f]+)\s*(?:h|hex)$/i.exec(source);
  if (!hex && /^[\da-f]*[a-f][\da-f]*$/i.test(source)) {
    throw new Error(`"${source}" looks hexadecimal. Write 0x${source}`);
  }
  return parseInteger(hex ? `0x${hex[1]}` : source, { min: 0, max: 0x7fff });
});

/** A system identity code (MPT 1347 9.3.2). */
export const sysCode = either<number>((input) => (isSection(input) ? sysFields : sysNumber));

/** Its first and last address with a dash between, or "any". */
export const addressRange = parsed((source): Record<'from' | 'to', Address> => {
  const ends = /^any$/i.test(source.trim())
    ? ['0/1', `127/${LAST_USER_IDENT}`]
    : source.split(/\s*(?:[-–]|\bto\b|\.\.)\s*/);
  if (ends.length !== 2)
    throw new Error(`"${source}" is not a range. Write it as 10/1000-10/1999, or write any`);
  const [from, to] = ends.map(parseAddress);
  if (addressBits(from) > addressBits(to)) throw new Error(`"${source}" ends before it begins`);
  return { from, to };
});
