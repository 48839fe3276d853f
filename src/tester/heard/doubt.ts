// A codeword that we failed to decode is not proof that nobody sent it.
import { SYNC_BITS } from '../../codec/mpt1327';
import { BIT_S, LEAD_IN_BITS, SLOT_S, TRAFFIC_WINDOW } from '../timing';
import { between, during, gapsIn, type Span } from './spans';
import { RELAY_S, type Channel, type Transcript, type Word } from './transcript';

/** Less sound than this cannot have been a message. */
const SHORTEST_MESSAGE_S = 60 * BIT_S;
/** The sound detector works in short windows. */
const JUST_NOW_S = 0.05;

/** A device that has fallen silent for good may have lost its power or its cable, so its silence proves nothing. */
export function isAliveAt({ channels }: Transcript, atS: number): boolean {
  return channels.some(({ sound }) => (sound.forward.at(-1)?.endS ?? -Infinity) > atS - JUST_NOW_S);
}

export function carriesControl({ words }: Channel, fromS: number, toS: number): boolean {
  return during(words, fromS, toS).some(({ message }) => message?.name === 'CCSC');
}

/** The stretches of sound, each long enough for a message, that lie outside all the `explained` spans. */
function unexplained(sound: readonly Span[], explained: readonly Span[], fromS: number, toS: number): Span[] {
  const inOrder = explained.toSorted((one, other) => one.startS - other.startS);
  // A message that is still arriving at the end has not been missed.
  return gapsIn(inOrder, fromS, toS - SLOT_S).filter((gap) =>
    during(sound, gap.startS, gap.endS).some(
      ({ startS, endS }) => Math.min(endS, gap.endS) - Math.max(startS, gap.startS) >= SHORTEST_MESSAGE_S,
    ),
  );
}

/** A repeater that mutes a unit's message once it has seen SYNT lets the preamble and SYNT through, and then nothing. */
function isMutedRelay({ sound }: Channel, { sync, startS, endS }: Word): boolean {
  return (
    sync === 'SYNT' &&
    during(sound.return, startS - RELAY_S, startS).length > 0 &&
    during(sound.forward, (startS + endS) / 2, endS).length === 0
  );
}

/** True if the forward channel had a codeword that we could not read, or sound that is not relayed speech either. */
export function mayHaveMissed(channel: Channel, fromS: number, toS: number): boolean {
  const words = during(channel.words, fromS, toS + 1);
  const unreadable = words.filter(({ status, startS }) => status === 'unreadable' && startS < toS);
  if (unreadable.some((word) => !isMutedRelay(channel, word))) return true;
  const read = words.map(({ startS, endS, burstStartS, preambleBits }) => ({
    startS: burstStartS ?? startS - (preambleBits + SYNC_BITS) * BIT_S,
    endS,
  }));
  const speech = during(channel.sound.return, fromS - RELAY_S, toS)
    .filter(({ startS, endS }) => !carriesControl(channel, startS - SLOT_S, endS))
    .map(({ startS, endS }) => ({ startS, endS: endS + RELAY_S }));
  return unexplained(channel.sound.forward, [...read, ...speech], fromS, toS).length > 0;
}

/** The same for the return channel of a recording, where sound is taken for speech only during a call. */
export function mayHaveMissedReturn(
  { messages }: Transcript,
  channel: Channel,
  fromS: number,
  toS: number,
): boolean {
  if (during(channel.garbled, fromS, toS).length > 0) return true;
  const read = between(messages, fromS - 3 * SLOT_S, toS + SLOT_S)
    .filter((heard) => heard.channel === channel && heard.direction === 'return')
    .map(({ startS, endS }) => ({ startS: startS - (LEAD_IN_BITS + TRAFFIC_WINDOW.linkBits) * BIT_S, endS }));
  const gaps = unexplained(channel.sound.return, read, fromS, toS + SLOT_S);
  return gaps.some(({ startS, endS }) =>
    during(channel.sound.return, startS, endS).some((sound) =>
      carriesControl(channel, sound.startS, sound.endS),
    ),
  );
}
