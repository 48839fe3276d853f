import { addressBits, ALLI, HOOK_STATUS, IPFIXI, matches, TSCI } from '../../../../../src/codec/mpt1327';
import { disable, isAnnouncement } from '../../calls/group';
import type { Call, Party, Transaction } from '../../model';
import { outcomeOf } from '../../procedure';
import { invalidCall } from '../../requests/refusal';
import { breaks, hiddenFault, ignoring, type Install, policies, rewriting } from '../../variations/tools';

const DUPLICATE_S = 3;

const twinsByPriority = policies(({ amalgamate }) => ({
  amalgamate: (call, twin) => call.priority === twin.priority && amalgamate(call, twin),
}));

const dataJoinsSpeech = policies(({ whenHeldUp }, { calls, requests }) => ({
  *whenHeldUp(call, reason) {
    const isSpeechTwin = (other: Call): boolean =>
      other.connectedS === Infinity &&
      !other.D &&
      call.parties.every(({ address }) => other.partyWith(address));
    if (!call.D || call.E || !call.transaction || ![...calls].some(isSpeechTwin))
      return yield* outcomeOf(whenHeldUp(call, reason));
    yield* call.transaction.acknowledge('ACKQ', reason === 'party' ? 1 : 0);
    requests.cancel(call.transaction);
    yield;
  },
}));

const filtersRepeatedRqx: Install = (tsc) => {
  const cancelledS = new Map<number, number>();
  const { cancel } = tsc.policy;
  tsc.policy.cancel = (cancellation, held) => {
    if (held.length > 0) cancelledS.set(addressBits(cancellation.caller), tsc.clock.nowS);
    cancel(cancellation, held);
  };
  ignoring(({ name, fields }) => {
    if (name !== 'RQX') return false;
    const lastS = cancelledS.get(addressBits({ prefix: fields.PFIX, ident: fields.IDENT2 })) ?? -Infinity;
    return tsc.clock.nowS < lastS + DUPLICATE_S;
  })(tsc);
};

const uncheckedAfterEngaged = policies(({ whenHeldUp, checkAvailability }) => {
  const waited = new WeakSet<Call>();
  return {
    whenHeldUp(call, reason) {
      if (reason === 'party') waited.add(call);
      return whenHeldUp(call, reason);
    },
    checkAvailability: (call) => (waited.has(call) ? undefined : checkAvailability(call)),
  };
});

function refusing(isRefused: (transaction: Transaction, called: Party) => boolean): Install {
  return ({ hooks }) => {
    hooks.screening.push((transaction, called) => {
      if (isRefused(transaction, called)) throw invalidCall();
    });
  };
}

const dataFlagLeft: Install = (tsc) => {
  const carriedData = new Set<number>();
  tsc.events.on('ended', ({ channels, D }) => {
    for (const { chan } of channels) {
      if (D) carriedData.add(chan);
      else carriedData.delete(chan);
    }
  });
  rewriting('GTC', ({ fields }) => (carriedData.has(fields.CHAN) ? { D: 1 } : {}))(tsc);
};

const priorityUnrestricted: Install = ({ hooks, trunking }) => {
  if (!trunking.options.callRestriction) return;
  // Restriction is the first screen that the options install.
  const [restrict] = hooks.screening;
  hooks.screening[0] = (transaction, called) =>
    matches(transaction.request, { name: 'RQS', fields: { LEVEL: 0 } })
      ? undefined
      : restrict(transaction, called);
};

const ignoresLateHook: Install = (tsc) => {
  const calledOff = new Set<number>();
  tsc.events.on('sent', ([{ name, fields }]) => {
    if (name === 'AHYX') calledOff.add(addressBits({ prefix: fields.PFIX, ident: fields.IDENT1 }));
    if (name === 'AHY') calledOff.delete(addressBits({ prefix: fields.PFIX, ident: fields.IDENT1 }));
  });
  ignoring(
    (signal) =>
      matches(signal, { name: 'RQQ', fields: { IDENT1: TSCI, STATUS: Object.values(HOOK_STATUS) } }) &&
      calledOff.has(addressBits({ prefix: signal.fields.PFIX, ident: signal.fields.IDENT2 })),
  )(tsc);
};

