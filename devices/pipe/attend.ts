import type { Connection } from '../../src/bench/adapter';
import { silentBlock, type Block, type Port } from '../../src/bench/port';
import { NotTested } from '../../src/bench/verdict';
import { messageOf } from '../../src/errors';
import { StreamEnded } from '../link/byte-reader';
import { withLongerBlocks } from '../serve/longer-blocks';
import { Garbled, PROTOCOL_VERSION, type Body, type Message, type Wire } from './protocol';

/** Each exchange costs two context switches, but a reply in the next slot must be on its way within 24 ms. */
const BLOCK_S = 0.02;

/** The device's end of the protocol, until the tester leaves. Returns what went wrong, if anything did. */
export async function attend(device: Connection, wire: Wire): Promise<string | undefined> {
  const attendant = new Attendant(device, wire);
  try {
    for (;;) await attendant.answer(await wire.receive());
  } catch (error) {
    if (error instanceof StreamEnded) return undefined;
    const message = error instanceof Garbled ? `the tester ${error.message}` : messageOf(error);
    wire.send('ERROR', { message });
    return message;
  } finally {
    await attendant.closePort();
  }
}

class Attendant {
  private open?: { port: Port; heard: Block; nextBlock: number };

  constructor(
    private readonly device: Connection,
    private readonly wire: Wire,
  ) {}

  async answer(message: Message): Promise<void> {
    try {
      await this.dispatch(message);
    } catch (error) {
      if (!(error instanceof NotTested)) throw error;
      this.wire.send('UNABLE', { message: error.message });
    }
  }

  async closePort(): Promise<void> {
    const port = this.open?.port;
    this.open = undefined;
    await port?.close?.();
  }

  private async dispatch({ word, body }: Message): Promise<void> {
    switch (word) {
      case 'HELLO':
        return this.introduce();
      case 'OPEN':
        return this.openPort(body);
      case 'BLOCK':
        return this.exchange(body);
      case 'CONTROL':
        return this.control(body);
      case 'CLOSE':
        await this.closePort();
        return this.wire.send('DONE', {});
      default:
        throw new Garbled(`sent ${word}, which is a reply`);
    }
  }

  private introduce(): void {
    const { simulated, signals, controls } = this.device;
    this.wire.send('DEVICE', {
      version: PROTOCOL_VERSION,
      simulated,
      signals: [...signals],
      controls: Object.keys(controls),
    });
  }

  private async openPort(request: Body<'OPEN'>): Promise<void> {
    await this.closePort();
    if (!this.device.signals.includes(request.signal))
      throw new NotTested(`The device has no ${request.signal}.`);
    const port = withLongerBlocks(await this.device.open(request), BLOCK_S);
    this.open = { port, heard: silentBlock(port), nextBlock: 0 };
    const { sampleRate, blockSamples, leadSamples, lanes } = port;
    this.wire.send('PORT', { sampleRate, blockSamples, leadSamples, lanes: [...lanes] });
  }

  private async exchange(number: number): Promise<void> {
    if (!this.open) throw new Garbled('sent BLOCK before OPEN');
    await this.wire.receiveSamples(number, this.open.nextBlock++, this.open.heard);
    const reply = await this.open.port.exchange(this.open.heard);
    if (!reply) throw new Error('the device has no more samples');
    this.wire.send('BLOCK', number, reply);
  }

  private async control({ name, args }: Body<'CONTROL'>): Promise<void> {
    const server = Object.hasOwn(this.device.controls, name) ? this.device.controls[name] : undefined;
    if (!server) throw new NotTested(`The device has no "${name}" control.`);
    const answer = await server(args, { name, prompt: () => name });
    this.wire.send('DONE', { answer: answer ?? undefined });
  }
}
