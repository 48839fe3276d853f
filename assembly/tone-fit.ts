import { INPUT, OUTPUT } from './memory';

// The tone is mixed down to 0 Hz and summed in slices of eight samples, which is 1 ms. A complex number is one f64x2.
const SLICE_SAMPLES = 8;
const SLICE_RATE: f64 = 1000;
/** A tone has ended once it has been missing for this many slices. */
const MISSING_SLICES: f64 = 12;
const SLICES = memory.data(16 * 1024, 16);
const MIXER = memory.data(64, 16);

let sliceCount = 0;
/** The slices in which the tone is thought to lie. */
let from = 0;
let to = 0;
/** The search for an edge ran out of slices. */
let ranOut = false;

function turning(radians: f64): v128 {
  return f64x2(Math.cos(radians), Math.sin(radians));
}

function times(a: v128, b: v128): v128 {
  const crossed = f64x2.mul(f64x2.shuffle(a, a, 1, 0), f64x2.mul(f64x2.shuffle(b, b, 1, 1), f64x2(-1, 1)));
  return f64x2.add(f64x2.mul(a, f64x2.shuffle(b, b, 0, 0)), crossed);
}

function dot(a: v128, b: v128): f64 {
  const products = f64x2.mul(a, b);
  return f64x2.extract_lane(products, 0) + f64x2.extract_lane(products, 1);
}