const numbersByIdent: Install = ({ hooks, trunking }) => {
  const numbers = trunking.options.prearrangedPstnCalls?.numbers ?? [];
  for (const ident of new Set(numbers.map((entry) => entry.ident))) {
    const gateway = hooks.gateways.get(ident)!;
    hooks.gateways.set(ident, function* (transaction) {
      const { caller } = transaction;
      const owner = numbers.find((entry) => entry.ident === ident && entry.caller.ident === caller.ident);
      const party = yield* outcomeOf(gateway({ ...transaction, caller: owner?.caller ?? caller }));
      return Object.assign(party, { address: { prefix: caller.prefix, ident } });
    });
  }
};

const announcementLeft: Install = ({ events, clock }) => {
  const announced = new Set<number>();
  events.on('connected', (call) => {
    if (call.called.kind !== 'group' || call.called.address.ident === ALLI) return;
    const [{ chan }] = call.channels;
    if (isAnnouncement(call)) announced.add(chan);
    else if (announced.delete(chan)) clock.spawn(disable(call, call.called));
  });
};

export const SET_UP_FAULTS = [
  hiddenFault(
    'twins-need-same-priority',
    'Accepts and sets up both of two queued speech calls between the same units if only one has high priority (MPT 1327 9.1.1.9).',
    twinsByPriority,
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'data-joins-speech-call',
    'Amalgamates a data call with a queued speech call between the same units, so that it never gets a channel of its own (MPT 1327 9.1.1.9).',
    dataJoinsSpeech,
    breaks('C2.non-standard-data'),
  ),
  hiddenFault(
    'filters-repeated-rqx',
    'Drops as a duplicate the RQX that a unit repeats when it has missed the response to its cancellation (MPT 1327 9.1.1.8).',
    filtersRepeatedRqx,
    breaks('C1.call-cancellation'),
  ),
  hiddenFault(
    'unchecked-after-engaged',
    'Allocates a channel with no AHY at all to a call that waited for its called unit to be free (MPT 1327 9.1.1.5).',
    uncheckedAfterEngaged,
    breaks('C2.call-queueing'),
  ),
  hiddenFault(
    'self-call-ignores-prefix',
    "Refuses a call to the caller's own ident under another prefix, as if the unit had called itself (MPT 1347 8.2.1 i).",
    refusing(({ caller }, { address }) => address.ident === caller.ident),
    breaks('C2.interprefix-calls'),
  ),
  hiddenFault(
    'prefix-zero-is-no-address',
    'Takes prefix 0 in the address from SAMIS for an empty field, and refuses the call (MPT 1347 8.2.1 i).',
    refusing(({ ident1 }, { address }) => ident1 === IPFIXI && address.prefix === 0),
    breaks('C2.interprefix-calls'),
  ),
  hiddenFault(
    'data-flag-left-on-channel',
    'Sets D in the GTC of a speech call if the last call on that channel was for data (MPT 1327 9.1.1.12).',
    dataFlagLeft,
    breaks('C2.non-standard-data'),
  ),
  hiddenFault(
    'priority-is-unrestricted',
    'Lets a restricted unit reach an address that is declared barred to it by asking for high priority (MPT 1347 8.2.1 i).',
    priorityUnrestricted,
    breaks('C2.call-restriction'),
  ),
  hiddenFault(
    'ignores-late-hook-signal',
    'Gives no response to a hook signal from a unit that missed the AHYX for its call (MPT 1327 13.1.1.1).',
    ignoresLateHook,
    breaks('C2.set-up-progress'),
  ),
  hiddenFault(
    'number-table-ignores-prefix',
    'Dials the prearranged number of one unit for another that has the same ident under another prefix (MPT 1347 8.2.1 iii).',
    numbersByIdent,
    breaks('C2.prearranged-pstn-calls'),
  ),
  hiddenFault(
    'announcement-left-on-channel',
    'Disables the members in a conversational group call if the last group call on that channel was an announcement (MPT 1327 5.5.3.1.1).',
    announcementLeft,
    breaks('C2.conversational-group-calls'),
  ),
];
