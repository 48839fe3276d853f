import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { mptc, scratch } from '../../cli';

export const PATIENCE = { timeout: 90_000, interval: 50 };
export const LOGGED = { command: 'echo $MPTC_CONTROL $MPTC_CONDITIONS >> log' };
export const SLOW_RADIO = { type: 'module', path: join(__dirname, 'slow-radio.js') };

export const dcsFeature = (...conditions) =>
  `@MPT1381:5.1\nFeature: DCS\n${conditions
    .map(
      (each, index) => `Scenario: Number ${index + 1} <img src=x onerror="document.title='run'">
        Given the radio has DCS signalling
        Given ${each} test conditions
        Then the DCS modulation is 400 to 800 Hz at 25 kHz spacing, 200 to 400 Hz at 12.5 kHz, or 10 to 20 % for AM\n`,
    )
    .join('')}`;

/** Starts `mptc run` on a DCS radio, in a process group of its own, as a shell would. */
export function startRun(profile, { feature = dcsFeature('normal'), args = [] } = {}) {
  const whole = {
    device: { kind: 'radio', name: 'Test' },
    adapter: SLOW_RADIO,
    radio: { signalling: ['dcs'] },
    dcs: { code: '023' },
    power: { source: 'lead-acid', nominalV: 12 },
    calibration: { fullScaleHz: 5000, modulationUncertaintyPercent: 1, clockPpm: 1 },
    limits: { extremes: { lowC: -10, highC: 55, source: 'the test' } },
    ...profile,
  };
  const folder = scratch({ 'bench.yaml': JSON.stringify(whole), 'dcs.feature': feature, log: '' });
  const common = ['run', '--bench', 'bench.yaml', '--feature', 'dcs.feature', '--no-report', '--out', 'out'];
  const ended = mptc([...common, ...args], { cwd: folder, detached: true });
  onTestFinished(async () => void (ended.child.kill('SIGKILL'), await ended));
  return {
    ended,
    out: join(folder, 'out'),
    signal: (name) => process.kill(-ended.child.pid, name),
    log: () => readFileSync(join(folder, 'log'), 'utf8').split('\n').filter(Boolean),
  };
}

/** The station's address, once it has been printed. */
export async function addressOf(child) {
  let said = '';
  child.stderr.on('data', (text) => (said += text));
  await expect.poll(() => said, PATIENCE).toMatch(/http:\/\/127\.0\.0\.1:\d+\/\w+\//);
  return /http:\S+/.exec(said)[0];
}
