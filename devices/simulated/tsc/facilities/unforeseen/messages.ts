import { message, SDMI, segmentControl, withFields } from '../../../../../src/codec/mpt1327';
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
];
