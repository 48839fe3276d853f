import { encode, IPFIXI, matches, message, type Message, SDMI, withFields } from '../../src/codec/mpt1327';
import { breaks, hiddenFault, type TscVariation } from '../../devices/simulated/tsc/variations/tools';
import { courierOf } from '../../devices/simulated/tsc/facilities/short-data/behaviour';

export const MESSAGES: readonly TscVariation[] = [
  hiddenFault(
    'unseen-ahoy-before-repeated-head',
    'Checks the called unit again with AHY, IDENT2 = SDMI, before it repeats an unanswered HEAD (MPT 1347 14.4.4.2).',
    ({ sites }) => {
      for (const { control } of sites) {
        const demand = control.demand.bind(control);
        control.demand = function* (words, options) {
          const reply = yield* demand(words, options);
          if (!reply && [words].flat()[0].name === 'HEAD') {
            const { prefix: PFIX, ident: IDENT1 } = options.from;
            yield* demand(message('AHY', { PFIX, IDENT1, IDENT2: SDMI, D: 1 }), options);
          }
          return reply;
        };
      }
    },
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'unseen-group-data-sender-takes-prefix',
    "Names the sender of interprefix short data to a group under the group's prefix (MPT 1327 14.1.7).",
    (tsc) => {
      const courier = courierOf(tsc);
      const forward = courier.forward.bind(courier);
      courier.forward = (caller, called, segment) =>
        forward(
          called.kind === 'group' ? { ...caller, prefix: called.address.prefix } : caller,
          called,
          segment,
        );
    },
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'unseen-repeated-status-loses-sender',
    "Blanks the sender's address in the data codeword when it repeats an interprefix AHYQ (MPT 1327 13.2.1.5).",
    ({ taps, events }) => {
      let unanswered: Message | undefined;
      events.on('heard', ({ message: { name } }) => {
        if (name === 'RQQ') unanswered = undefined;
      });
      taps.outgoing.push((words) => {
        const [ahyq, data, ...rest] = words;
        if (!matches(ahyq, { name: 'AHYQ', fields: { IDENT2: IPFIXI } })) return words;
        const isRepeat = unanswered !== undefined && encode(unanswered) === encode(ahyq);
        unanswered = ahyq;
        return isRepeat ? [ahyq, withFields(data, { PFIX: 0, IDENT2: 0 }), ...rest] : words;
      });
    },
    breaks('C2.status-calls'),
  ),
  hiddenFault(
    'unseen-repeat-request-taken-as-delivery',
    'Reports a status as accepted when the called unit has asked with ACKB(QUAL=1) for it to be sent again (MPT 1327 13.2.1.4).',
    ({ sites }) => {
      for (const { control } of sites) {
        const demand = control.demand.bind(control);
        control.demand = function* (words, options) {
          const reply = yield* demand(words, options);
          if (reply?.message.name !== 'ACKB' || [words].flat()[0].name !== 'AHYQ') return reply;
          return { ...reply, message: message('ACK', { ...reply.message.fields, QUAL: 0 }) };
        };
      }
    },
    breaks('C2.status-calls'),
  ),
];
