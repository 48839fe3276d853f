import {
  addressBits,
  FIRST_SEGMENT,
  headFor,
  isUserIdent,
  matches,
  message,
  SDMI,
  type Segment,
  segmentControl,
  withFields,
} from '../../../../../src/codec/mpt1327';
import { abandoned } from '../../requests/refusal';
import { breaks, hiddenFault, type Install } from '../../variations/tools';
import { courierOf } from '../short-data/behaviour';

const DUPLICATE_S = 10;
const MOST_SEGMENTS = 4;

/** Asks for a segment after the last one, and abandons the message when none comes. */
function asksForMore(seemsUnfinished: (last: Segment) => boolean): Install {
  return (tsc) => {
    const courier = courierOf(tsc);
    const collect = courier.collect.bind(courier);
    courier.collect = function* (transaction, each) {
      const segments = yield* collect(transaction, each);
      if (segments.length === MOST_SEGMENTS || !seemsUnfinished(segments.at(-1)!)) return segments;
      const DESC = FIRST_SEGMENT + segments.length;
      yield* transaction.demand(message('AHYC', { ...transaction.idents, IDENT1: SDMI, SLOTS: 3, DESC }), {
        slots: 3,
      });
      throw abandoned();
    };
  };
}

const repeatTakesRqcSlots: Install = ({ hooks }) => {
  hooks.admission.push((transaction) => {
    if (transaction.request.name !== 'RQC') return;
    const demand = transaction.demand.bind(transaction);
    const asked = new Set<number>();
    transaction.demand = (words, options) => {
      const [ahyc] = [words].flat();
      if (ahyc.name !== 'AHYC' || ahyc.fields.IDENT1 !== SDMI) return demand(words, options);
      const slots = asked.has(ahyc.fields.DESC) ? transaction.field('SLOTS') : ahyc.fields.SLOTS;
      asked.add(ahyc.fields.DESC);
      return demand(withFields(ahyc, { SLOTS: slots }), { ...options, slots });
    };
  });
};

const heedsFinalCseg = asksForMore((last) => segmentControl(last).CSEG === 1);

const readsNsegInFreeFormat = asksForMore(
  ([first, ...rest]) => segmentControl([withFields(first, { RSA: 1 }), ...rest]).NSEG > 0,
);

const ackbRestartsMessage: Install = (tsc) => {
  const courier = courierOf(tsc);
  courier.carry = function* (transaction, called) {
    const { caller } = transaction;
    const segments = yield* courier.collect(transaction);
    for (const [index, segment] of segments.entries()) {
      let from = index;
      if (index > 0 && called.kind === 'unit') {
        const words = [headFor(called.address, caller, segment), ...segment];
        const reply = yield* called.sites[0].control.demand(words, { from: called.address, tries: 1 });
        if (reply?.message.name === 'ACK') continue;
        if (reply?.message.name === 'ACKB') from = 0;
      }
      for (const due of segments.slice(from, index + 1)) yield* courier.forward(caller, called, due);
    }
  };
};

const filtersSameStatus: Install = ({ requests, events, clock }) => {
  const acceptedS = new Map<string, number>();
  events.on('heard', ({ message: reply }) => {
    for (const held of requests.held)
      if (held.request.name === 'RQQ' && matches(reply, { name: 'ACK', fields: held.idents }))
        acceptedS.set(`${addressBits(held.caller)} ${held.field('STATUS')}`, clock.nowS);
  });
  requests.handle('RQQ', (transaction) => {
    const lastS =
      acceptedS.get(`${addressBits(transaction.caller)} ${transaction.field('STATUS')}`) ?? -Infinity;
    return isUserIdent(transaction.ident1) && clock.nowS < lastS + DUPLICATE_S
      ? transaction.acknowledge('ACK', 0)
      : undefined;
  });
};

export const MESSAGES_FAULTS = [
  hiddenFault(
    'repeat-takes-slots-from-rqc',
    'Takes SLOTS from the RQC, and not from CSEG, when it repeats the AHYC for a later segment (MPT 1347 14.4.1).',
    repeatTakesRqcSlots,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'heeds-final-cseg',
    'Asks for another segment when CSEG is set in the final one, where it must be ignored (MPT 1347 14.3).',
    heedsFinalCseg,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'free-format-read-as-segment',
    'Reads NSEG from the user data of a message with STF = 0, and asks for a segment that does not exist (MPT 1347 14.4.2).',
    readsNsegInFreeFormat,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'ackb-restarts-message',
    'Goes back to the first segment when the called unit asks for a later one to be repeated (MPT 1347 14.4.4).',
    ackbRestartsMessage,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'status-taken-for-duplicate',
    'Reports as delivered, and does not send, a status that the same caller has just had delivered to another unit (MPT 1327 13.2.1.4).',
    filtersSameStatus,
    breaks('C2.status-calls'),
  ),
];