function sumOf(lanes: v128): f64 {
  const pairs = f32x4.add(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

function slice(index: i32): v128 {
  return v128.load(SLICES + 16 * index);
}

function meanSample(first: usize, end: usize): v128 {
  let sums = f32x4.splat(0);
  for (let at = first; at < end; at += 32)
    sums = f32x4.add(sums, f32x4.add(v128.load(at), v128.load(at, 16)));
  return f32x4.splat(f32(sumOf(sums) / f64((end - first) / 4)));
}

function variance(first: usize, end: usize): f64 {
  const mean = meanSample(first, end);
  let squares = f32x4.splat(0);
  for (let at = first; at < end; at += 16) {
    const values = f32x4.sub(v128.load(at), mean);
    squares = f32x4.add(squares, f32x4.mul(values, values));
  }
  return sumOf(squares) / f64((end - first) / 4);
}

function mixDown(frequencyHz: f64): void {
  const step = turning((-2 * Math.PI * frequencyHz) / SLICE_RATE / SLICE_SAMPLES);
  for (let n = 0, turn = f64x2(1, 0); n < SLICE_SAMPLES; n++, turn = times(turn, step)) {
    store<f32>(MIXER + 4 * n, f32(f64x2.extract_lane(turn, 0)));
    store<f32>(MIXER + 4 * n, f32(f64x2.extract_lane(turn, 1)), 32);
  }
  const offset = meanSample(INPUT, INPUT + 32 * sliceCount);
  for (let index = 0; index < sliceCount; index++) {
    const early = f32x4.sub(v128.load(INPUT + 32 * index), offset);
    const late = f32x4.sub(v128.load(INPUT + 32 * index, 16), offset);
    const re = f32x4.add(f32x4.mul(early, v128.load(MIXER)), f32x4.mul(late, v128.load(MIXER, 16)));
    const im = f32x4.add(f32x4.mul(early, v128.load(MIXER, 32)), f32x4.mul(late, v128.load(MIXER, 48)));
    v128.store(SLICES + 16 * index, f64x2(sumOf(re), sumOf(im)));
  }
  shift(frequencyHz);
}

/** Moves the slices down in frequency. */
function shift(byHz: f64): void {
  const step = turning((-2 * Math.PI * byHz) / SLICE_RATE);
  for (let index = 0, turn = f64x2(1, 0); index < sliceCount; index++, turn = times(turn, step))
    v128.store(SLICES + 16 * index, times(slice(index), turn));
}

function magnitudeAt(first: i32, end: i32, step: v128): f64 {
  let sum = f64x2.splat(0);
  for (let index = first; index < end; index++) sum = f64x2.add(times(sum, step), slice(index));
  return Math.sqrt(dot(sum, sum));
}

function strongestOffsetHz(rangeHz: f64): f64 {
  // The ends of a span may hold some of the neighbouring tones, which would pull the frequency.
  const guard = min(4, (to - from) / 5);
  const stepHz = SLICE_RATE / (to - from - 2 * guard) / 3;
  const steps = i32(Math.ceil(rangeHz / stepHz)) + 1;
  const onwards = turning((2 * Math.PI * stepHz) / SLICE_RATE);
  let turn = turning((-2 * Math.PI * stepHz * steps) / SLICE_RATE);
  let below: f64 = 0;
  let middle: f64 = 0;
  let peak: f64 = -1;
  let best: f64 = 0;
  for (let step = -steps; step <= steps; step++, turn = times(turn, onwards)) {
    const above = magnitudeAt(from + guard, to - guard, turn);
    if (step >= 2 - steps && middle > peak) {
      peak = middle;
      best = step - 1 + (peak > max(below, above) ? (above - below) / (2 * (2 * peak - below - above)) : 0);
    }
    below = middle;
    middle = above;
  }
  return best * stepHz;
}

function meanSlice(): v128 {
  let sum = f64x2.splat(0);
  for (let index = from; index < to; index++) sum = f64x2.add(sum, slice(index));
  return f64x2.div(sum, f64x2.splat(to - from));
}

/** The likeliest start or end: a slice belongs if it holds more than half of the tone, in the tone's phase. */
function edge(tone: v128, middle: i32, direction: i32): i32 {
  const scale = 1 / dot(tone, tone);
  let sum: f64 = 0;
  let best: f64 = 0;
  let last = middle;
  for (let index = middle + direction; index >= 0 && index < sliceCount; index += direction) {
    sum += dot(slice(index), tone) * scale - 0.5;
    if (sum < best - MISSING_SLICES / 2) return last;
    last = select(index, last, sum > best);
    best = select(sum, best, sum > best);
  }
  ranOut = true;
  return last;
}

/** Taking slices in pairs narrows the band, so that it is the noise near the tone that counts. */
function noisePerSlice(tone: v128): f64 {
  let energy: f64 = 0;
  for (let index = from; index < to - 1; index++) {
    const rest = f64x2.sub(f64x2.mul(f64x2.add(slice(index), slice(index + 1)), f64x2.splat(0.5)), tone);
    energy += dot(rest, rest);
  }
  return (2 * energy) / (to - from - 3);
}

/**
 * Fits one sinusoid, with a start and an end, to the slices of INPUT, of which `reach` lie on each side of where it was seen.
 * OUTPUT has its change in frequency, first slice, end slice, amplitude, energy to noise and purity. It returns true if
 * the tone may run on beyond the slices.
 */
export function fitTone(count: i32, reach: i32, frequencyHz: f64): bool {
  sliceCount = count;
  from = reach - 2;
  to = count - reach + 2;
  ranOut = false;
  mixDown(frequencyHz);
  let movedHz: f64 = 0;
  for (let round = 0; round < 3; round++) {
    const offsetHz = strongestOffsetHz(round == 0 ? 16 : round == 1 ? 10 : 5);
    shift(offsetHz);
    movedHz += offsetHz;
    const mean = meanSlice();
    const middle = (from + to) >> 1;
    from = edge(mean, middle, -1);
    to = edge(mean, middle, 1) + 1;
  }
  const tone = meanSlice();
  const amplitude = (2 * Math.sqrt(dot(tone, tone))) / SLICE_SAMPLES;
  store<f32>(OUTPUT, f32(movedHz));
  store<f32>(OUTPUT, f32(from), 4);
  store<f32>(OUTPUT, f32(to), 8);
  store<f32>(OUTPUT, f32(amplitude), 12);
  store<f32>(OUTPUT, f32(((to - from) * dot(tone, tone)) / noisePerSlice(tone)), 16);
  store<f32>(OUTPUT, f32((amplitude * amplitude) / 2 / variance(INPUT + 32 * from, INPUT + 32 * to)), 20);
  return ranOut;
}
