// Each instrument, on radios whose imperfections are mixed at random and whose true figures are known.
// MPTC_TRIALS sets the number of radios for each.
import { expect, test } from 'vitest';
import { judge, margin } from '../../../src/bench/limit';
import { DCS_STANDARD_CODES } from '../../../src/codec/dcs';
import { SELCALL_SYSTEMS, TONE_TABLES } from '../../../src/codec/selcall';
import { Random } from '../../../src/dsp/random';
import { readOtherAudio } from '../../../src/measure/base-station/muting';
import { figuresOf, readResponse } from '../../../src/measure/dcs/encoder';
import { dcsSet, hearCode } from '../../../src/measure/dcs/listen';
import { modulationUnits, readModulation, readToneHz } from '../../../src/measure/ffsk/encoder';
import { hearMessages } from '../../../src/measure/ffsk/format';
import { readFfsk } from '../../../src/measure/ffsk/listen';
import { greaterPeak } from '../../../src/measure/ffsk/passages';
import { worstOf } from '../../../src/measure/recording-survey';
import { hearCall, hearHeldTone, heldToneSet, symbolsOf } from '../../../src/measure/selcall/listen';
import { startInterval, toneResponse } from '../../../src/measure/selcall/start';
import { times } from '../../../src/measure/uncertainty';
import { between, dcsWave, imperfections, oneOf, SHAPES, steps, trialWith } from './imperfect-radio';
import { randomMessage } from '../../src/measure/signals';

const TRIALS = Number(process.env.MPTC_TRIALS ?? 60);
const limitOf = (low, high, unit = '') => ({ name: 'reading', unit, low, high, source: '' });

/**
 * A trial gives `{ name: [reading, truth, limit] }`. 95 % of each name's readings hold the truth; no device passes or
 * fails wrongly by more than the uncertainty; and 90 % get a verdict, so that none of this is met by being vague.
 */
async function expectRightVerdicts(trial) {
  const byName = new Map();
  for (let seed = 0; seed < TRIALS; seed++) {
    const random = new Random(seed, expect.getState().currentTestName);
    const { flaws, ...results } = await trial(random);
    for (const [name, [{ value, uncertainty }, truth, limit]] of Object.entries(results)) {
      const { verdict } = judge(limit, { value, uncertainty });
      const inside = margin({ ...limit, value: truth });
      const isWrong = verdict === 'PASS' ? inside < -uncertainty : verdict === 'FAIL' && inside > uncertainty;
      const account = `seed ${seed}: ${value} ± ${uncertainty} for ${truth}, ${JSON.stringify(flaws)}`;
      const isHeld = Math.abs(value - truth) <= uncertainty;
      byName.set(name, [...(byName.get(name) ?? []), { account, isWrong, isHeld, verdict }]);
    }
  }
  for (const [name, all] of byName) {
    const accounts = (which) => all.filter(which).map(({ account }) => account);
    const [missed, vague] = [
      accounts(({ isHeld }) => !isHeld),
      accounts(({ verdict }) => verdict === 'INCONCLUSIVE'),
    ];
    if (process.env.MPTC_TRIALS)
      console.log(`${name}: of ${all.length}, ${missed.length} missed, ${vague.length} inconclusive`);
    expect
      .soft(
        accounts(({ isWrong }) => isWrong),
        `${name}: wrong verdicts`,
      )
      .toEqual([]);
    expect
      .soft(missed.length, `${name}: outside the uncertainty\n${missed.join('\n')}`)
      .toBeLessThanOrEqual(0.05 * all.length);
    expect
      .soft(vague.length, `${name}: inconclusive\n${vague.join('\n')}`)
      .toBeLessThanOrEqual(0.1 * all.length);
  }
}

function shaped(random, fixed = {}) {
  return { ...imperfections(random, fixed), shape: oneOf(random, fixed.shapes ?? Object.keys(SHAPES)) };
}

const bitSteps = (bits, bitRate) =>
  bits.map((bit) => ({ hz: bitRate * (bit ? 1 : 1.5), durationS: 1 / bitRate }));

