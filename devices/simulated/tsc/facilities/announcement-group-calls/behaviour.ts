import { ALLI } from '../../../../../src/codec/mpt1327';
import { disable, isAnnouncement } from '../../calls/group';
import type { OptionModule } from '../../option-module';

export const announcementGroupCalls: OptionModule<'announcementGroupCalls'> = ({ policy, events, clock }) => {
  const { carriesGroupCall } = policy;
  policy.carriesGroupCall = (call) => isAnnouncement(call) || carriesGroupCall(call);
  events.on('connected', (call) => {
    // A GTC to ALLI disables the called units by itself, and MAINT to ALLI would disable the caller too.
    if (isAnnouncement(call) && call.called.address.ident !== ALLI) clock.spawn(disable(call, call.called));
  });
};
