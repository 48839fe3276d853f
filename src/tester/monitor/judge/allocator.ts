import { addressBits, OPER, sameAddress } from '../../../codec/mpt1327';
import { secondSiteChans } from '../../declared-parties';
import { during, indexAt } from '../../heard/spans';
import type { Channel, Heard, HeardAs } from '../../heard/transcript';
import { SLOT_S, timerRange } from '../../timing';
import type { Scene } from '../scene';
import { hasIdents } from './attribution';
import { type Call, isEmergency, isPlainSpeech, type Leg, type Transaction } from './transaction';

/** With no sight of the traffic channel, a GTC this long after its like is taken for a new call. */
const REPEAT_S = 5;
/** A GTC that was queued before its call was cleared may still go out this long after. */
const OVERTAKEN_S = 1.2;
/** Longer than any message on a control channel. */
const BREAK_S = 0.35;

export const chanOf = ({ gtc }: Pick<Leg, 'gtc'>): number => gtc.message.fields.CHAN;

/** What ends a channel's use: CLEAR, a move to another channel, or its return to control service after a break. */
function endOf(scene: Scene, gtc: Heard, channel: Channel): Heard | undefined {
  let controlUntilS = gtc.channel === channel ? gtc.endS : -Infinity;
  for (let index = indexAt(scene.forward, gtc.endS); index < scene.forward.length; index++) {
    const heard = scene.forward[index];
    if (heard.channel !== channel) continue;
    if (heard.message.name === 'CLEAR' || (heard.onTraffic && heard.message.name === 'GTC')) return heard;
    if (heard.onTraffic) continue;
    if (heard.startS - controlUntilS > BREAK_S) return heard;
    controlUntilS = heard.endS;
  }
  return undefined;
}

export function isSamePair(one: Transaction, other: Transaction): boolean {
  const pairOf = ({ caller, called }: Transaction): string | undefined =>
    called && [caller, called].map(addressBits).sort().join();
  return pairOf(one) !== undefined && pairOf(one) === pairOf(other);
}

/** Follows which call has each traffic channel. */
export class Allocator {
  readonly calls: Call[] = [];
  private readonly latest = new Map<number, Leg>();

  constructor(private readonly scene: Scene) {}

  /** The use that a traffic channel had when a message came on it. */
  legUnder({ channel: { chan }, startS }: Heard): Leg | undefined {
    const leg = chan === undefined ? undefined : this.latest.get(chan);
    return leg && startS <= leg.endS ? leg : undefined;
  }

  /** The call on a GTC's channel, if the GTC may be a repeat for it. */
  callNamedBy(gtc: HeardAs<'GTC'>): Call | undefined {
    const leg = this.latest.get(chanOf({ gtc }));
    const untilS = leg && (leg.channel ? leg.endS + OVERTAKEN_S : leg.gtc.endS + REPEAT_S);
    return gtc.startS < (untilS ?? 0) ? leg?.call : undefined;
  }

  /** GTC on a traffic channel (MPT 1327 9.1.2.4). Gives the call that it moves. */
  move(gtc: HeardAs<'GTC'>): Call | undefined {
    const left = this.legUnder(gtc);
    if (!left || left.hasMoved) return undefined;
    left.hasMoved = true;
    this.addLeg(left.call, gtc);
    return left.call;
  }

  /** GTC on a control channel. */
  allocate(transaction: Transaction, gtc: HeardAs<'GTC'>): void {
    // A GTC that follows a check made since the channel was cleared is no repeat that the CLEAR has overtaken.
    const isAfresh = transaction.offers.some(
      ({ reply }) => reply && reply.startS > (this.latest.get(chanOf({ gtc }))?.endS ?? Infinity),
    );
    const there = isAfresh ? undefined : this.callNamedBy(gtc);
    const { call } = transaction;
    if (call && there === call) return;
    if (call && call.legs.every((leg) => this.siteOf(leg.gtc) !== this.siteOf(gtc)))
      return this.addLeg(call, gtc);
    // The other party's GTC, or an included party's, that names another channel is a mistake and not a call.
    const isForOtherParty = call?.legs.every((leg) => !hasIdents(leg.gtc.message.fields, gtc.message.fields));
    if (transaction.service === 'include' || isForOtherParty) return;
    if (there && !call && this.joins(transaction, there, gtc)) return void (transaction.call = there);
    const made: Call = { transaction, legs: [], includes: [], joiners: [] };
    transaction.call = made;
    this.calls.push(made);
    this.addLeg(made, gtc);
  }

  /** A unit that asks for a call which is already on the air may be sent to it. */
  private joins(transaction: Transaction, call: Call, gtc: Heard): boolean {
    const { transaction: first, legs } = call;
    const isLater = transaction.startS > legs[0].gtc.startS - 2 * SLOT_S;
    const disconnects = this.scene.received(
      { name: 'MAINT', fields: { OPER: OPER.disconnect } },
      legs[0].gtc.endS,
      transaction.startS,
    );
    const endS = Math.max(...legs.map((leg) => leg.endS));
    const isOver =
      endS < transaction.startS ||
      disconnects.some(({ channel }) => legs.some((leg) => leg.channel === channel));
    const isChecked = transaction.offers.some(({ reply }) => reply);
    if (isOver || (isChecked && isLater) || this.hasLapsed(call, gtc.startS)) return false;
    if (isSamePair(transaction, first) || hasIdents(transaction.idents, first.idents))
      return (
        isLater ||
        (isPlainSpeech(transaction) && isPlainSpeech(first)) ||
        isEmergency(transaction) ||
        isEmergency(first)
      );
    const { called } = transaction;
    const isSameGroup =
      called && first.called && sameAddress(called, first.called) && !this.scene.isTestUnit(called);
    if (isSameGroup && isLater) call.joiners.push(transaction);
    return Boolean(isSameGroup) && isLater;
  }

  /** A TSC that sends no CLEAR has still let go of a call that has long been silent. */
  private hasLapsed({ legs }: Call, atS: number): boolean {
    const fromS = atS - timerRange(this.scene.trunking.timers.inactivityS ?? Infinity).leastS;
    return legs.every(
      ({ gtc, channel, clear }) =>
        !clear && gtc.endS < fromS && channel && during(channel.sound.return, fromS, atS).length === 0,
    );
  }

  private siteOf({ channel: { chan } }: Heard): boolean {
    return chan !== undefined && secondSiteChans(this.scene.trunking).includes(chan);
  }

  private addLeg(call: Call, gtc: HeardAs<'GTC'>): void {
    const chan = chanOf({ gtc });
    const channel = this.scene.channels.find((candidate) => candidate.chan === chan);
    const end = channel && endOf(this.scene, gtc, channel);
    const leg: Leg = {
      call,
      gtc,
      channel,
      endS: end?.startS ?? Infinity,
      clear: end?.message.name === 'CLEAR' ? end : undefined,
    };
    const last = this.latest.get(chan);
    if (last && last.endS > gtc.endS) {
      leg.displaced = last;
      Object.assign(last, { endS: gtc.startS, clear: undefined });
    }
    call.legs.push(leg);
    this.latest.set(chan, leg);
  }
}
