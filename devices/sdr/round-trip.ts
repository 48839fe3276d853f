import { CHANNEL_RATE } from '../../src/bench/profile/adapters/sdr';
import { BenchTrouble } from '../../src/bench/verdict';
import { converterDelay } from '../../src/dsp/channeliser';
import type { Flowgraph } from './flowgraph';
import { MARKER, MarkerFinder } from './marker';
import { channeliser, combiner, factorFor, SEND_SCALE, type Span } from './span';
import type { SpanStream } from './stream';

/** For the SDR's synthesiser, after it is tuned. */
const SETTLE_S = 0.05;
const LONGEST_S = 5;
/** Noise moves the marker by far less. */
const SLIP_S = 5e-6;

/** Times the way from what we send to what we receive, in samples of the span. */
export class RoundTrip {
  private lengthSamples = 0;

  constructor(
    private readonly stream: SpanStream,
    private readonly markerSpan: Span,
    private readonly flowgraph?: Flowgraph,
  ) {}

  /** Brings it to the length that is wanted, and returns what it then measures. */
  async set(wantedS: number): Promise<number> {
    const { sampleRate } = this.markerSpan;
    await this.loopedBack(async () => {
      const shiftSamples = Math.round(wantedS * sampleRate - (await this.measure()));
      this.stream.shift(shiftSamples);
      await this.stream.pass(Math.abs(shiftSamples) / sampleRate + wantedS);
      this.lengthSamples = await this.measure();
    });
    return this.lengthSamples;
  }

  /** Samples that were lost or made up in either direction since `set` show as a change of length. */
  async confirm(): Promise<void> {
    const { sampleRate } = this.markerSpan;
    await this.stream.pass(this.lengthSamples / sampleRate);
    await this.loopedBack(async () => {
      const slipS = ((await this.measure()) - this.lengthSamples) / sampleRate;
      if (Math.abs(slipS) <= SLIP_S) return;
      throw new BenchTrouble(
        `the SDR's streams slipped by ${(1000 * slipS).toFixed(3)} ms. Raise adapter.roundTripMs, or lower adapter.sampleRateHz.`,
      );
    });
  }

  /** Our flowgraph tunes the transmitter to the receiver's span. Any other must bring the marker back by itself. */
  private async loopedBack(work: () => Promise<void>): Promise<void> {
    await this.tune('loop');
    try {
      await work();
    } catch (error) {
      await this.flowgraph?.tune('send').catch(() => undefined);
      throw error;
    }
    await this.tune('send');
  }

  private async tune(where: 'loop' | 'send'): Promise<void> {
    if (!this.flowgraph) return;
    await this.flowgraph.tune(where);
    await this.stream.catchUp();
    await this.stream.pass(SETTLE_S);
  }

  private async measure(): Promise<number> {
    const factor = factorFor(this.markerSpan);
    const combine = combiner(this.markerSpan, factor, SEND_SCALE);
    const split = channeliser(this.markerSpan, factor);
    const finder = new MarkerFinder();
    const block = new Float32Array((2 * this.stream.blockSamples) / factor);
    await this.stream.catchUp();
    for (let at = 0; at < 2 * LONGEST_S * CHANNEL_RATE; at += block.length) {
      block.fill(0).set(MARKER.subarray(at, at + block.length));
      const [heard] = split(await this.stream.exchange(combine([block])));
      const position = finder.push(heard);
      if (position !== undefined) return position * factor - 2 * converterDelay(factor);
    }
    throw new BenchTrouble(
      'the SDR did not hear its own timing marker, so its round trip is unknown. Some of what it sends must reach its receiver.',
    );
  }
}
