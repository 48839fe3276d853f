import { type Message, message, TSCI } from '../../../../src/codec/mpt1327';

/** An address that no scenario uses, for signalling that must disturb nobody. */
export const BYSTANDER = { PFIX: 126, IDENT1: 7777 };

/** A short data message for the bystander's group, with so many data codewords. */
export function shortDataMessage(codewords: number): Message[] {
  const head = message('HEAD', {
    PFIX1: BYSTANDER.PFIX,
    IDENT1: BYSTANDER.IDENT1,
    LEN: codewords - 1,
    IDENT2: TSCI,
  });
  return [
    head,
    ...Array.from({ length: codewords }, (_, PARAMETERS) => message('HEAD_DATA', { PARAMETERS })),
  ];
}
