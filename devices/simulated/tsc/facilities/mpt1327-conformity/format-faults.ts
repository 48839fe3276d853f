import {
  ALOHAS,
  encode,
  IPFIXI,
  type Message,
  message,
  reversals,
  SYNC,
  SYNC_BITS,
  SYNT,
  toBits,
} from '../../../../../src/codec/mpt1327';
import type { BitsPart } from '../../model';
import { BYSTANDER, shortDataMessage } from '../../variations/bystander';
import {
  breaks,
  fault,
  hiddenFault,
  type Install,
  interjecting,
  policies,
  replacing,
  rewriting,
  together,
} from '../../variations/tools';

/** About two seconds. */
const SLOTS_BETWEEN_SLIPS = 19;

function changingBits(parts: BitsPart[], change: (bits: number[]) => number[]): Install {
  return ({ taps }) => taps.bits.push((bits, part) => (parts.includes(part) ? change(bits) : bits));
}

function changingWords(change: (words: Message[]) => Message[]): Install {
  return ({ taps }) => taps.outgoing.push(change);
}

/** Spoils one system codeword in every so many. */
function nowAndThen(spoil: (bits: number[]) => number[]): Install {
  return (tsc) => {
    let slot = 0;
    changingBits(['system-codeword'], (bits) => (++slot % SLOTS_BETWEEN_SLIPS ? bits : spoil(bits)))(tsc);
  };
}

function swappingSync(parts: BitsPart[], from: number, to: number): Install {
  const [before, after] = [from, to].map((sync) => [...reversals(16), ...toBits(sync, SYNC_BITS)].join(''));
  return changingBits(parts, (bits) => [...bits.join('').replaceAll(before, after)].map(Number));
}

export const FORMAT_FAULTS = [
  hiddenFault(
    'short-preamble',
    'The start-up preamble has 8 bits.',
    changingBits(['start-up'], (bits) => bits.slice(8)),
  ),
  hiddenFault(
    'no-let',
    'The control channel starts with no link establishment time.',
    policies(({ letBits }) => ({ letBits: { ...letBits, control: 0 } })),
  ),
  hiddenFault(
    'short-traffic-let',
    'Traffic channel messages have a link establishment time of 2 bits.',
    policies(({ letBits }) => ({ letBits: { ...letBits, traffic: 2 } })),
  ),
  hiddenFault(
    'no-hang-over',
    'Transmissions end without a hang-over bit.',
    changingBits(['burst', 'hang-over'], (bits) => bits.slice(0, -1)),
  ),
  fault(
    'slot-slip',
    'Now and then 8 bits come between two slots.',
    nowAndThen((bits) => [...reversals(8), ...bits]),
  ),
  fault(
    'missing-ccsc',
    'Now and then a data codeword that belongs to no message stands in for the CCSC.',
    nowAndThen(() => toBits(encode(message('DATA', { PARAMETERS: 0x123456 })))),
  ),
  fault(
    'three-displaced',
    'Data codewords displace three CCSCs in a row.',
    together(
      interjecting(() => shortDataMessage(4)),
      changingWords((words) => (words.length === 5 ? [...words, ...words.slice(3)] : words)),
    ),
  ),
  fault(
    'no-filler',
    'An odd number of data codewords is not followed by a filler.',
    together(
      interjecting(() => shortDataMessage(1)),
      changingWords((words) => words.filter(({ name }) => name !== 'FILLER')),
    ),
  ),
  fault(
    'unreserved-slot',
    'The filler after an AHY leaves the slot for the reply open to random access.',
    interjecting(
      () => [message('AHY', { ...BYSTANDER, IDENT2: IPFIXI, AD: 1 }), message('AHY_DATA', { IDENT2: 1 })],
      0.3,
    ),
  ),
  fault('sync-on-traffic', 'Traffic channel messages begin with SYNC.', swappingSync(['burst'], SYNT, SYNC)),
  fault(
    'synt-on-control',
    'Control channel messages begin with SYNT.',
    together(
      swappingSync(['start-up'], SYNC, SYNT),
      replacing('CCSC', ({ fields }) => message('DCSC', { SYS: fields.SYS })),
    ),
    breaks('C1.mpt1327-conformity', 'C1.sys-codes'),
  ),
  fault('reserved-field-set', 'RSVD is 01 in Aloha messages.', rewriting(ALOHAS, { RSVD: 1 })),
  fault(
    'reserved-message',
    'Now and then sends a codeword of the reserved category 110.',
    interjecting(() => message('RESERVED', { ...BYSTANDER, CAT: 0b110 })),
  ),
  fault(
    'reserved-ident',
    'Now and then sends AHY to the reserved ident 8110.',
    interjecting(() => message('AHY', { ...BYSTANDER, IDENT1: 8110 })),
  ),
];
