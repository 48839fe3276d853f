import { disabling } from '../../variations/calls';
import { fault, hiddenFault, policies, rows, variant } from '../../variations/tools';

const ownPrefixGroupsOnly = policies(({ carriesGroupCall }) => ({
  carriesGroupCall: (call) =>
    call.called.address.prefix === call.caller.address.prefix && carriesGroupCall(call),
}));

export const CONVERSATIONAL_GROUP_CALLS_VARIATIONS = [
  hiddenFault(
    'mutes-conversation',
    'Disables the members in every group call.',
    disabling(({ called }) => (called.kind === 'group' ? called : undefined)),
  ),
  fault(
    'member-clears-group',
    'Clears a group call on a Disconnect from a member.',
    policies(({ disconnecting }) => ({
      disconnecting: (maint, channel) =>
        channel.call.called.kind === 'group' ? channel.call.caller : disconnecting(maint, channel),
    })),
  ),
  variant(
    'own-prefix-groups',
    'Refuses a call to a group with another prefix.',
    ownPrefixGroupsOnly,
    rows('conversational-group', 'announcement-group'),
  ),
];
