import { join } from 'node:path';
import { mptc, readResults, scratch } from '../../cli';

const ADAPTER = `
const { appendFileSync, existsSync } = require('node:fs');
exports.connect = ({ folder }) => {
  if (existsSync(folder + '/unplugged')) throw new (require('mpt-conformance').BenchTrouble)('no cable.');
  global.died = false;
  appendFileSync(folder + '/connections', '.');
  return {
    simulated: true, perScenario: false, signals: ['audio'], controls: {}, close() {},
    crash: () => (global.died ? 'the program ended with SIGSEGV.' : undefined),
    open: () => ({
      sampleRate: 8000, lanes: [{ role: 'air', signal: 'audio' }], blockSamples: 80, leadSamples: 0, realTime: false,
      exchange: (sent) => sent,
    }),
  };
};`;

const STEPS = `
const { Given, Failure, NotTested, BenchTrouble } = require('mpt-conformance');
const { Before, After } = require(${JSON.stringify(require.resolve('@cucumber/cucumber'))});
const { appendFileSync, existsSync, readFileSync } = require('node:fs');
const breach = { requirement: 'It shall work', expected: 'work', seen: 'none', atS: 1 };
const memory = () => ({});
const tries = (name) => (appendFileSync(__dirname + '/' + name, '.'), readFileSync(__dirname + '/' + name).length);
Given('it complies', function () { this.trial.findings.check(true, breach); });
Given('it does not comply', function () { throw new Failure(breach); });
Given('it cannot be tested', function () { throw new NotTested('No chamber.'); });
Given('nothing is checked', function () {});
Given('the step has a bug', function () { null.length; });
Given('the step skips itself', () => 'skipped');
Given('the step is pending', () => 'pending');
Given('it is twice defined', function () {});
Given('it is twice defined', function () {});
Given('it reads {float}', function (value) {
  this.trial.findings.measure({ name: 'level', unit: 'V', low: 1, high: 4, source: 'ACME 1' }, { value, uncertainty: 0.1 });
});
Given('it reads a random value', function () {
  const value = 2 + this.trial.random('test').uniform();
  this.trial.findings.measure({ name: 'level', unit: 'V', low: 1, high: 4, source: 'ACME 1' }, { value, uncertainty: 0.1 });
});
Given('it sends a tone', async function () {
  const air = await this.trial.air();
  air.send(0, new Float32Array(800).fill(0.5));
  await air.wait(0.2);
});
Given('the monitor sees {word} broken', function (clause) {
  this.trial.findings.rules.push({ clause, name: 'slots', occasions: 3, breaches: ['A slot was short.'] });
});
Given('the monitor sees {word} kept {int} times', function (clause, occasions) {
  this.trial.findings.rules.push({ clause, name: 'slots', occasions, breaches: [] });
});
Given('the bench slips on the first {int} tries of {word}', function (count, name) {
  if (tries(name) <= count) throw new BenchTrouble('samples were dropped.');
});
Given('it stalls until there is a file', async function () {
  if (existsSync(__dirname + '/go')) return;
  console.error('stalled');
  await new Promise(() => setInterval(() => {}, 1000));
});
Given('it complies once it is mended', function () { this.trial.findings.check(existsSync(__dirname + '/mended'), breach); });
Given('it is rehearsed {int} times', function (count) {
  const learnt = this.trial.shared(memory);
  learnt[this.trial.name] = (learnt[this.trial.name] ?? 0) + 1;
  if (learnt[this.trial.name] > count) return;
  this.trial.findings.rehearsal = true;
  throw new BenchTrouble('a rehearsal.');
});
Given('the run has seen this step {int} times', function (count) {
  const learnt = this.trial.shared(memory);
  this.trial.findings.check((learnt.seen = (learnt.seen ?? 0) + 1) >= count, breach);
});
Given('it asks for a new connection', function () { this.trial.reconnectAfterwards(); });
Given('the device dies on the first try', function () { global.died = tries('deaths') === 1; if (global.died) throw new BenchTrouble('it went quiet.'); });
Given('it waits on the air', async function () {
  console.error('waiting');
  if (!existsSync(__dirname + '/go')) await (await this.trial.air()).wait(1e7);
});
Given('it ends the process', () => process.exit(0));
Given('it waits for nothing', () => new Promise(() => {}));
Before('@bad-before', () => { throw new Error('before broke'); });
After('@bad-after', () => { throw new Error('after broke'); });
`;

/** A bench of the user's own, whose steps give any verdict on demand. Each scenario is `[tags, name, ...steps]`. */
export function ownBench(scenarios) {
  const feature = scenarios.map(
    ([tags, name, ...steps]) =>
      `${tags}\nScenario: ${name}\n${steps.map((step) => `Given ${step}\n`).join('')}`,
  );
  const files = {
    'bench.yaml':
      'device: { kind: tsc, name: Test }\nadapter: { type: module, path: adapter.js }\nfeatures: own.feature\nsteps: "st*.js"\n',
    'adapter.js': ADAPTER,
    'steps.js': STEPS,
    'own.feature': `Feature: Own\n${feature.join('')}`,
  };
  // No path may be taken for a glob.
  const inRig = Object.entries(files).map(([name, text]) => [`Rig [B]/${name}`, text]);
  const folder = join(scratch(Object.fromEntries(inRig)), 'Rig [B]');
  const out = join(folder, 'out');
  const run = (...args) =>
    mptc([
      'run',
      '--bench',
      join(folder, 'bench.yaml'),
      '--spec',
      'acme',
      '--out',
      out,
      '--no-report',
      ...args,
    ]);
  const record = () => readResults(out);
  const scenario = (name) =>
    record()
      .clauses.flatMap(({ scenarios }) => scenarios)
      .find((it) => it.name === name);
  const clause = (id) => record().clauses.find((it) => it.id === id);
  return { folder, out, run, record, scenario, clause };
}
