import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as mpt from '../../../../src/codec/mpt1327';

fc.configureGlobal({ seed: 1327, numRuns: 300 });

const information = fc.integer({ min: 0, max: 2 ** 48 - 1 });
const sys = fc.integer({ min: 0, max: 0x7fff });
const direction = fc.constantFrom('forward', 'return');
const bitsOf = (value, width = 64) => mpt.toBits(value, width).join('');

/** Long division, a bit at a time, as 3.2.3 words it. */
function dividedOut(bits) {
  const generator = [...'1110100000010101'].map(Number);
  const rest = [...bits, ...new Array(15).fill(0)];
  for (let index = 0; index < 48; index++) {
    if (rest[index]) generator.forEach((term, offset) => (rest[index + offset] ^= term));
  }
  rest[62] ^= 1;
  const word = [...bits, ...rest.slice(48)];
  return [...word, word.reduce((parity, bit) => parity ^ bit)];
}

/** Steps 2 to 4 of Appendix 3, from the first 47 bits. */
function completionSequence(first47) {
  const [assumed, other] = ['0', '1'].map((bit) => dividedOut([...(first47 + bit)].map(Number)));
  const word = assumed[63] ? assumed : other;
  return [...word.slice(47, 62), word[62] ^ 1].join('');
}

describe('check bits', () => {
  it('agree with long division', () => {
    fc.assert(
      fc.property(information, (value) => {
        expect(mpt.toBits(mpt.withCheckBits(value))).toEqual(dividedOut(mpt.toBits(value, 48)));
      }),
    );
  });

  it('detect up to five errors (Appendix 2)', () => {
    const places = fc.uniqueArray(fc.bigInt(0n, 63n), { minLength: 1, maxLength: 5 });
    fc.assert(
      fc.property(information, places, (value, errors) => {
        const word = mpt.withCheckBits(value);
        expect(mpt.isValid(word)).toBe(true);
        expect(mpt.isValid(errors.reduce((damaged, place) => damaged ^ (1n << place), word))).toBe(false);
      }),
    );
  });

  it('survive hex and bits', () => {
    fc.assert(
      fc.property(fc.bigInt(0n, 2n ** 64n - 1n), (word) => {
        expect(mpt.fromHex(mpt.toHex(word))).toBe(word);
        expect(mpt.fromBits(mpt.toBits(word))).toBe(word);
      }),
    );
    expect(() => mpt.fromHex('C4D7')).toThrow('16 hex digits');
  });
});

describe('messages', () => {
  it('lose nothing of any codeword, in either direction', () => {
    // Random words seldom fall in category 000, where most messages are.
    const common = information.map((value) => Number((BigInt(value) | 0x800004000000n) & ~0x3800000n));
    fc.assert(
      fc.property(fc.oneof(information, common), direction, (value, way) => {
        const word = mpt.withCheckBits(value);
        expect(mpt.encode(mpt.decode(word, way))).toBe(word);
      }),
      { numRuns: 5000 },
    );
  });

  it('reads an Aloha message heard off air', () => {
    expect(mpt.decode(mpt.fromHex('FFAAAC01B00063C9'), 'forward')).toEqual({
      name: 'ALH',
      fields: { PFIX: 127, IDENT1: 5461, CHAN4: 6, WT: 6, RSVD: 0, M: 0, N: 0 },
    });
  });

  it.each([
    [{ CAT: 0, TYPE: 2, FUNC: 0 }, 'AHY', 'RQS'],
    [{ CAT: 0, TYPE: 2, FUNC: 1 }, 'SPARE', 'SPARE'],
    [{ CAT: 0, TYPE: 2, FUNC: 3 }, 'RESERVED', 'RQT'],
    [{ CAT: 0, TYPE: 0, FUNC: 7 }, 'RESERVED', 'RESERVED'],
    [{ CAT: 0, TYPE: 3, FUNC: 5 }, 'RESERVED', 'RESERVED'],
    [{ CAT: 3 }, 'SPARE', 'SPARE'],
    [{ CAT: 5, TYPE: 0, FUNC: 7 }, 'SPARE', 'SPARE'],
    [{ CAT: 5, TYPE: 1, FUNC: 0 }, 'DAHY', 'RESERVED'],
    [{ CAT: 7 }, 'RESERVED', 'RESERVED'],
  ])('reads %o as %s going forward and %s on return', (fields, forward, back) => {
    const word = mpt.encode({ name: 'RESERVED', fields });
    expect([mpt.decode(word, 'forward').name, mpt.decode(word, 'return').name]).toEqual([forward, back]);
  });

  it('fills in defaults', () => {
    expect(mpt.message('CLEAR', { CHAN: 5 }).fields).toMatchObject({ CHAN: 5, CONT: 0, REVS: 0xaaa });
  });

  it.each([128, -1, 1.5, NaN])('refuses PFIX %d', (PFIX) => {
    expect(() => mpt.message('AHY', { PFIX })).toThrow('AHY PFIX must be a whole number from 0 to 127');
  });

  it('refuses a field of another layout', () => {
    expect(() => mpt.message('BCAST', { SYSDEF: 2, CHAN: 1 })).toThrow('BCAST has no field CHAN');
  });

  it('knows which fields and values are reserved', () => {
    expect(mpt.reservedFields(mpt.message('ACK'), 'forward')).toEqual([]);
    expect(mpt.reservedFields(mpt.message('ACK'), 'return')).toEqual(['N']);
    expect(mpt.reservedFields(mpt.message('AHY', { POINT: 1 }), 'forward')).toEqual(['CHECK']);
    expect(mpt.reservedFields(mpt.message('BCAST', { SYSDEF: 3 }), 'forward')).toEqual(['RSVD', 'RFFD']);
    expect(mpt.reservedFields(mpt.message('MAINT', { OPER: 4 }), 'forward')).toEqual([]);
    const reserved = [5, 6, 15, 16].map((SYSDEF) =>
      mpt.fieldsWithReservedValue(mpt.message('BCAST', { SYSDEF })),
    );
    expect(reserved).toEqual([[], ['SYSDEF'], ['SYSDEF'], []]);
  });

  it('matches and prints', () => {
    const ack = mpt.message('ACKX', { PFIX: 1, IDENT1: mpt.TSCI, IDENT2: 20, QUAL: 1 });
    const pattern = { name: ['ACK', 'ACKX'], fields: { IDENT1: mpt.TSCI, QUAL: [0, 1] } } as const;
    expect(mpt.matches(ack, pattern)).toBe(true);
    expect(mpt.matches(ack, { name: 'ACKX', fields: { QUAL: 0 } })).toBe(false);
    expect(mpt.formatMessage(ack)).toBe('ACKX PFIX=1 IDENT1=TSCI IDENT2=20 QUAL=1 N=0');
    expect(mpt.formatPattern(pattern)).toBe('ACK|ACKX IDENT1=TSCI QUAL=0|1');
  });

  it('reads data codewords by their address codeword, and then the filler', () => {
    const ahoy = mpt.message('AHY', { AD: 1 });
    const word = mpt.encode(mpt.message('AHY_DATA', { PFIX2: 3, IDENT2: 4 }));
    const data = mpt.decodeData(word, ahoy);
    expect(data).toMatchObject({ name: 'AHY_DATA', fields: { PFIX2: 3, IDENT2: 4 } });
    expect(mpt.decodeData(word, ahoy, [data])?.name).toBe('FILLER');
    expect(mpt.decodeData(word, ahoy, [data, data])).toBeUndefined();
    expect(mpt.decodeData(word, mpt.message('AHY'))).toBeUndefined();
  });
});

