import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { planScenarios } from '../../../src/run/plan';
import { findClause, STANDARDS, testedIds } from '../../../src/spec/clauses';
import { ROOT } from '../../cli';

const clauses = STANDARDS.flatMap(({ id, clauses }) =>
  clauses.map((clause) => ({
    ...clause,
    id: `${id}:${clause.number}`,
    by: clause.by.map((number) => `${id}:${number}`),
  })),
);

describe('the catalogue', () => {
  it('lists no clause twice', () => {
    expect(new Set(clauses.map(({ id }) => id)).size).toBe(clauses.length);
  });

  it('credits coverage only to clauses that have features of their own', () => {
    const tested = STANDARDS.flatMap(testedIds);
    expect(clauses.flatMap(({ by }) => by).filter((id) => !tested.includes(id))).toEqual([]);
  });
});

describe('the features', () => {
  it('have no tag that names no clause', async () => {
    const folder = join(ROOT, 'features');
    const tags = readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.feature'))
      .flatMap((name) => readFileSync(join(folder, name), 'utf8').match(/^\s*@.*/gm) ?? [])
      .flatMap((line) => line.match(/(?<=@)(?!catches:|tolerates:)\S+:\S+/g) ?? []);
    const ids = [...tags, ...(await planScenarios()).map(({ clause }) => clause)];
    expect(ids.length).toBeGreaterThan(0);
    expect([...new Set(ids)].filter((id) => !findClause(id))).toEqual([]);
  });

  it.each(['mandatory', 'standard option'])(
    'leave no %s clause with neither a scenario nor a reason',
    async (kind) => {
      const written = new Set((await planScenarios()).map(({ clause }) => clause));
      const unaccounted = clauses
        .filter((clause) => clause.class === kind && clause.how !== 'itemised')
        .flatMap(({ id, how, by, note }) =>
          by.length > 0 ? by.filter((test) => !written.has(test)) : how === 'not covered' && note ? [] : [id],
        );
      expect([...new Set(unaccounted)]).toEqual([]);
    },
  );
});
