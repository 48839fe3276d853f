import { acknowledge, type ReplyPolicy } from './policy';

/** ACKX(QUAL=0) is the answer to anything that a unit is not equipped for, or not waiting for (MPT 1327 5.5.2.2). */
export const notEquipped: ReplyPolicy = ({ address }, { message: { fields } }) =>
  'IDENT1' in fields && 'IDENT2' in fields
    ? acknowledge('ACKX', 0, { PFIX: address.prefix, IDENT1: fields.IDENT1, IDENT2: fields.IDENT2 })
    : undefined;
