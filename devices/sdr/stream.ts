import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import type { Address } from '../../src/bench/profile/adapters/address';
import type { SdrSettings } from '../../src/bench/profile/adapters/sdr';
import { BenchTrouble } from '../../src/bench/verdict';
import { isSilent } from '../../src/dsp/silence';
import { UserError } from '../../src/errors';
import { withDeadline } from '../link/deadline';
import { Pace } from '../link/pace';
import { script } from '../script';
import type { FeederSettings, Order, Report, Started } from './feeder';

const BLOCK_S = 0.002;
/** Less than one of a Pluto's smallest useful buffers. */
const LEAST_LOSS_S = 0.001;
const START_S = 120;
const ANY_PORT: Address = { host: '127.0.0.1', port: 0 };

/** The span's samples both ways, block for block. In real time it flows on, unheard, between scenarios. */
export class SpanStream {
  readonly blockSamples: number;
  private readonly feeder: ChildProcess;
  private readonly exited: Promise<unknown>;
  private readonly queue: Float32Array[] = [];
  private nextNumber = 0;
  private inUse = false;
  private echoed = false;
  private start?: Started;
  /** Spoils the scenario in hand, and `lost` every one from now on. */
  private spoilt?: BenchTrouble;
  private lost?: BenchTrouble;
  /** Checks a scenario that has no timing marker. */
  private pace?: Pace;
  private wake?: () => void;

  constructor(private readonly settings: SdrSettings) {
    const { sampleRateHz, roundTripMs, lockStep, transmit, send } = settings;
    this.blockSamples = Math.round(BLOCK_S * sampleRateHz);
    const feeding: FeederSettings = {
      sendAt: transmit ? (send.socket ?? ANY_PORT) : undefined,
      blockSamples: this.blockSamples,
      // The tester has half of the round trip to make each block, and the SDR's buffers have the other half.
      graceBlocks: lockStep || !transmit ? undefined : Math.floor(roundTripMs / 1000 / BLOCK_S / 2),
    };
    const { path, execArgv } = script(join(__dirname, 'feeder'));
    this.feeder = fork(path, [JSON.stringify(feeding)], {
      execArgv,
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.exited = new Promise((resolve) => this.feeder.once('exit', resolve));
    this.feeder.on('message', (report: Started | Report) => this.hear(report));
    for (const event of ['error', 'exit'])
      this.feeder.on(event, () => this.lose('the ZeroMQ stream failed.'));
  }

  /** Returns where a flowgraph can take what we send, if we may send. */
  async started(): Promise<Address | undefined> {
    while (!this.start) await this.arrival(START_S);
    if (this.start.error) throw new UserError(this.start.error);
    return this.start.sendAt;
  }

  receiveFrom(from: Address): void {
    this.shift(Math.round((this.settings.roundTripMs / 1000) * this.settings.sampleRateHz));
    this.order({ kind: 'receive', from });
  }

  /** Starts a scenario. */
  async begin(): Promise<void> {
    await this.catchUp();
    this.inUse = true;
    this.spoilt = undefined;
    this.pace = this.settings.transmit ? undefined : new Pace(LEAST_LOSS_S);
  }

  /** Listens on until the clock shows that nothing was lost up to now. */
  async confirm(): Promise<void> {
    const usedS = this.nextNumber * BLOCK_S;
    while (this.pace && this.pace.soundS <= usedS) await this.exchange();
    if (this.spoilt) throw this.spoilt;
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
      this.order({ kind: 'echo' });
      while (!this.echoed) await this.arrival();
    }
    this.discard();
  }

  /** Without `sent`, silence is sent. */
  async exchange(sent?: Float32Array): Promise<Float32Array> {
    this.order({
      kind: 'block',
      number: this.nextNumber,
      samples: sent && !isSilent(sent) ? sent : undefined,
    });
    while (this.queue.length === 0) await this.arrival();
    if (this.spoilt) throw this.spoilt;
    this.nextNumber++;
    return this.queue.splice(0, 1)[0];
  }

  async pass(durationS: number): Promise<void> {
    for (let passedS = 0; passedS < durationS; passedS += BLOCK_S) await this.exchange();
  }

  /** Lengthens or shortens the round trip. Only silence may be sent until it has taken effect. */
  shift(samples: number): void {
    this.order({ kind: 'shift', samples });
  }

  spoil(cause: string): void {
    this.spoilt ??= new BenchTrouble(cause);
  }

  async close(): Promise<void> {
    if (this.feeder.kill('SIGKILL')) await this.exited;
  }

  lose(cause: string): void {
    this.lost ??= new BenchTrouble(cause);
    this.wake?.();
  }

  private discard(): void {
    if (!this.settings.lockStep) this.nextNumber += this.queue.splice(0).length;
  }

  private order(order: Order): void {
    this.feeder.send(order);
  }

  private hear(report: Started | Report): void {
    if (report === 'late') this.spoil('our samples were too late for the SDR. Raise adapter.roundTripMs.');
    else if (report === 'echo') this.echoed = true;
    else if (!(report instanceof Float32Array)) this.start = report;
    else if (this.inUse || this.settings.lockStep) this.keep(report);
    else this.nextNumber++;
    this.wake?.();
  }

  private keep(block: Float32Array): void {
    this.queue.push(block);
    this.pace?.arrived((this.nextNumber + this.queue.length) * BLOCK_S);
    if (this.pace?.loss) this.spoil(`${this.pace.loss}.`);
  }

  private arrival(timeoutS = this.settings.timeoutS): Promise<void> {
    if (this.lost) return Promise.reject(this.lost);
    return withDeadline(
      timeoutS,
      () => this.lose(`no samples came from the SDR for ${timeoutS} s.`),
      () => new Promise((resolve) => (this.wake = resolve)),
    );
  }
}
