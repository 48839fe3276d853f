import { INPUT, OUTPUT, TAPS } from './memory';

function addPairs(a: v128, b: v128): v128 {
  return f32x4.add(f32x4.shuffle(a, b, 0, 2, 4, 6), f32x4.shuffle(a, b, 1, 3, 5, 7));
}

/** OUTPUT[n] is the sum of TAPS[k] x INPUT[n x step + k]. The taps are made up with zeros to a multiple of four. */
export function fir(tapCount: i32, step: i32, count: i32): void {
  const stride: usize = 4 * step;
  const end = TAPS + 4 * tapCount;
  for (let n = 0; n < count; n += 4) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let tap = TAPS, at = INPUT + usize(n) * stride; tap < end; tap += 16, at += 16) {
      const taps = v128.load(tap);
      a = f32x4.add(a, f32x4.mul(taps, v128.load(at)));
      b = f32x4.add(b, f32x4.mul(taps, v128.load(at + stride)));
      c = f32x4.add(c, f32x4.mul(taps, v128.load(at + 2 * stride)));
      d = f32x4.add(d, f32x4.mul(taps, v128.load(at + 3 * stride)));
    }
    v128.store(OUTPUT + 4 * n, addPairs(addPairs(a, b), addPairs(c, d)));
  }
}
