import type { OptionName } from '../../bench/profile/options';
import { declaredChans, type Trunking } from '../../bench/profile/trunking';
import {
  type Address,
  addressBits,
  type AlohaName,
  isAloha,
  matches,
  type Message,
  type MessageName,
  type Pattern,
  sameAddress,
} from '../../codec/mpt1327';
import { senderOf } from '../addressing';
import { isOnSecondSite } from '../declared-parties';
import { isAliveAt, mayHaveMissed, mayHaveMissedReturn } from '../heard/doubt';
import { lossesIn } from '../heard/losses';
import { between, indexAt, type Span } from '../heard/spans';
import {
  type Channel,
  fromTsc,
  type Heard,
  type HeardAs,
  type LineEvent,
  type Transcript,
} from '../heard/transcript';

interface Standpoint {
  trunking: Trunking;
  /** False for a recording that came with no profile. */
  declared: boolean;
  /** True if the tester made every return transmission, and has listened since before the first. */
  live: boolean;
  /** True for a bench that only listens, whose receiver may drop samples as a recorder may. */
  onlyListens?: boolean;
  /** Addresses that are radio units within our hearing, besides those that the profile lists. */
  units?: readonly Address[];
}

/** A recording may have begun in the midst of a procedure whose first messages lie this near its start. */
const OPENING_S = 0.9;

/** A transcript, with what is known about it and the questions that rules ask of it. */
export class Scene {
  readonly trunking: Trunking;
  readonly declared: boolean;
  readonly live: boolean;
  readonly channels: readonly Channel[];
  readonly endS: number;
  /** What the TSC sent, without the units' own messages that it relayed. */
  readonly forward: Heard[];
  readonly returned: Heard[];
  private readonly derived = new Map<unknown, unknown>();

  constructor(
    readonly transcript: Transcript,
    private readonly standpoint: Standpoint,
  ) {
    ({ trunking: this.trunking, declared: this.declared, live: this.live } = standpoint);
    ({ channels: this.channels, endS: this.endS } = transcript);
    this.forward = fromTsc(transcript);
    this.returned = transcript.messages.filter(({ direction }) => direction === 'return');
  }

  /** Works something out once, for all the rules that want it. */
  once<T>(derive: (scene: Scene) => T): T {
    if (!this.derived.has(derive)) this.derived.set(derive, derive(this));
    return this.derived.get(derive) as T;
  }

  /** The TSC's messages that fit a pattern. */
  sent<N extends MessageName>(pattern: Pattern<N>, fromS = -Infinity, toS = Infinity): HeardAs<N>[] {
    return fitting(between(this.forward, fromS, toS), pattern);
  }

  /** The radio units' messages that fit a pattern. */
  received<N extends MessageName>(pattern: Pattern<N>, fromS = -Infinity, toS = Infinity): HeardAs<N>[] {
    return fitting(between(this.returned, fromS, toS), pattern);
  }

  claims(option: OptionName): boolean {
    return this.trunking.options[option] !== undefined;
  }

  /** The channels of the site that the profile describes, or all of them if it names none. */
  get site(): Channel[] {
    const chans = declaredChans(this.trunking);
    return this.channels.filter(
      ({ chan }) => chan === undefined || chans.length === 0 || chans.includes(chan),
    );
  }

  get lineEvents(): readonly LineEvent[] {
    return this.transcript.lineEvents ?? [];
  }

  get mayLoseSamples(): boolean {
    return !this.live || (this.standpoint.onlyListens ?? false);
  }

  /** Where a recorder may have lost samples. */
  get losses(): readonly Span[] {
    return this.mayLoseSamples ? this.once(lossesOf) : [];
  }

  /** True for an address that is known to be a radio unit's, and within our hearing. */
  isTestUnit(address: Address): boolean {
    return this.once(Scene.testUnits).has(addressBits(address));
  }

  private static testUnits(this: void, { trunking, standpoint, channels }: Scene): Set<number> {
    const far = trunking.options.twoBaseCalls;
    const hearsFar = channels.some(({ chan }) => chan !== undefined && chan === far?.channels.control);
    return new Set(
      [
        ...trunking.units,
        ...trunking.absentUnits,
        ...(hearsFar ? far!.units : []),
        ...(standpoint.units ?? []),
      ].map(addressBits),
    );
  }

  /** True if a unit has been heard on a site that is not its own. */
  hasRoamed(unit: Address): boolean {
    return this.returned.some(({ message, channel }) => {
      const sender = senderOf(message);
      return (
        sender &&
        sameAddress(sender, unit) &&
        this.site.includes(channel) === isOnSecondSite(this.trunking, unit)
      );
    });
  }

  /**
   * True if we would have heard anything that a unit sent on the channel in that time. A unit that the profile does
   * not list may be out of a recorder's range, though the TSC hears it.
   */
  heardAllFrom(address: Address, channel: Channel, fromS: number, toS: number): boolean {
    if (this.live) return true;
    const inRange = channel.hasReturn && this.isTestUnit(address);
    return inRange && fromS >= OPENING_S && !mayHaveMissedReturn(this.transcript, channel, fromS, toS);
  }

  /** True if we would have decoded anything that the TSC sent on the channel in that time, and it outlived it. */
  heardAllOn(channel: Channel, fromS: number, toS: number): boolean {
    return isAliveAt(this.transcript, toS) && !mayHaveMissed(channel, fromS, toS);
  }

  /** The latest Aloha message on a channel that began before a time. */
  alohaBefore(channel: Channel, atS: number): Message<AlohaName> | undefined {
    for (let index = indexAt(this.forward, atS) - 1; index >= 0; index--) {
      const heard = this.forward[index];
      if (heard.channel === channel && isAloha(heard.message)) return heard.message;
    }
    return undefined;
  }

  /** True if a message came on a control channel that was in fall-back mode (MPT 1347 13). */
  isInFallBack({ channel, startS }: Pick<Heard, 'channel' | 'startS'>): boolean {
    return this.alohaBefore(channel, startS)?.name === 'ALHF';
  }
}

function fitting<N extends MessageName>(messages: Heard[], pattern: Pattern<N>): HeardAs<N>[] {
  return messages.filter(({ message }) => matches(message, pattern)) as HeardAs<N>[];
}

const lossesOf = ({ transcript }: Scene): Span[] => lossesIn(transcript);
