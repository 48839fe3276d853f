import type { Track } from '../../../devices/recording/layout';
import type { Direction } from '../../codec/mpt1327/message';
import type { TableOptions } from '../tone-tables';

/** What the command line says. */
export interface DecodeOptions extends TableOptions {
  mode?: string;
  direction?: Direction;
  layout?: string;
  failed?: boolean;
  json?: boolean;
}

/** One thing heard, and one line of output. */
export interface Line {
  /** Of its first bit or tone. */
  timeS: number;
  /** The same on each track that carries the same signal. */
  identity: string | bigint;
  /** The JSON keys that come after `time` and `mode`. */
  details(): object;
  /** What the plain line says after the time and the mode. */
  text(): string;
}

/** Listens to one track. */
export interface Decoder {
  push(block: Float32Array): void;
  /** Called once, at the end of the input. */
  flush(): void;
  /** No line still to come is timed more than this before the end of what has been pushed. It may vary. */
  readonly lagS: number;
}

/** The stretch of a track that has most lately been read as clean FFSK, and so holds no other tones. */
export interface Taken {
  fromS: number;
  toS: number;
}

export interface Setting {
  sampleRate: number;
  tracks: readonly Track[];
  options: DecodeOptions;
  /** The tracks' directions are known, since a run saved them. */
  isCapture?: boolean;
}

/** One kind of signalling. It is called once for a recording, and what it returns once for each track. */
export type Mode = (setting: Setting) => (track: Track, emit: (line: Line) => void, taken: Taken) => Decoder;
