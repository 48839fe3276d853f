import type { Lane } from './port';

/** How one channel was taken from a recording of IQ. */
export interface Tuning {
  /** From the recording's centre. */
  channelHz: number;
  /** How far from the channel we tuned, to follow its carrier. */
  shiftHz: number;
  /** Where another transmitter was, from our tuning. It is filtered out, and with it all else beside the channel. */
  neighbourHz?: number;
  /** Nobody named the channel, so `channelHz` is only where a carrier was found. */
  isGuess?: boolean;
  /** What the user should know of the choice. */
  remark?: string;
}

export interface TunedLane extends Lane {
  tuning?: Tuning;
}
