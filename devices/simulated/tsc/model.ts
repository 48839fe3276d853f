// The parts of the simulated TSC as they see one another, and as facilities and faults see them.
import type { EventEmitter } from 'node:events';
import type { ControlServers } from '../../../src/bench/controls/control';
import type { Trunking } from '../../../src/bench/profile/trunking';
import type {
  AcknowledgementName,
  Address,
  AlohaName,
  FieldName,
  Message,
  RequestName,
} from '../../../src/codec/mpt1327';
import type { FfskShape } from '../../../src/dsp/ffsk';
import type { Baseband, BasebandLane } from '../baseband';
import type { Heard, Receiver } from './air/receiver';
import type { SpeechDelay } from './air/speech-delay';
import type { Transmitter } from './air/transmitter';
import type { Frames } from './links/frames';
import type { Outcome, Procedure } from './procedure';
import type { Refusal } from './requests/refusal';
import type { Scheduler } from './scheduler';

/** One end of a call. */
export interface Party {
  /** `unit` is one radio unit, `group` is many (ALLI too), and `line` is anything that is not reached by radio. */
  readonly kind: 'unit' | 'group' | 'line';
  /** For a party beyond a gateway, the ident is the gateway's and the prefix does not matter. */
  readonly address: Address;
  /** Where it needs a traffic channel: nowhere, for a line. */
  sites: Site[];
  /** For a called party that is not a radio unit: rings it, and throws a Refusal if it cannot take the call. */
  alert?(call: Call): Outcome;
  /** It has been included in a call other than the one that it was rung for. */
  joined?(call: Call): void;
  /** Adds one block of its speech to the mix, and tells whether there was any. */
  speak?(mix: Float32Array): boolean;
  /** Takes one block of the call's speech. */
  listen?(mix: Float32Array): void;
  /** The call is over, whether or not it was ever connected. */
  released?(call: Call): void;
}

/** From `checking` until `clearing`, the parties count as engaged. */
export type CallState = 'queued' | 'checking' | 'allocating' | 'connected' | 'clearing' | 'ended';

/** Why a call must wait: a party is engaged, or there is no channel for it. */
export type HoldUp = 'party' | 'channel';

/** An address codeword, alone or with its data codewords. The link fills in N, RSA and any filler. */
export type Words = Message | readonly Message[];

export interface Demand {
  /** The unit that must reply. It is sent nothing else meanwhile, since it cannot listen. */
  from: Address;
  /** The slots that the reply takes; 1 by default. */
  slots?: number;
  /** How often to ask in all, if no reply comes; by default, the policy's `tries`. */
  tries?: number;
  /** By default, an acknowledgement with the same idents, SAMIS or HEAD after AHYC, or anything after an Aloha. */
  accepts?: (reply: Message) => boolean;
}

/** A request that must get a response in time (7.2.4, 6.1.2.2). */
export interface Debt {
  /** The response is held back until then. */
  dueS: number;
  isPaidBy(message: Message): boolean;
  /** What to send if nothing else that would do is ready. */
  standIn(): Message;
}

/** Gives the procedure that serves a request, or undefined to leave it to the handlers that were added earlier. */
export type RequestHandler<N extends RequestName = RequestName> = (
  transaction: Transaction<Extract<Message<RequestName>, { name: N }>>,
) => Procedure<unknown> | undefined;

/** `start-up` is the control channel's first preamble and sync, and `burst` a traffic channel transmission. */
export type BitsPart = 'start-up' | 'system-codeword' | 'codeword' | 'hang-over' | 'burst';

export interface SitePlan {
  sys: number;
  control: number;
  traffic: readonly number[];
  dedicated?: boolean;
}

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

/** Where options add their own steps. Any step of a request may throw a Refusal. */
export interface Hooks {
  /** Run in turn before any request but RQX is served. */
  readonly admission: ((transaction: Transaction) => Outcome)[];
  /** By special ident: finds the party behind it. A short PABX request comes under PABXI. */
  readonly gateways: Map<number, (transaction: Transaction) => Outcome<Party>>;
  /** Addresses that are neither radio units nor groups, such as line units. The first to answer wins. */
  readonly directory: ((address: Address) => Party | undefined)[];
  /** Run in turn once the called party is known. */
  readonly screening: ((transaction: Transaction, called: Party) => Outcome)[];
  /** Offered each unsolicited message in a connected call, until one returns true. */
  readonly trafficMessage: ((heard: Heard, channel: TrafficChannel) => boolean)[];
}

