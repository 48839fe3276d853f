import { packBcd, unpackBcd } from './bcd';
import { type Address, addressBits, addressFromBits, formatAddress, IPFIXI, PABXI, PSTNGI } from './idents';
import { message, type Message } from './message';

/** A called party that does not fit in IDENT1. */
export type ExtendedAddress =
  | { kind: 'interprefix'; address: Address; isGroup?: boolean }
  | { kind: 'pstn'; digits: string }
  | { kind: 'pabx'; digits: string }
  | { kind: 'pabxExtension'; exchange: number; number: number };

/** MPT 1347 section 7. */
export interface SecurityNumber {
  manufacturer: number;
  model: number;
  serial: number;
  check: number;
}

/** The ident that stands in for each kind, and the DESC of the AHYC and SAMIS that carry it. */
export const GATEWAYS = {
  interprefix: { ident: IPFIXI, DESC: 0 },
  pstn: { ident: PSTNGI, DESC: 1 },
  pabx: { ident: PABXI, DESC: 2 },
  pabxExtension: { ident: PABXI, DESC: 2 },
} as const;

/** Digits in a SAMIS address codeword, and in each data codeword. */
export const SAMIS_DIGITS = 9;
const DATA_DIGITS = 11;
const SHORT_PABX_FLAG = 1 << 17;

function dataFields(digits: string, mostCodewords: number): number[] {
  const parts = digits.match(new RegExp(`.{1,${DATA_DIGITS}}`, 'gs')) ?? [];
  if (parts.length > mostCodewords) throw new RangeError('There are too many dialled digits.');
  return parts.map((part) => packBcd(part, DATA_DIGITS));
}

function digitsIn(data: readonly Message[]): string {
  return data.map(({ fields }) => ('BCD11' in fields ? unpackBcd(fields.BCD11, DATA_DIGITS) : '')).join('');
}

function dialledSamis(DESC: number, digits: string, mostCodewords: number): [Message<'SAMIS'>, ...Message[]] {
  const data = dataFields(digits.slice(SAMIS_DIGITS), mostCodewords);
  const PARAMETERS1 = packBcd(digits.slice(0, 5), 5);
  const PARAMETERS2 = (data.length << 16) | packBcd(digits.slice(5, SAMIS_DIGITS), 4);
  return [
    message('SAMIS', { DESC, PARAMETERS1, PARAMETERS2 }),
    ...data.map((BCD11) => message('SAMIS_DATA', { BCD11 })),
  ];
}

/** The SAMIS, and its data codewords, that answer an AHYC in mode 1 (5.6.1.2.2). */
export function samisFor(called: ExtendedAddress): [Message<'SAMIS'>, ...Message[]] {
  const { DESC } = GATEWAYS[called.kind];
  if (called.kind === 'interprefix') return [message('SAMIS', { PARAMETERS1: addressBits(called.address) })];
  if (called.kind !== 'pabxExtension')
    return dialledSamis(DESC, called.digits, called.kind === 'pstn' ? 2 : 0);
  const PARAMETERS1 = addressBits({ prefix: called.exchange, ident: called.number });
  return [message('SAMIS', { DESC, PARAMETERS1, PARAMETERS2: SHORT_PABX_FLAG })];
}

/** Reads a SAMIS as an answer in mode 1. Gives undefined for a reserved or spare DESC. */
export function readSamis(
  { fields }: Message<'SAMIS'>,
  data: readonly Message[] = [],
): ExtendedAddress | undefined {
  const address = addressFromBits(fields.PARAMETERS1);
  const digits = unpackBcd(fields.PARAMETERS1, 5) + unpackBcd(fields.PARAMETERS2 & 0xffff, 4);
  if (fields.DESC === GATEWAYS.interprefix.DESC) return { kind: 'interprefix', address };
  if (fields.DESC === GATEWAYS.pstn.DESC) return { kind: 'pstn', digits: digits + digitsIn(data) };
  if (fields.DESC !== GATEWAYS.pabx.DESC) return undefined;
  return fields.PARAMETERS2 & SHORT_PABX_FLAG
    ? { kind: 'pabxExtension', exchange: address.prefix & 3, number: address.ident }
    : { kind: 'pabx', digits };
}

/** The data codewords that follow ACKT (5.5.2.1). RSA is left at 0. */
export function diversionData(to: ExtendedAddress): Message[] {
  switch (to.kind) {
    case 'interprefix': {
      const { prefix: PFIXT, ident: IDENTT } = to.address;
      return [message('ACKT_DATA_INTERPREFIX', { GF: to.isGroup ? 1 : 0, PFIXT, IDENTT })];
    }
    case 'pstn':
      return dataFields(to.digits, 3).map((BCD11, index, all) =>
        message('ACKT_DATA_PSTN', { FCW: all.length - 1 - index, BCD11 }),
      );
    case 'pabx':
      return [message('ACKT_DATA_PABX_BCD', { PARAMETERS: packBcd(to.digits, SAMIS_DIGITS) })];
    case 'pabxExtension':
      return [message('ACKT_DATA_PABX_NUMBER', { EXCHANGE: to.exchange, NUMBER: to.number })];
  }
}

export function readDiversion(data: readonly Message[]): ExtendedAddress | undefined {
  if (data.length === 0) return undefined;
  const { name, fields } = data[0];
  switch (name) {
    case 'ACKT_DATA_INTERPREFIX':
      return {
        kind: 'interprefix',
        address: { prefix: fields.PFIXT, ident: fields.IDENTT },
        isGroup: fields.GF === 1,
      };
    case 'ACKT_DATA_PSTN':
      return { kind: 'pstn', digits: digitsIn(data) };
    case 'ACKT_DATA_PABX_BCD':
      return { kind: 'pabx', digits: unpackBcd(fields.PARAMETERS, SAMIS_DIGITS) };
    case 'ACKT_DATA_PABX_NUMBER':
      return { kind: 'pabxExtension', exchange: fields.EXCHANGE, number: fields.NUMBER };
    default:
      return undefined;
  }
}

export function formatExtendedAddress(called: ExtendedAddress): string {
  if (called.kind === 'interprefix')
    return `${called.isGroup ? 'group ' : ''}${formatAddress(called.address)}`;
  if (called.kind === 'pabxExtension') return `PABX exchange ${called.exchange} number ${called.number}`;
  return `${called.kind.toUpperCase()} ${called.digits}`;
}

/** The SAMIS that answers an AHYC in mode 2. */
export function securitySamis({ manufacturer, model, serial, check }: SecurityNumber): Message<'SAMIS'> {
  if (model >> 4 || check >> 8) throw new RangeError('A model has 4 bits, and there are 8 check bits.');
  return message('SAMIS', { PARAMETERS1: (manufacturer << 12) | (model << 8) | check, PARAMETERS2: serial });
}

export function readSecurityNumber({ fields }: Message<'SAMIS'>): SecurityNumber {
  const { PARAMETERS1: first, PARAMETERS2: serial } = fields;
  return { manufacturer: first >> 12, model: (first >> 8) & 0xf, serial, check: first & 0xff };
}

/** MPT 1347 8.2.1 ii: a short-form PABX call sends the extension less this in IDENT1, or the next for the operator. */
export const EXTENSION_OFFSET = 1000;
export const OPERATOR_IDENT = 8000;
