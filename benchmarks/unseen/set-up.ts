import {
  addressBits,
  encode,
  HOOK_STATUS,
  matches,
  sameAddress,
  TSCI,
  withFields,
} from '../../src/codec/mpt1327';
import type { Call, Transaction } from '../../devices/simulated/tsc/model';
import { type Procedure, until } from '../../devices/simulated/tsc/procedure';
import {
  breaks,
  hiddenFault,
  type Install,
  policies,
  type TscVariation,
} from '../../devices/simulated/tsc/variations/tools';

const DUPLICATE_WINDOW_S = 3;
const PRESENCE_KEPT_S = 10;

function* rideOn(other: Call, transaction: Transaction): Procedure {
  yield* transaction.acknowledge('ACKQ', 0);
  yield* until(() => other.state === 'connected' || other.state === 'ended');
}

/** Lets a queued call stand for a new request, which then gets no call of its own. */
function merging(isTwin: (queued: Call, transaction: Transaction) => boolean): Install {
  return ({ calls, requests }) =>
    requests.handle('RQS', (transaction) => {
      const twin = [...calls].find((call) => call.state === 'queued' && isTwin(call, transaction));
      return twin && transaction.ident1 === transaction.field('IDENT1')
        ? rideOn(twin, transaction)
        : undefined;
    });
}

