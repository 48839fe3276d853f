import { TRANSMIT } from '../../bench/controls/radio';
import { recordedFfsk } from '../../bench/recorded-ffsk';
import type { Trial } from '../../bench/trial';
import { Failure, Inconclusive, NotTested, type Breach } from '../../bench/verdict';
import { BIT_RATE, CODEWORD_BITS, isAddressCodeword, PREAMBLE, SYNC, toHex } from '../../codec/mpt1327';
import { receiveAll, type ReceivedCodeword } from '../../dsp/ffsk';
import { recordKeying } from '../keyed-trace';
import type { NamedSignal } from '../keying';
import { demodulatedCapture } from '../plots';
import { recordingSet } from '../recording-survey';
import { takeOnce } from '../takes';
import { testSet } from '../test-set';
import { excerpt, type Trace } from '../trace';
import { RecordingReceiver, type RecordedCodeword } from './recording-receiver';
import { wordAfterPreamble } from './slicer';
import { syncValue } from './stretch';

const LISTEN_S = 1;
/** A transmission is over once no codeword has been heard for this long. */
const OVER_S = 0.3;
/** A recording is taken this many words at a time. After the first batch, only unlike messages are kept. */
const BATCH_WORDS = 2000;
const LOGGED_WORDS = 40;
/** Below this, noise or a receiver's squelch may be what cut a preamble short. */
const CLEAN_DB = 20;
const PREAMBLE_BITS = 16;

/** A sync word, and the codewords up to the next. */
export interface HeardMessage {
  atS: number;
  sync: number;
  words: RecordedCodeword[];
  preambleBits: number;
  /** True if it is the first of its transmission. */
  opens: boolean;
  /** True if the start of the transmission was heard clearly, so that a short preamble is the sender's doing. */
  startIsClear: boolean;
  /** The messages that it stands for: itself, and later ones of the same form. */
  count: number;
}

export const hex16 = (value: number): string => value.toString(16).toUpperCase().padStart(4, '0');

function messagesOf(words: readonly ReceivedCodeword[], sampleRate: number, startS: number): HeardMessage[] {
  const messages: HeardMessage[] = [];
  let open: HeardMessage | undefined;
  for (const word of words) {
    const sync = syncValue(word);
    const { burstStartSample, preambleBits } = word;
    if (sync !== undefined) {
      const opens = burstStartSample !== undefined;
      const startIsClear = opens && burstStartSample > sampleRate / BIT_RATE && word.ebN0Db > CLEAN_DB;
      open = {
        atS: startS + word.startSample / sampleRate,
        sync,
        words: [],
        preambleBits,
        opens,
        startIsClear,
        count: 1,
      };
      messages.push(open);
    } else if (burstStartSample !== undefined) open = undefined;
    open?.words.push(word);
    // The word that was lost may have held the next sync word.
    if (word.status === 'unreadable') open = undefined;
  }
  return messages;
}

function judgedMessages(
  trial: Trial,
  words: readonly ReceivedCodeword[],
  sampleRate: number,
): HeardMessage[] {
  // MPT 1327 gives traffic channels a sync word of their own, and nothing says that this is anything else.
  const isTraffic = ({ words: [first] }: HeardMessage): boolean => first.sync === 'SYNT' && !first.french;
  // Speech and noise mimic a sync word now and then, but never a clear codeword after it.
  const messages = messagesOf(words, sampleRate, 0).filter(
    ({ words: [first] }) => first.status !== 'unreadable',
  );
  // Where a recording was spliced, one CCSC of a control channel can follow another.
  const isSplice = ({ sync, words: [first] }: HeardMessage): boolean =>
    Number(BigInt.asUintN(32, first.value)) === PREAMBLE * 2 ** 16 + sync;
  return messages.filter((message) => !isSplice(message) && (trial.declared || !isTraffic(message)));
}

/** All that the rules of 4.1 look at. */
function formOf({ sync, words, preambleBits, opens, startIsClear }: HeardMessage): string {
  const kinds = new Set(words.slice(1).map(({ status, value }) => `${status} ${isAddressCodeword(value)}`));
  const [{ status, value }] = words;
  return [
    sync,
    preambleBits,
    opens,
    startIsClear,
    words.length,
    status,
    isAddressCodeword(value),
    ...kinds,
  ].join();
}

