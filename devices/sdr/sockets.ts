import { Readable } from 'node:stream';
import { Pull, Push } from 'zeromq';
import { formatAddress, type Address } from '../../src/bench/profile/adapters/address';
import { ByteReader } from '../link/byte-reader';

/** Far more than any span's worth of one GNU Radio buffer. */
const MAX_MESSAGE_BYTES = 64 * 1024 * 1024;

export function endpointOf(address: Address): string {
  return `tcp://${formatAddress(address)}`;
}

/** Complex floats, with no tags, as GNU Radio's ZeroMQ PUSH and PULL blocks carry them. Message bounds mean nothing. */
export class IqSockets {
  readonly pull = new Pull({
    linger: 0,
    ipv6: true,
    receiveHighWaterMark: 0,
    maxMessageSize: MAX_MESSAGE_BYTES,
  });
  readonly push = new Push({ linger: 0, ipv6: true, sendHighWaterMark: 0 });
  readonly reader = new ByteReader(Readable.from(this.messages()));
  private sending = Promise.resolve();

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
