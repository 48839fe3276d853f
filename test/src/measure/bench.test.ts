import { describe, expect, test } from 'vitest';
import { connectRadio } from '../../../devices/simulated/radio';
import { TRANSMIT } from '../../../src/bench/controls/radio';
import { parseProfile } from '../../../src/bench/profile/load';
import { Trial } from '../../../src/bench/trial';
import { Random } from '../../../src/dsp/random';
import { applyConditions, leaveExtremes } from '../../../src/measure/conditions';
import { measure } from '../../../src/measure/entered';
import { DecoderBench } from '../../../src/measure/ffsk/decoder';
import { readModulation } from '../../../src/measure/ffsk/encoder';
import { ordinaryFfsk } from '../../../src/measure/ffsk/listen';
import { takeOnce } from '../../../src/measure/takes';
import { requireSignalling, testSet } from '../../../src/measure/test-set';
import { testConditions } from '../../../src/spec/limits/conditions';
import { statedLimit } from '../../../src/spec/limits/provisional';
import { ffsk, randomMessage } from './signals';

const LEAD_ACID = 'power: { source: lead-acid, nominalV: 12 }\n';
const LIMIT = { name: 'bit rate', unit: 'bit/s', low: 1199.88, high: 1200.12, source: 'MPT 1317 6.3' };
const profileOf = (yaml = '') => parseProfile(`device: { kind: radio, name: Test }\n${yaml}`, 'bench.yaml');

function trialOn(
  yaml,
  { signals = ['audio', 'iq'], controls = {}, clause = 'MPT1317:6.3', kept = undefined } = {},
) {
  const profile = profileOf(yaml);
  const connection = { ...connectRadio({ profile, seed: 1, variations: [], folder: '.' }), signals };
  return new Trial({
    clause,
    seed: 1,
    profile,
    connection,
    controls: { ...connection.controls, ...controls },
    declared: true,
    shared: new Map(),
    keptWith: () => kept,
  });
}

const bitRate = (trial) => measure(trial, LIMIT, async () => (await ordinaryFfsk(trial, 'audio')).bitRate());
const deviation = (trial) => readModulation(trial, LIMIT, 0);
const entered = (conditions, value) =>
  `entered: [{ clause: mpt1317:6.3, name: Bit rate, conditions: ${conditions}, value: ${value}, uncertainty: 0.01, instrument: Counter 7 }]`;

describe('calibration', () => {
  test('an undeclared clock leaves the bit rate inconclusive', async () => {
    expect((await bitRate(trialOn(''))).verdict).toBe('INCONCLUSIVE');
    expect((await bitRate(trialOn('calibration: { clockPpm: 1 }'))).verdict).toBe('PASS');
  });

  test('an undeclared scale or level is not tested', async () => {
    await expect(deviation(trialOn('', { signals: ['audio'] }))).rejects.toThrow(/fullScaleHz/);
    const { generator } = await testSet(trialOn(''), 'rf');
    await expect(generator.play(new Float32Array(96), { levelDbuv: 6 })).rejects.toMatchObject({
      verdict: 'NOT_TESTED',
    });
  });

  test.each([['audio'], ['iq']])('deviation reads the same from %s', async (signal) => {
    const trial = trialOn('calibration: { fullScaleHz: 5 kHz }', { signals: [signal] });
    expect((await deviation(trial)).value / 2500).toBeCloseTo(0.6, 2);
  });
});

test('a bench that gives only IQ serves audio both ways', async () => {
  const trial = trialOn('calibration: { clockPpm: 1 }', { signals: ['iq'] });
  const bench = await DecoderBench.open(trial, 'audio');
  expect(await bench.responds(bench.shortMessage(bench.own))).toBe(true);
  expect((await bitRate(trial)).verdict).toBe('PASS');
});

test('a system that the profile does not list is not fitted', () => {
  const trial = trialOn('radio: { signalling: [CCIR] }');
  expect(() => requireSignalling(trial, 'CCIR')).not.toThrow();
  expect(() => requireSignalling(trial, 'FFSK')).toThrow(
    expect.objectContaining({ verdict: 'OPTION_NOT_FITTED' }),
  );
});

