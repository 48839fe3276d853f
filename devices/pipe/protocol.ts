import type { Readable, Writable } from 'node:stream';
import { z } from 'zod';
import type { Block } from '../../src/bench/port';
import { ByteReader } from '../link/byte-reader';

// docs/adapters/pipe.md is the specification.

export const PROTOCOL_VERSION = 1;

const MAX_LINE_BYTES = 65_536;
const MAX_LANES = 64;
const MAX_SAMPLES_IN_BLOCK = 4_000_000;

const signal = z.enum(['audio', 'iq']);
const lane = z.object({
  role: z.enum(['air', 'return', 'line', 'ptt', 'decoder']),
  signal,
  chan: z.int().min(0).optional(),
});

/** What follows each word on its line. Keys that are not known are ignored, so that later versions may add some. */
const BODIES = {
  HELLO: z.object({ version: z.int() }),
  DEVICE: z.object({
    version: z.int(),
    simulated: z.boolean(),
    signals: z.array(signal),
    controls: z.array(z.string()).default([]),
  }),
  OPEN: z.object({ signal, minSampleRate: z.number().positive().optional() }),
  PORT: z
    .object({
      sampleRate: z.int().min(8000).max(20_000_000),
      blockSamples: z.int().min(1),
      leadSamples: z.int().min(0).default(0),
      lanes: z.array(lane).min(1).max(MAX_LANES),
    })
    .refine((port) => port.blockSamples + port.leadSamples <= port.sampleRate, {
      error: 'block and lead together may last one second at most',
    })
    .refine((port) => port.blockSamples * port.lanes.length <= MAX_SAMPLES_IN_BLOCK, {
      error: `a block may hold ${MAX_SAMPLES_IN_BLOCK} samples at most`,
    }),
  BLOCK: z.int().min(0),
  CLOSE: z.object({}),
  CONTROL: z.object({
    name: z.string(),
    args: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).default({}),
  }),
  DONE: z.object({ answer: z.string().optional() }),
  UNABLE: z.object({ message: z.string() }),
  ERROR: z.object({ message: z.string() }),
};

export type Word = keyof typeof BODIES;
export type Body<W extends Word> = z.output<(typeof BODIES)[W]>;
export type Message = { [W in Word]: { word: W; body: Body<W> } }[Word];

/** The other end broke the protocol. The message completes "it ...". */
export class Garbled extends Error {}

/** Either end of the protocol's byte streams. */
export class Wire {
  readonly reader: ByteReader;

  constructor(
    input: Readable,
    private readonly output: Writable,
  ) {
    this.reader = new ByteReader(input);
  }

  send<W extends Word>(word: W, body: Body<W>, samples: Block = []): void {
    const lanes = samples.map((lane) => new Uint8Array(lane.buffer, lane.byteOffset, lane.byteLength));
    this.output.write(Buffer.concat([Buffer.from(`${word} ${JSON.stringify(body)}\n`), ...lanes]));
  }

  async receive(): Promise<Message> {
    return parseLine(await this.reader.line(MAX_LINE_BYTES));
  }

  /** The samples that follow a BLOCK line, which must bear the number `expected`. */
  async receiveSamples(number: number, expected: number, block: Block): Promise<void> {
    if (number !== expected) throw new Garbled(`sent block ${number} where block ${expected} was due`);
    for (const lane of block) {
      await this.reader.fill(lane);
      let sum = 0;
      for (let index = 0; index < lane.length; index++) sum += lane[index];
      if (!Number.isFinite(sum))
        throw new Garbled(`sent a sample that is not a finite number in block ${number}`);
    }
  }
}

function parseLine(line: string): Message {
  const [word] = line.split(' ', 1);
  const quoted = (): string => JSON.stringify(line.slice(0, 60).replace(/[^ -~]/g, '?'));
  if (!Object.hasOwn(BODIES, word)) throw new Garbled(`sent ${quoted()}, which is not in the protocol`);
  let json: unknown;
  try {
    json = JSON.parse(line.slice(word.length) || '{}');
  } catch {
    throw new Garbled(`sent ${quoted()}, which is not valid JSON after ${word}`);
  }
  const result = BODIES[word as Word].safeParse(json);
  if (result.success) return { word, body: result.data } as Message;
  const [{ path, message }] = result.error.issues;
  throw new Garbled(`sent a wrong ${word} (${[path.join('.'), message].filter(Boolean).join(': ')})`);
}
