import type { Profile } from '../../../../src/bench/profile/schema';
import { ALOHAS, encodeSys, message, withFields } from '../../../../src/codec/mpt1327';
import { BYSTANDER } from './bystander';
import { fault, hiddenFault, type Install, interjecting, replacing, rewriting } from './tools';

/** A national code, otherwise legal, whose CCSC holds SYNC among its information bits. */
const SYS_WITH_SYNC = 0x5bc1;
const REGIONAL_SYS = encodeSys({ form: 'regional', OPID: 77, NDD: 5, LAB: 1 });

function declaring(changes: Partial<Profile['trunking']>): { declare(profile: Profile): void } {
  return { declare: ({ trunking }) => void Object.assign(trunking, changes) };
}

const national = (NET: number, LAB: number): number => encodeSys({ form: 'national', NET, NDD: 42, LAB });

const leavesGaps: Install = ({ clock, sites: [site], trunking }) => {
  const gapS = trunking.timers.tsS + 1;
  clock.every(3, () => {
    site.interruptControl(gapS);
    return clock.sleep(gapS);
  });
};

const stopsAfterCollision: Install = ({ events, taps }) => {
  events.once('collision', () => taps.incoming.push(() => undefined));
};

const SYS_FAULTS = [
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

const ALOHA_FAULTS = [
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

const EFFICIENCY_FAULTS = [
  fault('control-gaps', 'The control channel keeps going off the air for longer than TS.', leavesGaps),
  hiddenFault('one-traffic-channel', 'Uses only its first traffic channel.', ({ sites: [site] }) => {
    for (const radio of site.radios.slice(2)) radio.inService = false;
  }),
  hiddenFault(
    'stops-after-collision',
    'Hears nothing more once two requests have collided.',
    stopsAfterCollision,
  ),
];

export const CONTROL_CHANNEL_FAULTS = [...SYS_FAULTS, ...ALOHA_FAULTS, ...EFFICIENCY_FAULTS];
