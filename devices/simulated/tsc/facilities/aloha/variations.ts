import { ALOHAS, message, withFields } from '../../../../../src/codec/mpt1327';
import { BYSTANDER } from '../../variations/bystander';
import { fault, interjecting, margin, replacing, rewriting } from '../../variations/tools';

export const ALOHA_VARIATIONS = [
  margin(
    'polls-a-unit',
    'Now and then addresses an Aloha message to one unit, with N = 1.',
    interjecting((control) => withFields(control.tsc.policy.aloha(control), { ...BYSTANDER, M: 20, N: 1 })),
  ),
  fault(
    'alhx-only',
    'Sends ALHX, and never ALH or ALHS.',
    replacing(['ALH', 'ALHS'], ({ fields }) => message('ALHX', fields)),
  ),
  fault('no-frames', 'No Aloha message marks a frame.', rewriting(ALOHAS, { N: 0 })),
  fault(
    'reserved-aloha',
    'Now and then sends an Aloha message with FUNC 111.',
    interjecting(() => message('RESERVED', { CAT: 0, TYPE: 0, FUNC: 0b111 })),
  ),
  fault(
    'alhd',
    'Now and then sends ALHD, without claiming standard data.',
    interjecting((control) => message('ALHD', control.tsc.policy.aloha(control).fields)),
  ),
  fault(
    'individual-aloha-n',
    'Now and then addresses an Aloha message to one unit with N = 3.',
    interjecting((control) => {
      const { absentUnits, units } = control.tsc.trunking;
      const unit = absentUnits.at(0) ?? units.at(-1);
      const address = unit ? { PFIX: unit.prefix, IDENT1: unit.ident } : BYSTANDER;
      return withFields(control.tsc.policy.aloha(control), { ...address, M: 20, N: 3 });
    }),
  ),
  fault(
    'wrong-chan4',
    'CHAN4 is not that of the control channel.',
    rewriting(ALOHAS, ({ fields }) => ({ CHAN4: fields.CHAN4 ^ 1 })),
  ),
];
