// Records what the TSC is given in a scenario, and plays it again with no modem and no tester. The tester knows the TSC
// only by its samples and its answers to controls, so a mutant that gives the same ones would get the same verdict.
import { simulated } from '../../devices/simulated';
import { SimulatedRadioChannel } from '../../devices/simulated/tsc/air/radio-channel';
import type { Heard } from '../../devices/simulated/tsc/air/receiver';
import { connectTsc } from '../../devices/simulated/tsc/connect';
import type { Tsc } from '../../devices/simulated/tsc/model';
import type { BasebandLane } from '../../devices/simulated/baseband';
import type { AdapterContext, Connection, PortRequest } from '../../src/bench/adapter';
import type { Control, ControlArguments, ControlServer } from '../../src/bench/controls/control';
import type { Block, Port } from '../../src/bench/port';
import type { Message } from '../../src/codec/mpt1327';
import { messageOf } from '../../src/errors';
import type { Switchboard } from './schemata';

/** What came before or in one block of samples. `peak` stands for a lane's audio until the next. */
type Input = { block: number } & (
  | { open: PortRequest }
  | { control: string; args: ControlArguments }
  | { lane: number; peak: number }
  | { chan: number; heard: Heard }
  | { chan: number; signalling: [startS: number, endS: number] }
);

/** One connection to the TSC. */
export interface Tape {
  seed: number;
  blocks: number;
  inputs: Input[];
  /** A digest of the bits that were sent, and of when. */
  bits: number;
}

/** Follows a replay. */
export interface Observer {
  /** Given a digest of all that has been sent and answered, after each block. False ends the replay. */
  block(digest: number): boolean;
  note?(what: 'heard' | 'sent', words: Message[], chan: number, nowS: number): void;
  control?(name: string, answer: string): void;
}

interface Listener {
  message(heard: Heard): void;
  signalling(startS: number, endS: number): void;
}

const mixed = (digest: number, value: number): number => (Math.imul(digest, 0x01000193) + value + 1) | 0;
const mixedAll = (digest: number, values: readonly number[]): number => values.reduce(mixed, digest);
const SILENCE = new Float32Array(0);
const LEVELS = 16;
/** That of the TSC's audio port. */
const SQUELCH_LEVEL = 0.002;

/** Comes between the TSC and the bench, from the moment that it is made. */
export class Deck {
  /** While this is set, each connection adds its tape. */
  recorded?: Tape[];
  /** What the TSC last threw while it was with the tester. */
  thrown?: string;
  private tape?: Tape;
  private replay?: { observer: Observer; due: Input[] };
  private bits = 0;

  constructor(private readonly switchboard: Switchboard) {
    const tap = this.tap.bind(this);
    class Tapped extends SimulatedRadioChannel {
      constructor(tsc: Tsc, chan: number) {
        super(tsc, chan);
        tap(this, tsc);
      }
    }
    const channels = require.cache[require.resolve('../../devices/simulated/tsc/air/radio-channel')]!;
    Object.assign(channels.exports as object, { SimulatedRadioChannel: Tapped });
    simulated.connect = (context) => this.live(context);
  }

  /** Gives the digest of the bits alone. It throws whatever the TSC does. */
  play({ seed, blocks, inputs }: Tape, context: Omit<AdapterContext, 'seed'>, observer: Observer): number {
    const due: Input[] = [];
    this.replay = { observer, due };
    this.tape = undefined;
    this.bits = this.switchboard.turns = 0;
    try {
      const connection = connectTsc({ ...context, seed });
      let [port, lanes] = [undefined as Port | undefined, [] as Float32Array[]];
      for (let block = 0, next = 0, rest = 0; block <= blocks; block++) {
        if (due.length > 0) due.length = 0;
        for (; next < inputs.length && inputs[next].block === block; next++) {
          const input = inputs[next];
          if ('open' in input) {
            port = connection.open(input.open) as Port;
            lanes = port.lanes.map(() => SILENCE);
          } else if ('control' in input) {
            const answer = answerTo(input, connection);
            observer.control?.(input.control, answer);
            rest = mixedAll(rest, [...Buffer.from(answer)]);
          } else if ('lane' in input) lanes[input.lane] = input.peak ? Float32Array.of(input.peak) : SILENCE;
          else due.push(input);
        }
        this.switchboard.turns = 0;
        // Signalling leaves no samples here, so these are speech.
        const sent = block < blocks ? (port!.exchange(lanes) as Block) : [];
        for (let lane = 0; lane < sent.length; lane++)
          if (sent[lane][0] !== 0) rest = mixed(mixed(rest, lane), Math.round(sent[lane][0] * 1e6));
        if (!observer.block(this.bits ^ rest)) break;
      }
      return this.bits;
    } finally {
      this.replay = undefined;
    }
  }

