/**
 * `audio` is one real value a sample. On a radio channel it is flat discriminator or modulator audio behind a
 * squelch: silence stands for no carrier. `iq` is I and Q interleaved, centred on the nominal channel frequency.
 */
export type Signal = 'audio' | 'iq';

/** One stream of samples each way. All the lanes of a port share its sample clock. */
export interface Lane {
  /**
   * - `air`: a radio channel. We receive what the device transmits, and it receives what we send.
   * - `return`: receive only. What went towards the device, from a loopback or a recording.
   * - `line`: the device's audio side. We feed its microphone or line input and hear its output.
   * - `ptt`: receive only. The device's PTT line, as a step or a spike.
   * - `decoder`: receive only. A sound or a level while the device's decoder is operated.
   */
  role: 'air' | 'return' | 'line' | 'ptt' | 'decoder';
  signal: Signal;
  /** The CHAN value of a trunked channel, where it is known. */
  chan?: number;
}

/** One array for each lane, in the order of the port's lanes. It is valid only until the next exchange. */
export type Block = readonly Float32Array[];

/** The air interface: the only way in which the tester and a device meet, controls apart. */
export interface Port {
  readonly sampleRate: number;
  readonly lanes: readonly Lane[];
  readonly blockSamples: number;
  /** The bench's round trip: what is sent in an exchange meets the device this long after what is received in it. */
  readonly leadSamples: number;
  /** A real-time port is fed without pause. Any other moves only while the tester waits. */
  readonly realTime: boolean;
  /** Set on a port that cannot send: the reason, as NOT_TESTED will give it. */
  readonly receiveOnly?: string;
  /**
   * Exchange k sends the samples from k x blockSamples + leadSamples, and returns those from k x blockSamples, or
   * nothing once a recording has ended. It throws `BenchTrouble` for a slip, a lost device or one that stalls.
   */
  exchange(sent: Block): Block | undefined | Promise<Block | undefined>;
  close?(): void | Promise<void>;
}

export function valuesPerSample(lane: Lane): number {
  return lane.signal === 'iq' ? 2 : 1;
}

export function silentBlock(port: Pick<Port, 'lanes' | 'blockSamples'>): Float32Array[] {
  return port.lanes.map((lane) => new Float32Array(port.blockSamples * valuesPerSample(lane)));
}
