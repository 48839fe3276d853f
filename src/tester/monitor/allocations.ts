import { INCI, isUserIdent, OPER, type Message } from '../../codec/mpt1327';
import { calledIn, callerIn, identsOf, type CallIdents } from '../addressing';
import { indexAt } from '../heard/spans';
import type { Channel, Heard, HeardAs } from '../heard/transcript';
import type { Scene } from './scene';

/** With no sight of the traffic channel, a GTC this long after its like is taken for a new call. */
const REPEAT_S = 5;
/** Longer than any message on a control channel. */
const BREAK_S = 0.35;

/** One call's use of one traffic channel. */
export interface Allocation {
  /** The first GTC for it on a control channel. */
  gtc: Heard<Message<'GTC'>>;
  idents: CallIdents;
  /** Undefined if we did not listen to the traffic channel. */
  channel?: Channel;
  /** The first CLEAR. */
  clear?: Heard;
  /** When the channel was cleared or given to another use. Infinity if we never heard that. */
  endS: number;
}

export function isSamePair(one: CallIdents, other: CallIdents): boolean {
  const [first, second] = [one, other].map(({ IDENT1, IDENT2 }) => [IDENT1, IDENT2].sort().join());
  return one.PFIX === other.PFIX && first === second;
}

/** True if both parties are radio units that the profile lists. */
export function isBetweenTestUnits(scene: Scene, { idents }: Pick<Allocation, 'idents'>): boolean {
  return scene.isTestUnit(calledIn(idents)) && scene.isTestUnit(callerIn(idents));
}

export function hasUserIdents({ IDENT1, IDENT2 }: CallIdents): boolean {
  return isUserIdent(IDENT1) && isUserIdent(IDENT2);
}

/** After an Include, a Disconnect need not end the call (MPT 1327 11.1.9). */
export function hadInclude(scene: Scene, { gtc, channel }: Allocation, untilS: number): boolean {
  const { CHAN } = gtc.message.fields;
  const asked = scene
    .received({ name: 'RQS' }, gtc.endS, untilS)
    .some((rqs) => rqs.channel === channel && rqs.onTraffic);
  return asked || scene.sent({ name: 'GTC', fields: { CHAN, IDENT2: INCI } }, gtc.startS, untilS).length > 0;
}

/** Every Disconnect on the call's channel, and whether it is one that must end the call (9.1.2.6 a). */
export function disconnectsIn(scene: Scene, call: Allocation): { heard: HeardAs<'MAINT'>; valid: boolean }[] {
  const { gtc, idents, channel, endS } = call;
  const all = scene.received({ name: 'MAINT', fields: { OPER: OPER.disconnect } }, gtc.endS, endS);
  return all
    .filter((heard) => heard.channel === channel && heard.onTraffic)
    .map((heard) => {
      const { PFIX, IDENT1, CHAN } = heard.message.fields;
      const fromParty = PFIX === idents.PFIX && (IDENT1 === idents.IDENT2 || IDENT1 === idents.IDENT1);
      return { heard, valid: fromParty && CHAN === gtc.message.fields.CHAN };
    });
}

/** When a party first asked for the call to end, or else when it did. What follows a Disconnect is for its own rule. */
export function wantedUntilS(scene: Scene, call: Allocation): number {
  return disconnectsIn(scene, call).find(({ valid }) => valid)?.heard.startS ?? call.endS;
}

/** What ends a channel's use: CLEAR, a move to another channel, or its return to control service after a break. */
export function endOf(scene: Scene, gtc: Heard, channel: Channel): Heard | undefined {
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

/** A GTC may go on being sent, for units that come late, to the channel that a call has been moved to (9.1.2.4). */
function isForMovedCall(scene: Scene, gtc: Heard<Message<'GTC'>>, moves: Heard<Message<'GTC'>>[]): boolean {
  const { fields } = gtc.message;
  const move = moves.findLast(
    ({ message }) => message.fields.CHAN === fields.CHAN && isSamePair(message.fields, fields),
  );
  const channel = scene.channels.find(({ chan }) => chan === fields.CHAN);
  if (!move || !channel) return false;
  return gtc.startS < (endOf(scene, move, channel)?.startS ?? Infinity) + BREAK_S;
}

/** The calls that were given a channel, in order. Use it through `scene.once`. */
export function allocations(scene: Scene): Allocation[] {
  const found: Allocation[] = [];
  const moves: Heard<Message<'GTC'>>[] = [];
  for (const gtc of scene.sent({ name: 'GTC' })) {
    if (gtc.onTraffic) moves.push(gtc);
    if (gtc.onTraffic || isForMovedCall(scene, gtc, moves)) continue;
    const idents = identsOf(gtc.message.fields);
    const { CHAN } = gtc.message.fields;
    const last = found.findLast(
      (call) => call.gtc.message.fields.CHAN === CHAN && isSamePair(call.idents, idents),
    );
    // A GTC that was queued before the call was cleared may still go out just after.
    if (last && gtc.startS < (last.channel ? last.endS + BREAK_S : last.gtc.endS + REPEAT_S)) continue;
    const channel = scene.channels.find(({ chan }) => chan === CHAN);
    const end = channel && endOf(scene, gtc, channel);
    found.push({
      gtc,
      idents,
      channel,
      clear: end?.message.name === 'CLEAR' ? end : undefined,
      endS: end?.startS ?? Infinity,
    });
  }
  return found;
}
