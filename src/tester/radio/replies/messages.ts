import { acknowledge, type ReplyPolicy } from './policy';

/** Accepts a status message (MPT 1327 13.2.3.1) or short data (14.3.1.1), or asks for it again. */
export const acceptsMessages: ReplyPolicy = ({ address, behaviour }, { message, data, onTraffic }) => {
  if (onTraffic || (message.name !== 'AHYQ' && message.name !== 'HEAD')) return undefined;
  const idents = { PFIX: address.prefix, IDENT1: address.ident, IDENT2: message.fields.IDENT2 };
  if (behaviour.whenCalled === 'refuses') return acknowledge('ACKX', 0, idents);
  if (behaviour.whenCalled === 'is busy') return acknowledge('ACKV', 1, idents);
  return data.includes(undefined) ? acknowledge('ACKB', 1, idents) : acknowledge('ACK', 0, idents);
};
