import {
  addressBits,
  FIRST_SEGMENT,
  headFor,
  message,
  SDMI,
  type Segment,
  segmentControl,
  TSCI,
  withFields,
} from '../../../../../src/codec/mpt1327';
import { unless } from '../../procedure';
import { abandoned } from '../../requests/refusal';
import { breaks, hiddenFault, type Install, policies, rewriting } from '../../variations/tools';
import { courierOf } from '../short-data/behaviour';

/** The bits of a data codeword that come after the MESS field. */
const DATA_BITS = 42;
const LAST_DESC = 0b111;

const oneStatusRegister: Install = (tsc) => {
  let STATUS = 0;
  tsc.events.on('heard', ({ message: request }) => {
    if (request.name === 'RQQ') STATUS = request.fields.STATUS;
  });
  rewriting('AHYQ', () => ({ STATUS }))(tsc);
};

const abortsWithAhyx = policies(({ cancel }) => ({
  cancel(cancellation, held) {
    if (held.some(({ request }) => request.name === 'RQC'))
      cancellation.standIn = () => message('AHYX', cancellation.idents);
    cancel(cancellation, held);
  },
}));

const countsInvitations: Install = (tsc) => {
  const lastDesc = new Map<string, number>();
  tsc.hooks.admission.push(({ caller }) => void lastDesc.delete(`${caller.prefix}/${caller.ident}`));
  rewriting('AHYC', ({ fields: { PFIX, IDENT1, IDENT2, DESC } }) => {
    if (IDENT1 !== SDMI) return {};
    const caller = `${PFIX}/${IDENT2}`;
    const counted = Math.min(LAST_DESC, (lastDesc.get(caller) ?? DESC - 1) + 1);
    lastDesc.set(caller, counted);
    return { DESC: counted };
  })(tsc);
};

const repeatsWholeMessage: Install = (tsc) => {
  const courier = courierOf(tsc);
  const { groupRepeats } = courier;
  courier.groupRepeats = 1;
  courier.carry = function* (transaction, called) {
    const segments = yield* courier.collect(transaction);
    for (let round = 0; round < (called.kind === 'group' ? groupRepeats : 1); round++)
      for (const segment of segments) yield* courier.forward(transaction.caller, called, segment);
  };
};

const editsFreeFormat: Install = (tsc) => {
  const courier = courierOf(tsc);
  const forward = courier.forward.bind(courier);
  courier.forward = (caller, called, segment) => {
    const edited = segment.map((word, index) =>
      index === 2 ? withFields(word, { PARAMETERS: word.fields.PARAMETERS % 2 ** DATA_BITS }) : word,
    );
    return forward(caller, called, segmentControl(segment).STF ? segment : edited);
  };
};

const MOST_SEGMENTS = 4;
/** The weight of the first bit of GFI, in the PARAMETERS of a first data codeword. */
const GFI_TOP_BIT = 2 ** 45;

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

const heedsFinalCseg = asksForMore((last) => segmentControl(last).CSEG === 1);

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

const keepsTwoBitsOfGfi: Install = (tsc) => {
  const courier = courierOf(tsc);
  const forward = courier.forward.bind(courier);
  courier.forward = (caller, called, segment) => {
    const [first, ...rest] = segment;
    const cut = withFields(first, { PARAMETERS: first.fields.PARAMETERS % GFI_TOP_BIT });
    return forward(caller, called, segmentControl(segment).STF ? [cut, ...rest] : segment);
  };
};

const takesOneSegmentForItself: Install = (tsc) => {
  const courier = courierOf(tsc);
  const serve = courier.serve.bind(courier);
  courier.serve = function* (transaction) {
    if (transaction.ident1 !== TSCI) return yield* serve(transaction);
    let hasSegment = false;
    const collecting = courier.collect(transaction, function* () {
      hasSegment = true;
      yield;
    });
    yield* unless(() => hasSegment, collecting);
    yield* transaction.acknowledge('ACK', 0);
  };
};

export const MESSAGE_FAULTS = [
  hiddenFault(
    'one-status-register',
    'Puts in each AHYQ the last status that it heard from anyone, which is wrong when two transactions overlap (MPT 1327 5.5.3.2.7).',
    oneStatusRegister,
    breaks('C2.status-calls'),
  ),
  hiddenFault(
    'aborts-short-data-with-ahyx',
    'Answers the RQX that aborts short data with AHYX, as for a call, and not with ACK(QUAL=1) (MPT 1327 14.1.8).',
    abortsWithAhyx,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'head-has-one-prefix',
    "Gives the called party's prefix as the caller's in an interprefix HEAD message (MPT 1327 14.1.7).",
    rewriting('HEAD', ({ fields }) => ({ PFIX2: fields.PFIX1 })),
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'repeat-advances-desc',
    'Advances DESC when it repeats the AHYC for a segment that it did not receive (MPT 1347 14.4.1).',
    countsInvitations,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'repeats-whole-group-message',
    'Goes back to repeat the first segment for a group after it has sent the later ones (MPT 1347 14.4.6).',
    repeatsWholeMessage,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'edits-free-format-data',
    'Zeroes the user data that lies where NSEG and CSEG would be, in a message with STF = 0 (MPT 1347 14.4.2).',
    editsFreeFormat,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'segment-count-outlives-failure',
    "Asks for the first segment of a unit's next message with the DESC at which its last one was aborted or failed (MPT 1347 14.4.1).",
    segmentCountOutlivesFailure,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'heeds-final-cseg',
    'Asks for another segment when CSEG is set in the final one, where it must be ignored (MPT 1347 14.3).',
    heedsFinalCseg,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'ackb-restarts-message',
    'Goes back to the first segment when the called unit asks for a later one to be repeated (MPT 1347 14.4.4).',
    ackbRestartsMessage,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'gfi-in-two-bits',
    'Keeps only two bits of GFI, and so sends on a command or MAP27 message as Telex or ASCII (MPT 1347 14.2.2.2).',
    keepsTwoBitsOfGfi,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'own-data-ends-at-first-segment',
    'Reports success for a message of several segments that is addressed to it when it has obtained only the first (MPT 1327 14.1.5, MPT 1347 14.4.1).',
    takesOneSegmentForItself,
    breaks('C2.short-data'),
  ),
];
