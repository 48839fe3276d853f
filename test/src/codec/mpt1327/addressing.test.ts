import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as mpt from '../../../../src/codec/mpt1327';

fc.configureGlobal({ seed: 1343, numRuns: 300 });

const digits = (maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789*#'), minLength: 1, maxLength });

/** Takes data codewords through their 64 bits, as a receiver would get them. */
function received(address, data) {
  return data.reduce((earlier, word) => [...earlier, mpt.decodeData(mpt.encode(word), address, earlier)], []);
}

describe('system identity codes', () => {
  it('reads both forms', () => {
    expect(mpt.decodeSys(0b1_01_000100001_001)).toEqual({ form: 'national', NET: 1, NDD: 33, LAB: 1 });
    expect(mpt.decodeSys(0b0_0101010_0001_011)).toEqual({ form: 'regional', OPID: 42, NDD: 1, LAB: 3 });
  });

  it('round-trips', () => {
    fc.assert(fc.property(fc.nat(0x7fff), (sys) => mpt.encodeSys(mpt.decodeSys(sys)) === sys));
    expect(() => mpt.encodeSys({ form: 'regional', OPID: 1, NDD: 16, LAB: 1 })).toThrow('NDD');
  });

  it('takes sub-fields from the start of NDD', () => {
    const sys = 0b1_00_101100111_001;
    expect([0, 3, 9].map((length) => mpt.nddSubfield(sys, length))).toEqual([0, 0b101, 0b101100111]);
    expect(mpt.sil3Of(sys, 5)).toBe(0b110);
    expect(() => mpt.nddSubfield(0x1509, 5)).toThrow('NDD has 4 bits');
  });

  it('finds SYNC in a CCSC', () => {
    const bits = mpt.toBits(mpt.encode(mpt.message('CCSC', { SYS: 0x5bc1 }))).slice(0, 48);
    expect(bits.join('')).toContain('1100010011010111');
    expect(mpt.ccscContainsSync(0x5109)).toBe(false);
    expect(mpt.ccscContainsSync(0x5bc1)).toBe(true);
  });
});

describe('channels', () => {
  it.each([
    [58, 1, 0b1000000001, 177_212_500, 185_212_500],
    [560, 1, 0b1111110111, 183_487_500, 191_487_500],
    [58, 2, 0b0000000001, 201_212_500, 193_212_500],
    [560, 2, 0b0111110111, 207_487_500, 199_487_500],
  ] as const)(
    'has channel %i of sub-band %i as MPT 1347 does',
    (channelNumber, subBand, chan, forwardHz, returnHz) => {
      expect(mpt.chanOf(channelNumber, subBand)).toBe(chan);
      expect(mpt.channelOf(chan)).toEqual({ channelNumber, subBand });
      expect(mpt.frequenciesOf(chan)).toEqual({ forwardHz, returnHz });
      expect(mpt.chanAt(forwardHz)).toBe(chan);
    },
  );

  it('has nothing outside Band III', () => {
    expect([0, 504, 512, 1016].map((chan) => mpt.frequenciesOf(chan))).toEqual(new Array(4).fill(undefined));
    expect(() => mpt.chanOf(57, 1)).toThrow('58 to 560');
  });
});

describe('numbering', () => {
  it.each([
    ['201/2510/32', 1, 1032],
    ['201-2510-232', 1, 1052],
    ['327/6000/900', 127, 8000],
    ['200/2001/95', 0, 7],
    ['10/8100', 10, 8100],
  ])('reads %s', (text, prefix, ident) => expect(mpt.parseAddress(text)).toEqual({ prefix, ident }));

  it.each(['10', '128/1', '1/0', '1/8101', '199/2510/32', '201/2510/19', '201/2510/999', '201/6050/21'])(
    'refuses %s',
    (text) => expect(() => mpt.parseAddress(text)).toThrow(RangeError),
  );

  it('finds the number again from the fleet plan', () => {
    const plan = [
      { prefix: 201, fleet: 2510, firstNumber: 20 },
      { prefix: 201, fleet: 2520, firstNumber: 90 },
    ];
    const numbers = [1019, 1032, 1041, 1050].map(
      (ident) => mpt.numberOfAddress({ prefix: 1, ident }, plan)?.number,
    );
    expect(numbers).toEqual([undefined, 32, 91, undefined]);
  });
});

describe('extended addressing', () => {
  const address = fc.record({ prefix: fc.nat(127), ident: fc.nat(8191) });
  const called = fc.oneof(
    fc.record({ kind: fc.constant('interprefix'), address }),
    fc.record({ kind: fc.constant('pstn'), digits: digits(31) }),
    fc.record({ kind: fc.constant('pabx'), digits: digits(9) }),
    fc.record({ kind: fc.constant('pabxExtension'), exchange: fc.nat(3), number: fc.nat(8191) }),
  );

  it('puts digits in dialling order, and fills up with NULL', () => {
    expect(mpt.samisFor({ kind: 'pstn', digits: '1234567890*#' }).map(({ fields }) => fields)).toEqual([
      { PARAMETERS1: 0x12345, DESC: 1, PARAMETERS2: 0x16789 },
      { RSVD: 0, BCD11: 0x0bcffffffff },
    ]);
  });

  it('round-trips through SAMIS and through ACKT', () => {
    fc.assert(
      fc.property(called, (to) => {
        const [samis, ...data] = mpt.samisFor(to);
        expect(mpt.readSamis(samis, received(samis, data))).toEqual(to);
        const ackt = mpt.message('ACKT', { IDENT1: mpt.GATEWAYS[to.kind].ident });
        expect(mpt.readDiversion(received(ackt, mpt.diversionData(to)))).toMatchObject(to);
      }),
    );
  });

  it('refuses what does not fit', () => {
    expect(() => mpt.samisFor({ kind: 'pstn', digits: '1'.repeat(32) })).toThrow('too many');
    expect(() => mpt.samisFor({ kind: 'pabx', digits: '12a' })).toThrow('BCD');
  });

  it('carries a security number', () => {
    const number = { manufacturer: 0x12, model: 3, check: 0x45, serial: 678 };
    expect(mpt.securitySamis(number).fields).toEqual({ PARAMETERS1: 0x12345, DESC: 0, PARAMETERS2: 678 });
    expect(mpt.readSecurityNumber(mpt.securitySamis(number))).toEqual(number);
  });
});

describe('short data', () => {
  const parameters = (word) => word.fields.PARAMETERS.toString(2).padStart(46, '0');
  const texts = {
    bcd: digits(176),
    telex: fc.string({
      unit: fc.constantFrom(..."ABCDEFGHIJKLMNOPQRSTUVWXYZ 0123456789-?:().,'=/+\r\n"),
      maxLength: 70,
    }),
    ascii: fc.string({ maxLength: 100, size: 'max' }),
  };

  it.each(['bcd', 'telex', 'ascii'] as const)('round-trips %s', (format) => {
    fc.assert(
      fc.property(texts[format], (text) => {
        const segments = mpt.segmentsOf({ format, text }).map((segment) => {
          const head = mpt.headFor({ prefix: 1, ident: 2 }, { prefix: 1, ident: 3 }, segment);
          return received(head, segment);
        });
        expect(mpt.shortDataOf(segments)).toEqual({ format, text });
      }),
    );
  });

  it.each([
    ['binary', 176],
    ['bcd', 44],
    ['telex', 35],
    ['ascii', 25],
  ] as const)('holds %s characters %i to a segment, in up to four', (format, count) => {
    const segments = (length) =>
      mpt.segmentsOf({ format, text: (format === 'telex' ? 'A' : '1').repeat(length) });
    expect([count, count + 1, 4 * count].map((length) => segments(length).length)).toEqual([1, 2, 4]);
    expect(() => segments(4 * count + 1)).toThrow(`at most ${4 * count}`);
  });

  it('splits ASCII between codewords as MPT 1347 14.2.2.3 draws it', () => {
    const [segment] = mpt.segmentsOf({ format: 'ascii', text: 'A'.repeat(25) });
    const A = '1000001';
    expect(segment.map(parameters)).toEqual([
      `011${1}${0}${A.repeat(5)}100000`,
      `1${A.repeat(6)}100`,
      `0000${'0001'}${A.repeat(5)}100`,
      `0001${A.repeat(6)}`,
    ]);
    expect(segment.map(({ fields }) => fields.RSA)).toEqual([1, 0, 1, 0]);
  });

  it('sends Telex with element 1 first, shifting for figures', () => {
    const [[word]] = mpt.segmentsOf({ format: 'telex', text: 'E3T' });
    expect(parameters(word).slice(5, 30)).toBe(['10000', '11011', '10000', '11111', '00001'].join(''));
  });

  it('links segments as in the example of MPT 1347 14.5', () => {
    const segments = mpt.segmentsOf({ format: 'ascii', text: 'x'.repeat(60) });
    expect(segments.map((segment) => segment.length)).toEqual([4, 4, 2]);
    expect(segments.map(mpt.segmentControl)).toMatchObject([
      { I: 1, NSEG: 2, CSEG: 1 },
      { I: 0, NSEG: 1, CSEG: 0 },
      { I: 0, NSEG: 0, CSEG: 0 },
    ]);
  });

  it.each([
    ['binary', 42],
    ['free', 46],
  ] as const)('pads %s data to a whole codeword', (format, bits) => {
    expect(mpt.shortDataOf(mpt.segmentsOf({ format, text: '101' }))).toEqual({
      format,
      text: '101'.padEnd(bits, '0'),
    });
  });
});
