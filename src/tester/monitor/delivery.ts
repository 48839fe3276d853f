import { IPFIXI, isUserIdent, matches, readSamis, type Address } from '../../codec/mpt1327';
import type { Heard } from '../heard/transcript';
import { wrong, type Occasion } from './rule';
import type { Scene } from './scene';
import { demandsOn, heardThroughout, isAccepted, replyTo, type Transaction } from './transactions';

/** The individual or group address that a transaction is for, if we heard it. */
export function calledAddress(scene: Scene, transaction: Transaction): Address | undefined {
  const { PFIX, IDENT1 } = transaction.idents;
  if (IDENT1 !== IPFIXI) return isUserIdent(IDENT1) ? { prefix: PFIX, ident: IDENT1 } : undefined;
  for (const demand of demandsOn(scene, transaction)) {
    const reply = matches(demand.message, { name: 'AHYC' }) ? replyTo(scene, demand)?.message : undefined;
    if (reply?.name === 'HEAD') return { prefix: reply.fields.PFIX1, ident: reply.fields.IDENT1 };
    if (reply?.name !== 'SAMIS' || !matches(demand.message, { name: 'AHYC', fields: { IDENT1 } })) continue;
    const called = readSamis(reply);
    if (called?.kind === 'interprefix') return called.address;
  }
  return undefined;
}

export function wasAccepted(scene: Scene, offer: Heard): boolean {
  const reply = replyTo(scene, offer);
  return reply !== undefined && matches(reply.message, { name: 'ACK', fields: { QUAL: 0 } });
}

/** ACK(QUAL=0) means that the called unit has accepted one of the messages that `offers` finds. */
export function* judgeSuccess(
  scene: Scene,
  transaction: Transaction,
  offers: (called: Address) => Heard[],
): Generator<Occasion> {
  const { outcome } = transaction;
  const called = calledAddress(scene, transaction);
  if (!called) return;
  if (!outcome || !isAccepted(transaction)) {
    if (scene.isTestUnit(called)) yield true;
    return;
  }
  const made = offers(called).filter(({ startS }) => startS < outcome.startS);
  if (made.some((offer) => wasAccepted(scene, offer))) yield true;
  else if (scene.isTestUnit(called) && heardThroughout(scene, transaction, called, outcome.startS)) {
    yield wrong(outcome, 'no ACK QUAL=0', 'though the called unit had not accepted the message');
  }
}
