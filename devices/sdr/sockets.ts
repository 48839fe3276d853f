import { Readable } from 'node:stream';
import type { Pull, Push } from 'zeromq';
import { formatAddress, parseAddress, type Address } from '../../src/bench/profile/adapters/address';
import { messageOf, UserError } from '../../src/errors';
import { ByteReader } from '../link/byte-reader';

/** Far more than one of GNU Radio's buffers. */
const MAX_MESSAGE_BYTES = 64 * 1024 * 1024;

/**
 * Complex floats with no tags, as GNU Radio's ZeroMQ blocks carry them. As with those blocks, whoever sends binds, and
 * the bounds of a message mean nothing.
 */
export class IqSockets {
  readonly reader: ByteReader;
  private sending = Promise.resolve();

  static async open(): Promise<IqSockets> {
    const { Pull, Push } = await import('zeromq').catch((error: unknown) => {
      const [cause] = messageOf(error).split('\n');
      const missing = /Cannot find (module|package) 'zeromq'/.test(cause);
      throw new UserError(
        `The sdr adapter needs the zeromq package, which ${missing ? 'is not installed by default' : `does not load (${cause})`}. ` +
          'Run "npm install zeromq" where mpt-conformance is installed.',
      );
    });
    return new IqSockets(
      new Pull({ linger: 0, receiveHighWaterMark: 0, maxMessageSize: MAX_MESSAGE_BYTES }),
      new Push({ linger: 0, sendHighWaterMark: 0 }),
    );
  }

  private constructor(
    private readonly pull: Pull,
    private readonly push: Push,
  ) {
    this.reader = new ByteReader(Readable.from(this.messages()));
  }

  get hasListener(): boolean {
    return this.push.writable;
  }

  receiveFrom(address: Address): void {
    this.pull.ipv6 = address.host.includes(':');
    this.pull.connect(`tcp://${formatAddress(address)}`);
  }

  /** Port 0 is any that is free. Returns the address that was bound. */
  async sendAt(address: Address): Promise<Address> {
    this.push.ipv6 = address.host.includes(':');
    await this.push.bind(`tcp://${formatAddress(address)}`).catch((error: unknown) => {
      throw new UserError(`Cannot listen on ${formatAddress(address)}: ${messageOf(error)}.`);
    });
    return parseAddress(this.push.lastEndpoint ?? '');
  }

  /** Takes `samples` for good. */
  send(samples: Float32Array): void {
    const bytes = new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
    // A send fails only once the socket is closed, and the reader reports that.
    this.sending = this.sending.then(() => this.push.send(bytes)).catch(() => undefined);
  }

  close(): void {
    this.pull.close();
    this.push.close();
  }

  private async *messages(): AsyncGenerator<Buffer> {
    for await (const frames of this.pull) yield* frames;
  }
}
