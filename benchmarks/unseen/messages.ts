import {
  FIRST_SEGMENT,
  message,
  type Segment,
  SDMI,
  segmentControl,
  withFields,
  matches,
} from '../../src/codec/mpt1327';
import type { Link } from '../../devices/simulated/tsc/model';
import {
  breaks,
  hiddenFault,
  rewriting,
  type TscVariation,
} from '../../devices/simulated/tsc/variations/tools';
import { courierOf } from '../../devices/simulated/tsc/facilities/short-data/behaviour';

export const MESSAGE_FAULTS: readonly TscVariation[] = [
  hiddenFault(
    'unseen-repeated-status-leaves-slot-open',
    'When an interprefix AHYQ is repeated, RSA in its filler is 1, which opens the slot of the reply to random access (MPT 1327 7.2.5 c).',
    ({ events, taps }) => {
      const unanswered = new WeakSet<Link>();
      events.on('heard', (_heard, link) => unanswered.delete(link));
      taps.outgoing.push((words, link) => {
        if (words.length !== 3 || words[0].name !== 'AHYQ') return words;
        const isRepeat = unanswered.has(link);
        unanswered.add(link);
        return isRepeat ? [words[0], words[1], withFields(words[2], { RSA: 1 })] : words;
      });
    },
    breaks('C2.status-calls'),
  ),
  hiddenFault(
    'unseen-segment-retry-asks-for-first',
    'When a later segment is lost, the repeated AHYC asks for the first segment (MPT 1347 14.4.1).',
    (tsc) => {
      const lastAsked = new Map<string, number>();
      rewriting('AHYC', ({ fields: { PFIX, IDENT1, IDENT2, DESC } }) => {
        if (IDENT1 !== SDMI) return {};
        const unit = `${PFIX}/${IDENT2}`;
        const isRepeat = lastAsked.get(unit) === DESC;
        lastAsked.set(unit, DESC);
        return isRepeat && DESC > FIRST_SEGMENT ? { DESC: FIRST_SEGMENT } : {};
      })(tsc);
    },
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'unseen-next-segment-follows-ackb',
    'A request to repeat any segment but the last is taken for its acceptance, and the next segment is sent (MPT 1347 14.4.4).',
    ({ events, taps }) => {
      const amidMessage = new WeakSet<Link>();
      events.on('sent', ([sent, ...data], link) => {
        if (sent.name !== 'HEAD') return;
        if (segmentControl(data.slice(0, sent.fields.LEN + 1) as Segment).NSEG > 0) amidMessage.add(link);
        else amidMessage.delete(link);
      });
      taps.incoming.push((heard, link) =>
        amidMessage.has(link) && matches(heard.message, { name: 'ACKB', fields: { QUAL: 1 } })
          ? { ...heard, message: message('ACK', { ...heard.message.fields, QUAL: 0 }) }
          : heard,
      );
    },
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'unseen-group-segments-repeated-in-rounds',
    'Short data for a group is repeated as a whole, so the first segment comes again after the last (MPT 1347 14.4.6).',
    (tsc) => {
      const courier = courierOf(tsc);
      const carry = courier.carry.bind(courier);
      const rounds = courier.groupRepeats;
      courier.groupRepeats = 1;
      courier.carry = function* (transaction, called) {
        if (called.kind !== 'group') return yield* carry(transaction, called);
        const segments = yield* courier.collect(transaction);
        for (let round = 0; round < rounds; round++) {
          for (const segment of segments) yield* courier.forward(transaction.caller, called, segment);
        }
      };
    },
    breaks('C2.short-data'),
  ),
];
