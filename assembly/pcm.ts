import { BYTES, OUTPUT } from './memory';

/** 16-bit samples in BYTES to floats in OUTPUT. */
export function fromS16(count: i32): void {
  const scale = f32x4.splat(1.0 / 32768);
  for (let n = 0; n < count; n += 8) {
    v128.store(OUTPUT + 4 * n, f32x4.mul(scale, f32x4.convert_i32x4_s(v128.load16x4_s(BYTES + 2 * n))));
    v128.store(
      OUTPUT + 4 * n,
      f32x4.mul(scale, f32x4.convert_i32x4_s(v128.load16x4_s(BYTES + 2 * n, 8))),
      16,
    );
  }
}

/** The same for every other sample, from the first. */
export function fromStereoS16(count: i32): void {
  const scale = f32x4.splat(1.0 / 32768);
  for (let at = 0; at < 4 * count; at += 16) {
    const samples = i32x4.shr_s(i32x4.shl(v128.load(BYTES + at), 16), 16);
    v128.store(OUTPUT + at, f32x4.mul(scale, f32x4.convert_i32x4_s(samples)));
  }
}
