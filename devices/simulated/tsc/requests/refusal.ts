import type { AcknowledgementName, Message } from '../../../../src/codec/mpt1327';

/** Throw one from any step of a request, and the caller is sent this acknowledgement in place of what it asked. */
export class Refusal extends Error {
  constructor(
    readonly acknowledgement: AcknowledgementName,
    readonly QUAL: number,
    /** For ACKT: the diversion ident or gateway, and any data codewords. */
    readonly diversion?: { IDENT1: number; data: Message[] },
  ) {
    super(`${acknowledgement}(QUAL=${QUAL})`);
  }
}

/** The meanings of 5.5.2.1. */
export const invalidCall = (): Refusal => new Refusal('ACKX', 0);
export const abandoned = (): Refusal => new Refusal('ACKV', 0);
export const conflicting = (): Refusal => new Refusal('ACKV', 1);
