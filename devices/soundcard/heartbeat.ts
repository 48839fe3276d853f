import { BenchTrouble } from '../../src/bench/verdict';
import type { Card } from './card';

/** `mptc serve` holds a channel at this level, in the same frames as its device's signal, so both break together. */
export const HEARTBEAT_LEVEL = 0.25;

const STEADY_S = 0.3;
const PATIENCE_S = 8;

export function isBeating(block: Float32Array): boolean {
  return block.every((value) => value > HEARTBEAT_LEVEL / 2);
}

/** Waits for a served device that is starting, or finding its timing again. */
export async function awaitHeartbeat(card: Card, channel: number): Promise<void> {
  const { blockFrames, sampleRate } = card.setting;
  const blockS = blockFrames / sampleRate;
  const heard = new Float32Array(blockFrames);
  const take = await card.take();
  try {
    for (let waitedS = 0, steadyS = 0; steadyS < STEADY_S; waitedS += blockS) {
      if (waitedS > PATIENCE_S) {
        throw new BenchTrouble(
          `the served device is lost: channel ${channel} has no heartbeat from "mptc serve".`,
        );
      }
      await take.exchange(new Map(), new Map([[channel - 1, heard]]));
      steadyS = isBeating(heard) ? steadyS + blockS : 0;
    }
  } finally {
    await take.end();
  }
}