test('held selcall tones', () =>
  expectRightVerdicts(async (random) => {
    const flaws = shaped(random);
    const [system, symbol] = [oneOf(random, SELCALL_SYSTEMS), oneOf(random, [...'0123456789AE'])];
    const nominalHz = TONE_TABLES[system].tonesHz[symbol];
    const [hz, peak] = [nominalHz * between(random, 0.98, 1.02), between(random, 0.45, 0.95)];
    const leadS = oneOf(random, [0.1, 0.1, 1.05]);
    const trial = trialWith(flaws, random, () =>
      steps([{ hz, durationS: 9 }], leadS, SHAPES[flaws.shape], peak),
    );
    const { frequencyHz, amplitude } = await hearHeldTone(trial, system, symbol, 0.5);
    const { meter } = await heldToneSet(trial);
    const [inHz, inLevel] = [limitOf(0.985 * nominalHz, 1.015 * nominalHz), limitOf(0.5, 0.9)];
    return {
      flaws: { ...flaws, hz },
      frequency: [worstOf(inHz, frequencyHz), hz, inHz],
      peak: [
        worstOf(
          inLevel,
          amplitude.map((each) => meter.scaled(each)),
        ),
        peak,
        inLevel,
      ],
    };
  }));

test('selcall calls', () =>
  expectRightVerdicts(async (random) => {
    const flaws = shaped(random);
    const system = oneOf(random, SELCALL_SYSTEMS);
    const { toneS, tonesHz } = TONE_TABLES[system];
    const leadS = oneOf(random, [between(random, 0.09, 0.16), between(random, 0.09, 0.16), 1.05]);
    const tones = [...'12345'].map((symbol, index) => ({
      hz: tonesHz[symbol] * between(random, 0.99, 1.01),
      durationS: index === 0 && random.uniform() < 0.15 ? 1.2 : toneS * between(random, 0.85, 1.15),
    }));
    const trial = trialWith(flaws, random, () => steps(tones, leadS, SHAPES[flaws.shape], 0.7));
    const call = await hearCall(trial, 'audio', system, '12345');
    expect(symbolsOf(call), JSON.stringify(flaws)).toBe('12345');
    const which = random.below(5);
    const durationMs = limitOf(900 * toneS, 1100 * toneS);
    const response = toneResponse(call.trace, call.tones[0], 0.9, call.keyed)?.reading ?? { value: NaN };
    return {
      flaws: { ...flaws, system, which },
      duration: [times(call.tones[which].durationS, 1000), 1000 * tones[which].durationS, durationMs],
      response: [response, 1000 * (flaws.keyUpS + leadS), limitOf(undefined, 150)],
      ...(flaws.signal === 'iq' && {
        'start interval': [
          startInterval(call.trace, call.tones[0]),
          1000 * (leadS - flaws.riseS / 2),
          limitOf(100),
        ],
      }),
    };
  }));

test('FFSK trains', () =>
  expectRightVerdicts(async (random) => {
    const flaws = shaped(random);
    const [bit, peak] = [random.below(2), between(random, 0.35, 0.85)];
    const nominalHz = bit ? 1200 : 1800;
    const hz = nominalHz * (1 + between(random, -150e-6, 150e-6));
    const trial = trialWith(flaws, random, () =>
      steps([{ hz, durationS: 9 }], 0.003, SHAPES[flaws.shape], peak),
    );
    const scale = flaws.modulation === 'am' ? 100 : 2500;
    const [inHz, inLevel] = [
      limitOf(0.9999 * nominalHz, 1.0001 * nominalHz),
      limitOf(0.4 * scale, 0.8 * scale),
    ];
    return {
      flaws: { ...flaws, hz },
      frequency: [await readToneHz(trial, inHz, bit), hz, inHz],
      peak: [await readModulation(trial, inLevel, bit), scale * peak, inLevel],
    };
  }));

test('FFSK preambles', () =>
  expectRightVerdicts(async (random) => {
    const flaws = imperfections(random, { ring: undefined });
    const bits = randomMessage(random, 1).slice(oneOf(random, [0, 0, 2]));
    const leadS = flaws.riseS / 2 + between(random, 0.001, 0.005);
    const trial = trialWith(flaws, random, () => steps(bitSteps(bits, 1200), leadS, SHAPES.sine, 0.6));
    const [{ preambleBits, startIsClear }] = await hearMessages(trial, {
      signal: 'ffsk-short',
      description: '',
    });
    const reading = { value: startIsClear || preambleBits >= 16 ? preambleBits : NaN, uncertainty: 0 };
    return { flaws: { ...flaws, leadS }, preamble: [reading, bits.length - 81, limitOf(16)] };
  }));

