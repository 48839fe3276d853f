// A transmitter with ordinary imperfections, written from the formulae. It shares no signal processing with the product.
import { parseProfile } from '../../../src/bench/profile/load';
import { Trial } from '../../../src/bench/trial';

const TURN = 2 * Math.PI;
const FULL_SCALE = 2;

export const between = (random, low, high) => low + (high - low) * random.uniform();
export const oneOf = (random, choices) => choices[random.below(choices.length)];
const maybe = (random, make) => (random.uniform() < 0.5 ? make() : undefined);

/** By phase in cycles. Each crosses zero with the sine, and has its greater peak at 1. */
export const SHAPES = {
  sine: (phase) => Math.sin(TURN * phase),
  triangle: (phase) => Math.asin(Math.sin(TURN * phase)) / (Math.PI / 2),
  square: (phase) => Math.sign(Math.sin(TURN * phase)),
  clipped: (phase) => Math.max(-1, Math.min(1, 1.4 * Math.sin(TURN * phase))),
  peaky: (phase) => (Math.sin(TURN * phase) - 0.1 * Math.sin(3 * TURN * phase)) / 1.1,
  lopsided: (phase) => (Math.sin(TURN * phase) - 0.1 * Math.cos(2 * TURN * phase)) / 1.1,
};

/** A bench and a transmitter, with a random mix of what can be wrong with either and break no rule. */
export function imperfections(random, fixed = {}) {
  const modulation = fixed.modulation ?? oneOf(random, ['fm', 'fm', 'am']);
  const signal = fixed.signal ?? (modulation === 'am' ? 'iq' : oneOf(random, ['audio', 'iq']));
  const isFm = modulation === 'fm';
  return {
    modulation,
    signal,
    rate: signal === 'iq' ? oneOf(random, [40_000, 48_000]) : oneOf(random, [22_050, 48_000]),
    keyUpS: between(random, 0.003, 0.012),
    riseS: between(random, 0.0005, 0.002),
    offsetHz: between(random, -400, 400),
    settling:
      isFm && maybe(random, () => ({ hz: between(random, -600, 600), timeS: between(random, 0.03, 0.09) })),
    ring:
      isFm &&
      maybe(random, () => ({
        hz: between(random, 900, 2400),
        size: between(random, 0.2, 0.6),
        timeS: between(random, 0.002, 0.015),
      })),
    ctcss: isFm && maybe(random, () => ({ hz: between(random, 67, 254), size: between(random, 0.08, 0.16) })),
    couplingHz: signal === 'audio' && maybe(random, () => between(random, 1, 5)),
    noise: oneOf(random, [0, 0.0002, 0.0005]) * (signal === 'iq' ? 1 : 10),
    ...fixed,
  };
}