describe('codewords that end in a sync word', () => {
  it('works out CCS by Appendix 3, and DCS likewise', () => {
    fc.assert(
      fc.property(sys, (SYS) => {
        const ccs = completionSequence(`10101010101010101100010011010100${bitsOf(SYS, 15)}`);
        expect(bitsOf(mpt.encode(mpt.message('CCSC', { SYS })))).toBe(
          `0${bitsOf(SYS, 15)}${ccs}10101010101010101100010011010111`,
        );
        expect(mpt.toHex(mpt.encode(mpt.message('DCSC', { SYS })))).toMatch(/AAAA3B28$/);
      }),
    );
  });

  it('works out MARK by Appendix 4', () => {
    const transitions = (bits) => [...bits].filter((bit, index) => index && bit !== bits[index - 1]).length;
    fc.assert(
      fc.property(sys, fc.nat(15), (SYS, CHAN4) => {
        const start = `1100010011010101${bitsOf(CHAN4, 4)}0${bitsOf(SYS, 15)}10001100000`;
        const candidates = [0b0100000000101110, 0b0111000001111110, 0b0011100000111111].reduce(
          (all, change) => all.flatMap((candidate) => [candidate, candidate ^ change]),
          [parseInt(completionSequence(start), 2)],
        );
        const most = Math.max(...candidates.map((candidate) => transitions(`${bitsOf(candidate, 16)}1`)));
        const mark = bitsOf(mpt.encode(mpt.message('MARK', { SYS, CHAN4 })));
        expect(candidates).toContain(parseInt(mark.slice(32, 48), 2));
        expect(transitions(mark.slice(32, 49))).toBe(most);
        expect(mark.slice(48)).toBe('1100010011010111');
      }),
    );
  });
});

it('frames a burst of two messages', () => {
  const word = mpt.fromHex('FFAAAC01B00063C9');
  const message = `10101010101010100011101100101000${bitsOf(word)}`;
  expect(mpt.burstBits(mpt.SYNT, [[word], [word]], { preambleBits: 17 }).join('')).toBe(
    `0${message}${message}0`,
  );
});

it('reads frame lengths and subdivisions from Aloha numbers', () => {
  expect([11, 15].map((N) => mpt.frameSlots(mpt.message('ACK', { N })))).toEqual([12, 32]);
  expect(mpt.frameSlots(mpt.message('GTC', { N: 3 }))).toBe(6);
  const applies = (M) =>
    mpt.appliesTo(mpt.message('ALH', { PFIX: 1, IDENT1: 5, M }), { prefix: 3, ident: 5 });
  expect([0, 14, 15, 20].map(applies)).toEqual([true, true, false, false]);
  expect(mpt.ALOHAS.filter((aloha) => mpt.invites(aloha, mpt.message('RQD')))).toEqual([
    'ALH',
    'ALHD',
    'ALHX',
  ]);
});
