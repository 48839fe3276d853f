import { INPUT, OUTPUT, TAPS } from './memory';

// Eight frames share one complex transform: one in each lane of the real part, and one in each of the imaginary.
const SIZE = 256;
/** A point is a vector of real parts, then one of imaginary parts. */
const POINT: usize = 32;
const POINTS = memory.data(SIZE * 32, 16);
const POWERS = memory.data(SIZE * 16, 16);
const TWIDDLES = memory.data(SIZE * 4, 16);
const REVERSED = memory.data(SIZE);

for (let index = 0; index < SIZE / 2; index++) {
  store<f32>(TWIDDLES + 8 * index, f32(Math.cos((2 * Math.PI * index) / SIZE)));
  store<f32>(TWIDDLES + 8 * index, f32(-Math.sin((2 * Math.PI * index) / SIZE)), 4);
}
for (let index = 0; index < SIZE; index++) {
  let reversed = 0;
  for (let bit = 1; bit < SIZE; bit <<= 1) reversed = (reversed << 1) | i32((index & bit) != 0);
  store<u8>(REVERSED + index, reversed);
}

function pointFor(sample: i32): usize {
  return POINTS + POINT * load<u8>(REVERSED + sample);
}

/** Puts four windowed frames in the lanes of one part, in bit-reversed order. */
function gather(from: usize, hop: usize, length: i32, part: usize): void {
  for (let n = 0; n < length; n += 4, from += 16) {
    const window = v128.load(TAPS + 4 * n);
    const a = f32x4.mul(window, v128.load(from));
    const b = f32x4.mul(window, v128.load(from + hop));
    const c = f32x4.mul(window, v128.load(from + 2 * hop));
    const d = f32x4.mul(window, v128.load(from + 3 * hop));
    const earlyAb = f32x4.shuffle(a, b, 0, 4, 1, 5);
    const earlyCd = f32x4.shuffle(c, d, 0, 4, 1, 5);
    const lateAb = f32x4.shuffle(a, b, 2, 6, 3, 7);
    const lateCd = f32x4.shuffle(c, d, 2, 6, 3, 7);
    v128.store(pointFor(n) + part, f64x2.shuffle(earlyAb, earlyCd, 0, 2));
    v128.store(pointFor(n + 1) + part, f64x2.shuffle(earlyAb, earlyCd, 1, 3));
    v128.store(pointFor(n + 2) + part, f64x2.shuffle(lateAb, lateCd, 0, 2));
    v128.store(pointFor(n + 3) + part, f64x2.shuffle(lateAb, lateCd, 1, 3));
  }
  for (let n = length; n < SIZE; n++) v128.store(pointFor(n) + part, f32x4.splat(0));
}

function transform(): void {
  for (let half = 1; half < SIZE; half <<= 1) {
    const apart = POINT * half;
    for (let k = 0; k < half; k++) {
      const twiddle = TWIDDLES + (4 * k * SIZE) / half;
      const cos = v128.load32_splat(twiddle);
      const sin = v128.load32_splat(twiddle, 4);
      for (let at = POINTS + POINT * k; at < POINTS + POINT * SIZE; at += 2 * apart) {
        const farRe = v128.load(at + apart);
        const farIm = v128.load(at + apart, 16);
        const turnedRe = f32x4.sub(f32x4.mul(farRe, cos), f32x4.mul(farIm, sin));
        const turnedIm = f32x4.add(f32x4.mul(farRe, sin), f32x4.mul(farIm, cos));
        const re = v128.load(at);
        const im = v128.load(at, 16);
        v128.store(at, f32x4.add(re, turnedRe));
        v128.store(at, f32x4.add(im, turnedIm), 16);
        v128.store(at + apart, f32x4.sub(re, turnedRe));
        v128.store(at + apart, f32x4.sub(im, turnedIm), 16);
      }
    }
  }
}

/** `sign` is 1 for the frames in the real part, and -1 for the others. */
function report(firstBin: i32, lastBin: i32, sign: f32, out: usize): void {
  const signs = f32x4.splat(sign);
  for (let bin = firstBin - 1; bin <= lastBin + 1; bin++) {
    const at = POINTS + POINT * bin;
    const mirror = POINTS + POINT * (SIZE - bin);
    const re = f32x4.add(v128.load(at), f32x4.mul(signs, v128.load(mirror)));
    const im = f32x4.sub(v128.load(at, 16), f32x4.mul(signs, v128.load(mirror, 16)));
    v128.store(POWERS + 16 * bin, f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im)));
  }
  let total = f32x4.splat(0);
  let peak = total;
  let peakBin = i32x4.splat(firstBin);
  for (let bin = firstBin; bin <= lastBin; bin++) {
    const power = v128.load(POWERS + 16 * bin);
    total = f32x4.add(total, power);
    peakBin = v128.bitselect(i32x4.splat(bin), peakBin, f32x4.gt(power, peak));
    peak = f32x4.pmax(peak, power);
  }
  v128.store(POINTS, peakBin);
  v128.store(POINTS, total, 16);
  for (let lane = 0; lane < 4; lane++, out += 20) {
    const bin = load<i32>(POINTS + 4 * lane);
    store<f32>(out, f32(bin));
    for (let near = 0; near < 3; near++)
      store<f32>(out + 4 * near, load<f32>(POWERS + 16 * (bin + near - 1) + 4 * lane), 4);
    store<f32>(out, load<f32>(POINTS + 4 * lane, 16), 16);
  }
}

/**
 * The spectra, of 256 points, of frames of INPUT under the window in TAPS. `count` is a multiple of eight. OUTPUT has five
 * values for each frame: its strongest bin in the range, the powers below, in and above that bin, and that of the range.
 */
export function findPeaks(count: i32, hop: i32, length: i32, firstBin: i32, lastBin: i32): void {
  for (let frame = 0; frame < count; frame += 8) {
    gather(INPUT + 4 * frame * hop, 4 * hop, length, 0);
    gather(INPUT + 4 * (frame + 4) * hop, 4 * hop, length, 16);
    transform();
    report(firstBin, lastBin, 1, OUTPUT + 20 * frame);
    report(firstBin, lastBin, -1, OUTPUT + 20 * (frame + 4));
  }
}
