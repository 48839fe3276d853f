import { matches, type Pattern } from '../../codec/mpt1327';
import type { Occasion } from '../heard/occasion';
import { broken } from './judge/each';
import { type Exchange, isAccepted, type Transaction } from './judge/transaction';
import type { Scene } from './scene';

export const UNIT_REFUSALS: readonly Pattern[] = [
  { name: ['ACKX', 'ACKV'] },
  { name: 'ACKB', fields: { QUAL: 0 } },
];

export const wasAccepted = ({ reply }: Exchange): boolean =>
  reply !== undefined && matches(reply.message, { name: 'ACK', fields: { QUAL: 0 } });

/** ACK(QUAL=0) means that the called unit has accepted one of the offers. */
export function judgeSuccess(
  scene: Scene,
  transaction: Transaction,
  offers: readonly Exchange[],
): Occasion | undefined {
  const { outcome, called } = transaction;
  if (!called) return undefined;
  if (!outcome || !isAccepted(transaction)) return scene.isTestUnit(called) || undefined;
  if (offers.some((offer) => offer.demand.startS < outcome.startS && wasAccepted(offer))) return true;
  if (!scene.isTestUnit(called)) return undefined;
  return broken(scene, transaction, outcome, {
    expected: 'no ACK QUAL=0',
    remark: 'though the called unit had not accepted the message',
  });
}
