import { describe, expect, it } from 'vitest';
import {
  codesOfWord,
  DCS_GROUPS,
  DCS_STANDARD_CODES,
  dcsWord,
  nameOfWord,
  parseDcsCode,
  rotateWord,
  wordBits,
} from '../../../src/codec/dcs';

const ALL_CODES = Array.from({ length: 512 }, (_, code) => code.toString(8).padStart(3, '0'));
const wordOf = (bits) => parseInt([...bits].reverse().join(''), 2);

describe('DCS words', () => {
  it('gives 023 its published word', () => {
    expect(dcsWord('023')).toBe(0x763813);
  });

  it.each([
    ['023', '10010000001110001101111'],
    ['754', '10011111000001000110111'],
  ])('names the bits of a real handheld set to %s', (code, bits) => {
    expect(nameOfWord(wordOf(bits)).code).toBe(code);
  });

  it('has the runs of like bits that MPT 1381 4.1.2 gives for each group', () => {
    const longestRun = (code) =>
      Math.max(
        ...wordBits(dcsWord(code))
          .join('')
          .repeat(2)
          .match(/0+|1+/g)
          .map((run) => run.length),
      );
    expect(DCS_GROUPS.map((group) => [...new Set(group.map(longestRun))])).toEqual([[3], [4], [5], [6]]);
    expect(new Set(DCS_STANDARD_CODES).size).toBe(52);
  });

  it('finds each of the 512 codes from any starting bit', () => {
    for (const [index, code] of ALL_CODES.entries()) {
      expect(codesOfWord(rotateWord(dcsWord(code), index % 23))).toContain(code);
    }
  });

  it('names aliases in both polarities', () => {
    expect(nameOfWord(dcsWord('766'))).toEqual({
      code: '023',
      aliases: ['340', '766', '047I', '375I', '707I'],
    });
    expect(nameOfWord(dcsWord('023', true)).code).toBe('047');
  });

  it('never confuses two standard codes, either way up', () => {
    const names = DCS_STANDARD_CODES.flatMap((code) =>
      [false, true].map((way) => nameOfWord(dcsWord(code, way)).code),
    );
    expect(new Set(names).size).toBe(104);
  });

  it('names nothing for a word with an error, or for a steady level', () => {
    expect(nameOfWord(dcsWord('023') ^ 0x400)).toBeUndefined();
    expect(nameOfWord(0)).toBeUndefined();
  });

  it('reads codes as radios show them', () => {
    expect(parseDcsCode('23')).toEqual({ code: '023', inverted: false });
    expect(parseDcsCode('d754i')).toEqual({ code: '754', inverted: true });
    expect(() => parseDcsCode('089')).toThrow('octal');
  });
});
