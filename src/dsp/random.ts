/** A seeded generator (sfc32), so that a simulated run repeats exactly. */
export class Random {
  private a = 0x9e3779b9 | 0;
  private b = 0x243f6a88 | 0;
  private c = 0xb7e15162 | 0;
  private d = 1;

  /** The labels pick a stream of their own: `new Random(7, 'noise')` and `new Random(7, 'slots')` are unrelated. */
  constructor(seed: number, ...labels: (string | number)[]) {
    for (const character of [seed, ...labels].join('/')) {
      this.a ^= character.charCodeAt(0);
      this.uint32();
      this.uint32();
    }
    for (let round = 0; round < 12; round++) this.uint32();
  }

  uint32(): number {
    const sum = (((this.a + this.b) | 0) + this.d) | 0;
    this.d = (this.d + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + sum) | 0;
    return sum >>> 0;
  }

  /** From 0 up to, but not including, 1. */
  uniform(): number {
    return this.uint32() / 2 ** 32;
  }

  /** From 0 up to, but not including, `count`. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Mean 0, variance 1. */
  gaussian(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }
}
