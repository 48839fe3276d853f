import { withFields } from '../../../../../src/codec/mpt1327';
import { fault, type Install, policies } from '../../variations/tools';

function deafTo(role: 'caller' | 'called'): Install {
  return policies(({ disconnecting }) => ({
    disconnecting(maint, channel) {
      const party = disconnecting(maint, channel);
      return party === channel.call[role] ? undefined : party;
    },
  }));
}

export const DISCONNECT_VARIATIONS = [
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
