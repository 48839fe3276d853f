import { INPUT, OUTPUT } from './memory';

// The loops of the coherent FFSK detector. src/dsp/ffsk/tracker.ts holds their state.

/**
 * The loops average over about this many bits: many for a noisy signal, and few for a clean one, which
 * lets them follow an encoder whose tones or phase are wrong, so that it can be measured and failed.
 */
const MIN_MEMORY_BITS: f64 = 4;
const MIN_CLOCK_MEMORY_BITS: f64 = 12;
const MAX_MEMORY_BITS: f64 = 80;
const MEMORY_BITS_PER_NOISE: f64 = 600;
const MAX_CLOCK_ERROR: f64 = 0.04;
const LEVEL_GAIN: f64 = 1.0 / 24;
const CARRIER_RAD_PER_BIT: f64 = 2.5 * Math.PI;
/** How much of each neighbouring pulse the matched filter reads, in quadrature. */
const NEIGHBOUR_LEAK: f64 = 1 / Math.PI;
/** So a pulse between unlike bits reads larger than one between like bits. This undoes that. */
const TRANSITION_SCALE: f64 = 1 / Math.sqrt(1 + 4 * NEIGHBOUR_LEAK * NEIGHBOUR_LEAK);
const FADED_POWER: f64 = 0.1;
const FRACTIONS = 64;

/** The matched filter: for each fraction of a sample, a row of up to 32 real taps and one of imaginary taps. */
export const PULSES: usize = memory.data(FRACTIONS * 2 * 32 * 4, 16);
export const TRACKER: usize = memory.data(8 * 16, 16);

/** Corrected to first order, this table is true to 2e-5. */
const ANGLES = 512;
const TURNS = memory.data(16 * ANGLES, 16);
for (let entry = 0; entry < ANGLES; entry++) {
  store<f64>(TURNS + 16 * entry, Math.cos((2 * Math.PI * entry) / ANGLES));
  store<f64>(TURNS + 16 * entry, Math.sin((2 * Math.PI * entry) / ANGLES), 8);
}

