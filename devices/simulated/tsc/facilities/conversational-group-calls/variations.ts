import { ALLI, isAloha, isRequest } from '../../../../../src/codec/mpt1327';
import { isAnnouncement } from '../../calls/group';
import type { Call } from '../../model';
import { disabling } from '../../variations/calls';
import { fault, hiddenFault, policies, rows, variant } from '../../variations/tools';

const ownPrefixGroupsOnly = policies(({ carriesGroupCall }) => ({
  carriesGroupCall: (call) =>
    call.called.address.prefix === call.caller.address.prefix && carriesGroupCall(call),
}));

const LATE_ENTRY = { fromS: 1, untilS: 2 };

/** Late members of an announcement would miss the MAINT that disables them, so it gets no late GTC. */
function takesLateEntry(call: Call): boolean {
  const { called, transaction } = call;
  return (
    called.kind === 'group' &&
    called.address.ident !== ALLI &&
    !isAnnouncement(call) &&
    transaction !== undefined
  );
}

const lateEntryGtc = policies(({ idleMessage, holdS }, { events, clock }) => {
  const due = new Set<Call>();
  events.on('connected', (call) => takesLateEntry(call) && due.add(call));
  events.on('ended', (call) => due.delete(call));
  // A caller that asks for something else must hear no more of this call (10.1.3).
  events.on('heard', ({ message: heard }) => isRequest(heard) && due.clear());
  const isDue = ({ state, connectedS, transaction }: Call): boolean =>
    state === 'connected' &&
    clock.nowS > connectedS + LATE_ENTRY.fromS &&
    clock.nowS < Math.min(connectedS + LATE_ENTRY.untilS, transaction!.lastHeardS + holdS(transaction!));
  return {
    idleMessage(control) {
      const idle = idleMessage(control);
      const isSpare =
        isAloha(idle) &&
        control.frames.slotsLeft > 0 &&
        control.isQuiet &&
        clock.nowS >= control.holdBackUntilS;
      const call = [...due].find((other) => isDue(other) && other.called.sites.includes(control.site));
      const channel = call?.channels.find(({ site }) => site === control.site);
      if (!isSpare || !call || !channel || channel.radio.control) return idle;
      due.delete(call);
      return call.goToChannel(channel)[0];
    },
  };
});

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
  variant(
    'late-entry-gtc',
    'Repeats the GTC of a conversational group call in an idle slot a second later, for members that missed it (MPT 1327 9.1.1.12).',
    lateEntryGtc,
  ),
];
