import { describe, expect, it } from 'vitest';
import {
  codeOf,
  frequencyOf,
  nearestTone,
  parseSelcallCode,
  parseSelcallSystem,
  TONE_TABLES,
  tonesOf,
} from '../../../src/codec/selcall';

describe('selcall codes', () => {
  it.each([
    ['12345', '12345'],
    ['00501', '0E501'],
    ['44444', '4E4E4'],
    ['12AAA', '12AEA'],
  ])('%s is sent as %s', (code, tones) => {
    expect(tonesOf(code)).toBe(tones);
    expect(codeOf(tones)).toBe(code);
  });

  it('reads two repeat tones as two more of the digit', () => {
    expect(codeOf('1853EE76845')).toBe('18533376845');
  });

  it('takes any letter case, and G and R for the group and repeat tones', () => {
    expect(parseSelcallCode(' 1r2g ')).toBe('1E2A');
    expect(parseSelcallSystem('ZVEI')).toBe('zvei');
  });

  it('refuses what cannot be sent', () => {
    expect(() => parseSelcallCode('12x45')).toThrow('not a selcall code');
    expect(() => parseSelcallCode('')).toThrow('not a selcall code');
    expect(() => parseSelcallCode('E1234')).toThrow('nothing to repeat');
    expect(() => parseSelcallSystem('eia')).toThrow('ccir, eea, zvei, dzvei');
    expect(() => frequencyOf({ name: 'own', toneS: 0.1, tonesHz: { 1: 1000 } }, '2')).toThrow('no tone 2');
  });
});

describe('tone tables', () => {
  it.each([
    ['ccir', [1124, 1197, 1275, 1358, 1446, 1540, 1640, 1747, 1860, 1981, 2400, 2110]],
    ['eea', [1124, 1197, 1275, 1358, 1446, 1540, 1640, 1747, 1860, 1981, 1055, 2110]],
    ['zvei', [1060, 1160, 1270, 1400, 1530, 1670, 1830, 2000, 2200, 2400, 2800, 2600]],
    ['dzvei', [970, 1060, 1160, 1270, 1400, 1530, 1670, 1830, 2000, 2200, 2400, 810]],
  ])('%s is the column of MPT 1316 4.2.2', (system, column) => {
    expect([...'1234567890AE'].map((tone) => frequencyOf(TONE_TABLES[system], tone))).toEqual(column);
  });

  it('finds the nearest tone and the error', () => {
    expect(nearestTone(TONE_TABLES.zvei, 2050)).toEqual({ tone: '8', error: expect.closeTo(0.025, 6) });
  });
});
