import {
  ALLI,
  burstBits,
  encode,
  FRENCH_SYNC,
  FRENCH_SYNT,
  slotsFor,
  SYNC,
  informationOf,
  withCheckBits,
  SYNT,
  type Codeword,
} from '../../codec/mpt1327';
import { completeSystemCodeword } from '../../codec/mpt1327/completion';
import { FfskModulator } from '../../dsp/ffsk';
import { UserError } from '../../errors';
import { parseMessages } from './messages';
import { silence, type OutputOptions } from './output';

export interface FfskOptions extends OutputOptions {
  controlChannel?: number;
  slots: number;
  traffic?: boolean;
  french?: boolean;
  join?: boolean;
  repeat: number;
  gap: number;
  preamble: number;
  bitRate: number;
}

function syncOf({ traffic, french }: FfskOptions): number {
  if (french) return traffic ? FRENCH_SYNT : FRENCH_SYNC;
  return traffic ? SYNT : SYNC;
}

/** The start-up sequence and then slots (MPT 1327 3.3.3). Spare slots each open a random access frame. */
function controlChannel(messages: Codeword[][], SYS: number, options: FfskOptions): Codeword[] {
  const information = informationOf(encode({ name: 'CCSC', fields: { SYS, CCS: 0 } }));
  const ccsc = withCheckBits(completeSystemCodeword(information, syncOf(options)));
  const aloha = encode({ name: 'ALH', fields: { IDENT1: ALLI, N: 1 } });
  const filler = encode({ name: 'FILLER', fields: {} });
  const used = messages.reduce((slots, words) => slots + slotsFor(words.length - 1), 0);
  const spare = Array.from({ length: Math.max(0, options.slots - used) }, () => [aloha]);
  const slots = [...messages, ...spare].flatMap((words) => [
    ccsc,
    ...words,
    ...(words.length % 2 ? [] : [filler]),
  ]);
  return [aloha, ...slots];
}

/** Each transmission is one or more messages. */
function transmissionsOf(words: string[], options: FfskOptions): Codeword[][][] {
  const once = parseMessages(words);
  const messages = Array.from({ length: options.repeat }, () => once).flat();
  if (options.controlChannel !== undefined)
    return [[controlChannel(messages, options.controlChannel, options)]];
  if (messages.length === 0)
    throw new UserError('Give a message, such as "ALH N=1", or --control-channel SYS.');
  return options.join ? [messages] : messages.map((message) => [message]);
}

export function ffskSignal(words: string[], options: FfskOptions): Float32Array {
  const { rate, level, bitRate, gap, preamble } = options;
  const transmissions = transmissionsOf(words, options);
  const modulator = new FfskModulator(rate, { amplitude: level, bitRate });
  for (const messages of transmissions) {
    modulator.send(
      burstBits(syncOf(options), messages, { preambleBits: preamble }),
      modulator.endSample + gap * rate,
    );
  }
  const samples = silence(modulator.endSample / rate + gap, options);
  modulator.addTo(samples, 0);
  return samples;
}
