import type { Profile } from '../../../../../src/bench/profile/schema';
import {
  DUMMYI,
  IPFIXI,
  matches,
  message,
  type Message,
  SDMI,
  segmentControl,
  TSCI,
  withFields,
} from '../../../../../src/codec/mpt1327';
import type { Heard } from '../../air/receiver';
import type { Tsc } from '../../model';
import { outcomeOf, type Procedure } from '../../procedure';
import { partyAt } from '../../requests/called-party';
import { Refusal } from '../../requests/refusal';
import {
  breaks,
  fault,
  hiddenFault,
  type Install,
  policies,
  replacing,
  rewriting,
  together,
  variant,
} from '../../variations/tools';
import { courierOf } from './behaviour';

type Courier = ReturnType<typeof courierOf>;

const ROW = { clauses: ['MPT1347:C2.short-data'] };

function changing(changes: (old: Courier) => Partial<Courier>): Install {
  return (tsc) => {
    const courier = courierOf(tsc);
    Object.assign(
      courier,
      changes(
        Object.create(
          Object.getPrototypeOf(courier) as object,
          Object.getOwnPropertyDescriptors(courier),
        ) as Courier,
      ),
    );
  };
}

function declaring(
  changes: Partial<Profile['trunking']['options']['shortData']>,
): typeof ROW & { declare(profile: Profile): void } {
  return { ...ROW, declare: ({ trunking }) => void Object.assign(trunking.options.shortData!, changes) };
}

/** Changes the codewords that follow each HEAD. */
function editingData(
  edit: (word: Message<'HEAD_DATA' | 'FILLER'>, index: number, count: number) => Message,
): Install {
  return ({ taps }) => {
    taps.outgoing.push(([head, ...data]) => [
      head,
      ...data.map((word, index) =>
        matches(word, { name: ['HEAD_DATA', 'FILLER'] }) && head.name === 'HEAD'
          ? edit(word, index, data.length)
          : word,
      ),
    ]);
  };
}

/** Bit 8 of a first codeword holds data in every format. */
const flipsOneBit = editingData((word, index) =>
  index === 0 ? withFields(word, { PARAMETERS: Number(BigInt(word.fields.PARAMETERS) ^ (1n << 40n)) }) : word,
);

function takeCorruptData({ taps }: Tsc): void {
  taps.incoming.push((heard: Heard) => ({
    ...heard,
    data: heard.data.map((word) => word ?? message('HEAD_DATA')),
  }));
}

const reversesSegments = changing((old) => ({
  *carry(transaction, called) {
    for (const segment of (yield* old.collect(transaction)).toReversed())
      yield* old.forward(transaction.caller, called, segment);
  },
}));

