import { isAcknowledgement, type Message, message } from '../../../../src/codec/mpt1327';
import type { Call, Transaction } from '../model';
import type { Procedure } from '../procedure';
import { abandoned, conflicting, invalidCall, type Refusal } from '../requests/refusal';

/** The check of 9.1.1.5, for radio contact only. */
export function ahoyFor(call: Call): Message[] {
  return [message('AHY', { ...call.identsFor(call.called), D: call.D, E: call.E })];
}

/** Sends AHY until the called unit replies: first on the site where it was last heard, then on the others. */
export function* askCalledUnit(call: Call): Procedure<Message | undefined> {
  const { tsc, called } = call;
  for (const site of new Set([...called.sites, ...tsc.sites])) {
    for (let tried = 0; tried < tsc.policy.tries; tried++) {
      call.hasAlerted = true;
      const heard = yield* site.control.demand(tsc.policy.ahoy(call), { from: called.address, tries: 1 });
      if (!heard || !isAcknowledgement(heard.message)) continue;
      const { name, fields } = heard.message;
      if (name === 'ACKB' && fields.QUAL === 1) continue;
      tsc.locate(called.address, site);
      called.sites = [site];
      call.hasAlerted = name === 'ACK' || name === 'ACKI';
      return heard.message;
    }
  }
  call.hasAlerted = false;
  return undefined;
}

/** What the caller is told of the called unit's reply (9.1.1.4). Undefined lets the call go on. */
export function refusalFor(reply: Message | undefined): Refusal | undefined {
  if (!reply) return abandoned();
  if (reply.name === 'ACK' || reply.name === 'ACKI') return undefined;
  return reply.name === 'ACKX' ? invalidCall() : conflicting();
}

export function* checkCalledUnit(call: Call): Procedure {
  const refusal = call.tsc.policy.refusalFor(yield* askCalledUnit(call), call);
  if (refusal) throw refusal;
}

/** AHY with POINT = 1 (9.1.1.7). It restarts the caller's timer, and abandons the request if the caller has gone. */
export function* checkCaller(transaction: Transaction): Procedure {
  const { request, idents, isEmergency } = transaction;
  const isSpeech =
    ['RQS', 'RQE'].includes(request.name) && !transaction.field('DT') && !transaction.field('D');
  const ahoy = message('AHY', { ...idents, POINT: 1, D: isSpeech ? 0 : 1, E: isEmergency ? 1 : 0 });
  const reply = yield* transaction.demand(ahoy);
  if (reply?.message.name !== 'ACK') throw abandoned();
}

/** Tells an alerted unit that its call will not take place (9.1.1.8). */
export function* cancelAlert(call: Call): Procedure {
  if (call.called.sites.length === 0) return;
  const { address, sites } = call.called;
  yield* sites[0].control.demand(message('AHYX', call.identsFor(call.called)), { from: address, tries: 2 });
}
