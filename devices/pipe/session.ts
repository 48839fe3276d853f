import { DeviceCrashed } from '../../src/bench/adapter';
import type { Block } from '../../src/bench/port';
import { BenchTrouble, NotTested } from '../../src/bench/verdict';
import { messageOf } from '../../src/errors';
import { StreamEnded } from '../link/byte-reader';
import { withDeadline } from '../link/deadline';
import type { Peer } from '../link/peer';
import { Garbled, Wire, type Body, type Message, type Word } from './protocol';

/** The tester's end of the protocol: one request at a time, each with a deadline. */
export class Session {
  private readonly wire: Wire;
  private turn: Promise<unknown> = Promise.resolve();
  private broken?: BenchTrouble;
  private greeted = false;

  constructor(
    private readonly peer: Peer,
    private readonly timeoutS: number,
  ) {
    this.wire = new Wire(peer.input, peer.output);
  }

  /** What befell the device's program, whether or not a request was waiting at the time. */
  crash(): string | undefined {
    const mishap = this.peer.mishap();
    return (
      this.broken?.message ??
      (mishap && `the device at ${this.peer.name} was lost: ${mishap.replace(/\.$/, '')}.`)
    );
  }

  ask<Request extends Word, Reply extends Word>(
    word: Request,
    body: Body<Request>,
    reply: Reply,
  ): Promise<Body<Reply>> {
    return this.inTurn(async () => {
      this.wire.send(word, body);
      return this.bodyOf(await this.wire.receive(), reply);
    });
  }

  /** Sends one block, and fills `received` with the device's. */
  exchange(number: number, sent: Block, received: Block): Promise<Block> {
    return this.inTurn(async () => {
      this.wire.send('BLOCK', number, sent);
      await this.wire.receiveSamples(this.bodyOf(await this.wire.receive(), 'BLOCK'), number, received);
      return received;
    });
  }

  private bodyOf<Reply extends Word>({ word, body }: Message, reply: Reply): Body<Reply> {
    this.greeted ||= word === 'DEVICE';
    if (word === reply) return body as Body<Reply>;
    if (word === 'UNABLE') throw new NotTested(body.message);
    if (word === 'ERROR') throw new Error(`reported: ${body.message}`);
    throw new Garbled(`sent ${word} where ${reply} was due`);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const giveUp = (): void => this.wire.reader.stop(new Error(`gave no reply in ${this.timeoutS} s`));
    const attempt = async (): Promise<T> => {
      if (this.broken) throw this.broken;
      try {
        return await withDeadline(this.timeoutS, giveUp, work);
      } catch (error) {
        if (error instanceof NotTested) throw error;
        this.broken = await this.troubleFrom(error);
        throw this.broken;
      }
    };
    const result = this.turn.then(attempt, attempt);
    this.turn = result;
    return result;
  }

  private async troubleFrom(cause: unknown): Promise<BenchTrouble> {
    const what =
      cause instanceof StreamEnded
        ? `was lost: ${(await this.peer.epitaph()) ?? cause.message}`
        : messageOf(cause);
    const Trouble = this.greeted ? DeviceCrashed : BenchTrouble;
    return new Trouble(`the device at ${this.peer.name} ${what.replace(/\.$/, '')}.`, { cause });
  }
}
