import { individualAloha } from './aloha';
import { availability } from './availability';
import { calledAddress } from './called-address';
import { notEquipped } from './not-equipped';
import type { ReplyPolicy } from './policy';

export { acknowledge, type ReplyPolicy } from './policy';

/** What every emulated unit does, first to last. */
export const REPLY_POLICIES: readonly ReplyPolicy[] = [
  availability,
  individualAloha,
  calledAddress,
  notEquipped,
];
