import { ALLI, type GivenFields, message, type Message, OPER, sil3Of } from '../../codec/mpt1327';
import { tone } from '../../dsp/oscillator';
import { calledIn, callerIn } from '../addressing';
import type { Span } from '../heard/spans';
import type { Heard } from '../heard/transcript';
import { TRAFFIC_WINDOW } from '../timing';
import type { Link } from './link';
import type { LiveChannel } from './live-channel';
import type { Outgoing } from './transmitter';
import type { Unit } from './unit';

/** ND1 and ND2 in MPT 1347 6.4. */
const DISCONNECTS = { called: 3, caller: 5 };
/** A user takes a moment to speak, in which the TSC finishes its repeats of GTC. */
const SETTLING_S = 0.6;
const PAUSE_S = 0.1;
/** Time to build a transmission while a real-time port runs on. */
const PREPARATION_S = 0.02;
const SPEECH_DEVIATION_HZ = 1500;

/** A unit's part in a call, from GTC until it leaves the traffic channel (MPT 1327 9.2.3). */
export class Call {
  /** False while the TSC has disabled the unit's transmission. */
  maySpeak: boolean;
  /** When it was sent to the channel that it is on now. */
  sinceS: number;
  /** The address in the unit's MAINT messages. */
  private readonly label: { PFIX: number; IDENT1: number };

  constructor(
    private readonly link: Link,
    private readonly radio: Unit,
    readonly gtc: Heard<Message<'GTC'>>,
    /** Undefined if the bench has no lane for the channel that GTC named. */
    public channel: LiveChannel | undefined,
  ) {
    const { fields } = gtc.message;
    this.sinceS = gtc.endS;
    this.maySpeak = fields.IDENT1 !== ALLI || this.isCaller;
    const useOwn = this.isParty || radio.maintenance.ID === 1;
    const { prefix, ident } = useOwn ? radio.address : calledIn(fields);
    this.label = { PFIX: prefix, IDENT1: ident };
  }

  get isCaller(): boolean {
    return this.radio.is(callerIn(this.gtc.message.fields));
  }

  /** GTC addressed the unit by itself, and not as one of a group. */
  get isParty(): boolean {
    return this.isCaller || this.radio.is(calledIn(this.gtc.message.fields));
  }

  maint(OPER: number, changes: GivenFields<'MAINT'> = {}): Message<'MAINT'> {
    return message('MAINT', {
      ...this.label,
      ...this.siteIndicator,
      CHAN: this.channel?.chan,
      OPER,
      ...changes,
    });
  }

  /** A unit may name the site in its MAINT (MPT 1347 11.5.5.4.2), if the profile says how long SIL is. */
  private get siteIndicator(): GivenFields<'MAINT'> {
    const silBits = this.link.trunking.options.maintMessages?.silBits;
    if (silBits === undefined || !this.radio.behaviour.fillsReservedFields) return {};
    const ccsc = this.gtc.channel.words.findLast(({ message }) => message?.name === 'CCSC')?.message;
    return ccsc?.name === 'CCSC' ? { STI: 1, SIL3: sil3Of(ccsc.fields.SYS, silBits) } : {};
  }

  /** Sends unsolicited messages in one transmission, once the return channel is free (6.2.2.2). */
  send(messages: readonly Outgoing[]): (Span & { sent: Heard[] }) | undefined {
    const { channel } = this;
    if (!channel) return undefined;
    return this.radio.transmitter.burst(
      channel,
      messages,
      this.freeAtS(channel),
      TRAFFIC_WINDOW.linkBits,
      true,
    );
  }

  /** Sends a speech item, with a tone for the voice, and the maintenance messages that go with it (9.2.3.1). */
  speak(toneHz: number, durationS: number): Span | undefined {
    const { channel, radio } = this;
    if (!channel) return undefined;
    const { PON, PER, IVAL } = radio.maintenance;
    const isSpeech = this.gtc.message.fields.D === 0;
    const startS = this.freeAtS(channel);
    const signal = (oper: number, atS: number): number => {
      const linkBits = atS === startS ? TRAFFIC_WINDOW.linkBits : 0;
      return radio.transmitter.burst(channel, [[this.maint(oper)]], atS, linkBits, true).endS;
    };
    const intervalS = isSpeech && PER === 0 ? Math.max(1, IVAL) - 0.25 : Infinity;
    let atS = isSpeech && PON === 0 ? signal(OPER.presselOn, startS) : startS;
    for (let leftS = durationS; leftS > 0; leftS -= intervalS) {
      atS = this.voice(channel, toneHz, atS, Math.min(leftS, intervalS));
      if (leftS > intervalS) atS = signal(OPER.periodic, atS);
    }
    this.link.notes.push({ atS: startS, from: radio.name, to: 'TSC', label: `speech, ${toneHz} Hz` });
    return { startS, endS: isSpeech ? signal(OPER.presselOff, atS) : atS };
  }

  /** The Disconnect messages of a unit that goes on-hook (9.2.3.5). */
  disconnect(changes: GivenFields<'MAINT'> = {}): Span | undefined {
    const count = DISCONNECTS[this.isCaller ? 'caller' : 'called'];
    // A unit whose item has timed out sends them straight after its Pressel Off (9.2.3.6).
    const isHasty =
      this.radio.behaviour.timing === 'earliest' && this.maySpeak && this.gtc.message.fields.D === 0;
    return this.send([
      ...(isHasty ? [[this.maint(OPER.presselOff)]] : []),
      ...new Array<Outgoing>(count).fill([this.maint(OPER.disconnect, changes)]),
    ]);
  }

  /** True if a message on the traffic channel tells the unit to leave it (9.2.3.7, 9.2.3.8). */
  isEndedBy({ name, fields }: Message): boolean {
    if (name === 'CLEAR') return fields.CHAN === this.channel?.chan && fields.REVS === 0xaaa;
    if (name !== 'MAINT' || fields.OPER !== OPER.clearUnwanted || fields.CHAN !== this.channel?.chan)
      return false;
    const { PFIX, IDENT1, IDENT2 } = this.gtc.message.fields;
    return fields.PFIX !== PFIX || (fields.IDENT1 !== IDENT1 && fields.IDENT1 !== IDENT2);
  }

  /** True if a message on the traffic channel disables the unit's transmission (9.2.3.3). */
  isMutedBy({ name, fields }: Message): boolean {
    if (name !== 'MAINT' || fields.OPER !== OPER.disableTransmission || fields.CHAN !== this.channel?.chan)
      return false;
    const { PFIX, IDENT1 } = this.gtc.message.fields;
    const asCalled = fields.PFIX === PFIX && fields.IDENT1 === IDENT1 && !this.isCaller;
    return asCalled || fields.IDENT1 === ALLI || this.radio.is(calledIn(fields));
  }

  private freeAtS({ transceiver }: LiveChannel): number {
    const readyS = this.link.air.earliestS + PREPARATION_S;
    return this.link.inStep(Math.max(readyS, this.gtc.endS + SETTLING_S, transceiver.busyUntilS + PAUSE_S));
  }

  /** Returns the time at which the tone ends. */
  private voice(channel: LiveChannel, toneHz: number, startS: number, durationS: number): number {
    const { sampleRate } = this.link.air.port;
    const amplitude = SPEECH_DEVIATION_HZ / this.link.fullScaleHz;
    const audio = tone(sampleRate, toneHz, amplitude, durationS);
    const firstSample = Math.ceil(startS * sampleRate);
    channel.transceiver.send(audio, firstSample, this.radio.behaviour.carrierAmplitude);
    return (firstSample + audio.length) / sampleRate;
  }
}