export interface Events {
  heard: [heard: Heard, link: Link];
  /** A message has gone on the air, as it was queued. */
  sent: [words: Message[], link: Link];
  collision: [control: ControlChannel];
  connected: [call: Call];
  /** A call is over, whether or not it was connected. */
  ended: [call: Call];
}

/** A trunking system controller that does what MPT 1347 makes mandatory. Options and variations add the rest. */
export interface Tsc extends Baseband {
  readonly clock: Scheduler;
  readonly policy: Policy;
  readonly hooks: Hooks;
  readonly taps: Taps;
  readonly events: EventEmitter<Events>;
  readonly requests: Requests;
  /** Every call that is queued, being set up or on the air, oldest first. */
  readonly calls: Set<Call>;
  readonly sites: Site[];
  controls: ControlServers;
  /** The round trip from the TSC to the air and back, as behind a sound card. */
  latencyS: number;
  readonly trunking: Trunking;
  readonly chans: number[];
  /** Its channels become lanes after those that there are. Add sites before the first step. */
  addSite(plan: SitePlan): Site;
  addControls(servers: ControlServers): void;
  /** The use that a call is making of a channel, if one is connected on it. */
  callOn(chan: number): TrafficChannel | undefined;
  /** Notes where a unit was heard. */
  locate(unit: Address, site: Site): void;
  /** Where a unit was last heard, or else the first site. */
  siteOf(unit: Address): Site;
}

/** Radio channels that share one control channel. */
export interface Site {
  readonly radios: RadioChannel[];
  readonly control: ControlChannel;
  sys: number;
  /** Where the control channel belongs. A dedicated one moves when this is changed. */
  home: RadioChannel;
  /** If not, the control channel is allocated when no other is free, and resumes on the first to be freed. */
  isDedicated: boolean;
  isInFallBack: boolean;
  /** In the order in which calls would get them. */
  freeChannels(): RadioChannel[];
  /** The channel that the next call would get. */
  freeChannel(): RadioChannel | undefined;
  /** There must be a free channel. */
  allocate(call: Call): TrafficChannel;
  /** Takes the control channel off the air for a while. */
  interruptControl(seconds: number): void;
  /** Starts or stops the control channel, so that there is one whenever a channel is available (6.1.1). */
  placeControl(): void;
}

/** One base station: a transmitter and a receiver, used for control or for a call. */
export interface RadioChannel {
  readonly transmitter: Transmitter;
  readonly receiver: Receiver;
  /** Set while the control channel is on the air here. It comes before a call that is waiting to take over. */
  control?: ControlChannel;
  /** Set while the channel is allocated. */
  traffic?: TrafficChannel;
  /** A channel that is out of service is not allocated. */
  inService: boolean;
  readonly chan: number;
  readonly isIdle: boolean;
  receive(lane: BasebandLane): void;
  /** Signalling mutes speech (MPT 1347 4.2.3). */
  transmit(lane: BasebandLane): void;
}

/** What control and traffic channels have in common: messages out, replies back, and responses owed. */
export interface Link {
  readonly kind: 'control' | 'traffic';
  readonly chan: number;
  readonly debts: Set<Debt>;
  /** Until then, nothing goes out but refusals, and the stand-ins for responses that are due. */
  holdBackUntilS: number;
  readonly tsc: Tsc;
  readonly site: Site;
  /** Queues a message and does not wait. */
  post(words: Words): void;
  /** Goes on once the message is on the air. If the procedure is abandoned first, it is never sent. */
  send(words: Words): Procedure;
  /** Sends a message that demands a reply, and gives the reply, or undefined if none came. */
  demand(words: Words, demand: Demand): Procedure<Heard | undefined>;
  receive(received: Heard): void;
  /** Nothing is queued, owed or awaited. */
  readonly isQuiet: boolean;
}

/** A site's forward control channel (3.3.3). Each codeword is chosen just before it is sent. */
export interface ControlChannel extends Link {
  readonly kind: 'control';
  readonly frames: Frames;
  /** Undefined while the channel is off the air. Messages wait meanwhile. */
  radio?: RadioChannel;
  startedS: number;
  readonly chan: number;
  /** Sends the start-up sequence (3.3.3.1), which ends like the second half of a slot. */
  start(radio: RadioChannel): void;
  /** Goes off the air at the end of a slot. */
  stop(): void;
  signal(): void;
}

