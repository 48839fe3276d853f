import {
  addressBits,
  encode,
  FIRST_SEGMENT,
  headFor,
  IPFIXI,
  SDMI,
  segmentControl,
  withFields,
} from '../../../../../src/codec/mpt1327';
import type { Link } from '../../model';
import { breaks, hiddenFault, rewriting, type TscVariation } from '../../variations/tools';
import { courierOf } from '../short-data/behaviour';

export const SHORT_DATA_FAULTS: readonly TscVariation[] = [
  hiddenFault(
    'x-repeated-head-leaves-slot-open',
    'Sets RSA to 1 in the last codeword when it repeats a HEAD message to a unit, leaving the reply slot open to random access (MPT 1327 14.1.7).',
    ({ taps, events }) => {
      let unanswered: string | undefined;
      events.on('heard', ({ message: heard }) => {
        if (heard.name === 'ACK') unanswered = undefined;
      });
      taps.outgoing.push((words) => {
        if (words[0].name !== 'HEAD') return words;
        const before = unanswered;
        unanswered = words.map(encode).join();
        return unanswered === before ? [...words.slice(0, -1), withFields(words.at(-1)!, { RSA: 1 })] : words;
      });
    },
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'x-repeated-invitation-restarts-desc',
    'Asks for the first segment when it repeats the AHYC for a later one (MPT 1347 14.4.1).',
    (tsc) => {
      const last = new Map<number, number>();
      rewriting('AHYC', ({ fields: { PFIX, IDENT1, IDENT2, DESC } }) => {
        if (IDENT1 !== SDMI) return {};
        const key = addressBits({ prefix: PFIX, ident: IDENT2 });
        const isRepeat = DESC > FIRST_SEGMENT && last.get(key) === DESC;
        last.set(key, DESC);
        return isRepeat ? { DESC: FIRST_SEGMENT } : {};
      })(tsc);
    },
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'x-lost-segment-brings-new-ahoy',
    'Checks the called unit again with AHY when a later segment gets no reply, in the middle of the transaction (MPT 1347 14.4.4.2).',
    (tsc) => {
      const courier = courierOf(tsc);
      const forward = courier.forward.bind(courier);
      courier.forward = function* (caller, called, segment) {
        if (called.kind === 'unit' && !segmentControl(segment).I) {
          const words = [headFor(called.address, caller, segment), ...segment];
          const reply = yield* called.sites[0].control.demand(words, { from: called.address, tries: 1 });
          if (reply?.message.name === 'ACK') return;
          if (!reply) yield* courier.check(called);
        }
        yield* forward(caller, called, segment);
      };
    },
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'x-status-repeat-loses-sender',
    "Names the called unit's prefix as the sender's when it repeats an interprefix AHYQ (MPT 1327 13.2.1.5).",
    ({ taps }) => {
      const sent = new WeakMap<Link, string>();
      taps.incoming.push((heard, link) => {
        if (heard.message.name === 'ACK') sent.delete(link);
        return heard;
      });
      taps.outgoing.push((words, link) => {
        const [ahoy, data, ...rest] = words;
        if (ahoy.name !== 'AHYQ' || ahoy.fields.IDENT2 !== IPFIXI) return words;
        const before = sent.get(link);
        sent.set(link, words.map(encode).join());
        return sent.get(link) === before
          ? [ahoy, withFields(data, { PFIX: ahoy.fields.PFIX }), ...rest]
          : words;
      });
    },
    breaks('C2.status-calls'),
  ),
];
