import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadProfile, parseProfile } from '../../../../src/bench/profile/load';
import { parseQuantity } from '../../../../src/bench/profile/quantity';
import { UserError } from '../../../../src/errors';
import { ROOT, scratch } from '../../../cli';

const CLEAN = 'device:\n  kind: radio\n  name: Ünit\n  serial: 00501\ncalibration:\n  fullScaleHz: 2500\n';
const load = (bytes) => loadProfile(join(scratch({ 'bench.yaml': bytes }), 'bench.yaml'));

describe('a profile as people save it', () => {
  it('keeps leading zeros', () => expect(load(CLEAN).device.serial).toBe('00501'));

  it.each([
    ['a byte-order mark', `\uFEFF${CLEAN}`],
    ['UTF-16LE', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le')],
    ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
    [
      'other letter case',
      CLEAN.replace('kind: radio', 'KIND: Radio').replace('fullScaleHz', 'Full-Scale-Hz'),
    ],
    ['a unit and a decimal comma', CLEAN.replace('2500', '2,5 kHz')],
    ['a key left empty', `${CLEAN}retries:\n`],
  ])('reads the same with %s', (_name, bytes) => expect(load(bytes)).toEqual(load(CLEAN)));
});

describe('a wrong profile gets its file, line and fix', () => {
  it.each([
    [CLEAN.replace('serial', 'serail'), ':4: device.serail is not a known key. Did you mean "serial"?'],
    [CLEAN.replace('radio', 'raido'), ':2: device.kind: "raido" is not known. Did you mean "radio"?'],
    [CLEAN.replace('  name: Ünit\n', ''), ':1: device.name is missing'],
    [
      CLEAN.replace('2500', '2,500'),
      ':6: calibration.fullScaleHz: "2,500" is ambiguous. Write 2500 or 2.500',
    ],
    [CLEAN.replace('2500', '3 V'), ':6: calibration.fullScaleHz: "V" is not a unit that fits here. Use Hz'],
    [`${CLEAN}retries: 99\n`, ':7: retries: 99 is out of range. Make it 0 to 10'],
    [`${CLEAN}  FULLSCALEHZ: 1\n`, ':7: calibration.FULLSCALEHZ is given twice'],
    [CLEAN.replace('  serial', '\tserial'), ':4: this is not valid YAML'],
    [Buffer.from(CLEAN, 'latin1'), ':3: the text is not valid UTF-8'],
    ['', ':1: this is not a profile'],
    [`${CLEAN}steps: ${'['.repeat(20)}${']'.repeat(20)}`, ':7: the profile is nested more than 16 deep'],
    [
      `${CLEAN}steps: ${'['.repeat(50_000)}${']'.repeat(50_000)}`,
      ':7: the profile is nested more than 16 deep',
    ],
    [`${CLEAN}#${' '.repeat(300_000)}`, ': the file is larger than 256 KiB'],
    [`${CLEAN}steps: *nothing`, ': an alias (*name) cannot be followed'],
  ])('case %#', (bytes, message) => expect(() => load(bytes)).toThrow(`bench.yaml${message}`));
});

it.each([
  ['177.2125 MHz', 'Hz', 177_212_500],
  ['0,125 s', 'ms', 125],
  ['2 min', 's', 120],
  ['−10 °C', 'C', -10],
  ['±0.01 %', 'ppm', 100],
  ['6 dBµV emf', 'dBuV', 6],
])('reads %s in %s', (source, unit, value) => expect(parseQuantity(source, unit)).toBe(value));

it.each(['tsc', 'radio'])('reads a damaged %s profile or refuses it by name', (kind) => {
  const source = readFileSync(join(ROOT, 'devices', 'simulated', `${kind}.yaml`), 'utf8');
  const junk = fc.oneof(
    fc.string({ maxLength: 4 }),
    fc.constantFrom('\n', ': ', '- ', '[', '{', '&a ', '*a', '!!x ', '? '),
  );
  const edit = fc.tuple(fc.nat(source.length), fc.nat(12), junk);
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const damaged = edits.reduce(
        (text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut),
        source,
      );
      try {
        expect(parseProfile(damaged, 'bench.yaml').device.name).toBeTypeOf('string');
      } catch (error) {
        expect([error instanceof UserError, error.message]).toEqual([
          true,
          expect.stringMatching(/^bench\.yaml:/),
        ]);
      }
    }),
    { seed: 1327, numRuns: 300 },
  );
});
