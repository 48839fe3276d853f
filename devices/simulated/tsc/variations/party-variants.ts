import { LINES } from '../../../../src/bench/controls/lines';
import { ALLI, IPFIXI, matches, OPER, PABXI, PSTNGI, sameAddress } from '../../../../src/codec/mpt1327';
import type { Call } from '../calls/call';
import { isAnnouncement } from '../calls/group';
import { outcomeOf } from '../procedure';
import { Refusal } from '../requests/refusal';
import { onLines } from './line-faults';
import { appendingAddress } from './party-faults';
import { dropping, type Install, policies, together, variant } from './tools';

const rows = (...names: string[]) => ({ clauses: names.map((name) => `MPT1347:C2.${name}-calls`) });
const EXTENDED = ['interprefix', 'pabx', 'general-pstn'];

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
    dropping('MAINT', { OPER: OPER.disableTransmission }),
    onMaint(OPER.presselOn, (call, isFromCaller) => muted.set(call, isAnnouncement(call) && !isFromCaller)),
    policies(({ carriesSpeech }) => ({ carriesSpeech: (call) => !muted.get(call) && carriesSpeech(call) })),
  )(tsc);
};

const clearsAtPresselOff = onMaint(OPER.presselOff, (call, isFromCaller) => {
  if (isFromCaller && (isAnnouncement(call) || call.called.address.ident === ALLI)) call.clear();
});

const acknowledgesBeforeAhyc: Install = ({ hooks }) => {
  for (const ident of [IPFIXI, PABXI, PSTNGI]) {
    const gateway = hooks.gateways.get(ident);
    if (!gateway) continue;
    hooks.gateways.set(ident, function* (transaction) {
      yield* transaction.acknowledge('ACKI', 1);
      return yield* outcomeOf(gateway(transaction));
    });
  }
};

const allCallWaits = policies(({ holdUp }, { calls }) => ({
  holdUp(call) {
    const isBusy = [...calls].some(({ state }) => state === 'connected');
    return call.called.address.ident === ALLI && isBusy ? 'channel' : holdUp(call);
  },
}));

const allCallPreEmpts = policies(({ whenHeldUp }, { calls }) => ({
  whenHeldUp(call, reason) {
    if (call.called.address.ident !== ALLI) return whenHeldUp(call, reason);
    for (const other of calls) other.clear();
  },
}));

const ownPrefixGroupsOnly = policies(({ carriesGroupCall }) => ({
  carriesGroupCall: (call) =>
    call.called.address.prefix === call.caller.address.prefix && carriesGroupCall(call),
}));

export const PARTY_VARIANTS = [
  variant(
    'own-prefix-groups',
    'Refuses a call to a group with another prefix.',
    ownPrefixGroupsOnly,
    rows('conversational-group', 'announcement-group'),
  ),
  variant(
    'acki-before-ahyc',
    'Answers an extended addressing request with ACKI first.',
    acknowledgesBeforeAhyc,
    rows(...EXTENDED),
  ),
  variant(
    'asks-once',
    'Gives a call up when AHYC or AHY goes unanswered once.',
    policies({ tries: 1 }),
    rows(...EXTENDED, 'two-base'),
  ),
  variant(
    'appends-calling-address',
    "Appends the caller's address to an interprefix AHY.",
    appendingAddress('caller'),
    rows('interprefix'),
  ),
  variant(
    'refuses-without-channel',
    'Refuses a call for which no channel is free.',
    policies({
      whenHeldUp() {
        throw new Refusal('ACKX', 1);
      },
    }),
    rows('conversational-group', 'system-wide', 'prearranged-pstn'),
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
  variant(
    'all-call-waits',
    'Holds a system-wide call until all other calls have ended.',
    allCallWaits,
    rows('system-wide'),
  ),
  variant(
    'all-call-pre-empts',
    'Clears other calls to make way for a system-wide call.',
    allCallPreEmpts,
    rows('system-wide'),
  ),
  variant(
    'awaits-answer',
    'Allocates a channel only once the line has answered.',
    onLines({ awaitsAnswer: true }),
    rows('line-unit', 'pabx', 'prearranged-pstn', 'general-pstn'),
  ),
  variant(
    'restores-zero',
    'Dials the leading zero of a PSTN number.',
    onLines({ route: (line, number) => [line, line === LINES.pstn ? `0${number}` : number] }),
    rows('general-pstn'),
  ),
  variant('dials-outside-line', 'Dials 9 before each PSTN number.', undefined, {
    ...rows('general-pstn'),
    declare: ({ trunking }) =>
      void Object.assign(trunking.options.generalPstnCalls ?? {}, { accessDigits: '9' }),
  }),
  variant(
    'small-pabx',
    'Has one PABX, with three-digit numbers, no operator and no long numbers.',
    undefined,
    {
      ...rows('pabx'),
      declare({ trunking }) {
        const small = { exchanges: [1], extensionDigits: 3, operator: false, longNumber: undefined };
        Object.assign(trunking.options.pabxCalls ?? {}, small);
      },
    },
  ),
];
