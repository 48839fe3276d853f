import type { Track } from '../../../devices/recording/layout';
import { BIT_RATE, isAddressCodeword, toHex } from '../../codec/mpt1327/codeword';
import { formatMessage } from '../../codec/mpt1327/format';
import { TSCI } from '../../codec/mpt1327/idents';
import { decode, type Direction, type Message } from '../../codec/mpt1327/message';
import type { ReceivedCodeword } from '../../dsp/ffsk/events';
import { FfskReceiver } from '../../dsp/ffsk/receiver';
import { MessageReader, type Content } from './message-reader';
import type { Line, Mode, Setting } from './mode';

/** A CCSC may come to light only once the word that spans its end has failed. */
const LAG_S = 160 / BIT_RATE;
/** A SAMIS comes in the slot after the AHYC that invites it. */
const INVITATION_S = 0.2;
const SWAPPED =
  'The two tones seem to be swapped, so these messages are not those that were sent. Check that the sender has 1200 Hz for a one, and that an SSB receiver is on the right sideband.';
/** The preamble and SYNC that end a CCSC, with every bit inverted. */
const SWAPPED_CCSC_END = 0x55553b28n;
const CLEAN_DB = 12;
const RECENT_WORDS = 256;
const SAME_TIME_S = 0.005;

/** What the tracks of a recording tell about one another. */
class Conversation {
  private readonly firstTrack: { timeS: number; word: ReceivedCodeword; message: Message }[] = [];
  private secondIsForward = false;
  private readonly guessing: boolean;

  constructor({ tracks, options, isCapture }: Setting) {
    this.guessing =
      tracks.length === 2 &&
      tracks[1].direction === 'return' &&
      !isCapture &&
      options.layout === undefined &&
      options.direction === undefined;
  }

  /** The right track of a stereo file is a return channel only if the left has a forward channel of its own. */
  directionOf(track: Track, word: ReceivedCodeword, timeS: number): Direction {
    if (!this.guessing || track.index === 0) return track.direction;
    this.secondIsForward ||=
      decode(word.value, 'forward').name === 'CCSC' ||
      this.firstTrack.some(
        (left) => Math.abs(left.timeS - timeS) < SAME_TIME_S && left.word.value === word.value,
      );
    return this.secondIsForward || this.firstTrack.length === 0 ? 'forward' : 'return';
  }

  remember(timeS: number, word: ReceivedCodeword, message: Message): void {
    if (this.firstTrack.push({ timeS, word, message }) > 2 * RECENT_WORDS)
      this.firstTrack.splice(0, RECENT_WORDS);
  }

  /** An AHYC in mode 1 asks for an address. In mode 2, with IDENT2 = TSCI, it asks for data (5.5.3.2.8). */
  invitedAddress(samisTimeS: number): boolean {
    return this.firstTrack.some(
      ({ timeS, message }) =>
        message.name === 'AHYC' &&
        message.fields.IDENT2 !== TSCI &&
        timeS < samisTimeS &&
        samisTimeS - timeS < INVITATION_S,
    );
  }
}

/** With the tones swapped every bit is inverted: the codewords stay valid, but a message begins with a data codeword. */
function seemsSwapped(firsts: { address: number; data: number }): boolean {
  return firsts.data > firsts.address;
}

function contentText({ format, text, segmentsToCome, called, divertedTo }: Content): string {
  if (called) return `  called ${called}`;
  if (divertedTo) return `  diverted to ${divertedTo}`;
  if (text === undefined) return '';
  // Quoting keeps control characters in a stranger's text away from the terminal.
  return `  ${format} ${JSON.stringify(text)}${segmentsToCome ? ` (${segmentsToCome} more to come)` : ''}`;
}

/** The reader gives the same object for a codeword that keeps coming. */
const texts = new Map<Message, string>();

function textOf(value: bigint, message: Message): string {
  if (texts.size > RECENT_WORDS) texts.clear();
  let text = texts.get(message);
  if (text === undefined) texts.set(message, (text = `${toHex(value)}  ${formatMessage(message)}`));
  return text;
}

function lineFor(
  timeS: number,
  word: ReceivedCodeword,
  direction: Direction,
  message: Message,
  content: Content,
): Line {
  const { sync, french } = word;
  const syncText = french ? `  (French ${sync})` : sync === 'SYNT' ? '  (SYNT)' : '';
  return {
    timeS,
    identity: word.value,
    details: () => ({
      hex: toHex(word.value),
      message: message.name,
      fields: message.fields,
      direction,
      sync,
      variant: french ? 'french' : undefined,
      ...content,
    }),
    text: () =>
      `${direction === 'return' ? 'return ' : direction}  ${textOf(word.value, message)}${syncText}${contentText(content)}`,
  };
}

function failedLineFor(timeS: number, { value, status, ebN0Db }: ReceivedCodeword): Line {
  const bits = toHex(value);
  return {
    timeS,
    identity: bits,
    details: () => ({ failed: status, bits, ebN0Db: Math.round(ebN0Db) }),
    text: () => `failed   ${bits}  ${status}, Eb/N0 ${Math.round(ebN0Db)} dB`,
  };
}

export const ffsk: Mode = (setting) => {
  const { sampleRate, tracks, options } = setting;
  const conversation = new Conversation(setting);
  const firstForward = tracks.find(({ direction }) => direction === 'forward');
  return (track, emit, taken) => {
    const reader = new MessageReader();
    const firsts = { address: 0, data: 0 };
    const codeword = (word: ReceivedCodeword): void => {
      const timeS = word.startSample / sampleRate;
      if (word.status !== 'valid' || word.burstStartSample !== undefined) reader.interrupt();
      if (word.status !== 'valid') return options.failed ? emit(failedLineFor(timeS, word)) : undefined;
      if (word.ebN0Db > CLEAN_DB) {
        if (timeS > taken.toS + SAME_TIME_S) taken.fromS = timeS;
        taken.toS = word.endSample / sampleRate;
      }
      if (
        word.sync === undefined &&
        isAddressCodeword(word.value) &&
        BigInt.asUintN(32, word.value) === SWAPPED_CCSC_END
      )
        firsts.data++;
      if (word.sync) firsts[isAddressCodeword(word.value) ? 'address' : 'data']++;
      const direction = conversation.directionOf(track, word, timeS);
      const message = reader.read(word.value, direction);
      if (track === firstForward && tracks.length > 1) conversation.remember(timeS, word, message);
      const content = reader.content(() => conversation.invitedAddress(timeS));
      emit(lineFor(timeS, word, direction, message, content));
    };
    const receiver = new FfskReceiver(sampleRate, { codeword });
    const flush = (): void => {
      receiver.flush();
      if (seemsSwapped(firsts)) console.error(SWAPPED);
    };
    return { push: (block) => receiver.push(block), flush, lagS: LAG_S };
  };
};
