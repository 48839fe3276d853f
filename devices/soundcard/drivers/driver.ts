export type DriverName = 'pulse' | 'alsa' | 'rtaudio';

export interface StreamConfig {
  driver: DriverName;
  outputDevice?: string;
  inputDevice?: string;
  server?: string;
  sampleRate: number;
  /** How much the driver should move at a time. A frame is one sample of every channel. */
  blockFrames: number;
  /** The least numbers of channels. */
  outputs: number;
  inputs: number;
}

export interface StreamEvents {
  /** Whole blocks of frames, interleaved, in an array that the driver does not use again. */
  captured(frames: Float32Array): void;
  /** The output ran dry. */
  underrun(): void;
  lost(cause: string): void;
}

/** Full duplex on one card. */
export interface Stream {
  readonly outputs: number;
  readonly inputs: number;
  /** True if frames that come late are dropped, so that the rest keep their time. Otherwise all the rest slip. */
  readonly keepsTime: boolean;
  write(frames: Float32Array): void;
  close(): void;
}

export interface Driver {
  /** Throws `UserError` if the card cannot be had as asked. No event comes before it has settled. */
  open(config: StreamConfig, events: StreamEvents): Promise<Stream>;
  /** One line for each device, which begins with the name that a profile gives it. */
  devices(server?: string): Promise<{ outputs: string[]; inputs: string[] }>;
}

export const DEFAULT_DRIVER: DriverName = process.platform === 'linux' ? 'pulse' : 'rtaudio';

export const SAMPLE_BYTES = Float32Array.BYTES_PER_ELEMENT;

export function bytesOf(frames: Float32Array): Buffer {
  return Buffer.from(frames.buffer, frames.byteOffset, frames.byteLength);
}

/** Turns bytes, however they are cut up, into arrays of float samples that are a multiple of `unit` long. */
export function framer(unit: number, deliver: (frames: Float32Array) => void): (bytes: Buffer) => void {
  let rest: Buffer = Buffer.alloc(0);
  return (bytes) => {
    const all = rest.length > 0 ? Buffer.concat([rest, bytes]) : bytes;
    const frames = new Float32Array(unit * Math.floor(all.length / (unit * SAMPLE_BYTES)));
    rest = all.subarray(all.copy(bytesOf(frames)));
    if (frames.length > 0) deliver(frames);
  };
}