/** A radio channel, for as long as it is allocated to one call. Messages that are ready share a burst (3.3.2). */
export interface TrafficChannel extends Link {
  readonly kind: 'traffic';
  readonly received: SpeechDelay;
  readonly radio: RadioChannel;
  readonly call: Call;
  readonly chan: number;
  release(): void;
  hearSpeech(lane: BasebandLane): void;
  noteSignalling(startS: number, endS: number): void;
  signal(): void;
}

/** Takes requests from radio units, and holds each until its procedure ends, it is cancelled or it times out. */
export interface Requests {
  readonly held: Set<Transaction>;
  /** Serves a kind of request on the control channel. One that no handler takes gets ACKX(QUAL=0). */
  handle<N extends RequestName>(name: N, handler: RequestHandler<N>): void;
  /** `handler` takes the place of the usual ones, as for a request on a traffic channel. */
  receive(heard: Heard, link: Link, handler?: RequestHandler): void;
  cancel(transaction: Transaction): void;
}

/** A request from a radio unit, for as long as the TSC holds it. */
export interface Transaction<Request extends Message<RequestName> = Message<RequestName>> extends Debt {
  readonly tsc: Tsc;
  readonly caller: Address;
  /** The called ident or gateway, as the TSC's messages must give it (5.5.2.1). */
  readonly ident1: number;
  readonly receivedS: number;
  /** When the caller last sent anything for this request. Its timer runs from then (9.1.1.10). */
  lastHeardS: number;
  dueS: number;
  /** Nothing more is sent for a request once this is set. */
  isCancelled: boolean;
  readonly request: Request;
  readonly link: Link;
  /** PFIX, IDENT1 and IDENT2, for a message to the caller about this request. */
  readonly idents: { PFIX: number; IDENT1: number; IDENT2: number };
  readonly isEmergency: boolean;
  /** A field that only some requests have. It is 0 in the others. */
  field(name: FieldName): number;
  /** The request has come, or come again, and must be answered. */
  owe(): void;
  acknowledge(name: AcknowledgementName, QUAL: number): Procedure;
  /** Demands a reply from the caller. */
  demand(words: Words, options?: Omit<Demand, 'from'>): Procedure<Heard | undefined>;
  /** The valid responses of 9.1.1.1, 9.1.1.2, 9.1.1.8 and 10.1.1, and their like in sections 8 to 14. */
  isPaidBy(sent: Message): boolean;
  standIn(): Message;
}

/** A traffic channel call, from its request to its clear-down. */
export interface Call {
  state: CallState;
  /** Those who are in the call now. */
  parties: Party[];
  /** One on each site that has a party, once allocated. */
  channels: TrafficChannel[];
  /** Bits D and E of its AHY and GTC messages. */
  D: number;
  E: number;
  /** Higher goes first for a channel. */
  priority: number;
  /** The called unit has been sent AHY, so it must be told if the call is off. */
  hasAlerted: boolean;
  readonly requestedS: number;
  connectedS: number;
  lastActivityS: number;
  readonly speech: { gather(): void; fill(lane: BasebandLane): void };
  readonly tsc: Tsc;
  readonly caller: Party;
  readonly called: Party;
  /** Absent if the caller is not a radio unit. */
  readonly transaction?: Transaction;
  readonly sites: Site[];
  readonly engagesParties: boolean;
  /** A gateway serves many calls at once, so its ident matches nobody. */
  partyWith(address: Address): Party | undefined;
  /** PFIX, IDENT1 and IDENT2, for a message to one of the parties. */
  identsFor(party: Party): { PFIX: number; IDENT1: number; IDENT2: number };
  /** The GTC for each party on a site, called party first. One serves both if they share a prefix (9.1.1.12). */
  goToChannel(channel: Pick<TrafficChannel, 'site' | 'chan'>): Message<'GTC'>[];
  /** Begins the clear-down of a connected call. */
  clear(): void;
  end(): void;
}

/** Where faults and variants come between the TSC and the air. The TSC believes that it sent what it meant to. */
export interface Taps {
  /** Given an address codeword and all that follows it, or a CCSC. An empty result drops the message. */
  readonly outgoing: ((words: Message[], link: Link) => Message[])[];
  /** Undefined drops the message. */
  readonly incoming: ((heard: Heard, link: Link) => Heard | undefined)[];
  readonly bits: ((bits: number[], part: BitsPart) => number[])[];
  sent(words: Message[], link: Link): Message[];
  received(heard: Heard, link: Link): Heard | undefined;
  modulated(bits: number[], part: BitsPart): number[];
}
