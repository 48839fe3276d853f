import { GATEWAYS, isRequest, matches, samisFor } from '../../../codec/mpt1327';
import { identsFor } from '../../addressing';
import type { ReplyPolicy } from './policy';

/** SAMIS with the address that was dialled, if AHYC fits the request (MPT 1327 9.2.2.1, 10.2.4, 11.3.1). */
export const calledAddress: ReplyPolicy = ({ dialled, requests }, { message, onTraffic }) => {
  if (!dialled) return undefined;
  const { ident, DESC } = GATEWAYS[dialled.kind];
  const samis = samisFor(dialled);
  const isInvited = matches(message, {
    name: 'AHYC',
    fields: { IDENT1: ident, DESC, SLOTS: samis.length > 1 ? 2 : 1 },
  });
  const hasAsked = requests.some(
    ({ isOpen, isEmergency, response, message: asked }) =>
      isOpen && (!isEmergency || response) && isRequest(asked) && identsFor(asked).IDENT1 === ident,
  );
  return isInvited && (hasAsked || onTraffic) ? samis : undefined;
};
