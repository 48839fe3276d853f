import { ALLI, matches, OPER } from '../../../../../src/codec/mpt1327';
import type { TrafficChannel } from '../../model';
import {
  breaks,
  dropping,
  fault,
  hiddenFault,
  type Install,
  rewriting,
  variant,
} from '../../variations/tools';

const MAINT = { clauses: ['MPT1347:C2.maint-messages'] };

function clearingOn(oper: number): Install {
  return ({ hooks }) => {
    hooks.trafficMessage.push(({ message: maint }, { call }) => {
      if (maint.name === 'MAINT' && maint.fields.OPER === oper) call.clear();
      return false;
    });
  };
}

const repeatsDisabling: Install = ({ sites }) => {
  for (const site of sites) {
    const allocate = site.allocate.bind(site);
    site.allocate = (call) => {
      const channel = allocate(call);
      const post = channel.post.bind(channel);
      channel.post = (words) => {
        post(words);
        if (matches([words].flat()[0], { name: 'MAINT', fields: { OPER: OPER.disableTransmission } }))
          post(words);
      };
      return channel;
    };
  }
};

export const MAINT_MESSAGES_VARIATIONS = [
  fault('clears-on-pressel-on', 'Takes Pressel On for Disconnect.', clearingOn(OPER.presselOn)),
  fault('clears-on-pressel-off', 'Takes Pressel Off for Disconnect.', clearingOn(OPER.presselOff)),
  fault('clears-on-periodic', 'Takes a periodic message for Disconnect.', clearingOn(OPER.periodic)),
  hiddenFault(
    'waits-for-pressel-off',
    'Does not time a call out between Pressel On and Pressel Off.',
    ({ events, policy }) => {
      const { inactivityS } = policy;
      events.on('heard', ({ message }) => {
        if (message.name === 'MAINT')
          policy.inactivityS = message.fields.OPER === OPER.presselOn ? Infinity : inactivityS;
      });
    },
  ),
  fault(
    'maint-wrong-chan',
    'MAINT names another channel.',
    rewriting('MAINT', ({ fields }) => ({ CHAN: fields.CHAN ^ 1 })),
  ),
  fault(
    'maint-wrong-label',
    'MAINT labels the call with an address that is not in it.',
    rewriting('MAINT', { IDENT1: 7777 }),
    breaks('C2.announcement-group-calls'),
  ),
  hiddenFault(
    'disables-everybody',
    'Disables every unit when told to disable one.',
    rewriting('MAINT', { IDENT1: ALLI }),
  ),
  fault(
    'wrong-sil3',
    'SIL3 is not that of the site.',
    rewriting('CLEAR', ({ fields }) => ({ SIL3: fields.SIL3 ^ 1 })),
  ),
  hiddenFault(
    'no-sti',
    'CLEAR has no site indicator, though one is declared.',
    rewriting('CLEAR', { STI: 0, SIL3: 0 }),
  ),
  fault(
    'wrong-maintenance-broadcast',
    'Broadcasts the opposite of the declared rule for Pressel On.',
    rewriting('BCAST', ({ fields }) => (fields.SYSDEF === 2 ? { PON: fields.PON ? 0 : 1 } : {})),
  ),
  hiddenFault(
    'no-maintenance-broadcast',
    'Never broadcasts its call maintenance parameters.',
    dropping('BCAST', { SYSDEF: 2 }),
  ),
  variant(
    'labels-by-caller',
    "Labels a call with the caller's address.",
    rewriting('MAINT', ({ fields }, link) => {
      return fields.OPER === OPER.clearUnwanted
        ? { IDENT1: (link as TrafficChannel).call.caller.address.ident }
        : {};
    }),
    MAINT,
  ),
  variant('wants-little-maint', 'Asks for no Pressel On or periodic messages, and sends no STI.', undefined, {
    ...MAINT,
    declare: ({ trunking }) =>
      void (trunking.options.maintMessages = {
        broadcast: { everyS: 3, presselOn: false, ownAddress: true },
      }),
  }),
  variant(
    'repeats-disabling',
    'Sends each MAINT that disables transmission twice in one burst, as it may at any time in a call (MPT 1327 9.1.2.3, 3.3.2).',
    repeatsDisabling,
  ),
];
