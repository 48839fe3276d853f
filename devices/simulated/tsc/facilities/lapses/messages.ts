import { addressBits, message, type Message, SDMI } from '../../../../../src/codec/mpt1327';
import { breaks, hiddenFault, type Install, rewriting } from '../../variations/tools';
import { courierOf } from '../short-data/behaviour';

const repeatedAhyqLosesCaller: Install = ({ taps }) => {
  const sent = new WeakSet<Message>();
  taps.outgoing.push((words) => {
    if (words[1]?.name !== 'AHYQ_DATA') return words;
    if (sent.has(words[1])) return words.with(1, message('AHYQ_DATA'));
    sent.add(words[1]);
    return words;
  });
};

const lastSegmentKeepsTail: Install = (tsc) => {
  const courier = courierOf(tsc);
  const collect = courier.collect.bind(courier);
  courier.collect = function* (transaction, each) {
    const segments = yield* collect(transaction, each);
    return segments.map((segment, index) =>
      index > 0 && segment.length === 3 ? [...segment, ...segments[index - 1].slice(3)] : segment,
    );
  };
};

const segmentCountOutlivesFailure: Install = (tsc) => {
  const courier = courierOf(tsc);
  const collect = courier.collect.bind(courier);
  const reached = new Map<number, number>();
  courier.collect = function* (transaction, each) {
    const segments = yield* collect(transaction, each);
    reached.delete(addressBits(transaction.caller));
    return segments;
  };
  rewriting('AHYC', ({ fields: { PFIX, IDENT1, IDENT2, DESC } }) => {
    if (IDENT1 !== SDMI) return {};
    const caller = addressBits({ prefix: PFIX, ident: IDENT2 });
    reached.set(caller, Math.max(DESC, reached.get(caller) ?? 0));
    return { DESC: reached.get(caller) };
  })(tsc);
};

export const MESSAGE_FAULTS = [
  hiddenFault(
    'repeated-ahyq-loses-caller',
    "Has an empty caller's address in the data codeword when it has to repeat an interprefix AHYQ (MPT 1327 5.5.3.2.7).",
    repeatedAhyqLosesCaller,
    breaks('C2.status-calls'),
  ),
  hiddenFault(
    'last-segment-keeps-tail',
    'Sends on a last segment of three data codewords with a fourth that is left from the segment before (MPT 1327 14.1.7, MPT 1347 14.3).',
    lastSegmentKeepsTail,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'segment-count-outlives-failure',
    "Asks for the first segment of a unit's next message with the DESC at which its last one was aborted or failed (MPT 1347 14.4.1).",
    segmentCountOutlivesFailure,
    breaks('C2.short-data'),
  ),
];
