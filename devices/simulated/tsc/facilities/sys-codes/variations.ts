import type { Profile } from '../../../../../src/bench/profile/schema';
import { encodeSys, message } from '../../../../../src/codec/mpt1327';
import { fault, hiddenFault, replacing } from '../../variations/tools';

/** A national code, otherwise legal, whose CCSC holds SYNC among its information bits. */
const SYS_WITH_SYNC = 0x5bc1;
const REGIONAL_SYS = encodeSys({ form: 'regional', OPID: 77, NDD: 5, LAB: 1 });

function declaring(changes: Partial<Profile['trunking']>): { declare(profile: Profile): void } {
  return { declare: ({ trunking }) => void Object.assign(trunking, changes) };
}

const national = (NET: number, LAB: number): number => encodeSys({ form: 'national', NET, NDD: 42, LAB });

export const SYS_CODES_VARIATIONS = [
  fault('wrong-sys', 'Sends another SYS than the declared one.', ({ sites: [site] }) => (site.sys ^= 0b1000)),
  fault(
    'reserved-net',
    'Declares and sends a SYS with NET 10.',
    undefined,
    declaring({ sys: national(2, 1) }),
  ),
  fault(
    'reserved-lab',
    'Declares and sends a SYS with LAB 000.',
    undefined,
    declaring({ sys: national(0, 0) }),
  ),
  fault(
    'sync-in-ccsc',
    'Declares and sends a SYS whose CCSC contains SYNC.',
    undefined,
    declaring({ sys: SYS_WITH_SYNC }),
  ),
  fault(
    'bad-ccsc-preamble',
    'The preamble in the CCSC is not all reversals.',
    replacing('CCSC', ({ fields }) => message('CCSC', { SYS: fields.SYS, PREAMBLE: 0xeaaa })),
  ),
  hiddenFault(
    'long-area',
    'Declares an AREA longer than NDD.',
    undefined,
    declaring({ sys: REGIONAL_SYS, lz: 2, la: 5 }),
  ),
  hiddenFault(
    'long-zone',
    'Declares a ZONE longer than NDD.',
    undefined,
    declaring({ sys: REGIONAL_SYS, lz: 5, la: 4 }),
  ),
];
