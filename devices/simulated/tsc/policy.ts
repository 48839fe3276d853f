import type { Trunking } from '../../../src/bench/profile/trunking';
import {
  type AlohaName,
  chan4Of,
  DIVERTI,
  type Message,
  message,
  REGI,
  TSCI,
} from '../../../src/codec/mpt1327';
import type { FfskShape } from '../../../src/dsp/ffsk';
import { ahoyFor, checkCalledUnit, refusalFor } from './calls/availability';
import type { Call } from './calls/call';
import { clearMessage, disconnecting, hasExpired } from './calls/clear-down';
import type { Party } from './calls/party';
import { amalgamate, cancelCall, type HoldUp, holdUpOf } from './calls/set-up';
import type { ControlChannel } from './links/control-channel';
import type { TrafficChannel } from './links/traffic-channel';
import type { Outcome } from './procedure';
import type { Refusal } from './requests/refusal';
import { isSameRequest } from './requests/requests';
import type { Transaction } from './requests/transaction';

/** Every choice that the standard leaves to the TSC. An option or a variation may replace or wrap any of them. */
export interface Policy {
  waveform: FfskShape;
  /** Link establishment time; at least 6 (3.3.3.1, 6.1.2.2). */
  letBits: { control: number; traffic: number };
  /** With LET and the preamble, this must put the sync of a traffic channel response between bits 52 and NT (6.1.2.2). */
  turnRoundBits: number;

  WT: number;
  /** The length of a frame when nothing collides. */
  frameSlots: number;
  /** The Aloha message, with N = 0. */
  aloha: (control: ControlChannel) => Message<AlohaName>;
  /** What fills a slot in which nothing is queued. */
  idleMessage: (control: ControlChannel) => Message;
  /** How many slots go by before a response; at most WAIT (7.2.4). */
  responseDelaySlots: number;
  /** How often a message that demands a reply is sent in all. */
  tries: number;

  /** Whether a request is one that is already held, sent again. */
  isRepeat: (held: Transaction, request: Message) => boolean;
  /** How long after the caller was last heard the TSC may still signal to it (9.1.1.10). */
  holdS: (transaction: Transaction) => number;
  /** Acts on RQX, given the held requests that it names. */
  cancel: (cancellation: Transaction, held: Transaction[]) => void;

  /** Whether a call may be for non-prescribed data. */
  carriesData: boolean;
  /** Whether a call to a group is of a kind that the TSC offers. */
  carriesGroupCall: (call: Call) => boolean;
  /** True if `twin` has served for `call` too (9.1.1.9). */
  amalgamate: (call: Call, twin: Call) => Outcome<boolean>;
  holdUp: (call: Call) => HoldUp | undefined;
  /** Runs when a call begins to wait, or waits for a new reason. It may tell the caller, refuse, or pre-empt. */
  whenHeldUp: (call: Call, reason: HoldUp) => Outcome;
  /** All the checks by radio before a channel is allocated. */
  checkAvailability: (call: Call) => Outcome;
  /** The AHY to the called unit, with any data codeword. */
  ahoy: (call: Call) => Message[];
  /** What the caller is told, given the called unit's reply or the lack of one. */
  refusalFor: (reply: Message | undefined, call: Call) => Refusal | undefined;
  gtcCount: number;

  carriesSpeech: (call: Call) => boolean;
  /** Whether the units' own messages are relayed like speech. */
  repeatsSignalling: boolean;
  /** Whether muting begins only at the codeword, so that the preamble and SYNT are relayed. */
  repeatsPreamble: boolean;
  /** The party that a Disconnect comes from, if it is valid. */
  disconnecting: (maint: Message<'MAINT'>, channel: TrafficChannel) => Party | undefined;
  /** A party has disconnected or hung up. */
  partyLeft: (call: Call, party: Party) => void;
  inactivityS: number;
  callLimitS: number;
  hasExpired: (call: Call) => boolean;
  clearMessage: (channel: TrafficChannel) => Message<'CLEAR'>;
  /** At least 2 (9.1.2.6). */
  clearCount: number;
}

/** A radio unit's timers may run 10 % short (Appendix 1). The rest is for the time that a message takes. */
const TIMER_SHARE = 0.88;
/** TI, which MPT 1347 6.4 fixes. */
const INCLUDE_TIMER_S = 2;
const DEFAULT_INACTIVITY_S = 10;

function callerTimerS({ link, request, ident1 }: Transaction, { twS, tjS }: Trunking['timers']): number {
  if (link.kind === 'traffic') return INCLUDE_TIMER_S;
  return request.name === 'RQT' || [REGI, TSCI, DIVERTI].includes(ident1) ? tjS : twS;
}

export function referencePolicy({ timers }: Trunking): Policy {
  return {
    waveform: {},
    letBits: { control: 12, traffic: 12 },
    turnRoundBits: 44,

    WT: 5,
    frameSlots: 3,
    aloha: ({ chan, tsc }) => message('ALH', { CHAN4: chan4Of(chan), WT: tsc.policy.WT }),
    idleMessage: (control) => control.tsc.policy.aloha(control),
    responseDelaySlots: 0,
    tries: 3,

    isRepeat: isSameRequest,
    holdS: (transaction) => TIMER_SHARE * callerTimerS(transaction, timers),
    cancel: cancelCall,

    carriesData: false,
    carriesGroupCall: () => false,
    amalgamate,
    holdUp: holdUpOf,
    whenHeldUp: () => undefined,
    checkAvailability: (call) => (call.called.kind === 'unit' ? checkCalledUnit(call) : undefined),
    ahoy: ahoyFor,
    refusalFor,
    gtcCount: 1,

    carriesSpeech: () => true,
    repeatsSignalling: false,
    repeatsPreamble: false,
    disconnecting,
    partyLeft: (call) => call.clear(),
    inactivityS: timers.inactivityS ?? DEFAULT_INACTIVITY_S,
    callLimitS: timers.callLimitS ?? Infinity,
    hasExpired,
    clearMessage,
    clearCount: 3,
  };
}
