import { isSilent } from '../../dsp/silence';

const MAX_SAMPLES = 1 << 20;
const MAX_TRACKS = 4;

/** The first sound in a recording, kept so that it can be looked into if nothing is decoded. */
export class Excerpt {
  private readonly blocks: Float32Array[][] = [];
  private length = 0;

  push(block: readonly Float32Array[]): void {
    if (this.length >= MAX_SAMPLES || (this.length === 0 && block.every(isSilent))) return;
    this.blocks.push(block.filter((_, index) => index < MAX_TRACKS).map((track) => track.slice()));
    this.length += block[0].length;
  }

  /** There are none if all was silent. */
  tracks(): Float32Array[] {
    return (this.blocks[0] ?? []).map((_, index) => {
      const track = new Float32Array(this.length);
      this.blocks.reduce((at, block) => (track.set(block[index], at), at + block[index].length), 0);
      return track;
    });
  }
}
