import { withFields } from '../../../../src/codec/mpt1327';
import { dropping, fault, hiddenFault, type Install, policies, rewriting } from './tools';

function deafTo(role: 'caller' | 'called'): Install {
  return policies(({ disconnecting }) => ({
    disconnecting(maint, channel) {
      const party = disconnecting(maint, channel);
      return party === channel.call[role] ? undefined : party;
    },
  }));
}

const DISCONNECT_FAULTS = [
  fault('ignores-caller-disconnect', 'Ignores Disconnect from the calling unit.', deafTo('caller')),
  fault('ignores-called-disconnect', 'Ignores Disconnect from the called unit.', deafTo('called')),
  fault(
    'disconnect-any-chan',
    'Obeys a Disconnect that names another channel.',
    policies(({ disconnecting }) => ({
      disconnecting: (maint, channel) => disconnecting(withFields(maint, { CHAN: channel.chan }), channel),
    })),
  ),
  fault(
    'disconnect-any-address',
    'Obeys a Disconnect from a unit that is not in the call.',
    policies({
      disconnecting: ({ fields }, { chan, call }) => (fields.CHAN === chan ? call.caller : undefined),
    }),
  ),
];

export const CLEAR_DOWN_FAULTS = [
  ...DISCONNECT_FAULTS,
  fault('no-clear', 'Frees a channel with no CLEAR.', dropping('CLEAR')),
  fault('one-clear', 'Clears a call with a single CLEAR.', policies({ clearCount: 1 })),
  hiddenFault('no-inactivity-clear', 'Leaves a silent call on the air.', policies({ inactivityS: Infinity })),
  hiddenFault(
    'no-call-limit',
    'Lets a call run past the declared limit.',
    policies({ callLimitS: Infinity }),
  ),
  fault(
    'clear-wrong-chan',
    'CLEAR names another traffic channel.',
    rewriting('CLEAR', ({ fields }) => ({ CHAN: fields.CHAN ^ 1 })),
  ),
  fault(
    'clear-wrong-cont',
    'CLEAR sends units to a channel that the TSC does not have.',
    rewriting('CLEAR', ({ fields }) => ({ CONT: fields.CONT ^ 0x100 })),
  ),
  fault('clear-wrong-revs', 'REVS in CLEAR ends with a 1.', rewriting('CLEAR', { REVS: 0x555 })),
  hiddenFault('never-reuses-channel', 'Never allocates a channel a second time.', ({ events }) =>
    events.on('connected', ({ channels }) => channels.forEach(({ radio }) => (radio.inService = false))),
  ),
];
