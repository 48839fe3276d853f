import {
  addressBits,
  fieldOf,
  message,
  PABXI,
  PSTNGI,
  sameAddress,
  withFields,
} from '../../src/codec/mpt1327';
import type { Call, HoldUp, Link, Transaction } from '../../devices/simulated/tsc/model';
import { abandoned } from '../../devices/simulated/tsc/requests/refusal';
import {
  breaks,
  hiddenFault,
  policies,
  replacing,
  rewriting,
  type TscVariation,
} from '../../devices/simulated/tsc/variations/tools';

/** How long a registration is taken as proof of radio contact. */
const FRESH_S = 5;

export const SET_UP: readonly TscVariation[] = [
  hiddenFault(
    'unseen-repeated-request-survives-cancel',
    'Acknowledges RQX but still sets up a call whose request it had received twice (MPT 1327 9.1.1.8).',
    policies(({ isRepeat, cancel }) => {
      const repeated = new WeakSet<Transaction>();
      return {
        isRepeat: (held, request) => {
          const isSame = isRepeat(held, request);
          if (isSame && request.name === 'RQS') repeated.add(held);
          return isSame;
        },
        cancel: (cancellation, held) =>
          cancel(
            cancellation,
            held.filter((other) => !repeated.has(other)),
          ),
      };
    }),
    breaks('C1.call-cancellation'),
  ),
  hiddenFault(
    'unseen-priorities-not-amalgamated',
    'Queues two speech calls between the same units, and sets up both, if their priorities differ (MPT 1327 9.1.1.9).',
    policies(({ amalgamate }) => ({
      amalgamate: (call, twin) =>
        twin.state === 'queued' && call.priority !== twin.priority ? false : amalgamate(call, twin),
    })),
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'unseen-queued-group-calls-merged',
    'Lets the first of several queued speech calls to a group do for them all (MPT 1327 9.1.1.9).',
    ({ events, calls, requests }) => {
      events.on('connected', ({ called }) => {
        if (called.kind !== 'group') return;
        for (const {
          state,
          transaction,
          D,
          E,
          called: { address },
        } of calls) {
          if (state === 'queued' && transaction && !D && !E && sameAddress(address, called.address))
            requests.cancel(transaction);
        }
      });
    },
    breaks('C2.conversational-group-calls'),
  ),
  hiddenFault(
    'unseen-fresh-registration-skips-check',
    'Allocates a channel with no AHY to a called unit that registered a moment ago (MPT 1327 9.1.1.5).',
    policies(({ checkAvailability }, { events, clock }) => {
      const registeredS = new Map<number, number>();
      events.on('heard', ({ message: { name, fields } }) => {
        if (name === 'RQR')
          registeredS.set(addressBits({ prefix: fields.PFIX, ident: fields.IDENT1 }), clock.nowS);
      });
      return {
        checkAvailability: (call) =>
          clock.nowS < (registeredS.get(addressBits(call.called.address)) ?? -Infinity) + FRESH_S
            ? undefined
            : checkAvailability(call),
      };
    }),
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'unseen-repeated-ahoy-loses-emergency',
    'Clears bit E when it repeats the availability check of an emergency call (MPT 1327 10.1.6).',
    policies(({ ahoy }) => {
      const asked = new WeakSet<Call>();
      return {
        ahoy: (call) => {
          const [address, ...data] = ahoy(call);
          const first = asked.has(call) ? withFields(address, { E: 0 }) : address;
          asked.add(call);
          return [first, ...data];
        },
      };
    }),
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'unseen-call-back-lost-after-queueing',
    'Tells a caller that has been queued that the called unit is not in contact, when it accepted for call-back (MPT 1327 9.1.1.4).',
    policies(({ whenHeldUp, refusalFor }) => {
      const queued = new WeakSet<Call>();
      return {
        whenHeldUp: (call, reason) => {
          queued.add(call);
          return whenHeldUp(call, reason);
        },
        refusalFor: (reply, call) =>
          reply?.name === 'ACKB' && queued.has(call) ? abandoned() : refusalFor(reply, call),
      };
    }),
    breaks('C2.call-back'),
  ),
  hiddenFault(
    'unseen-queue-time-restarts-between-queues',
    'Starts the declared queue time again when a call that waited for its party must wait for a channel (MPT 1327 9.1.1.10).',
    policies(({ whenHeldUp }, { clock }) => {
      const reasons = new WeakMap<Call, HoldUp>();
      return {
        whenHeldUp: (call, reason) => {
          if (reasons.get(call) === 'party') Object.assign(call, { requestedS: clock.nowS });
          reasons.set(call, reason);
          return whenHeldUp(call, reason);
        },
      };
    }),
    breaks('C2.call-queueing'),
  ),
  hiddenFault(
    'unseen-fall-back-exemption-outlives-it',
    'Makes no availability check, in normal operation, for a call that was queued during fall-back (MPT 1327 9.1.1.5).',
    policies(({ whenHeldUp, checkAvailability }, { sites }) => {
      const exempt = new WeakSet<Call>();
      return {
        whenHeldUp: (call, reason) => {
          if (sites[0].isInFallBack) exempt.add(call);
          return whenHeldUp(call, reason);
        },
        checkAvailability: (call) => (exempt.has(call) ? undefined : checkAvailability(call)),
      };
    }),
    breaks('C2.fall-back', 'C1.individual-calls'),
  ),
  hiddenFault(
    'unseen-fall-back-restarts-with-alh',
    'Opens with one ALH when the fall-back channel returns to control after a call (MPT 1347 13.3).',
    (tsc) => {
      let isRestarting = false;
      tsc.events.on('ended', ({ channels }) => {
        isRestarting ||= channels.some(({ site }) => site.isInFallBack && !site.control.radio);
      });
      replacing('ALHF', (aloha) => {
        const sent = isRestarting ? message('ALH', aloha.fields) : aloha;
        isRestarting = false;
        return sent;
      })(tsc);
    },
    breaks('C2.fall-back'),
  ),
  hiddenFault(
    'unseen-emergency-spares-request-elsewhere',
    "Goes on signalling for a unit's earlier call if its RQE comes in at another site (MPT 1327 10.1.3).",
    ({ requests }) => {
      const receive = requests.receive.bind(requests);
      requests.receive = (heard, link, handler) => {
        const elsewhere = [...requests.held].filter(
          (held) => heard.message.name === 'RQE' && held.link.site !== link.site,
        );
        for (const held of elsewhere) requests.held.delete(held);
        receive(heard, link, handler);
        for (const held of elsewhere) requests.held.add(held);
      };
    },
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'unseen-solicited-emergency-not-logged',
    'Leaves out of its log an RQE that is the reply to a demand for registration (MPT 1347 C.2, MPT 1327 8.3.1).',
    ({ events, hooks, clock }) => {
      const demands = new WeakMap<Link, { prefix: number; ident: number; untilS: number }>();
      events.on('sent', ([{ name, fields }], link) => {
        if (name === 'ALHR')
          demands.set(link, {
            prefix: fields.PFIX,
            ident: fields.IDENT1,
            untilS: clock.nowS + link.tsc.latencyS + 0.3,
          });
      });
      const [log] = hooks.admission;
      hooks.admission[0] = (transaction) => {
        const demand = demands.get(transaction.link);
        const isSolicited =
          demand && sameAddress(demand, transaction.caller) && transaction.receivedS < demand.untilS;
        return transaction.isEmergency && isSolicited ? undefined : log(transaction);
      };
    },
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'unseen-one-pre-emption-at-a-time',
    'Does not pre-empt, as it declares, for an emergency call while another is on the air (MPT 1327 10.1.8 c).',
    policies(({ whenHeldUp }, { calls }) => ({
      whenHeldUp: (call, reason) => {
        const isSecond = call.E && [...calls].some(({ E, state }) => E && state === 'connected');
        return isSecond && reason === 'channel'
          ? call.transaction?.acknowledge('ACKQ', 0)
          : whenHeldUp(call, reason);
      },
    })),
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'unseen-emergency-long-number-one-slot',
    'Gives one slot for the address of an emergency call to a PSTN number of ten digits or more (MPT 1327 10.1.4, 9.1.1.3).',
    rewriting('AHYC', ({ fields }, { tsc }) => {
      const isEmergency = [...tsc.requests.held].some(
        (held) => held.isEmergency && sameAddress(held.caller, { prefix: fields.PFIX, ident: fields.IDENT2 }),
      );
      return isEmergency && fields.IDENT1 === PSTNGI ? { SLOTS: 1 } : {};
    }),
    breaks('C2.emergency-calls', 'C2.general-pstn-calls'),
  ),
  hiddenFault(
    'unseen-included-extension-on-first-exchange',
    'Offers every included PABX extension to exchange 1, whatever FLAG1 and FLAG2 select (MPT 1347 8.2.1 ii).',
    ({ hooks }) => {
      const gateway = hooks.gateways.get(PABXI);
      if (!gateway) return;
      hooks.gateways.set(PABXI, (transaction) => {
        if (transaction.link.kind === 'traffic')
          transaction.field = (name) =>
            name === 'FLAG1' || name === 'FLAG2' ? 0 : (fieldOf(transaction.request, name) ?? 0);
        return gateway(transaction);
      });
    },
    breaks('C2.pabx-calls', 'C2.include-calls'),
  ),
];
