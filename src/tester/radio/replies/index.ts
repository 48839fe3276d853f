import { individualAloha } from './aloha';
import { availability } from './availability';
import { calledAddress } from './called-address';
import { acceptsMessages } from './messages';
import { notEquipped } from './not-equipped';
import type { ReplyPolicy } from './policy';
import { securityNumber } from './security-number';

export { acknowledge, type ReplyPolicy } from './policy';

/** What every emulated unit does, first to last. */
export const REPLY_POLICIES: readonly ReplyPolicy[] = [
  availability,
  individualAloha,
  calledAddress,
  securityNumber,
  acceptsMessages,
  notEquipped,
];
