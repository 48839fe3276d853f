import { type Address, ALLI, ALOHAS, isAloha, message, withFields } from '../../../../../src/codec/mpt1327';
import { BYSTANDER } from '../../variations/bystander';
import {
  breaks,
  fault,
  type Install,
  interjecting,
  margin,
  policies,
  replacing,
  rewriting,
  variant,
} from '../../variations/tools';

const IDLE_SLOTS_PER_WITHDRAWAL = 7;
/** None is below the reference's, so a response is in time whichever a unit heard last. */
const WT_VALUES = [5, 7, 6];
const FRAME_LENGTHS = [2, 9, 1, 6, 4, 12];

const withdrawsIdleSlots = policies(({ idleMessage }) => {
  let count = 0;
  return {
    idleMessage(control) {
      const idle = idleMessage(control);
      const isSpare = isAloha(idle) && control.frames.slotsLeft > 0;
      return isSpare && ++count % IDLE_SLOTS_PER_WITHDRAWAL === 0 ? message('AHY') : idle;
    },
  };
});

const changesWait = policies(({ aloha }, { clock }) => ({
  aloha: (control) =>
    withFields(aloha(control), { WT: WT_VALUES[Math.floor(clock.nowS) % WT_VALUES.length] }),
}));

const changesFrames: Install = ({ policy, clock }) => {
  let count = 0;
  clock.every(0.7, () => (policy.frameSlots = FRAME_LENGTHS[count++ % FRAME_LENGTHS.length]));
};

const fillsAlohaAddress: Install = ({ hooks, taps }) => {
  let last: Address = { prefix: 127, ident: ALLI };
  hooks.admission.unshift(({ caller }) => void (last = caller));
  taps.outgoing.push((words) => {
    const [sent] = words;
    return isAloha(sent) && sent.fields.M === 0
      ? [withFields(sent, { PFIX: last.prefix, IDENT1: last.ident })]
      : words;
  });
};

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
    breaks('C2.fall-back'),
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
  variant(
    'withdraws-idle-slots',
    'Now and then withdraws a slot from a frame, by AHY with both idents DUMMYI, though no reply is due (MPT 1327 7.2.5).',
    withdrawsIdleSlots,
  ),
  variant(
    'changes-wait',
    'Announces another WAIT every second, and keeps to the shortest (MPT 1327 7.2.4, 7.3.7).',
    changesWait,
  ),
  variant(
    'changes-frame-length',
    'Marks frames of ever-changing length, from 1 to 12 slots (MPT 1327 7.2.1).',
    changesFrames,
  ),
  variant(
    'fills-aloha-address',
    "Leaves the last requester's address in Aloha messages with M = 0, where those bits may be set arbitrarily (MPT 1327 5.5.1).",
    fillsAlohaAddress,
  ),
];