  private live(context: AdapterContext): Connection {
    const tape: Tape = { seed: context.seed, blocks: 0, inputs: [], bits: 0 };
    this.tape = this.recorded && tape;
    this.recorded?.push(tape);
    this.bits = this.switchboard.turns = 0;
    const connection = connectTsc(context);
    const taped = ([control, server]: [string, ControlServer | undefined]): [string, ControlServer] => [
      control,
      (args, what) => {
        tape.inputs.push({ block: tape.blocks, control, args });
        return server!(args, what);
      },
    ];
    return {
      ...connection,
      controls: Object.fromEntries(Object.entries(connection.controls).map(taped)),
      open: (open) => {
        tape.inputs.push({ block: tape.blocks, open });
        return this.tapedPort(connection.open(open) as Port, tape);
      },
    };
  }

  private tapedPort(port: Port, tape: Tape): Port {
    const peaks = port.lanes.map(() => 0);
    const notePeak = (audio: Float32Array, lane: number): void => {
      const peak = peakOf(audio);
      if (peak !== peaks[lane]) tape.inputs.push({ block: tape.blocks, lane, peak });
      peaks[lane] = peak;
    };
    const exchange: Port['exchange'] = (block) => {
      if (this.recorded) block.forEach(notePeak);
      this.switchboard.turns = 0;
      try {
        return port.exchange(block);
      } catch (error) {
        this.thrown = messageOf(error);
        throw error;
      } finally {
        tape.blocks++;
        tape.bits = this.bits;
      }
    };
    return { ...port, exchange };
  }

  private tap({ chan, receiver, transmitter }: SimulatedRadioChannel, tsc: Tsc): void {
    const { tape, replay } = this;
    if (!tape && !replay) return;
    const [begin, append] = [transmitter.begin.bind(transmitter), transmitter.append.bind(transmitter)];
    const digest = (bits: number[]): void => {
      this.bits = mixedAll(mixed(mixed(this.bits, chan), Math.round(transmitter.endS * 1e4)), bits);
    };
    transmitter.begin = (bits, letBits) => (begin(bits, letBits), digest(bits));
    transmitter.append = (bits) => (append(bits), digest(bits));
    const { listener } = receiver as unknown as { listener: Listener };
    const original = { ...listener };
    if (tape) {
      listener.message = (heard) => {
        tape.inputs.push({ block: tape.blocks, chan, heard: structuredClone(heard) });
        original.message(heard);
      };
      listener.signalling = (...signalling) => {
        tape.inputs.push({ block: tape.blocks, chan, signalling });
        original.signalling(...signalling);
      };
    }
    if (!replay) return;
    const { due, observer } = replay;
    transmitter.fill = () => undefined;
    receiver.hear = ({ carrier }: BasebandLane) => {
      receiver.hasCarrier = carrier;
      for (const input of due) {
        if (!('chan' in input) || input.chan !== chan) continue;
        if ('signalling' in input) original.signalling(...input.signalling);
        else {
          observer.note?.('heard', [input.heard.message], chan, tsc.clock.nowS);
          original.message(input.heard);
        }
      }
    };
    if (tsc.taps.outgoing.length > 0) return;
    tsc.taps.outgoing.push((words, link) => {
      if (words[0].name !== 'CCSC') observer.note?.('sent', words, link.chan, tsc.clock.nowS);
      return words;
    });
  }
}

/** Rounded up to one of a few levels, so that a tape need note only the changes. */
function peakOf(audio: Float32Array): number {
  let peak = 0;
  for (let sample = 0; sample < audio.length; sample++) peak = Math.max(peak, Math.abs(audio[sample]));
  return peak > SQUELCH_LEVEL ? Math.ceil(peak * LEVELS) / LEVELS : 0;
}

function answerTo(
  { control, args }: { control: string; args: ControlArguments },
  { controls }: Connection,
): string {
  try {
    return (controls[control]!(args, {} as Control) as string | undefined) ?? '';
  } catch (error) {
    return `refused: ${messageOf(error)}`;
  }
}
