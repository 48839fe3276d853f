import { decode, isRequest, type Codeword, type Message, type Pattern } from '../../codec/mpt1327';
import type { Heard } from '../heard/transcript';
import { conclusions, matchesAny, validResponses } from '../responses';

/** NR and NE in MPT 1347 6.4. */
const MAX_TRANSMISSIONS = { ordinary: 8, emergency: 16 };

/** One random access message, from the wish to send it to the end of the signalling that it asks for. */
export class Request {
  readonly message: Message;
  readonly validResponses: Pattern[];
  /** Each transmission so far, with the value of WAIT that was in force. */
  readonly transmissions: { sent: Heard; waitSlots: number }[] = [];
  /** The first valid response. */
  response?: Heard;
  /** The message that ended the waiting: a GTC or a final acknowledgement. */
  conclusion?: Heard;
  /** False once the unit has a response or has given up (MPT 1327 7.3.8). */
  seekingAccess = true;
  /** The RQX that was sent to withdraw it, or the RQE for which it was abandoned (10.2). */
  cancellation?: Request;
  readonly maxTransmissions: number;
  private isAbandoned = false;
  private readonly conclusions: Pattern[];

  constructor(
    readonly word: Message | Codeword,
    readonly madeAtS: number,
    maxTransmissions?: number,
  ) {
    this.message = typeof word === 'bigint' ? decode(word, 'return') : word;
    this.validResponses = isRequest(this.message) ? validResponses(this.message) : [];
    this.conclusions = conclusions(this.message);
    this.maxTransmissions =
      maxTransmissions ?? MAX_TRANSMISSIONS[this.isEmergency ? 'emergency' : 'ordinary'];
  }

  get isEmergency(): boolean {
    const { name, fields } = this.message;
    return name === 'RQE' || (name === 'RQD' && fields.E === 1);
  }

  /** True while the TSC may be holding the request. */
  get isOpen(): boolean {
    const isOver = this.conclusion ?? this.cancellation?.response;
    return this.transmissions.length > 0 && this.conclusions.length > 0 && !isOver && !this.isAbandoned;
  }

  /** The unit no longer waits for anything for it. */
  abandon(): void {
    this.seekingAccess = false;
    this.isAbandoned = true;
  }

  /** Whether a message that began at `startS` can be the answer. The slot of the request itself is too soon. */
  isAnsweredBy(message: Message, startS: number): boolean {
    return (
      startS > (this.transmissions[0]?.sent.endS ?? Infinity) && matchesAny(message, this.validResponses)
    );
  }

  hear(heard: Heard): void {
    const { message, startS } = heard;
    if (!this.response && this.isAnsweredBy(message, startS)) this.response = heard;
    const isCancellation = this.message.name === 'RQX';
    // A refusal of the call does not excuse the TSC from answering its cancellation, so only GTC ends that early.
    // Until RQE has had its own response, an acknowledgement may be for an earlier call (10.2.5).
    const isListening = this.message.name === 'RQE' ? this.response : this.transmissions.length > 0;
    const ends = isCancellation ? this.response || message.name === 'GTC' : isListening;
    if (ends && matchesAny(message, this.conclusions)) this.conclusion ??= heard;
    if (this.response || this.conclusion) this.seekingAccess = false;
  }
}
