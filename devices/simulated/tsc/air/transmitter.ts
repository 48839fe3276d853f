import { FfskModulator, type FfskShape } from '../../../../src/dsp/ffsk';
import { BASEBAND_BLOCK, BASEBAND_FULL_SCALE_HZ, BASEBAND_RATE, type BasebandLane } from '../../baseband';
import type { Scheduler } from '../scheduler';

/** MPT 1347 4.2.3. */
const DATA_DEVIATION_HZ = 1500;

/** Turns bits into FFSK, and keys the carrier for as long as they last. */
export class Transmitter {
  private made?: FfskModulator;
  private shape?: FfskShape;

  constructor(
    private readonly clock: Scheduler,
    private readonly waveform: () => FfskShape,
  ) {}

  /** When the last queued bit ends. */
  get endS(): number {
    return this.modulator.endSample / BASEBAND_RATE;
  }

  get isSending(): boolean {
    return this.modulator.endSample > this.clock.nowSample;
  }

  /** The queued bits will run out within this block. */
  get needsBits(): boolean {
    return this.modulator.endSample < this.clock.nowSample + BASEBAND_BLOCK;
  }

  /** Keys up, and sends the bits after the link establishment time. */
  begin(bits: number[], letBits: number): void {
    if (!this.isSending && this.shape !== this.waveform()) this.made = undefined;
    this.modulator.send(bits, this.clock.nowSample + letBits * this.modulator.samplesPerBit);
  }

  append(bits: number[]): void {
    this.modulator.send(bits);
  }

  fill(lane: BasebandLane): void {
    lane.carrier = lane.data = true;
    this.modulator.addTo(lane.audio, this.clock.nowSample);
  }

  /** Made on first use, and again for the first transmission after a change of waveform. */
  private get modulator(): FfskModulator {
    return (this.made ??= new FfskModulator(BASEBAND_RATE, {
      amplitude: DATA_DEVIATION_HZ / BASEBAND_FULL_SCALE_HZ,
      ...(this.shape = this.waveform()),
    }));
  }
}
