import { groupAt } from '../../calls/group';
import { addressBits, IPFIXI, isRequest, withFields } from '../../../../../src/codec/mpt1327';
import type { Link, Party, Transaction } from '../../model';
import { invalidCall } from '../../requests/refusal';
import { SLOT_S } from '../../scheduler';
import { breaks, hiddenFault, ignoring, type Install, policies } from '../../variations/tools';

const PRESENCE_KEPT_S = 10;
const TABLE_SIZE = 6;

const repeatIgnoresPrefix: Install = ({ hooks, requests }) => {
  hooks.admission.unshift(function* (transaction) {
    const { request, ident1, caller } = transaction;
    const original = [...requests.held].find(
      (held) =>
        held.request.name === 'RQS' &&
        held.ident1 === ident1 &&
        held.caller.ident === caller.ident &&
        held.caller.prefix !== caller.prefix,
    );
    if (request.name !== 'RQS' || !original) return;
    requests.cancel(transaction);
    original.owe();
    yield;
  });
};

const missesNextSlot: Install = ({ taps }) => {
  const takenS = new Map<Link, number>();
  taps.incoming.push((heard, link) => {
    if (link.kind !== 'control' || !isRequest(heard.message)) return heard;
    if (heard.startS < (takenS.get(link) ?? -Infinity) + 1.5 * SLOT_S) return undefined;
    takenS.set(link, heard.startS);
    return heard;
  });
};

const cachesPresence = policies(({ refusalFor, checkAvailability }, { clock }) => {
  const answeredS = new Map<number, number>();
  return {
    refusalFor(reply, call) {
      if (reply?.name === 'ACK') answeredS.set(addressBits(call.called.address), clock.nowS);
      return refusalFor(reply, call);
    },
    checkAvailability(call) {
      const lastS = answeredS.get(addressBits(call.called.address)) ?? -Infinity;
      return clock.nowS < lastS + PRESENCE_KEPT_S ? undefined : checkAvailability(call);
    },
  };
});

const priorityAsEmergency = policies(({ ahoy }) => ({
  ahoy(call) {
    const [address, ...data] = ahoy(call);
    return [call.priority > 0 ? withFields(address, { E: 1 }) : address, ...data];
  },
}));

const engagedAfterTimeOut = policies(({ holdUp, inactivityS }, { events, hooks, clock }) => {
  const engaged = new Set<number>();
  events.on('ended', ({ called, connectedS, lastActivityS }) => {
    const hasTimedOut = connectedS !== Infinity && clock.nowS >= lastActivityS + inactivityS;
    if (hasTimedOut && called.kind === 'unit') engaged.add(addressBits(called.address));
  });
  hooks.admission.push(({ caller }) => void engaged.delete(addressBits(caller)));
  return { holdUp: (call) => (engaged.has(addressBits(call.called.address)) ? 'party' : holdUp(call)) };
});

function refusing(isRefused: (transaction: Transaction, called: Party) => boolean): Install {
  return ({ hooks }) => {
    hooks.screening.push((transaction, called) => {
      if (isRefused(transaction, called)) throw invalidCall();
    });
  };
}

const extensionAsSelfCall: Install = ({ hooks }) => {
  hooks.admission.push((transaction) => {
    if (transaction.field('EXT') && transaction.field('IDENT1') === transaction.caller.ident)
      throw invalidCall();
  });
};

const silentWhenTableFull = ignoring(
  (received, { tsc: { requests, policy } }) =>
    received.name === 'RQS' &&
    requests.held.size >= TABLE_SIZE &&
    ![...requests.held].some((held) => policy.isRepeat(held, received)),
);

const ignoresEngagedCaller = ignoring(({ name, fields }, { kind, tsc }) => {
  if (name !== 'RQS' || kind !== 'control') return false;
  return [...tsc.calls].some(
    (call) =>
      call.state === 'connected' &&
      call.partyWith({ prefix: fields.PFIX, ident: fields.IDENT2 }) &&
      call.transaction?.field('IDENT1') !== fields.IDENT1 &&
      !call.partyWith({ prefix: fields.PFIX, ident: fields.IDENT1 }),
  );
});

export const SET_UP_FAULTS = [
  hiddenFault(
    'repeat-ignores-prefix',
    'Takes an RQS for a repeat of a held one that has the same idents under another prefix, and never answers it (MPT 1327 9.1.1.1).',
    repeatIgnoresPrefix,
    breaks('C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'misses-request-in-next-slot',
    'Loses a request that comes in the slot straight after one that it has taken (MPT 1327 7.2.4).',
    missesNextSlot,
    breaks('C1.mpt1327-conformity', '10'),
  ),
  hiddenFault(
    'caches-presence',
    'Allocates a channel with no check if the called unit answered the AHY for another call in the last ten seconds (MPT 1327 9.1.1.5).',
    cachesPresence,
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'priority-ahoy-is-emergency',
    'Sets E in the AHY for a high priority call that is no emergency (MPT 1327 5.5.3.2.1).',
    priorityAsEmergency,
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'engaged-after-time-out',
    'Holds the called unit of a call that timed out to be engaged, and connects nobody to it until it makes a request (MPT 1347 11.9).',
    engagedAfterTimeOut,
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'prefix-zero-is-no-address',
    'Takes prefix 0 in the address from SAMIS for an empty field, and refuses the call (MPT 1347 8.2.1 i).',
    refusing(({ ident1 }, { address }) => ident1 === IPFIXI && address.prefix === 0),
    breaks('C2.interprefix-calls'),
  ),
  hiddenFault(
    'extension-as-self-call',
    "Refuses a short-form PABX call whose IDENT1 equals the caller's ident, as if the unit had called itself (MPT 1347 8.2.1 ii).",
    extensionAsSelfCall,
    breaks('C2.pabx-calls'),
  ),
  hiddenFault(
    'silent-when-table-full',
    'Gives no response, not even ACKX, to a new RQS while it holds six requests (MPT 1327 9.1.1.1).',
    silentWhenTableFull,
    breaks('C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'deaf-to-engaged-caller',
    'Gives no response to an RQS for a new call from a unit whose Disconnect messages were lost, while its old call is still up (MPT 1327 9.1.1.1).',
    ignoresEngagedCaller,
    breaks('C1.individual-calls', 'C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'group-ident-in-any-prefix',
    "A unit whose ident is that of another prefix's group is taken for a group, and gets no availability check (MPT 1327 9.1.1.5).",
    ({ hooks, trunking, sites }) => {
      hooks.directory.push((address) =>
        trunking.groups.some(({ ident }) => ident === address.ident)
          ? groupAt(address, [sites[0]])
          : undefined,
      );
    },
    breaks('C1.individual-calls'),
  ),
];