export const SET_UP_FAULTS: readonly TscVariation[] = [
  hiddenFault(
    'unseen-second-rqx-filtered',
    'An RQX that is sent again, by a unit that missed the response, is dropped as a duplicate (MPT 1327 9.1.1.8).',
    ({ clock, taps }) => {
      const lastByUnit = new Map<number, { codeword: bigint; atS: number }>();
      taps.incoming.push((heard, link) => {
        const { message } = heard;
        if (link.kind !== 'control' || !matches(message, { name: ['RQS', 'RQE', 'RQX'] })) return heard;
        const unit = addressBits({ prefix: message.fields.PFIX, ident: message.fields.IDENT2 });
        const [last, codeword] = [lastByUnit.get(unit), encode(message)];
        const isDuplicate = last?.codeword === codeword && clock.nowS < last.atS + DUPLICATE_WINDOW_S;
        if (message.name === 'RQX' && isDuplicate) return undefined;
        lastByUnit.set(unit, { codeword, atS: clock.nowS });
        return heard;
      });
    },
    breaks('C1.call-cancellation'),
  ),
  hiddenFault(
    'unseen-rqx-matched-without-prefix',
    'RQX is matched on its idents alone, so it cancels the like call in another prefix and is answered there (MPT 1327 9.1.1.8).',
    ({ requests, taps }) => {
      taps.incoming.push((heard) => {
        const { message } = heard;
        if (message.name !== 'RQX') return heard;
        const { IDENT1, IDENT2 } = message.fields;
        const held = [...requests.held].find(
          ({ ident1, caller }) => ident1 === IDENT1 && caller.ident === IDENT2,
        );
        return held ? { ...heard, message: withFields(message, { PFIX: held.caller.prefix }) } : heard;
      });
    },
    breaks('C1.call-cancellation'),
  ),
  hiddenFault(
    'unseen-repeated-request-outlives-rqx',
    'A request that was heard twice needs two RQX, so a call whose cancellation was confirmed is still set up (MPT 1327 9.1.1.8).',
    policies(({ isRepeat, cancel }) => {
      const doubled = new WeakSet<Transaction>();
      return {
        isRepeat(held, request) {
          const isSame = isRepeat(held, request);
          if (isSame && request.name === 'RQS') doubled.add(held);
          return isSame;
        },
        cancel: (cancellation, held) =>
          cancel(
            cancellation,
            held.filter((one) => !doubled.delete(one)),
          ),
      };
    }),
    breaks('C1.call-cancellation'),
  ),
  hiddenFault(
    'unseen-amalgamates-within-one-priority',
    'Two speech calls between the same units are both kept and both set up if their priorities differ (MPT 1327 9.1.1.9).',
    policies(({ amalgamate }) => ({
      amalgamate: (call, twin) =>
        twin.state === 'queued' && call.priority !== twin.priority ? false : amalgamate(call, twin),
    })),
    breaks('C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'unseen-queued-group-calls-merged',
    'A call to a group is amalgamated with the queued call of another unit to that group (MPT 1327 9.1.1.9).',
    merging(
      ({ called }, { caller, ident1 }) =>
        called.kind === 'group' && sameAddress(called.address, { ...caller, ident: ident1 }),
    ),
    breaks('C2.conversational-group-calls'),
  ),
  hiddenFault(
    'unseen-data-call-merged-into-speech-call',
    'A data call is amalgamated with a queued speech call between the same units (MPT 1327 9.1.1.9).',
    merging((queued, transaction) => {
      const { caller, ident1 } = transaction;
      const isReverse =
        sameAddress(queued.called.address, caller) &&
        sameAddress(queued.caller.address, { ...caller, ident: ident1 });
      return isReverse && !queued.D && transaction.field('DT') === 1;
    }),
    breaks('C2.non-standard-data'),
  ),
  hiddenFault(
    'unseen-redial-skips-check',
    'A unit that has just been called by the same caller is taken to be in contact still, and is sent no AHY (MPT 1327 9.1.1.5).',
    policies(({ checkAvailability }, { clock, events }) => {
      let last: { call: Call; endedS: number } | undefined;
      events.on('ended', (call) => {
        last = call.connectedS === Infinity ? undefined : { call, endedS: clock.nowS };
      });
      const isRedial = ({ caller, called }: Call): boolean =>
        last !== undefined &&
        clock.nowS < last.endedS + PRESENCE_KEPT_S &&
        sameAddress(last.call.caller.address, caller.address) &&
        sameAddress(last.call.called.address, called.address);
      return { checkAvailability: (call) => (isRedial(call) ? undefined : checkAvailability(call)) };
    }),
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'unseen-repeated-ahoy-loses-d',
    'When the called unit misses the AHY for a data call, the repeats have D = 0 (MPT 1347 12).',
    policies(({ ahoy }) => {
      const asked = new WeakSet<Call>();
      return {
        ahoy(call) {
          const [address, ...data] = ahoy(call);
          const isRepeat = asked.has(call);
          asked.add(call);
          return [isRepeat ? withFields(address, { D: 0 }) : address, ...data];
        },
      };
    }),
    breaks('C2.non-standard-data'),
  ),
  hiddenFault(
    'unseen-late-hook-signal-unanswered',
    'A unit that was rung, and that missed the AHYX for the call, gets no response to its hook signal (MPT 1327 13.1.1.1).',
    ({ events, taps }) => {
      const dropped = new Set<number>();
      events.on('sent', ([sent]) => {
        if (!matches(sent, { name: ['AHY', 'AHYX'] })) return;
        const unit = addressBits({ prefix: sent.fields.PFIX, ident: sent.fields.IDENT1 });
        if (sent.name === 'AHYX') dropped.add(unit);
        else dropped.delete(unit);
      });
      taps.incoming.push((heard) => {
        const { message } = heard;
        if (message.name !== 'RQQ') return heard;
        const { PFIX: prefix, IDENT1, IDENT2: ident, STATUS } = message.fields;
        const isHookSignal = IDENT1 === TSCI && Object.values<number>(HOOK_STATUS).includes(STATUS);
        return isHookSignal && dropped.has(addressBits({ prefix, ident })) ? undefined : heard;
      });
    },
    breaks('C2.set-up-progress'),
  ),
  hiddenFault(
    'unseen-queue-time-restarts',
    'The declared queueing limit starts again when a call stops waiting for its party and waits for a channel (MPT 1327 9.1.1.10).',
    policies(({ whenHeldUp }, { clock }) => {
      const waitedForParty = new WeakSet<Call>();
      return {
        whenHeldUp(call, reason) {
          if (reason === 'party') waitedForParty.add(call);
          else if (waitedForParty.delete(call)) Object.assign(call, { requestedS: clock.nowS });
          return whenHeldUp(call, reason);
        },
      };
    }),
    breaks('C2.call-queueing'),
  ),
];
