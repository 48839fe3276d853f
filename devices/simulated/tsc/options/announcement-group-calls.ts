import { ALLI, message, OPER } from '../../../../src/codec/mpt1327';
import type { Call } from '../calls/call';
import { isAnnouncement } from '../calls/group';
import type { Party } from '../calls/party';
import type { Procedure } from '../procedure';
import type { OptionModule } from '.';

/** Time for the members to retune, which may take 142 ms (9.2.2.5). */
const RETUNING_S = 0.25;

/** Stops a party's users from transmitting. A group's address spares the caller (9.1.2.3, 9.2.3.3 b). */
export function* disable(call: Call, { address }: Party): Procedure {
  yield* call.tsc.clock.sleep(RETUNING_S);
  if (call.state !== 'connected') return;
  const { prefix: PFIX, ident: IDENT1 } = address;
  for (const channel of call.channels) {
    channel.post(message('MAINT', { PFIX, IDENT1, CHAN: channel.chan, OPER: OPER.disableTransmission }));
  }
}

export const announcementGroupCalls: OptionModule<'announcementGroupCalls'> = ({ policy, events, clock }) => {
  const { carriesGroupCall } = policy;
  policy.carriesGroupCall = (call) => isAnnouncement(call) || carriesGroupCall(call);
  events.on('connected', (call) => {
    // A GTC to ALLI disables the called units by itself, and MAINT to ALLI would disable the caller too.
    if (isAnnouncement(call) && call.called.address.ident !== ALLI) clock.spawn(disable(call, call.called));
  });
};
