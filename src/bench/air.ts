import { setImmediate as nextTurn } from 'node:timers/promises';
import { Mixer, type Source, type Transmission } from './mixer';
import type { Block, Lane, Port } from './port';
import { BenchTrouble, NotTested } from './verdict';

/** `samples` is valid only during the call. */
export type Listener = (samples: Float32Array, firstSample: number) => void;

interface Waiter {
  done: () => boolean;
  deadlineSample: number;
  resolve: (done: boolean) => void;
  reject: (error: unknown) => void;
}

/** A port that never waits would otherwise keep Ctrl-C from being heard. */
const BLOCKS_PER_TURN = 4096;

/** A port, with the sample clock. Times are seconds from its first sample, at the device's antenna. */
export class Air {
  /** True once a recording has run out. */
  ended = false;
  /** A scenario whose signal is long and all alike may keep only this much of it as evidence. */
  capturedS = Infinity;
  private sample = 0;
  private readonly mixer: Mixer;
  private listeners: { lane: number; listener: Listener }[] = [];
  private tickers: ((sent: Block, received: Block) => void)[] = [];
  private waiters: Waiter[] = [];
  private pumping?: Promise<void>;
  private closed = false;
  private broken?: { error: unknown };

  constructor(readonly port: Port) {
    this.mixer = new Mixer(port);
    if (port.realTime) this.start();
  }

  /** How much has been received. */
  get nowS(): number {
    return this.sample / this.port.sampleRate;
  }

  /** The earliest time at which something sent now can reach the device. */
  get earliestS(): number {
    return this.mixedSample / this.port.sampleRate;
  }

  has(role: Lane['role']): boolean {
    return this.port.lanes.some((lane) => lane.role === role);
  }

  /** The index of a lane. Without `chan` it is the first of that role. */
  lane(role: Lane['role'], chan?: number): number {
    const index = this.port.lanes.findIndex(
      (lane) => lane.role === role && (chan ?? lane.chan) === lane.chan,
    );
    if (index >= 0) return index;
    const what = {
      air: 'radio channel',
      return: 'return channel',
      line: 'audio connection to the device',
      ptt: 'lane for the PTT line',
      decoder: "lane for the decoder's output",
    }[role];
    throw new NotTested(`The bench has no ${what}${chan === undefined ? '' : ` for CHAN ${chan}`}.`);
  }

  /** Hears a lane from now on. Returns a function that stops it. */
  listen(lane: number, listener: Listener): () => void {
    const entry = { lane, listener };
    this.listeners = [...this.listeners, entry];
    return () => (this.listeners = this.listeners.filter((other) => other !== entry));
  }

  /** Runs after the listeners have had each block. Returns a function that stops it. */
  everyBlock(ticker: (sent: Block, received: Block) => void): () => void {
    this.tickers = [...this.tickers, ticker];
    return () => (this.tickers = this.tickers.filter((other) => other !== ticker));
  }

  /** Sends from the sample nearest `atS`, on top of whatever else is being sent. */
  send(lane: number, source: Source, atS = this.earliestS): Transmission {
    if (this.port.receiveOnly) throw new NotTested(this.port.receiveOnly);
    const startSample = Math.round(atS * this.port.sampleRate);
    if (startSample < this.mixedSample) {
      const lateMs = (1000 * (this.earliestS - atS)).toFixed(1);
      throw new BenchTrouble(`our transmission for ${atS.toFixed(3)} s was ready ${lateMs} ms late.`);
    }
    return this.mixer.add(lane, source, startSample);
  }

  async wait(durationS: number): Promise<void> {
    await this.until(() => false, durationS);
  }

  /** Lets time pass until `done`, which is asked after each block. False means that the guard timer ran out first. */
  async until(done: () => boolean, guardS: number): Promise<boolean> {
    if (this.broken) throw this.broken.error;
    if (done()) return true;
    if (this.ended || this.closed || guardS <= 0) return false;
    const deadlineSample = this.sample + Math.round(guardS * this.port.sampleRate);
    return new Promise((resolve, reject) => {
      this.waiters.push({ done, deadlineSample, resolve, reject });
      this.start();
    });
  }

  /** Closes the port, and throws whatever broke it, in case nobody was waiting at the time. */
  async close(): Promise<void> {
    this.closed = true;
    await this.pumping;
    await this.port.close?.();
    if (this.broken) throw this.broken.error;
  }

  /** The first sample that has not gone to the port. */
  private get mixedSample(): number {
    return this.sample + this.port.leadSamples + this.inFlightSamples;
  }
  private inFlightSamples = 0;

  private start(): void {
    this.pumping ??= Promise.resolve().then(() => this.pump());
  }

  private async pump(): Promise<void> {
    try {
      for (let count = 1; this.wanted(); count++) {
        const sent = this.mixer.mix(this.mixedSample);
        this.inFlightSamples = this.port.blockSamples;
        const reply = this.port.exchange(sent);
        const received = reply instanceof Promise ? await reply : reply;
        this.inFlightSamples = 0;
        if (received) this.deliver(sent, received);
        else this.ended = true;
        // Whoever was woken acts before the next block, so that a run repeats exactly.
        if (this.wake() || count % BLOCKS_PER_TURN === 0) await nextTurn();
      }
    } catch (error) {
      this.broken = { error };
    }
    for (const waiter of this.waiters.splice(0)) {
      if (this.broken) waiter.reject(this.broken.error);
      else waiter.resolve(false);
    }
    this.pumping = undefined;
  }

  private wanted(): boolean {
    return !this.closed && !this.ended && (this.port.realTime || this.waiters.length > 0);
  }

  private deliver(sent: Block, received: Block): void {
    const firstSample = this.sample;
    this.sample += this.port.blockSamples;
    for (const { lane, listener } of this.listeners) listener(received[lane], firstSample);
    for (const ticker of this.tickers) ticker(sent, received);
  }

  private wake(): boolean {
    const before = this.waiters.length;
    for (let index = 0; index < this.waiters.length; index++) {
      const waiter = this.waiters[index];
      const done = waiter.done();
      if (!done && this.sample < waiter.deadlineSample) continue;
      this.waiters.splice(index--, 1);
      waiter.resolve(done);
    }
    return this.waiters.length < before;
  }
}