describe('conditions', () => {
  test.each([
    ['mains, nominalV: 230', [230, 207, 253]],
    ['lead-acid, nominalV: 12', [13.2, 10.8, 15.6]],
    ['leclanche, nominalV: 9', [9, 7.65, 9]],
    ['mercury, nominalV: 10', [10, 9, 10]],
    ['other, nominalV: 7.2, lowV: 6, highV: 8.4', [7.2, 6, 8.4]],
  ])('the voltages for %s are those of MPT 1317 3.3.2 and 3.4.2', (source, volts) => {
    const profile = profileOf(`power: { source: ${source} }`);
    expect(
      ['normal', 'cold-low', 'hot-high'].map((name) => testConditions(name, profile.power, profile).supplyV),
    ).toEqual(volts);
  });

  /** Scenarios in turn on one chamber, which answers as `answer` does. */
  function campaign(
    yaml = 'power: { source: lead-acid, nominalV: 12, duty: intermittent }',
    answer = undefined,
  ) {
    const [asked, kept] = [[], new Map()];
    const chamber = (args) => (
      asked.push(args),
      answer?.(args) ?? `${args.temperatureC - 0.4} C ${args.supplyV} V`
    );
    const scenario = async (name) => {
      const trial = trialOn(yaml, { controls: { 'set-conditions': chamber }, kept });
      await (name ? applyConditions(trial, name) : leaveExtremes(trial));
      await trial.end();
      return trial.findings;
    };
    return { asked, scenario };
  }

  test('each temperature is soaked once, the actual conditions recorded, and normal restored when it is wanted', async () => {
    const { asked, scenario } = campaign();
    for (const name of [undefined, 'normal', 'normal', 'hot-low']) await scenario(name);
    expect((await scenario('hot-low')).conditions).toBe('hot-low, 54.6 °C, 10.8 V');
    for (const name of ['hot-high', 'hot-high', undefined, undefined]) await scenario(name);
    expect(asked).toMatchObject([
      { conditions: 'normal', supplyV: 13.2, soakS: 0 },
      { temperatureC: 55, supplyV: 10.8, soakS: 3600, warmUpTransmitS: 60, warmUpReceiveS: 240 },
      { temperatureC: 55, supplyV: 15.6, soakS: 0, warmUpTransmitS: 0 },
      { conditions: 'normal', supplyV: 13.2, soakS: 3600 },
    ]);
  });

  test('a temperature that was not reached is soaked again', async () => {
    const { asked, scenario } = campaign(LEAD_ACID, (args) =>
      asked.length === 1 ? `30 C ${args.supplyV} V` : undefined,
    );
    await expect(scenario('hot-low')).rejects.toMatchObject({ verdict: 'INCONCLUSIVE' });
    await scenario('hot-low');
    expect(asked.map(({ soakS }) => soakS)).toEqual([3600, 3600]);
  });

  test('normal conditions are recorded, with a note if the room is outside 3.3.1', async () => {
    const damp = await campaign(LEAD_ACID, () => '22 C 13.2 V 85 %').scenario('normal');
    expect(damp.conditions).toBe('normal, 22 °C, 13.2 V, 85 % humidity');
    expect(damp.observations).toEqual([expect.stringContaining('outside the ranges')]);
    const declared = trialOn('calibration: { temperatureC: 21, humidityPercent: 40 }');
    await applyConditions(declared, 'normal');
    expect(declared.findings).toMatchObject({
      conditions: 'normal, 21 °C, 40 % humidity',
      observations: ['Taken to be normal, but not recorded: supply.'],
    });
  });

  test.each([
    ['power: { source: lead-acid, nominalV: 12, lowV: 12 }', 'cold-low', 'power.lowV'],
    ['power: { source: mains, nominalV: 230, highV: 235 }', 'hot-high', 'power.highV'],
    [`${LEAD_ACID}limits: { extremes: { lowC: 15, highC: 35, source: us } }`, 'hot-low', 'limits.extremes'],
  ])('a profile cannot make the extremes mild: %s', async (yaml, name, key) => {
    const findings = await campaign(yaml).scenario(name);
    expect(findings.outcome()).toMatchObject({
      verdict: 'INCONCLUSIVE',
      reason: expect.stringContaining(key),
    });
  });

  test.each(['50 C 10.8 V', '55 C 12 V', 'done'])(
    'a chamber that answers "%s" gives no verdict',
    async (answer) => {
      const trial = trialOn(LEAD_ACID, { controls: { 'set-conditions': () => answer } });
      await expect(applyConditions(trial, 'hot-low')).rejects.toMatchObject({ verdict: 'INCONCLUSIVE' });
    },
  );

  test('an extreme needs the control and the power source', async () => {
    for (const trial of [trialOn(LEAD_ACID, { controls: { 'set-conditions': undefined } }), trialOn('')]) {
      await expect(applyConditions(trial, 'cold-high')).rejects.toMatchObject({ verdict: 'NOT_TESTED' });
    }
  });

  test('extremes that are borrowed make a result provisional', async () => {
    const trial = trialOn(LEAD_ACID, { clause: 'MPT1381:5.3' });
    await applyConditions(trial, 'cold-low');
    const outcome = await measure(trial, LIMIT, () => ({ value: 1201, uncertainty: 0.01 }));
    expect(outcome).toMatchObject({
      verdict: 'INCONCLUSIVE',
      reason: expect.stringContaining('limits.extremes'),
    });
  });
});

