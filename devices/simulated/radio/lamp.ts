import type { Decoder } from './signalling';

/** An opening this soon after the last is the same one, flickering. */
const FLICKER_S = 1;
const BUZZ_S = 0.04;

/** A decoder's lamp or buzzer, which resets by itself, and somebody who counts its flashes. */
export class Lamp {
  private counts = [0, 0];
  private nowS = 0;
  private litS = -Infinity;
  private countedS = -Infinity;

  /** `follows` is for a squelch, which shows for as long as it is open. */
  constructor(
    private readonly decoder: Decoder,
    private readonly code: string,
    private readonly follows: boolean,
  ) {}

  get isLit(): boolean {
    return this.nowS - this.litS < BUZZ_S;
  }

  watch(forS: number): void {
    this.nowS += forS;
    for (const shown of this.decoder.read()) {
      const isNew = !this.follows || (!this.isLit && this.nowS - this.countedS > FLICKER_S);
      if (shown === this.code || this.follows) this.litS = this.nowS;
      if (!isNew) continue;
      this.counts[shown === this.code ? 0 : 1]++;
      this.countedS = this.nowS;
    }
  }

  count(): string {
    return this.counts.splice(0, 2, 0, 0).join(', ');
  }
}
