import type { RtlTcpSettings } from '../../src/bench/profile/adapters/sdr';
import { BenchTrouble } from '../../src/bench/verdict';
import { messageOf } from '../../src/errors';
import { ByteReader } from '../link/byte-reader';
import { withDeadline } from '../link/deadline';
import { Pace } from '../link/pace';
import { dial, type Peer } from '../link/peer';

// The protocol is that of src/rtl_tcp.c in osmocom's rtl-sdr. The server sends "RTL0", the tuner's type and its
// count of gains, and then unsigned bytes of I and Q. A command is a byte and a big-endian 32-bit value.

const GREETING_BYTES = 12;
const COMMAND = {
  frequency: 1,
  sampleRate: 2,
  manualGain: 3,
  gainTenthsDb: 4,
  correctionPpm: 5,
  digitalAgc: 8,
};
/** The server streams from the moment we connect, in USB buffers of this size, and acknowledges nothing. */
const USB_BUFFER_BYTES = 262_144;
const SETTLE_S = 0.5;

/** One connection to an rtl_tcp server. */
export class Dongle {
  private readonly peer: Peer;
  private readonly reader: ByteReader;
  private bytes = Buffer.alloc(0);
  /** When the stream would have begun, to judge by the samples so far, had none been late. */
  private beganMs = Infinity;
  private samplesRead = 0;
  private broken = false;
  private bytesCome = -GREETING_BYTES;
  private pace = new Pace(Infinity);

  private constructor(private readonly settings: RtlTcpSettings) {
    this.peer = dial(settings.address);
    this.reader = new ByteReader(this.peer.input);
    this.peer.input.on('data', ({ length }: Buffer) => {
      this.bytesCome += length;
      this.pace.arrived(this.secondsOf(this.bytesCome));
    });
  }

  static async tuned(settings: RtlTcpSettings, centreHz: number): Promise<Dongle> {
    const dongle = new Dongle(settings);
    try {
      await dongle.tune(centreHz);
      return dongle;
    } catch (error) {
      await dongle.close();
      throw error;
    }
  }

  /** Fills `iq`, with full scale as 1. */
  async read(iq: Float32Array): Promise<Float32Array> {
    const bytes = await this.take(iq.length);
    for (let index = 0; index < iq.length; index++) iq[index] = (bytes[index] - 127.5) / 127.5;
    this.checkPace(iq.length / 2);
    return iq;
  }

  /** Listens on until the clock shows that nothing was lost up to now. */
  async confirm(): Promise<void> {
    const usedS = this.secondsOf(this.bytesCome - this.reader.unreadBytes);
    while (!this.broken && this.pace.soundS < usedS) await this.take(USB_BUFFER_BYTES / 16);
  }

  close(): Promise<void> {
    return this.peer.close();
  }

  private async tune(centreHz: number): Promise<void> {
    const { sampleRateHz, correctionPpm, receive } = this.settings;
    const greeting = await this.take(GREETING_BYTES);
    if (greeting.toString('latin1', 0, 4) !== 'RTL0') throw this.trouble('what answers there is not rtl_tcp');
    this.command(COMMAND.correctionPpm, correctionPpm);
    this.command(COMMAND.sampleRate, sampleRateHz);
    this.command(COMMAND.frequency, centreHz);
    this.command(COMMAND.digitalAgc, 0);
    this.command(COMMAND.manualGain, 1);
    this.command(COMMAND.gainTenthsDb, 10 * receive.gainDb);
    await this.take(2 * USB_BUFFER_BYTES);
    // What came before may have been at the server's own rate. It loses whole buffers.
    this.pace = new Pace(this.secondsOf(USB_BUFFER_BYTES) / 2);
    await this.take(2 * Math.round(SETTLE_S * sampleRateHz));
  }

  private secondsOf(bytes: number): number {
    return bytes / 2 / this.settings.sampleRateHz;
  }

  private command(code: number, value: number): void {
    const command = Buffer.alloc(5, code);
    command.writeUInt32BE(Math.round(value) >>> 0, 1);
    this.peer.output.write(command);
  }

  /** The server drops buffers, without a word, once 500 are waiting: that is 20 s at the highest rate. */
  private checkPace(samples: number): void {
    const { sampleRateHz, timeoutS } = this.settings;
    this.samplesRead += samples;
    const beganMs = performance.now() - (1000 * this.samplesRead) / sampleRateHz;
    this.beganMs = Math.min(this.beganMs, beganMs);
    const limitS = Math.min(timeoutS, 15);
    if (beganMs - this.beganMs > 1000 * limitS)
      throw this.trouble(`the stream fell more than ${limitS} s behind`);
  }

  private async take(count: number): Promise<Buffer> {
    const { timeoutS } = this.settings;
    if (this.bytes.length !== count) this.bytes = Buffer.alloc(count);
    const giveUp = (): void => this.reader.stop(new Error(`no samples came for ${timeoutS} s`));
    try {
      await withDeadline(timeoutS, giveUp, () => this.reader.fill(this.bytes));
      if (this.pace.loss) throw new Error(this.pace.loss);
      return this.bytes;
    } catch (error) {
      throw this.trouble(messageOf(error));
    }
  }

  private trouble(cause: string): BenchTrouble {
    this.broken = true;
    return new BenchTrouble(`rtl_tcp at ${this.peer.name}: ${cause}.`);
  }
}
