import { join } from 'node:path';
import { expect, it } from 'vitest';
import { mptc, scratch } from '../../cli';

const FILES = {
  'bench.yaml': 'device: { kind: tsc, name: T }\nadapter: { type: simulated }\nsteps: [a.ts, d.js]\n',
  'a.ts': `
    import { Given, World } from 'mpt-conformance';
    import { Limits } from './b';
    import helper = require('./c');
    enum Unit { Volt = 'V' }
    class Meter { constructor(readonly unit: Unit) {} }
    Given(\`it is \${Limits.high} \${new Meter(Unit.Volt).unit} \${helper.same(Given)}\`, function (this: World) {});`,
  'b.ts': 'export namespace Limits { export const high = 5 satisfies number; }',
  'c.js': "exports.same = (given) => given === require('mpt-conformance').Given;",
  'd.js': "require('mpt-conformance').Given('it is JavaScript', () => {});",
  'node_modules/mpt-conformance/index.js': "throw new Error('another copy');",
};

it("loads a user's TypeScript and JavaScript against the running copy, though another lies beside them", async () => {
  const { stdout, stderr } = await mptc(['list', 'steps', '--bench', join(scratch(FILES), 'bench.yaml')]);
  expect([stderr, stdout.trim().split('\n').slice(-2)]).toEqual(['', ['it is 5 V true', 'it is JavaScript']]);
});

it('names the file and the line of a syntax error', async () => {
  const folder = scratch({ ...FILES, 'b.ts': '\nexport const = 5;' });
  const { code, stderr } = await mptc(['list', 'steps', '--bench', join(folder, 'bench.yaml')]);
  expect([code, stderr]).toEqual([2, expect.stringContaining('b.ts:2')]);
  expect(stderr).not.toMatch(/^\s+at /m);
});
