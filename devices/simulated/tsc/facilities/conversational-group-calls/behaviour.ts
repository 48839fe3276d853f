import { isAnnouncement } from '../../calls/group';
import type { OptionModule } from '../../option-module';

export const conversationalGroupCalls: OptionModule<'conversationalGroupCalls'> = ({ policy }) => {
  const { carriesGroupCall } = policy;
  policy.carriesGroupCall = (call) => !isAnnouncement(call) || carriesGroupCall(call);
};
