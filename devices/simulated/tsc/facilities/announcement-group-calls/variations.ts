import { ALLI, matches, OPER, sameAddress } from '../../../../../src/codec/mpt1327';
import { isAnnouncement } from '../../calls/group';
import type { Call, TrafficChannel } from '../../model';
import { disabling } from '../../variations/calls';
import {
  dropping,
  hiddenFault,
  type Install,
  policies,
  replacing,
  rows,
  together,
  variant,
} from '../../variations/tools';

/** Calls `act` with each MAINT of one kind in a call, and whether the caller sent it. */
function onMaint(oper: number, act: (call: Call, isFromCaller: boolean) => void): Install {
  return ({ hooks }) => {
    hooks.trafficMessage.unshift(({ message }, { call }) => {
      if (!matches(message, { name: 'MAINT', fields: { OPER: oper } })) return false;
      act(
        call,
        sameAddress({ prefix: message.fields.PFIX, ident: message.fields.IDENT1 }, call.caller.address),
      );
      return false;
    });
  };
}

const relaysOnlyAnnouncer: Install = (tsc) => {
  const muted = new WeakMap<Call, boolean>();
  together(
    // A data call has no Pressel On to tell who is sending.
    replacing('MAINT', (sent, link) =>
      sent.fields.OPER === OPER.disableTransmission && !(link as TrafficChannel).call.D ? undefined : sent,
    ),
    onMaint(OPER.presselOn, (call, isFromCaller) => muted.set(call, isAnnouncement(call) && !isFromCaller)),
    policies(({ carriesSpeech }) => ({ carriesSpeech: (call) => !muted.get(call) && carriesSpeech(call) })),
  )(tsc);
};

const clearsAtPresselOff = onMaint(OPER.presselOff, (call, isFromCaller) => {
  if (isFromCaller && (isAnnouncement(call) || call.called.address.ident === ALLI)) call.clear();
});

export const ANNOUNCEMENT_GROUP_CALLS_VARIATIONS = [
  hiddenFault(
    'mutes-announcer',
    'Disables the caller of an announcement too.',
    disabling((call) => (isAnnouncement(call) ? call.caller : undefined)),
  ),
  hiddenFault(
    'members-reply',
    'Lets the members reply to an announcement.',
    dropping('MAINT', { OPER: OPER.disableTransmission }),
  ),
  variant(
    'relays-only-announcer',
    'Keeps members from replying by not relaying them.',
    relaysOnlyAnnouncer,
    rows('announcement-group'),
  ),
  variant(
    'clears-at-pressel-off',
    "Clears an announcement or a system-wide call at the end of the caller's item.",
    clearsAtPresselOff,
    rows('announcement-group', 'system-wide'),
  ),
];