const skipsLostSegments = changing((old) => ({
  *forward(caller, called, segment) {
    try {
      yield* old.forward(caller, called, segment);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  },
}));

const renewsTimer = changing((old) => ({
  *forward(caller, called, segment) {
    if (called.kind === 'unit' && segmentControl(segment).I === 0) yield* old.check(called);
    yield* old.forward(caller, called, segment);
  },
}));

const marksFrameBeforeHead = changing((old) => ({
  *forward(caller, called, segment) {
    const [{ control }] = called.sites;
    yield* control.send(withFields(control.tsc.policy.aloha(control), { N: 6 }));
    yield* old.forward(caller, called, segment);
  },
}));

const forwardsAtOnce = changing((old) => ({
  *check(): Procedure {},
  *carry(transaction, called) {
    yield* old.collect(transaction, (segment) => old.forward(transaction.caller, called, segment));
  },
}));

/** The header of the data gives the called address, so it need not be asked for (MPT 1327 14.1.3). */
function takeAddressFromHead(tsc: Tsc): void {
  const courier = courierOf(tsc);
  let head: Message<'HEAD'>;
  tsc.events.on('heard', (heard) => {
    if (heard.message.name === 'HEAD') head = heard.message;
  });
  tsc.requests.handle('RQC', (transaction) => {
    if (transaction.ident1 !== IPFIXI) return undefined;
    return (function* () {
      const segments = yield* courier.collect(transaction);
      const called = partyAt(tsc, { prefix: head.fields.PFIX1, ident: head.fields.IDENT1 });
      for (const screen of tsc.hooks.screening) yield* outcomeOf(screen(transaction, called));
      for (const segment of segments) yield* courier.forward(transaction.caller, called, segment);
      yield* transaction.acknowledge('ACK', 0);
    })();
  });
}

/** Holds the first message to each address for good, and sends it in place of any later one. */
const repeatsOldMessage = changing((old) => {
  let first: Parameters<Courier['forward']>[2] | undefined;
  return { forward: (caller, called, segment) => old.forward(caller, called, (first ??= segment)) };
});

const groupDataOnce: Install = (tsc) => {
  courierOf(tsc).groupRepeats = 1;
};

export const SHORT_DATA_VARIATIONS = [
  fault('short-data-changed', 'Inverts one bit of the short data that it sends on.', flipsOneBit),
  fault('segments-reversed', 'Sends the segments of a message in reverse order.', reversesSegments),
  fault(
    'invites-single-segment',
    'Invites with DESC = 000, though it declares multiple segments.',
    rewriting('AHYC', ({ fields }) => (fields.IDENT1 === SDMI ? { DESC: 0 } : {})),
  ),
  fault(
    'ignores-cseg',
    'Reserves three slots for every later segment.',
    rewriting('AHYC', ({ fields }) => (fields.DESC > 4 ? { SLOTS: 3 } : {})),
  ),
  fault(
    'head-slots-open',
    'Offers random access in the later slots of a HEAD message.',
    replacing('AHY', (sent, link) =>
      sent.fields.IDENT1 === DUMMYI ? withFields(link.tsc.policy.aloha(link.site.control), { N: 1 }) : sent,
    ),
  ),
  fault(
    'head-reply-slot-open',
    "Sets RSA = 1 before the called unit's reply to HEAD.",
    together(
      marksFrameBeforeHead,
      editingData((word, index, count) => (index === count - 1 ? withFields(word, { RSA: 1 }) : word)),
    ),
  ),
  fault(
    'short-data-check-d-0',
    'Checks the called unit for short data with D = 0.',
    rewriting('AHY', ({ fields }) => (fields.IDENT2 === SDMI ? { D: 0 } : {})),
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'forwards-corrupt-data',
    'Sends on a segment with a codeword that failed its check.',
    takeCorruptData,
  ),
  fault(
    'skips-lost-segment',
    'Goes on to the next segment, and reports success, though one was not accepted.',
    together(policies({ tries: 1 }), skipsLostSegments),
  ),
  fault(
    'renews-data-timer',
    'Sends AHY with SDMI between segments, under the revised procedures.',
    renewsTimer,
  ),
  fault('repeats-old-data', 'Sends the first message again in place of the second.', repeatsOldMessage),
  hiddenFault(
    'group-data-not-sent',
    'Acknowledges short data for a group, and does not send it.',
    (tsc) => void (courierOf(tsc).groupRepeats = 0),
  ),
  hiddenFault(
    'refuses-data-to-tsc',
    'Refuses short data that is addressed to it.',
    replacing('ACK', (ack) => (ack.fields.IDENT1 === TSCI ? message('ACKX', ack.fields) : ack)),
    breaks('C2.status-calls'),
  ),
  variant(
    'forwards-at-once',
    'Makes no availability check, and sends each segment on as soon as it has it.',
    forwardsAtOnce,
    ROW,
  ),
  variant(
    'address-from-head',
    'Takes the address of an interprefix message from its HEAD.',
    takeAddressFromHead,
    ROW,
  ),
  variant(
    'single-segments',
    'Takes one segment for each request, with the original timers.',
    (tsc) => void (courierOf(tsc).groupRepeats = 1),
    declaring({ multipleSegments: false, tmS: undefined }),
  ),
  variant(
    'original-data-timers',
    'Follows the original procedures, and checks the called unit between segments.',
    renewsTimer,
    declaring({ tmS: undefined }),
  ),
  variant(
    'group-data-once',
    'Sends each segment for a group just once, since repeats are optional (MPT 1327 14.1.7, MPT 1347 14.4.6).',
    groupDataOnce,
  ),
];
