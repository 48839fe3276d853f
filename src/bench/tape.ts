import { isSilent } from '../dsp/silence';

/** Kept in pieces: copying one growing array pauses a real-time port for long enough to make a signal late. */
const PIECE_SAMPLES = 1 << 15;

/** The first `maxSamples` of one stream of audio. Silence takes no room. */
export class Tape {
  private readonly pieces = new Map<number, Float32Array>();

  constructor(private readonly maxSamples: number) {}

  write(block: Float32Array, atSample: number): void {
    if (atSample + block.length > this.maxSamples || isSilent(block)) return;
    for (let done = 0; done < block.length;) {
      const offset = (atSample + done) % PIECE_SAMPLES;
      const count = Math.min(block.length - done, PIECE_SAMPLES - offset);
      const part = count === block.length ? block : block.subarray(done, done + count);
      this.pieceAt(atSample + done - offset).set(part, offset);
      done += count;
    }
  }

  get blank(): boolean {
    return this.pieces.size === 0;
  }

  /** The first `count` samples, padded with silence, or none if there is nothing else. */
  read(count: number): Float32Array {
    const copy = new Float32Array(this.blank ? 0 : Math.min(count, this.maxSamples));
    for (const [firstSample, piece] of this.pieces) {
      if (firstSample < copy.length) copy.set(piece.subarray(0, copy.length - firstSample), firstSample);
    }
    return copy;
  }

  private pieceAt(firstSample: number): Float32Array {
    let piece = this.pieces.get(firstSample);
    if (!piece) this.pieces.set(firstSample, (piece = new Float32Array(PIECE_SAMPLES)));
    return piece;
  }
}
