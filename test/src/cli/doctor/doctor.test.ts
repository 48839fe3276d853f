import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { connectStandIn } from '../../../../devices/simulated/stand-in';
import { Air } from '../../../../src/bench/air';
import { loadProfile } from '../../../../src/bench/profile/load';
import { calibrate } from '../../../../src/cli/doctor/calibrate';
import { checkControlChannel } from '../../../../src/cli/doctor/control-channel';
import { checkChans } from '../../../../src/cli/doctor/lanes';
import { listen } from '../../../../src/cli/doctor/listen';
import { saveCalibration } from '../../../../src/cli/doctor/save';
import { checkClock, checkLevels, checkRoundTrip } from '../../../../src/cli/doctor/signals';
import { checkTuning } from '../../../../src/cli/doctor/tuning';
import { Noise } from '../../../../src/dsp/noise';
import { tone } from '../../../../src/dsp/oscillator';
import { Random } from '../../../../src/dsp/random';
import { ROOT, scratch } from '../../../cli';
import { profileWith } from '../../../devices/bench';

const RATE = 48_000;
const profile = loadProfile(join(ROOT, 'devices/simulated/tsc.yaml'));
const port = { sampleRate: RATE, blockSamples: 128, lanes: [{ role: 'air', signal: 'audio' }] };
const hearingOf = (samples) => ({ port, lanes: [samples] });

it.each([
  [0.5, 'ok', 'Peaks at -6.0 dB'],
  [0.01, 'note', 'turn the input up'],
  [1, 'ok', 'Peaks at 0.0 dB'],
])('judges a level of %f', (amplitude, state, text) => {
  const [check] = checkLevels(hearingOf(tone(RATE, 1000, amplitude, 0.1)));
  expect(check).toMatchObject({ state, text: expect.stringContaining(text) });
});

describe('clipping', () => {
  const stateOf = (samples, realTime = false) =>
    checkLevels({ port: { ...port, realTime }, lanes: [samples] })[0].state;
  const sine = (rate, hz, phase, gain = 1) =>
    Float32Array.from({ length: 4000 }, (_, at) => gain * Math.sin((2 * Math.PI * hz * (at + phase)) / rate));
  const TONES = [
    [9600, 1200, 0],
    [9600, 1800, 0.3],
    [48_000, 1200, 0.5],
    [192_000, 67, 0],
  ];

  it.each(TONES)('is not a full-scale sine at %i Hz, of %i Hz, even in 16 bits', (...args) => {
    const rounded = sine(...args).map((value) => Math.round(32767 * value) / 32768);
    expect([stateOf(sine(...args)), stateOf(rounded), stateOf(rounded, true)]).toEqual(['ok', 'ok', 'note']);
  });

  it.each(TONES)('is a sine at %i Hz, of %i Hz, with its tops cut off', (...args) => {
    expect(stateOf(sine(...args, 1.6).map((value) => Math.max(-1, Math.min(1, value))))).toBe('FIX');
  });

  it('is anything beyond the full scale of a converter', () => {
    expect(stateOf(sine(RATE, 1200, 0, 1.05), true)).toBe('FIX');
  });
});

it("names a lane whose CHAN is not the profile's", () => {
  const textsFor = (...chans) =>
    checkChans(
      chans.map((chan) => ({ role: 'air', chan })),
      profile,
    ).map(({ state, subject, text }) => `${state} ${subject}: ${text}`);
  expect(textsFor(21, 37, 54, 503, 130, 147)).toEqual([]);
  expect(textsFor(undefined, undefined)).toEqual([]);
  expect(textsFor(21, 38)).toEqual([
    expect.stringMatching(/^FIX Lane 2 \(CHAN 38\): The profile has no CHAN 38/),
  ]);
  expect(textsFor(21, 37, 54, 130, 147)).toEqual([expect.stringMatching(/^note .*None carries CHAN 503/)]);
});

describe('tuning', () => {
  const dongle = profileWith({ type: 'rtl-tcp', correctionPpm: 3, receive: { frequencyHz: '200 MHz' } });
  /** FM by a tone of 1200 Hz, at an index at which the first sidebands are stronger than the carrier. */
  function checkOf(...carriers) {
    const iq = new Float32Array(2 * 24_000);
    new Noise(new Random(1)).add(iq, 0.001);
    for (const [offsetHz, amplitude] of carriers) {
      for (let at = 0; at < iq.length; at++) {
        const timeS = (at >> 1) / 120_000;
        const angle = 2 * Math.PI * offsetHz * timeS + 2 * Math.sin(2 * Math.PI * 1200 * timeS);
        iq[at] += amplitude * (at % 2 ? Math.sin(angle) : Math.cos(angle));
      }
    }
    return checkTuning({ port: { sampleRate: 120_000 }, lanes: [iq] }, 92_000, dongle);
  }

  it.each([
    [-10_000, 'FIX', 53],
    [6000, 'FIX', -27],
    [40_000, 'FIX', -197],
    [-400, 'ok', 5],
  ])('gives the correction for a carrier that seems %i Hz off', (offsetHz, state, ppm) => {
    expect(checkOf([offsetHz, 0.3])).toMatchObject({
      state,
      text: expect.stringContaining(`"correctionPpm: ${ppm}"`),
    });
  });

  it('is not misled by a stronger neighbour, or by noise alone', () => {
    expect(checkOf([0, 0.05], [37_500, 0.5])).toMatchObject({
      state: 'ok',
      text: expect.not.stringContaining('correction'),
    });
    expect(checkOf()).toBeUndefined();
  });
});

it('tells whether the round trip allows a reply in the next slot', () => {
  const checkAt = (ms) => checkRoundTrip({ ...port, leadSamples: 48 * ms }, profile);
  expect([checkAt(35).state, checkAt(45).state]).toEqual(['ok', 'note']);
  expect(checkAt(250).text).toContain('sent ahead');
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
  const miswired = { ...hearing, port: { ...hearing.port, lanes: [{ role: 'air', chan: 22 }] } };
  const moved = { trunking: { ...profile.trunking, channels: { control: 22, dedicated: true } } };
  expect(checkControlChannel(miswired, moved).text).toContain('CHAN4 5, and CHAN 22 would have 6');
  expect(checkControlChannel(hearingOf(new Float32Array(RATE)), profile).text).toContain('Not heard');
});

describe('calibration', () => {
  it("counts the clock's whole error, and scales the level", () => {
    const hearing = hearingOf(tone(RATE, 1000.02, 0.25, 1));
    const { found, checks } = calibrate(hearing, { tone: 1000, tonePpm: 0.95, deviation: 1500 });
    expect(found).toEqual({ clockPpm: 21.1, fullScaleHz: 6000 });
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
