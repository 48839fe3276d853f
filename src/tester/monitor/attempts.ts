import {
  ACKNOWLEDGEMENTS,
  addressBits,
  isAloha,
  matches,
  REGI,
  TSCI,
  type AcknowledgementName,
} from '../../codec/mpt1327';
import { calledIn, callerIn, identsFor, reversed, type CallIdents } from '../addressing';
import { between } from '../heard/spans';
import type { Heard, HeardAs } from '../heard/transcript';
import { conclusions, matchesAny } from '../responses';
import { SLOT_S } from '../timing';
import { accessRequests, type HeardRequest } from './answers';
import type { Scene } from './scene';

/** One request for a call on a control channel, and all that came of it before its caller asked for anything else. */
export interface Attempt {
  request: HeardAs<'RQS' | 'RQE'>;
  idents: CallIdents;
  /** The request and its repeats. */
  transmissions: HeardRequest[];
  /** What the TSC sent with the call's idents, as far as the conclusion. */
  signalling: Heard[];
  /** The first GTC or final acknowledgement. */
  conclusion?: Heard;
  gtc?: Heard;
  /** The called unit's answers to availability checks. */
  replies: HeardAs<AcknowledgementName>[];
  /** The caller's later requests. */
  later: HeardRequest[];
  /** The called unit asked for the caller too, so the two calls may have been amalgamated (MPT 1327 9.1.1.9). */
  isCrossed: boolean;
}

const keyOf = ({ PFIX, IDENT1, IDENT2 }: CallIdents): string => `${PFIX}/${IDENT1}/${IDENT2}`;
const callerOf = ({ message }: HeardRequest): number => addressBits(callerIn(identsFor(message)));

function groupBy<Key, Item>(items: readonly Item[], keyFor: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyFor(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

function signallingByCall(scene: Scene): Map<string | undefined, Heard[]> {
  return groupBy(
    scene.forward.filter(({ onTraffic, message }) => !onTraffic && !isAloha(message)),
    ({ message: { fields } }) =>
      'PFIX' in fields && 'IDENT1' in fields && 'IDENT2' in fields ? keyOf(fields) : undefined,
  );
}

/** A transaction with the TSC itself does not take the place of a unit's call. */
function requestsByCaller(scene: Scene): Map<number, HeardRequest[]> {
  const calls = scene
    .once(accessRequests)
    .filter(({ message }) => ![REGI, TSCI].includes(identsFor(message).IDENT1));
  return groupBy(calls, callerOf);
}

/** The control channel messages that carry a call's idents. */
export function signallingFor(scene: Scene, idents: CallIdents, fromS: number, toS: number): Heard[] {
  return between(scene.once(signallingByCall).get(keyOf(idents)) ?? [], fromS, toS);
}

/** The answer of the unit in IDENT1 to an Ahoy message, which may have a data codeword. */
export function replyTo(
  scene: Scene,
  { startS, endS, channel }: Heard,
  idents: CallIdents,
): Attempt['replies'] {
  const acknowledgements = scene.received(
    { name: ACKNOWLEDGEMENTS, fields: idents },
    startS,
    endS + 1.5 * SLOT_S,
  );
  return acknowledgements.filter((heard) => heard.channel === channel && heard.startS > endS);
}

function attemptFrom(scene: Scene, request: Attempt['request'], rest: HeardRequest[]): Attempt {
  const idents = identsFor(request.message);
  const changeS = rest.find(({ value }) => value !== request.value)?.startS ?? scene.endS;
  const sent = signallingFor(scene, idents, request.endS, changeS);
  const ends = conclusions(request.message);
  const conclusion = sent.find(({ message }) => matchesAny(message, ends));
  const concludedS = conclusion?.startS ?? changeS;
  const repeats = rest.filter(({ startS }) => startS < concludedS);
  const later = rest.slice(repeats.length);
  const untilS = later[0]?.startS ?? scene.endS;
  const signalling = sent.filter(({ startS }) => startS <= concludedS);
  const ofCalled = scene.once(requestsByCaller).get(addressBits(calledIn(idents))) ?? [];
  return {
    ...{ request, idents, signalling, conclusion, later },
    transmissions: [request, ...repeats],
    gtc: sent.find(({ message, startS }) => message.name === 'GTC' && startS < untilS),
    replies: signalling
      .filter(({ message }) => matches(message, { name: 'AHY', fields: { POINT: 0 } }))
      .flatMap((ahoy) => replyTo(scene, ahoy, idents)),
    isCrossed: between(ofCalled, request.startS - scene.trunking.timers.twS, untilS).some(
      ({ message }) => keyOf(identsFor(message)) === keyOf(reversed(idents)),
    ),
  };
}

/** Every request for a call, in order. Use it through `scene.once`. */
export function attempts(scene: Scene): Attempt[] {
  const found: Attempt[] = [];
  for (let rest of scene.once(requestsByCaller).values()) {
    while (rest.length > 0) {
      const [first, ...others] = rest;
      const isCall = matches(first.message, { name: ['RQS', 'RQE'] });
      const attempt = isCall ? attemptFrom(scene, first as Attempt['request'], others) : undefined;
      if (attempt) found.push(attempt);
      rest = attempt?.later ?? others;
    }
  }
  return found.sort((one, other) => one.request.startS - other.request.startS);
}

/** True if we would have heard all that the TSC and these parties sent for the call, up to a time. */
export function heardAllOf(
  scene: Scene,
  { request: { channel, startS }, idents }: Attempt,
  toS: number,
  parties = [callerIn, calledIn],
): boolean {
  return (
    scene.heardAllOn(channel, startS, toS) &&
    parties.every((party) => scene.heardAllFrom(party(idents), channel, startS, toS))
  );
}
