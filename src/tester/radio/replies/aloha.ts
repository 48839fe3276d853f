import { isAloha, message, TSCI } from '../../../codec/mpt1327';
import { acknowledge, type ReplyPolicy } from './policy';

/** An Aloha message to a unit that has no request to send (MPT 1327 7.4.1 b and c). */
export const individualAloha: ReplyPolicy = ({ address: { prefix, ident }, behaviour }, demand) => {
  if (!isAloha(demand.message)) return undefined;
  if (demand.message.name === 'ALHR' && behaviour.canRegister)
    return [message('RQR', { PFIX: prefix, IDENT1: ident })];
  return acknowledge('ACKX', 0, { PFIX: prefix, IDENT1: TSCI, IDENT2: ident });
};