async function recordedMessages(trial: Trial): Promise<HeardMessage[]> {
  const { air, meter, sampleRate } = await recordingSet(trial);
  const kept: HeardMessage[] = [];
  const byForm = new Map<string, HeardMessage>();
  let words: ReceivedCodeword[] = [];
  const endBatch = (): void => {
    const isFirst = kept.length === 0;
    for (const message of judgedMessages(trial, words, sampleRate)) {
      const like = byForm.get(formOf(message));
      if (like && !isFirst) like.count++;
      else kept.push(message);
      if (!like) byForm.set(formOf(message), message);
    }
    words = [];
  };
  const receiver = new RecordingReceiver(
    sampleRate,
    {
      codeword(word) {
        if (word.sync && words.length >= BATCH_WORDS) endBatch();
        words.push(word);
      },
    },
    recordedFfsk(trial, meter.scale),
  );
  meter.listen((audio) => receiver.push(audio));
  await air.wait(Infinity);
  receiver.flush();
  endBatch();
  return kept;
}

/** IQ is heard whole, with no squelch of ours to cut into a preamble that follows hard on the carrier. */
async function liveMessages(trial: Trial, signal: NamedSignal): Promise<HeardMessage[]> {
  const set = await testSet(trial, trial.hasIq ? 'rf' : 'audio');
  const { trace, words } = await takeOnce(trial, TRANSMIT, signal.signal, async () => {
    let words: ReceivedCodeword[] = [];
    const isWhole = ({ audio, sampleRate }: Trace): boolean => {
      words = receiveAll(audio, sampleRate).codewords;
      return audio.length - (words.at(-1)?.endSample ?? Infinity) > OVER_S * sampleRate;
    };
    const { trace } = await recordKeying(trial, set, signal, LISTEN_S, isWhole);
    return { trace, words };
  });
  const messages = messagesOf(words, trace.sampleRate, trace.startS);
  const fromS = (messages.at(0)?.atS ?? trace.startS) - OVER_S;
  trial.findings.captures.push(
    ...demodulatedCapture('The message, demodulated', excerpt(trace, fromS, fromS + LISTEN_S)),
  );
  if (messages.length > 0) return messages;
  const sync = wordAfterPreamble(trace);
  if (sync === undefined || sync === SYNC) throw new Inconclusive('No FFSK message was heard.');
  throw new Failure({
    requirement: SYNC_RULE,
    expected: hex16(SYNC),
    seen: `${hex16(sync)} after the preamble`,
  });
}

export const SYNC_RULE = 'MPT 1317 4.1.2: each message begins with the sync word';

/** What a radio sends when it is asked for `signal`, or what a recording holds. */
export async function hearMessages(trial: Trial, signal: NamedSignal): Promise<HeardMessage[]> {
  const messages = await (trial.recording ? trial.shared(recordedMessages) : liveMessages(trial, signal));
  if (messages.length === 0) throw new NotTested('The recording holds no MPT 1317 message.');
  const entries = messages.flatMap(({ atS, words }) =>
    words.map(({ value, status }, index) => ({
      atS: atS + (index * CODEWORD_BITS) / BIT_RATE,
      from: 'radio',
      label: isAddressCodeword(value) ? 'address codeword' : 'data codeword',
      detail: status,
      hex: toHex(value),
      alarm: status !== 'valid',
    })),
  );
  trial.findings.log.push(...entries.slice(0, LOGGED_WORDS));
  return messages;
}

/** A precondition. What a recording merely lacks is not tested. */
export function requireShown(trial: Trial, shown: boolean, what: string): void {
  if (shown) return;
  throw trial.recording
    ? new NotTested(`The recording does not show ${what}.`)
    : new Inconclusive(`We did not hear ${what}.`);
}

/** Checks a rule on every message that it applies to. `breach` says what is wrong with one, if anything is. */
export function checkEach(
  trial: Trial,
  messages: readonly HeardMessage[],
  rule: Pick<Breach, 'requirement' | 'expected'>,
  breach: (message: HeardMessage) => string | undefined,
): void {
  requireShown(trial, messages.length > 0, `a message clear enough to judge (${rule.requirement})`);
  // An encoder starts on a bit, and in the same way each time. A squelch need do neither.
  const hasWhole = messages.some(({ opens, preambleBits }) => opens && preambleBits >= PREAMBLE_BITS);
  const mayBeCut = (message: HeardMessage): boolean =>
    !!trial.recording &&
    !trial.hasIq &&
    message.opens &&
    (hasWhole || !!message.words[0].startsMidBit) &&
    !breach({ ...message, preambleBits: PREAMBLE_BITS });
  const wrong = messages.filter((message) => breach(message));
  const own = wrong.find((message) => !mayBeCut(message));
  if (own) throw new Failure({ ...rule, seen: breach(own)!, atS: own.atS });
  if (wrong.length > 0) {
    throw new Inconclusive(
      `${rule.requirement}. We heard ${breach(wrong[0])} at ${wrong[0].atS.toFixed(3)} s: either the encoder sent that, or the receiver's squelch opened late.`,
    );
  }
  const total = messages.reduce((sum, { count }) => sum + count, 0);
  trial.findings.pass(`${rule.requirement}: met by ${total === 1 ? 'the message' : `${total} messages`}.`);
}
