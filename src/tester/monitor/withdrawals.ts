import {
  dataCodewordCount,
  fieldOf,
  frameSlots,
  hasAlohaNumber,
  isAloha,
  isUserIdent,
  type Message,
} from '../../codec/mpt1327';
import { respondent } from '../addressing';
import type { Occasion } from '../heard/occasion';
import { wrong } from './rule';
import type { Scene } from './scene';
import { controlRuns } from './slots';

/** True if random access may follow the codeword (7.3.6). */
function permitsAccess(message: Message): boolean {
  if (isAloha(message)) return message.fields.M !== 20;
  const rsa = fieldOf(message, 'RSA');
  if (rsa !== undefined) return rsa === 1;
  return (
    hasAlohaNumber(message) ||
    dataCodewordCount(message) > 0 ||
    ['MARK', 'MOVE', 'BCAST'].includes(message.name)
  );
}

/** The slots of a reply, counted from the end of the address codeword that demands it. */
function replySlots(scene: Scene, message: Message): number[] {
  if (message.name === 'AHYC') return Array.from({ length: message.fields.SLOTS }, (_, index) => index);
  const unit = respondent(message);
  // HEAD to a group demands no reply.
  const demands = unit && isUserIdent(unit.ident) && (message.name !== 'HEAD' || scene.isTestUnit(unit));
  return demands && !isAloha(message) ? [Math.ceil(dataCodewordCount(message) / 2)] : [];
}

/** Judges the slots of the replies to some demands. */
export function* judgeWithdrawals(scene: Scene, applies: (demand: Message) => boolean): Generator<Occasion> {
  for (const run of scene.once(controlRuns)) {
    let frameEnd = -1;
    const demands = new Map<number, Message>();
    for (let index = 1; index < run.length; index += 2) {
      const { message, startS } = run[index];
      if (!message) continue;
      if (frameSlots(message) > 0) frameEnd = index + 2 * frameSlots(message);
      for (const slot of replySlots(scene, message)) demands.set(index + 2 * slot, message);
      const demand = demands.get(index);
      if (!demand || !applies(demand)) continue;
      // 7.2.5 c binds a filler whether or not a frame is running.
      const isOpen = (index < frameEnd || message.name === 'FILLER') && permitsAccess(message);
      yield (
        !isOpen || wrong({ message, startS }, `no random access in a slot of the reply to ${demand.name}`)
      );
    }
  }
}

/** The demands for a long PSTN number and for short data, whose slots are for their options' own rules. */
export const isLongDemand = (demand: Message): boolean =>
  demand.name === 'HEAD' || (demand.name === 'AHYC' && demand.fields.SLOTS > 1);
