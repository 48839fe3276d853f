import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  decode,
  decodeData,
  encode,
  fromHex,
  IPFIXI,
  message,
  PABXI,
  PSTNGI,
  toHex,
} from '../../src/codec/mpt1327';

const vectors = readFileSync('../shared/corpus/codewords.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

/** An address codeword that each kind of data codeword can follow. */
const LEADERS = {
  ACKT_DATA_PSTN: message('ACKT', { IDENT1: PSTNGI }),
  ACKT_DATA_PABX_BCD: message('ACKT', { IDENT1: PABXI }),
  ACKT_DATA_PABX_NUMBER: message('ACKT', { IDENT1: PABXI }),
  ACKT_DATA_INTERPREFIX: message('ACKT', { IDENT1: IPFIXI }),
  AHY_DATA: message('AHY', { AD: 1 }),
  AHYD_DATA: message('AHYD', { AD: 1 }),
  AHYQ_DATA: message('AHYQ', { IDENT2: IPFIXI }),
  SAMIS_DATA: message('SAMIS', { DESC: 1, PARAMETERS2: 1 << 16 }),
  HEAD_DATA: message('HEAD'),
  SACK_DATA: message('SACK', { AD: 1 }),
};

/** The vectors follow MPT 1327 alone. MPT 1347 11.5 gives names to some of their spare and reserved bits. */
function inMpt1347Terms(name, fields) {
  const { SPARE, RSVD, ...rest } = fields;
  const timeShared = { TSI: SPARE >> 1, SPARE: SPARE & 1 };
  if (name === 'CLEAR') return { ...rest, STI: RSVD >> 3, SIL3: RSVD & 7, ...timeShared };
  if (name === 'MOVE') return { ...rest, RSVD, TSI: SPARE };
  if (name !== 'BCAST') return fields;
  if ([0, 4, 5].includes(fields.SYSDEF)) return { ...fields, ...timeShared };
  if (fields.SYSDEF !== 3) return fields;
  return { ...fields, NA: SPARE >> 12, REG: (SPARE >> 11) & 1, SPARE: (SPARE >> 6) & 31, RFFD: SPARE & 63 };
}

describe('codewords from another encoder', () => {
  it('has vectors', () => expect(vectors.length).toBeGreaterThan(150));

  it.each(vectors)('$message $hex', ({ message: name, direction, fields: given, hex }) => {
    const fields = inMpt1347Terms(name, given);
    expect(toHex(encode({ name, fields }))).toBe(hex);
    const decoded = LEADERS[name]
      ? decodeData(fromHex(hex), LEADERS[name])
      : decode(fromHex(hex), direction === 'tsc-to-radio' ? 'forward' : 'return');
    expect(decoded).toMatchObject({ name, fields });
  });

  it.each(vectors.filter((vector) => vector.message === 'CCSC'))(
    'works out CCS for $hex',
    ({ fields, hex }) => {
      expect(toHex(encode(message('CCSC', { SYS: fields.SYS })))).toBe(hex);
    },
  );
});
