import {
  addressBits,
  type Message,
  SDMI,
  segmentControl,
  TSCI,
  withFields,
} from '../../../../../src/codec/mpt1327';
import { unless } from '../../procedure';
import { Refusal } from '../../requests/refusal';
import { breaks, hiddenFault, type Install, rewriting } from '../../variations/tools';
import { courierOf } from '../short-data/behaviour';

/** The weight of the first bit of GFI, in the PARAMETERS of a first data codeword. */
const GFI_TOP_BIT = 2 ** 45;

const patchesWithOldCodeword: Install = ({ taps }) => {
  let earlier: (Message | undefined)[] = [];
  taps.incoming.push((heard) => {
    if (heard.message.name !== 'HEAD') return heard;
    earlier = heard.data.map((word, index) => word ?? earlier[index]);
    return { ...heard, data: earlier };
  });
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

const lenCountsFiller = rewriting('HEAD', ({ fields }) => ({ LEN: fields.LEN | 1 }));

const queuesBeforeData: Install = (tsc) => {
  const courier = courierOf(tsc);
  const relay = courier.relay.bind(courier);
  courier.relay = function* (transaction, called) {
    const freeS = courier.busyUntilS.get(addressBits(called.address)) ?? 0;
    if (tsc.clock.nowS < freeS) yield* transaction.acknowledge('ACKQ', 0);
    yield* relay(transaction, called);
  };
};

const failureNamesSdmi: Install = (tsc) => {
  const courier = courierOf(tsc);
  const collect = courier.collect.bind(courier);
  courier.collect = function* (transaction, each) {
    try {
      return yield* collect(transaction, each);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(error.acknowledgement, error.QUAL, { IDENT1: SDMI, data: [] });
    }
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
    'patches-with-old-codeword',
    'Fills the place of a corrupt data codeword with the one from the segment before, and sends the result on (MPT 1347 14.4.1).',
    patchesWithOldCodeword,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'gfi-in-two-bits',
    'Keeps only two bits of GFI, and so sends on a command or MAP27 message as Telex or ASCII (MPT 1347 14.2.2.2).',
    keepsTwoBitsOfGfi,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'len-counts-filler',
    'Counts the filler in LEN, so that a message of one or three data codewords arrives with one more (MPT 1327 5.6.2).',
    lenCountsFiller,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'ackq-before-data',
    'Answers with ACKQ(QUAL=0) an RQC that has to wait behind another message for the same party, before it has the data (MPT 1327 14.1.1, 14.1.5).',
    queuesBeforeData,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'data-failure-names-sdmi',
    'Has SDMI in place of the called ident in the ACKV for a short data message that it could not obtain (MPT 1327 5.5.2.1, 14.1.5).',
    failureNamesSdmi,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'own-data-ends-at-first-segment',
    'Reports success for a message of several segments that is addressed to it when it has obtained only the first (MPT 1327 14.1.5, MPT 1347 14.4.1).',
    takesOneSegmentForItself,
    breaks('C2.short-data'),
  ),
];
