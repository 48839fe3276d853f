/** A cheap crystal and the computer's own, at their worst. */
const MOST_DRIFT = 200e-6;
const PATIENCE_S = 2;
/** A pause of either end counts for no more than this, since its backlog needs time to clear. */
const LONGEST_PAUSE_S = 0.6;

/**
 * Finds lost samples in a stream that does not mark them, from when the rest arrive. Samples that were only held up
 * catch up with the wall clock. After a loss the stream stays behind it for good.
 */
export class Pace {
  /** Once samples have been lost: what to say. */
  loss?: string;
  /** The latest point of the stream that has come on time. Nothing before it was lost. */
  soundS = 0;
  private leastLagS = Infinity;
  private last?: { nowS: number; streamS: number };
  private behind?: { forS: number; lagS: number };

  constructor(private readonly toleranceS: number) {}

  /** The stream has come as far as `streamS`. */
  arrived(streamS: number, nowS = performance.now() / 1000): void {
    const pauseS = nowS - (this.last?.nowS ?? nowS);
    // Time spent racing through a backlog says nothing of where it will end.
    const waited = pauseS > (streamS - (this.last?.streamS ?? 0)) / 2;
    const lagS = nowS - streamS;
    this.last = { nowS, streamS };
    this.leastLagS = Math.min(this.leastLagS + MOST_DRIFT * pauseS, lagS);
    const { behind, toleranceS } = this;
    if (lagS <= this.leastLagS + toleranceS) {
      this.soundS = streamS;
      this.behind = undefined;
    } else if (!behind || lagS < behind.lagS - toleranceS) {
      this.behind = { forS: 0, lagS };
    } else if (waited && (behind.forS += Math.min(pauseS, LONGEST_PAUSE_S)) > PATIENCE_S) {
      const lostMs = (1000 * (behind.lagS - this.leastLagS)).toFixed(0);
      this.loss ??= `the stream fell ${lostMs} ms behind the clock and stayed there, so samples were lost. Lower adapter.sampleRateHz`;
    }
  }
}