test("a TSC's data", () =>
  expectRightVerdicts(async (random) => {
    const [otherDb, otherHz] = [
      between(random, 15, 42),
      oneOf(random, [between(random, 67, 254), between(random, 300, 3000)]),
    ];
    const [bitRate, peak] = [1200 * (1 + between(random, -150e-6, 150e-6)), between(random, 0.47, 0.73)];
    const size = peak * 10 ** (-otherDb / 20);
    const flaws = shaped(random, {
      modulation: 'fm',
      ring: undefined,
      ctcss: { hz: otherHz, size },
      shapes: ['sine', 'triangle', 'clipped', 'peaky'],
    });
    const shape = SHAPES[flaws.shape];
    const bits = Array.from({ length: 12 }, () => randomMessage(random, 5).slice(0, -1)).flat();
    const yaml = 'trunking: { channels: { control: 21 } }';
    const trial = trialWith(flaws, random, () => steps(bitSteps(bits, bitRate), 10, shape, peak), {
      kind: 'tsc',
      yaml,
    });
    const inHertz = await modulationUnits(trial);
    const read = async (limit, truth, what) => [
      await readFfsk(trial, 'modulation', limit, what),
      truth,
      limit,
    ];
    const fundamental =
      Array.from({ length: 360 }, (_, step) => shape(step / 360) * SHAPES.sine(step / 360)).reduce(
        (a, b) => a + b,
      ) / 180;
    const other = await readOtherAudio(trial, 35, 21).catch(() => ({ value: NaN }));
    const trueDb = otherDb + 20 * Math.log10(fundamental);
    // With no uncertainty, it is a lower bound.
    const belowData =
      other.uncertainty === 0 && other.value <= trueDb + 0.5 ? { ...other, value: trueDb } : other;
    const isUnder = otherHz < 300;
    return {
      flaws,
      'other audio': [belowData, trueDb, limitOf(35, undefined, 'dB')],
      'bit rate': await read(limitOf(1199.88, 1200.12), bitRate, (passage) => passage.bitRate),
      ...(isUnder && {
        peak: await read(limitOf(1250, 1750), 2500 * peak, (passage) => inHertz(greaterPeak(passage))),
      }),
      ...(isUnder &&
        flaws.shape === 'sine' && {
          phase: await read(limitOf(-10, 10), 0, ({ boundaryPhase }) => ({
            ...boundaryPhase,
            uncertainty: boundaryPhase.uncertainty + 0.5,
          })),
        }),
    };
  }));

test('DCS', () =>
  expectRightVerdicts(async (random) => {
    const flaws = imperfections(random, random.uniform() < 0.7 ? { ctcss: undefined } : {});
    const code = oneOf(random, DCS_STANDARD_CODES);
    const [low, high] = flaws.modulation === 'am' ? [0.1, 0.2] : [0.08, 0.16];
    const figures = {
      bitRate: 134.4 * between(random, 0.97, 1.03),
      level: between(random, 0.85 * low, high),
      cornerHz: between(random, 200, 600),
      damping: between(random, 0.45, 1),
      leadS: oneOf(random, [between(random, 0.002, 0.01), between(random, 0.01, 0.06)]),
    };
    // Some fade in, and those are smooth, so that it is plain when they have reached 90 %.
    if (random.uniform() < 0.2) Object.assign(figures, { riseS: between(random, 0.005, 0.05), damping: 1 });
    const wave = dcsWave(code, figures);
    const ptt = random.uniform() < 0.5 ? { afterS: between(random, 0, 0.05) } : undefined;
    const trial = trialWith(flaws, random, () => wave.at, { yaml: `dcs: { code: '${code}' }`, ptt });
    const { peak, bitRate } = figuresOf(trial, (await hearCode(trial, code)).analysis);
    const response = await readResponse(trial, 0.9).catch(() => ({ value: NaN }));
    return {
      flaws: { ...flaws, ...figures, code },
      peak: [(await dcsSet(trial)).meter.scaled(peak), wave.peak, limitOf(low, high)],
      'bit rate': [bitRate, figures.bitRate, limitOf(0.98 * 134.4, 1.02 * 134.4)],
      response: [response, 1000 * (flaws.keyUpS + wave.reachesS(0.9)), limitOf(undefined, 50)],
    };
  }));
