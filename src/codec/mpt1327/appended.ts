import type { Codeword } from './codeword';
import { IPFIXI, PABXI, PSTNGI } from './idents';
import { decodeAs, type Message, type MessageName } from './message';

const DIVERSION_DATA: Partial<Record<number, MessageName[]>> = {
  [PSTNGI]: ['ACKT_DATA_PSTN'],
  [PABXI]: ['ACKT_DATA_PABX_BCD', 'ACKT_DATA_PABX_NUMBER'],
  [IPFIXI]: ['ACKT_DATA_INTERPREFIX'],
};

/**
 * How many data codewords follow an address codeword, not counting a filler. Only the first data codeword
 * of an ACKT to the PSTN says whether there are more (5.5.2.1), so pass it once it has come.
 */
export function dataCodewordCount({ name, fields }: Message, firstData?: Message): number {
  switch (name) {
    case 'AHY':
    case 'AHYD':
    case 'SACK':
      return fields.AD;
    case 'AHYQ':
      return fields.IDENT2 === IPFIXI ? 1 : 0;
    case 'ACKT':
      if (fields.QUAL !== 0 || !DIVERSION_DATA[fields.IDENT1]) return 0;
      return 1 + (firstData?.name === 'ACKT_DATA_PSTN' ? firstData.fields.FCW : 0);
    case 'SAMIS':
      return fields.DESC === 1 ? fields.PARAMETERS2 >> 16 : 0;
    case 'HEAD':
      return fields.LEN + 1;
    case 'SITH':
      return fields.FRAGL;
    default:
      return 0;
  }
}

function dataNames(address: Message): MessageName[] {
  if (address.name === 'ACKT') return DIVERSION_DATA[address.fields.IDENT1] ?? [];
  return [`${address.name}_DATA` as MessageName];
}

/**
 * Reads a data codeword, given its address codeword and the data codewords that came between them. The one
 * that evens out an odd count is a FILLER (3.3.3.2). Gives undefined if the codeword is no part of the message.
 */
export function decodeData(
  codeword: Codeword,
  address: Message,
  earlier: readonly (Message | undefined)[] = [],
): Message | undefined {
  const count = dataCodewordCount(address, earlier[0]);
  if (earlier.length < count) {
    return dataNames(address)
      .map((name) => decodeAs(name, codeword))
      .find(Boolean);
  }
  return earlier.length === count && count % 2 === 1 ? decodeAs('FILLER', codeword) : undefined;
}

/** The control channel slots that an address codeword and its data codewords take. */
export function slotsFor(dataCodewords: number): number {
  return 1 + Math.ceil(dataCodewords / 2);
}
