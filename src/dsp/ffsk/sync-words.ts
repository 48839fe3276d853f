import { FRENCH_SYNC, FRENCH_SYNT, SYNC, SYNT } from '../../codec/mpt1327/codeword';

export interface SyncWord {
  bits: number;
  name: 'SYNC' | 'SYNT';
  french: boolean;
}

export const SYNC_WORDS: readonly SyncWord[] = [
  { bits: SYNC, name: 'SYNC', french: false },
  { bits: SYNT, name: 'SYNT', french: false },
  { bits: FRENCH_SYNC, name: 'SYNC', french: true },
  { bits: FRENCH_SYNT, name: 'SYNT', french: true },
];

export function syncWordOf(bits: number): SyncWord | undefined {
  return SYNC_WORDS.find((word) => word.bits === bits);
}
