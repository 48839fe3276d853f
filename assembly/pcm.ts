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
