import { type Message, TSCI, withFields } from '../../../../../src/codec/mpt1327';
import { outcomeOf } from '../../procedure';
import {
  breaks,
  dropping,
  fault,
  hiddenFault,
  ignoring,
  type Install,
  policies,
  replacing,
  together,
  variant,
} from '../../variations/tools';

/** Changes ACK(QUAL=1), and sends no AHYX that would be a valid response in its place. */
function answering(change: (answer: Message<'ACK'>) => Message): Install {
  return together(
    dropping('AHYX'),
    replacing('ACK', (sent) => (sent.fields.QUAL === 1 ? change(sent) : sent)),
  );
}

const leavesCalledUnitWaiting = policies(({ checkAvailability }) => ({
  *checkAvailability(call) {
    try {
      yield* outcomeOf(checkAvailability(call));
    } finally {
      call.hasAlerted = false;
    }
  },
}));

export const CALL_CANCELLATION_VARIATIONS = [
  fault(
    'ignores-rqx',
    'Neither answers nor obeys RQX.',
    ignoring(({ name }) => name === 'RQX'),
    breaks('C2.include-calls'),
  ),
  fault(
    'cancel-wrong-idents',
    'Answers RQX with TSCI in place of the called ident.',
    answering((answer) => withFields(answer, { IDENT1: TSCI })),
  ),
  fault(
    'cancel-wrong-prefix',
    'Answers RQX with another prefix.',
    answering((answer) => withFields(answer, { PFIX: answer.fields.PFIX ^ 1 })),
  ),
  fault(
    'cancel-qual-0',
    'Answers RQX with ACK(QUAL=0).',
    answering((answer) => withFields(answer, { QUAL: 0 })),
  ),
  fault('gtc-after-cancel', 'Answers RQX, but goes on with the call.', policies({ cancel: () => undefined })),
  fault('silent-on-idle-rqx', 'Does not answer RQX when it holds no such call.', (tsc) =>
    ignoring(
      ({ name, fields }) =>
        name === 'RQX' && ![...tsc.requests.held].some(({ caller }) => caller.ident === fields.IDENT2),
    )(tsc),
  ),
  hiddenFault(
    'cancels-other-calls',
    'RQX cancels every request and clears every call.',
    policies((_, { requests, calls }) => ({
      cancel() {
        for (const transaction of requests.held) requests.cancel(transaction);
        for (const call of calls) call.clear();
      },
    })),
  ),
  variant(
    'leaves-called-unit-waiting',
    'Sends no AHYX to an alerted unit whose call is off, since telling it is optional (MPT 1327 9.1.1.8, 11.1.6).',
    leavesCalledUnitWaiting,
  ),
];
