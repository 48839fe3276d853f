import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { STANDARDS } from '../../src/spec/clauses';

const SPECS = join(__dirname, '..', '..', '..', 'shared', 'specs');

/** Lines that start like a clause number, but are a misprint in the contents or a row of a table. */
const NOT_CLAUSES = ['0.2.3', '12.5', '25.0'];

it.each(STANDARDS)('the catalogue has every numbered clause in the text of $id', ({ id, clauses }) => {
  const text = readFileSync(join(SPECS, `${id.toLowerCase()}.txt`), 'utf8');
  const numbers = [...text.matchAll(/^[#*\- \t]*((?:\d+|[ABC])(?:\.\d+)+[a-f]?)(?=[\s*-]|$)/gm)].map(
    ([, number]) => number,
  );
  const listed = [...clauses.map(({ number }) => number), ...NOT_CLAUSES];
  expect(numbers.length).toBeGreaterThan(20);
  expect(numbers.filter((number) => !listed.includes(number))).toEqual([]);
});