/** Noise would make a branch on these go wrong half of the time. */
function least(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

function most(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/**
 * Steps over as many as `count` bits of INPUT, where the filter's window at time `origin` begins. It stops
 * short of `limit`, and once `maxFaded` pulses in a row have faded. Returns how many it crossed. OUTPUT has three values for
 * each: 1 for a one or -1 for a zero, the pulse's size in phase, and what the pulse before it left unexplained.
 */
export function track(
  count: i32,
  direction: f64,
  origin: f64,
  limit: f64,
  maxFaded: f64,
  samplesPerBit: f64,
  tapCount: i32,
): i32 {
  let time = load<f64>(TRACKER, 0);
  let period = load<f64>(TRACKER, 8);
  let phaseRad = load<f64>(TRACKER, 16);
  let amplitude = load<f64>(TRACKER, 24);
  let noise = load<f64>(TRACKER, 32);
  let ageBits = load<f64>(TRACKER, 40);
  // Not zero when the tones are out of step with the bit rate.
  let driftRadPerBit = load<f64>(TRACKER, 48);
  // The latest pulse.
  let strength = load<f64>(TRACKER, 56);
  let quadrature = load<f64>(TRACKER, 64);
  let power = load<f64>(TRACKER, 72);
  // How many pulses in a row have stood between like bits.
  let runBits = load<f64>(TRACKER, 80);
  // The sign of the pulse before the latest, relative to the latest; 0 while unknown.
  let earlierSign = load<f64>(TRACKER, 88);
  let fadedBits = load<f64>(TRACKER, 96);

  const rowBytes = 4 * tapCount;
  const maxStretch = MAX_CLOCK_ERROR * samplesPerBit;
  let done = 0;
  for (; done < count && time + period < limit && fadedBits < maxFaded; done++) {
    time += direction * period;
    phaseRad += direction * driftRadPerBit;
    const position = min(max(i32((time - origin) * FRACTIONS), 0), FRACTIONS << 12);
    const samples = INPUT + 4 * (position >> 6) + 4;
    const taps = PULSES + 2 * rowBytes * (position & (FRACTIONS - 1));
    let sumsRe = f32x4.splat(0);
    let sumsIm = sumsRe;
    for (let at = 0; at < rowBytes; at += 16) {
      const values = v128.load(samples + at);
      sumsRe = f32x4.add(sumsRe, f32x4.mul(values, v128.load(taps + at)));
      sumsIm = f32x4.add(sumsIm, f32x4.mul(values, v128.load(taps + rowBytes + at)));
    }
    const halves = f32x4.add(
      f32x4.shuffle(sumsRe, sumsIm, 0, 4, 1, 5),
      f32x4.shuffle(sumsRe, sumsIm, 2, 6, 3, 7),
    );
    const pulse = f64x2.promote_low_f32x4(f32x4.add(halves, f32x4.shuffle(halves, halves, 2, 3, 2, 3)));
    const re = f64x2.extract_lane(pulse, 0);
    const im = f64x2.extract_lane(pulse, 1);

    const angle = nearest(phaseRad * (ANGLES / (2 * Math.PI)));
    const restRad = phaseRad - angle * ((2 * Math.PI) / ANGLES);
    const turn = TURNS + 16 * (i32(angle) & (ANGLES - 1));
    const cos = load<f64>(turn) - restRad * load<f64>(turn, 8);
    const sin = load<f64>(turn, 8) + restRad * load<f64>(turn);
    const inPhase = re * cos + im * sin;
    const across = im * cos - re * sin;
    const sign: f64 = inPhase > 0 ? 1 : -1;

    // The loops run one pulse behind, because both of a pulse's neighbours leak into it.
    let turnRad: f64 = 0;
    let residual: f64 = 0;
    if (earlierSign != 0) {
      const alike = sign == earlierSign;
      const scale = alike ? 1 : TRANSITION_SCALE;
      const perAmplitude = 1 / amplitude;
      residual = (quadrature - direction * NEIGHBOUR_LEAK * (earlierSign - sign) * strength) * scale;
      const error = most(-1, least(1, residual * perAmplitude));
      const memory = most(
        MIN_MEMORY_BITS,
        least(noise * MEMORY_BITS_PER_NOISE, least(MAX_MEMORY_BITS, ageBits++)),
      );
      turnRad = (3 / memory) * error;
      phaseRad += turnRad;

      // A clock error moves tones and bit rate alike, and the carrier shows it best, so it sets the period.
      const clockMemory = most(memory, MIN_CLOCK_MEMORY_BITS);
      const stretched =
        period * (1 - error * (direction / (clockMemory * clockMemory * (CARRIER_RAD_PER_BIT / 4))));
      if (abs(stretched - samplesPerBit) < maxStretch) period = stretched;

      // Between like bits, lateness leaks into quadrature. Far into a run, so would a tone that is off frequency.
      runBits = alike ? runBits + 1 : 0;
      if (alike && runBits <= 2) {
        // This moves the bit boundaries and leaves the carrier as it is.
        const gain = 4 / (memory + 8);
        const shiftBits = gain * sign * (2 / Math.PI) * error;
        const slip = shiftBits * (direction * gain * 0.1);
        time += shiftBits * period;
        phaseRad += shiftBits * CARRIER_RAD_PER_BIT;
        if (abs(period * (1 + slip) - samplesPerBit) < maxStretch) {
          period *= 1 + slip;
          driftRadPerBit += slip * CARRIER_RAD_PER_BIT;
        }
      }

      // Noise is judged from the pulses' sizes alone, lest a wandering phase slow the loop that must follow it.
      const deviation = least(1, Math.sqrt(power) * perAmplitude * scale - 1);
      noise += LEVEL_GAIN * (deviation * deviation - noise);
      amplitude *= 1 + LEVEL_GAIN * deviation;
    }
    const unturn = sign / Math.sqrt(1 + turnRad * turnRad);
    strength = unturn * (inPhase + turnRad * across);
    quadrature = unturn * (across - turnRad * inPhase);
    power = re * re + im * im;
    earlierSign = sign;
    phaseRad += (sign - 1) * copysign(Math.PI / 2, phaseRad);
    fadedBits = power < FADED_POWER * amplitude * amplitude ? fadedBits + 1 : 0;
    store<f32>(OUTPUT + 12 * done, f32(sign));
    store<f32>(OUTPUT + 12 * done, f32(strength), 4);
    store<f32>(OUTPUT + 12 * done, f32(residual), 8);
  }

  store<f64>(TRACKER, time, 0);
  store<f64>(TRACKER, period, 8);
  store<f64>(TRACKER, phaseRad, 16);
  store<f64>(TRACKER, amplitude, 24);
  store<f64>(TRACKER, noise, 32);
  store<f64>(TRACKER, ageBits, 40);
  store<f64>(TRACKER, driftRadPerBit, 48);
  store<f64>(TRACKER, strength, 56);
  store<f64>(TRACKER, quadrature, 64);
  store<f64>(TRACKER, power, 72);
  store<f64>(TRACKER, runBits, 80);
  store<f64>(TRACKER, earlierSign, 88);
  store<f64>(TRACKER, fadedBits, 96);
  return done;
}
