import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { connectStandIn } from '../../../../devices/simulated/stand-in';
import { Air } from '../../../../src/bench/air';
import { loadProfile } from '../../../../src/bench/profile/load';
import { calibrate } from '../../../../src/cli/doctor/calibrate';
import { checkControlChannel } from '../../../../src/cli/doctor/control-channel';
import { listen } from '../../../../src/cli/doctor/listen';
import { saveCalibration } from '../../../../src/cli/doctor/save';
import { checkClock, checkLevels, checkRoundTrip } from '../../../../src/cli/doctor/signals';
import { tone } from '../../../../src/dsp/oscillator';
import { mptc, ROOT, scratch } from '../../../cli';

const RATE = 48_000;
const profile = loadProfile(join(ROOT, 'devices/simulated/tsc.yaml'));
const port = { sampleRate: RATE, blockSamples: 128, lanes: [{ role: 'air', signal: 'audio' }] };
const hearingOf = (samples) => ({ port, lanes: [samples] });

it.each([
  [0.5, 'ok', 'Peaks at -6.0 dB'],
  [0.01, 'note', 'turn the input up'],
  [1, 'FIX', 'Turn the input down'],
])('judges a level of %f', (amplitude, state, text) => {
  const [check] = checkLevels(hearingOf(tone(RATE, 1000, amplitude, 0.1)));
  expect(check).toMatchObject({ state, text: expect.stringContaining(text) });
});

it('tells whether the round trip allows a reply in the next slot', () => {
  const stateAt = (ms) => checkRoundTrip({ ...port, leadSamples: 48 * ms }, profile).state;
  expect([stateAt(35), stateAt(45)]).toEqual(['ok', 'note']);
});

it('finds a card that runs at another rate', () => {
  const { state, text } = checkClock({ port, clockErrorPpm: -81_250 }, profile);
  expect([state, text]).toEqual(['FIX', expect.stringContaining('About 44100 samples')]);
});

it('hears a control channel, and tells a wrong SYS or silence from it', async () => {
  const shape = { signals: ['audio'], lanes: port.lanes, roundTripS: 0.03, controls: [] };
  const device = await connectStandIn(shape, { profile, folder: '.', seed: 1, variations: [] });
  const hearing = await listen(new Air(await device.open({ signal: 'audio' })), 1);
  expect(checkControlChannel(hearing, profile).state).toBe('ok');
  expect(checkControlChannel(hearing, { trunking: { ...profile.trunking, sys: 1 } }).text).toContain(
    'declares 0x0001',
  );
  expect(checkControlChannel(hearingOf(new Float32Array(RATE)), profile).text).toContain('Not heard');
});

describe('calibration', () => {
  it("counts the clock's whole error, and scales the level", () => {
    const hearing = hearingOf(tone(RATE, 1000.02, 0.25, 1));
    const { found, checks } = calibrate(hearing, { tone: 1000, tonePpm: 0.95, deviation: 1500 });
    expect(found).toEqual({ clockPpm: 21, fullScaleHz: 6000 });
    expect(checks[0].text).toContain('ppm slow');
  });

  it.each([0, 0.5])('finds nothing from another tone of amplitude %f', (amplitude) => {
    const { found, checks } = calibrate(hearingOf(tone(RATE, 1050, amplitude, 1)), {
      tone: 1000,
      deviation: 1500,
    });
    expect([found, checks[0].state]).toEqual([{}, 'FIX']);
  });

  const HEAD = '# Mine.\ndevice: { kind: radio,   name: 007 } # Kept.\n';
  it.each([
    ['', '\ncalibration:\n  clockPpm: 21\n'],
    ['calibration: # Soon.\n  # clockPpm: 1\n', 'calibration: # Soon.\n  clockPpm: 21\n  # clockPpm: 1\n'],
    ['Calibration:\n    clock-ppm: 2,5 ppm # Old.\n', 'Calibration:\n    clock-ppm: 21 # Old.\n'],
    ['calibration:\n    fullScaleHz: 5 kHz', 'calibration:\n    clockPpm: 21\n    fullScaleHz: 5 kHz'],
    ['calibration: { fullScaleHz: 5 }\n', 'calibration: { clockPpm: 21, fullScaleHz: 5 }\n'],
  ])('is stored in %j with no other change', (before, after) => {
    const path = join(scratch({ 'bench.yaml': HEAD + before }), 'bench.yaml');
    saveCalibration(path, { clockPpm: 21 });
    expect(readFileSync(path, 'utf8')).toBe(HEAD + after);
  });

  it('leaves alone a profile that it cannot edit', () => {
    const text = '{ "device": { "kind": "radio", "name": "x" } }';
    const path = join(scratch({ 'bench.yaml': text }), 'bench.yaml');
    expect(() => saveCalibration(path, { clockPpm: 21 })).toThrow('cannot be edited safely');
    expect(readFileSync(path, 'utf8')).toBe(text);
  });
});

it("lists the clauses that a bench can test, from the scenarios' own needs", async () => {
  const slowBench = `exports.connect = () => ({ simulated: false, perScenario: false, signals: ['audio'], controls: {}, close() {}, open: () => ({
    sampleRate: 8000, blockSamples: 80, leadSamples: 800, exchange: (sent) => sent,
    lanes: [{ role: 'air', signal: 'audio' }, { role: 'air', signal: 'audio' }] }) });`;
  const text = readFileSync(join(ROOT, 'devices/simulated/tsc.yaml'), 'utf8');
  const cwd = scratch({
    'slow.js': slowBench,
    'bench.yaml': text.replace('type: simulated', 'type: module\n  path: slow.js'),
  });
  const clauses = ['sys-codes', 'disconnect'].flatMap((name) => ['--clause', `MPT1347:C1.${name}`]);
  const { code, stdout } = await mptc(['doctor', '--bench', 'bench.yaml', ...clauses], { cwd });
  expect(stdout).toMatch(/FIX +Control channel: Not heard/);
  expect(stdout).toMatch(/C1.sys-codes +all/);
  expect(stdout).toMatch(/C1.disconnect +none.*\n.*too long/);
  expect(code).toBe(1);
});