describe('entered values', () => {
  const noKeying = { controls: { transmit: undefined } };

  test('are judged where the bench cannot measure, and only there', async () => {
    const lacking = trialOn(entered('normal', 1200.2), noKeying);
    expect((await bitRate(lacking)).verdict).toBe('FAIL');
    expect(lacking.findings.measurements[0].instrument).toBe('Counter 7');
    const able = trialOn(`calibration: { clockPpm: 1 }\n${entered('normal', 1200.2)}`);
    expect((await bitRate(able)).verdict).toBe('PASS');
  });

  test('stand for an extreme that the bench cannot reach, and nothing is measured in their place', async () => {
    const trial = trialOn(entered('hot-low', 1200.1), { controls: { 'set-conditions': undefined } });
    await applyConditions(trial, 'hot-low');
    await bitRate(trial);
    expect(trial.findings.measurements).toMatchObject([{ value: 1200.1, verdict: 'PASS' }]);
    const other = measure(trial, { ...LIMIT, name: 'other' }, () => ({ value: 1200, uncertainty: 0 }));
    await expect(other).rejects.toMatchObject({ verdict: 'NOT_TESTED' });
  });

  test.each([
    [1200.01, true],
    [1200.2, false],
  ])('are recorded beside our own reading: %d', async (value, agrees) => {
    const trial = trialOn(`calibration: { clockPpm: 1 }\n${entered('normal', value)}`);
    await bitRate(trial);
    expect(trial.findings.measurements).toMatchObject([
      { verdict: 'PASS', outside: { value, instrument: 'Counter 7', agrees } },
    ]);
  });

  test('an instrument is asked while the signal is still on, and its failure costs nothing of ours', async () => {
    const yaml = `calibration: { clockPpm: 1 }\ncontrols: { enter-value: { command: counter, when: { name: bit rate } } }`;
    for (const answer of ['1200.005; 0.01; Counter 7', 'overload']) {
      const events = [];
      const controls = {
        'stop-transmitting': () => void events.push('stop'),
        'enter-value': () => (events.push('read'), answer),
      };
      const trial = trialOn(yaml, { controls });
      await bitRate(trial);
      await trial.end();
      expect(events).toEqual(['read', 'stop']);
      expect(trial.findings.outcome().verdict).toBe('PASS');
      expect(trial.findings.measurements[0].outside?.agrees).toBe(answer === 'overload' ? undefined : true);
    }
  });

  test('for other conditions are not used', async () => {
    await expect(bitRate(trialOn(entered('hot-low', 1200), noKeying))).rejects.toThrow(
      /"bit rate", in bit\/s, can be entered/,
    );
  });

  test('can be asked for', async () => {
    const asking = (answer) =>
      trialOn('', { controls: { transmit: undefined, 'enter-value': () => answer } });
    expect((await bitRate(asking('1200,05; 0.01; Counter 7'))).verdict).toBe('PASS');
    await expect(bitRate(asking('1200.05'))).rejects.toMatchObject({ verdict: 'INCONCLUSIVE' });
  });
});

test('a limit is provisional until the profile gives it with a source', () => {
  expect(statedLimit(profileOf(), 'dataPpm', 'X')).toMatchObject({
    value: 100,
    provisional: expect.stringContaining('MPT 1323'),
  });
  expect(
    statedLimit(profileOf('limits: { dataPpm: { value: 0.005 %, source: Y } }'), 'dataPpm', 'X'),
  ).toEqual({
    value: 50,
    source: 'X, with the figure of Y',
  });
  expect(() => profileOf('limits: { dataPpm: { value: 50 } }')).toThrow(/limits.dataPpm.source is missing/);
});

test('one gross break in phase is measured, and not stepped round', async () => {
  const random = new Random(1);
  const bits = Array.from({ length: 12 }, () => randomMessage(random, 6).slice(0, -1)).flat();
  const audio = ffsk(bits, 9600, { breakAt: (index) => (index === 3100 ? 0.3 : 0) });
  let sample = 0;
  const exchange = () => [audio.subarray(sample, (sample += 96))];
  const port = {
    sampleRate: 9600,
    lanes: [{ role: 'air', signal: 'audio' }],
    blockSamples: 96,
    leadSamples: 0,
    exchange,
  };
  const profile = parseProfile('device: { kind: tsc, name: Test }', 'bench.yaml');
  const trial = new Trial({
    profile,
    connection: { signals: ['audio'], open: () => port },
    controls: {},
    declared: true,
  });
  expect((await ordinaryFfsk(trial, 'audio')).phaseBreak().value).toBeCloseTo(108, -1);
});

test('a transmission is heard once under each set of conditions, unless the bench was in trouble', async () => {
  const kept = new Map();
  let takes = 0;
  const scenario = async (name, trouble = undefined) => {
    const trial = trialOn(LEAD_ACID, { kept });
    await applyConditions(trial, name);
    const take = await takeOnce(trial, TRANSMIT, 'tone', async () => ++takes);
    trial.findings.trouble = trouble;
    return take;
  };
  const heard = [await scenario('normal', 'a slip')];
  for (const name of ['normal', 'normal', 'cold-low', 'cold-low']) heard.push(await scenario(name));
  expect(heard).toEqual([1, 2, 2, 3, 3]);
});

test('a DCS code may carry its polarity', () => {
  expect(profileOf('dcs: { code: D023I }').dcs).toEqual({ code: '023', inverted: true });
  expect(profileOf('dcs: { code: 023 }').dcs).toEqual({ code: '023', inverted: false });
});