/** `modulationOf(signal, setting)` gives the modulation by the time since the carrier came up, where 1 is the maximum. */
export function trialWith(flaws, random, modulationOf, { yaml = '', kind = 'radio', ptt = undefined } = {}) {
  const { rate, signal, modulation, keyUpS, riseS, offsetHz, settling, ring, ctcss, couplingHz, noise } =
    flaws;
  const blockSamples = 480;
  let [sample, phase, charge] = [0, 0, 0];
  let sending = kind === 'tsc' ? { fromS: -10, at: modulationOf() } : undefined;
  const exchange = () => {
    const [out, line] = [
      new Float32Array(blockSamples * (signal === 'iq' ? 2 : 1)),
      new Float32Array(blockSamples),
    ];
    for (let index = 0; index < blockSamples; index++, sample++) {
      const atS = sending ? sample / rate - sending.fromS : -1;
      line[index] = (atS >= -keyUpS ? -0.4 : 0) + 0.002 * Math.sin(sample);
      let value = 0;
      if (atS >= 0) {
        value = sending.at(atS);
        if (modulation === 'fm') value += offsetHz / 2500;
        if (settling) value += (settling.hz / 2500) * Math.exp(-atS / settling.timeS);
        if (ring && atS < 0.2)
          value += ring.size * Math.exp(-atS / ring.timeS) * Math.sin(TURN * ring.hz * atS);
        if (ctcss) value += ctcss.size * Math.sin(TURN * ctcss.hz * atS);
      }
      if (signal === 'audio') {
        if (couplingHz) charge += (TURN * couplingHz * (value -= charge)) / rate;
        out[index] = (value + (noise && noise * random.gaussian())) / FULL_SCALE;
        continue;
      }
      phase += (TURN * (modulation === 'fm' ? 2500 * value : offsetHz)) / rate;
      const size = 0.3 * Math.max(0, Math.min(1, atS / riseS)) * (modulation === 'am' ? 1 + value : 1);
      out[2 * index] = size * Math.cos(phase) + (noise && noise * random.gaussian());
      out[2 * index + 1] = size * Math.sin(phase) + (noise && noise * random.gaussian());
    }
    return ptt ? [out, line] : [out];
  };
  const lanes = [{ role: 'air', signal }, ...(ptt ? [{ role: 'ptt', signal: 'audio' }] : [])];
  const port = {
    sampleRate: rate,
    lanes,
    blockSamples,
    leadSamples: ptt ? 4800 : 0,
    realTime: false,
    exchange,
  };
  const profile = parseProfile(
    `device: { kind: ${kind}, name: Imperfect }
radio: { modulation: ${modulation} }
calibration: { clockPpm: 0, fullScaleHz: ${2500 * FULL_SCALE}, modulationUncertaintyPercent: 1, phaseUncertaintyDegrees: 0.5 }
${yaml}`,
    'bench.yaml',
  );
  return new Trial({
    clause: 'MPT1316:5.2',
    seed: 1,
    profile,
    connection: { signals: [signal], open: () => port },
    controls: {
      transmit: ({ signal, setting }) =>
        void (sending = {
          fromS: sample / rate + (ptt?.afterS ?? 0) + keyUpS,
          at: modulationOf(signal, setting),
        }),
      'stop-transmitting': () => void (sending = undefined),
    },
    declared: true,
    shared: new Map(),
  });
}

/** Steps of `{ hz, durationS }`, one after another from `leadS`, with no break in phase. */
export function steps(list, leadS, shape, peak) {
  let [startS, cycles] = [leadS, 0];
  const timed = list.map(({ hz, durationS }) => {
    const step = { hz, startS, cycles, endS: (startS += durationS) };
    cycles += hz * durationS;
    return step;
  });
  let index = 0;
  return (atS) => {
    while (index < timed.length && atS >= timed[index].endS) index++;
    const step = timed[index];
    return step && atS >= step.startS ? peak * shape(step.cycles + step.hz * (atS - step.startS)) : 0;
  };
}

/** The Golay (23,12) word of MPT 1381 4.1.1, in the order in which it is sent. */
export function dcsBits(code) {
  const data = parseInt(code, 8) | 0x800;
  let rest = data;
  for (let step = 0; step < 12; step++) rest = rest & 1 ? (rest ^ 0xc75) >> 1 : rest >> 1;
  return Array.from({ length: 23 }, (_, bit) => ((data | (rest << 12)) >> bit) & 1);
}

/** Square bits through a second-order filter, tabulated. Its damping sets the overshoot. */
export function dcsWave(code, { bitRate, level, cornerHz, damping, leadS, riseS }, durationS = 2.2) {
  const [bits, rate, omega] = [dcsBits(code), 100_000, TURN * cornerHz];
  let [value, slope] = [0, 0];
  const table = Float32Array.from({ length: durationS * rate }, (_, index) => {
    const bit = Math.floor((index / rate - leadS) * bitRate);
    const share = riseS ? 1 - Math.exp((leadS - index / rate) / riseS) : 1;
    const wanted = bit < 0 ? 0 : share * (bits[bit % 23] ? level : -level);
    slope += (omega * omega * (wanted - value) - 2 * damping * omega * slope) / rate;
    return (value += slope / rate);
  });
  return {
    at: (atS) => table[Math.floor(atS * rate)] ?? 0,
    peak: table.subarray(table.length / 2).reduce((most, each) => Math.max(most, each)),
    reachesS: (share) => table.findIndex((each) => Math.abs(each) >= share * level) / rate,
  };
}
