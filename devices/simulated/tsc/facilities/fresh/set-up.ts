import { readEmergencyLog } from '../../../../../src/bench/controls/calls';
import { serve } from '../../../../../src/bench/controls/control';
import {
  type Address,
  addressBits,
  encode,
  HOOK_STATUS,
  IPFIXI,
  matches,
  OPER,
  parseAddress,
  sameAddress,
  TSCI,
} from '../../../../../src/codec/mpt1327';
import { until } from '../../procedure';
import {
  breaks,
  hiddenFault,
  ignoring,
  policies,
  rewriting,
  type TscVariation,
} from '../../variations/tools';
import { restrictionOf } from '../call-restriction/behaviour';
import { callOn } from './tools';

export const SET_UP_FAULTS: readonly TscVariation[] = [
  hiddenFault(
    'x-priorities-not-amalgamated',
    'Keeps two speech calls between the same units when one has high priority and the other has not (MPT 1327 9.1.1.9).',
    policies(({ amalgamate }) => ({
      amalgamate: (call, twin) => call.priority === twin.priority && amalgamate(call, twin),
    })),
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'x-speech-call-swallows-data-call',
    'Amalgamates a data call with a queued speech call between the same units (MPT 1327 9.1.1.9).',
    ({ requests, calls }) => {
      requests.handle('RQS', (transaction) => {
        const { caller, ident1 } = transaction;
        const twin = [...calls].find(
          (other) =>
            other.state === 'queued' &&
            !other.D &&
            other.partyWith(caller) &&
            other.caller.address.ident === ident1,
        );
        return twin && transaction.field('DT')
          ? until(() => twin.state === 'connected' || twin.state === 'ended')
          : undefined;
      });
    },
    breaks('C2.non-standard-data'),
  ),
  hiddenFault(
    'x-queued-group-calls-merged',
    "Merges a second caller's request into a call to the same group that is waiting for a channel (MPT 1327 9.1.1.9).",
    ({ requests, calls }) => {
      requests.handle('RQS', ({ caller: { prefix }, ident1: ident }) => {
        const twin = [...calls].find(
          ({ state, called }) =>
            state === 'queued' && called.kind === 'group' && sameAddress(called.address, { prefix, ident }),
        );
        return twin && until(() => twin.state === 'connected' || twin.state === 'ended');
      });
    },
    breaks('C2.conversational-group-calls'),
  ),
  hiddenFault(
    'x-resolved-address-defeats-cancel',
    'Acknowledges RQX for a queued interprefix call but sets the call up, having filed it under the full address (MPT 1327 9.1.1.8).',
    policies(({ cancel }, { calls }) => ({
      cancel(cancellation, held) {
        const isQueued = [...calls].some(
          ({ state, transaction }) => state === 'queued' && transaction && held.includes(transaction),
        );
        if (!isQueued || cancellation.ident1 !== IPFIXI) cancel(cancellation, held);
      },
    })),
    breaks('C1.call-cancellation'),
  ),
  hiddenFault(
    'x-repeated-off-hook-unanswered',
    'Drops as a duplicate an off-hook RQQ that is sent again because its acknowledgement was missed (MPT 1327 13.1.1.1).',
    (tsc) => {
      let last = { word: '', atS: -Infinity };
      ignoring((heard) => {
        if (!matches(heard, { name: 'RQQ', fields: { IDENT1: TSCI, STATUS: HOOK_STATUS.offHook } }))
          return false;
        const before = last;
        last = { word: String(encode(heard)), atS: tsc.clock.nowS };
        return last.word === before.word && last.atS < before.atS + 2;
      })(tsc);
    },
    breaks('C2.set-up-progress'),
  ),
  hiddenFault(
    'x-check-skipped-after-fall-back',
    'Still omits the availability check after fall-back for a unit that was called during it (MPT 1327 9.1.1.5).',
    policies(({ checkAvailability }) => {
      const exempt = new Set<number>();
      return {
        checkAvailability(call) {
          const key = addressBits(call.called.address);
          if (call.called.sites.at(0)?.isInFallBack) exempt.add(key);
          else if (exempt.delete(key)) return undefined;
          return checkAvailability(call);
        },
      };
    }),
    breaks('C2.fall-back'),
  ),
  hiddenFault(
    'x-paging-ahoy-loses-data-bit',
    'Sends D = 0 in the AHY of a data call when it looks for the called unit away from its last site (MPT 1347 12).',
    rewriting('AHY', ({ fields }, link) => {
      const isSought = [...link.tsc.calls].some(
        ({ state, called }) =>
          state === 'checking' &&
          sameAddress(called.address, { prefix: fields.PFIX, ident: fields.IDENT1 }) &&
          !called.sites.includes(link.site),
      );
      return isSought && !fields.POINT && link.kind === 'control' ? { D: 0 } : {};
    }),
    breaks('C2.non-standard-data'),
  ),
  hiddenFault(
    'x-group-data-call-sent-as-speech',
    "Takes bit D of the GTC from the availability check, so a data call to another prefix's group gets D = 0 (MPT 1327 9.1.1.12).",
    ({ policy }) => {
      const { checkAvailability } = policy;
      policy.checkAvailability = (call) => {
        if (call.called.kind === 'group' && call.transaction?.ident1 === IPFIXI) call.D = 0;
        return checkAvailability(call);
      };
    },
    breaks('C2.non-standard-data'),
  ),
  hiddenFault(
    'x-announcement-disables-wrong-prefix',
    "Addresses the disabling MAINT of an interprefix announcement with the caller's prefix, so the group can reply (MPT 1327 9.1.2.3).",
    rewriting('MAINT', ({ fields }, link) => {
      const call = callOn(link);
      const isForGroup =
        call?.transaction && call.called.kind === 'group' && fields.IDENT1 === call.called.address.ident;
      return isForGroup && fields.OPER === OPER.disableTransmission
        ? { PFIX: call.caller.address.prefix }
        : {};
    }),
    breaks('C2.announcement-group-calls'),
  ),
  hiddenFault(
    'x-emergency-lifts-barring',
    "Leaves a unit's declared barring lifted once it has made an emergency call (MPT 1347 8.2.1 i).",
    (tsc) => {
      const lifted = new Set<number>();
      tsc.hooks.admission.push(({ isEmergency, caller }) => {
        if (isEmergency) lifted.add(addressBits(caller));
      });
      const restriction = restrictionOf(tsc);
      const { bars } = restriction;
      restriction.bars = (caller, called) => !lifted.has(addressBits(caller)) && bars(caller, called);
    },
    breaks('C2.call-restriction'),
  ),
  hiddenFault(
    'x-emergency-leaves-short-data-running',
    "Goes on signalling for a unit's short data transaction after its RQE (MPT 1327 10.1.3).",
    ({ requests, events, clock }) => {
      let emergency: { caller: Address; atS: number } | undefined;
      events.on('heard', ({ message: heard }) => {
        if (heard.name === 'RQE')
          emergency = { caller: { prefix: heard.fields.PFIX, ident: heard.fields.IDENT2 }, atS: clock.nowS };
      });
      const cancel = requests.cancel.bind(requests);
      requests.cancel = (held) => {
        const isDisplaced = emergency?.atS === clock.nowS && sameAddress(emergency.caller, held.caller);
        if (!isDisplaced || held.request.name !== 'RQC') cancel(held);
      };
    },
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'x-cancelled-emergency-unlogged',
    'Removes an emergency call from the log when its caller cancels it before it is connected (MPT 1347 C.2).',
    (tsc) => {
      const erased = new Map<number, number>();
      const { cancel } = tsc.policy;
      tsc.policy.cancel = (cancellation, held) => {
        const key = addressBits(cancellation.caller);
        if (held.some(({ isEmergency }) => isEmergency)) erased.set(key, 1 + (erased.get(key) ?? 0));
        cancel(cancellation, held);
      };
      const read = tsc.controls[readEmergencyLog.name] as unknown as
        ((args: { caller: string }) => string) | undefined;
      if (read)
        tsc.addControls(
          serve(readEmergencyLog, ({ caller }) =>
            String(Number(read({ caller })) - (erased.get(addressBits(parseAddress(caller))) ?? 0)),
          ),
        );
    },
    breaks('C2.emergency-calls'),
  ),
];
