import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import type { SdrSettings } from '../../src/bench/profile/adapters/sdr';
import { BenchTrouble } from '../../src/bench/verdict';
import { isSilent } from '../../src/dsp/channeliser';
import { withDeadline } from '../link/deadline';
import { script } from '../script';
import type { FeederSettings, Order, Report } from './feeder';
import { BLOCK_S } from './span';

export type Endpoints = Pick<FeederSettings, 'receiveEndpoint' | 'sendEndpoint'>;

/** The span's samples both ways, block for block. In real time it flows on, unheard, between scenarios. */
export class SpanStream {
  readonly blockSamples: number;
  private readonly feeder: ChildProcess;
  private readonly exited: Promise<unknown>;
  private readonly queue: Float32Array[] = [];
  private nextNumber = 0;
  private inUse = false;
  private echoed = false;
  /** Spoils the scenario in hand, and `lost` every one from now on. */
  private spoilt?: BenchTrouble;
  private lost?: BenchTrouble;
  private wake?: () => void;

  constructor(
    private readonly settings: SdrSettings,
    private readonly endpoints: Endpoints,
  ) {
    const { sampleRateHz, roundTripMs, lockStep } = settings;
    this.blockSamples = Math.round(BLOCK_S * sampleRateHz);
    // The tester has half of the round trip to make each block, and the SDR's buffers have the other half.
    const graceBlocks = lockStep ? undefined : Math.floor(roundTripMs / 1000 / BLOCK_S / 2);
    const feeding: FeederSettings = { ...endpoints, blockSamples: this.blockSamples, graceBlocks };
    const { path, execArgv } = script(join(__dirname, 'feeder'));
    this.feeder = fork(path, [JSON.stringify(feeding)], {
      execArgv,
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.exited = new Promise((resolve) => this.feeder.once('exit', resolve));
    this.feeder.on('message', (report: Report) => this.hear(report));
    for (const event of ['error', 'exit'])
      this.feeder.on(event, () => this.lose('the ZeroMQ stream failed.'));
    this.shift(Math.round((roundTripMs / 1000) * sampleRateHz));
  }

  async begin(): Promise<void> {
    await this.catchUp();
    this.inUse = true;
    this.spoilt = undefined;
  }

  end(): void {
    this.inUse = false;
    this.discard();
  }

  /** Skips to the present moment, past whatever arrived while this process was busy. */
  async catchUp(): Promise<void> {
    // The second echo is for what arrived during the first.
    for (let count = 0; count < 2; count++) {
      this.echoed = false;
      this.feeder.send('echo' satisfies Order);
      while (!this.echoed) await this.arrival();
    }
    this.discard();
  }

  /** Without `sent`, silence is sent. */
  async exchange(sent?: Float32Array): Promise<Float32Array> {
    this.order({ number: this.nextNumber, samples: sent && !isSilent(sent) ? sent : undefined });
    for (;;) {
      const trouble = this.lost ?? this.spoilt;
      if (trouble) throw trouble;
      const received = this.queue.shift();
      if (received) {
        this.nextNumber++;
        return received;
      }
      await this.arrival();
    }
  }

  async pass(durationS: number): Promise<void> {
    for (let passedS = 0; passedS < durationS; passedS += BLOCK_S) await this.exchange();
  }

  /** Lengthens or shortens the round trip. Only silence may be sent until it has taken effect. */
  shift(shiftSamples: number): void {
    this.order({ shiftSamples });
  }

  spoil(cause: string): void {
    this.spoilt ??= new BenchTrouble(cause);
  }

  private lose(cause: string): void {
    this.lost ??= new BenchTrouble(cause);
    this.wake?.();
  }

  async close(): Promise<void> {
    this.feeder.kill('SIGKILL');
    await this.exited;
  }

  private discard(): void {
    if (!this.settings.lockStep) this.nextNumber += this.queue.splice(0).length;
  }

  private order(order: Order): void {
    if (this.endpoints.sendEndpoint) this.feeder.send(order);
  }

  private hear(report: Report): void {
    if (report === 'late') this.spoil('our samples were too late for the SDR. Raise adapter.roundTripMs.');
    else if (report === 'echo') this.echoed = true;
    else if (this.inUse || this.settings.lockStep) this.queue.push(report);
    else this.nextNumber++;
    this.wake?.();
  }

  private arrival(): Promise<void> {
    if (this.lost) return Promise.reject(this.lost);
    const { timeoutS } = this.settings;
    return withDeadline(
      timeoutS,
      () => this.lose(`no samples came from ${this.endpoints.receiveEndpoint} for ${timeoutS} s.`),
      () => new Promise((resolve) => (this.wake = resolve)),
    );
  }
}
