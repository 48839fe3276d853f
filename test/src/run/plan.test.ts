import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { choose } from '../../../src/run/choose';
import { filesNamed } from '../../../src/run/files';
import { Journal } from '../../../src/run/journal';
import { placeholder } from '../../../src/run/collector';
import { inStages, shardOf, shuffled } from '../../../src/run/order';
import { ROOT, scratch } from '../../cli';

const BUILT_IN = join(ROOT, 'features/mpt1317/6.3.feature');
const TEXT = '@MPT1317:6.3\r\nFeature: Mine\r\nScenario: at 20 °C\r\nGiven a\r\nScenario: two\r\nGiven b\r\n';
const chosen = (choice, setup = {}) => choose({ seed: 1, variations: [], ...setup }, choice);
const names = ({ scenarios }) => scenarios.map(({ name }) => name);

describe('--feature', () => {
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['no-break spaces', TEXT.replaceAll(' ', '\u00a0')],
    ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ])('reads %s', async (_, bytes) => {
    const file = join(scratch({ 'a.feature': bytes }), 'a.feature');
    expect(names(await chosen({ feature: [file] }))).toEqual(['at 20 °C', 'two']);
  });

  it('takes a line or a folder, and each scenario once', async () => {
    const folder = scratch({ 'a.feature': TEXT });
    expect(names(await chosen({ feature: [join(folder, 'a.feature:5')] }))).toEqual(['two']);
    expect(names(await chosen({ feature: [folder, join(folder, 'a.feature')] }))).toHaveLength(2);
  });

  it.each([
    ['absent.feature', 'no such file'],
    ['empty.feature', 'holds no scenario'],
    ['bad.feature', 'bad.feature:1: this is not valid Gherkin'],
  ])('refuses %s', async (name, cause) => {
    const folder = scratch({ 'empty.feature': 'Feature: None', 'bad.feature': 'What?' });
    await expect(chosen({ feature: [join(folder, name)] })).rejects.toThrow(cause);
  });

  it.each([
    ['a built-in file', () => BUILT_IN, 'PASS'],
    ['a copy of it', () => scratch({ 'a.feature': readFileSync(BUILT_IN) }), 'PARTIAL'],
  ])('with %s, passes the clause only if it is built in', async (_, file, verdict) => {
    const { plan, scenarios } = await chosen({ feature: [file()] });
    const journal = new Journal(scratch(), [{ id: 'r', benches: [], excluded: [] }], plan);
    journal.open(scenarios);
    for (const each of scenarios)
      journal.enter(each, { ...placeholder(each, 'r'), verdict: 'PASS', finished: true });
    const [clause] = journal.close().clauses;
    expect(clause.verdict === 'PASS').toBe(verdict === 'PASS');
    expect(clause.scenarios.every(({ own }) => own)).toBe(verdict !== 'PASS');
  });

  it('runs generated Gherkin alone, written for the profile', async () => {
    const generate = ({ device }) => [
      { name: 'made', text: `Feature: Made\nScenario: for a ${device.kind}\nGiven a` },
    ];
    expect((await chosen({ generate })).scenarios).toMatchObject([
      { name: 'for a tsc', source: 'made:2', own: true },
    ]);
  });
});

describe("a user's path", () => {
  const root = scratch({ 'Rig [B]/f/a.feature': '', 'Rig [B]/f/[x].feature': '', 'Rig B/f/b.feature': '' });
  const found = (name) => filesNamed(name, root, '**/*.feature').map((path) => relative(root, path));

  it.each(['Rig [B]', 'Rig [B]/f/*.feature', 'Rig [B]/*', join(root, 'Rig [B]/**/*.feature')])(
    '%s is no glob where it exists',
    (name) => {
      expect(found(name)).toEqual(['Rig [B]/f/[x].feature', 'Rig [B]/f/a.feature']);
    },
  );

  it('is a glob where it does not', () => {
    expect(found('Rig [BC]/f')).toEqual(['Rig B/f/b.feature']);
    expect(found('Rig [B]/f/[x].feature')).toEqual(['Rig [B]/f/[x].feature']);
  });
});

describe('the order of a run', async () => {
  const { scenarios } = await chosen({ spec: ['mpt1317', 'mpt1316', 'mpt1381'] });

  it('visits each of the conditions once, even when shuffled', () => {
    const stages = inStages(shuffled(scenarios, 5));
    expect(stages.map(({ conditions }) => conditions)).toEqual([
      'normal',
      'cold-low',
      'cold-high',
      'hot-low',
      'hot-high',
    ]);
    expect(stages.flatMap((stage) => stage.scenarios)).toHaveLength(scenarios.length);
    for (const { conditions, scenarios } of stages)
      for (const { steps } of scenarios)
        expect(/(cold|hot)-(low|high)/.exec(steps.join())?.[0] ?? 'normal').toBe(conditions);
    expect(stages[0].scenarios).not.toEqual(inStages(scenarios)[0].scenarios);
  });

  it('gives each scenario to one shard, and refuses an empty shard', () => {
    const shared = ['1/3', '2/3', '3/3'].flatMap((shard) => shardOf(scenarios, shard));
    expect([shared.length, new Set(shared).size]).toEqual([scenarios.length, scenarios.length]);
    expect(() => shardOf(scenarios.slice(0, 2), '3/3')).toThrow('is empty');
  });
});
