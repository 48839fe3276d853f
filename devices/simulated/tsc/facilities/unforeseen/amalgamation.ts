import { sameAddress } from '../../../../../src/codec/mpt1327';
import type { Call } from '../../model';
import { outcomeOf, until } from '../../procedure';
import { breaks, hiddenFault, policies } from '../../variations/tools';

const amalgamatesData = policies(({ whenHeldUp }, { calls, requests }) => ({
  *whenHeldUp(call, reason) {
    const twin = [...calls].find(
      (other) =>
        other.state === 'queued' &&
        other.D === 1 &&
        other.requestedS < call.requestedS &&
        call.parties.every(({ address }) => other.partyWith(address)),
    );
    if (!call.D || !twin || !call.transaction) return yield* outcomeOf(whenHeldUp(call, reason));
    yield* call.transaction.acknowledge('ACKQ', reason === 'party' ? 1 : 0);
    yield* until(() => twin.state === 'connected' || twin.state === 'ended');
    if (twin.state === 'ended') return yield* outcomeOf(whenHeldUp(call, reason));
    for (const channel of twin.channels)
      for (const gtc of call.goToChannel(channel)) yield* channel.site.control.send(gtc);
    requests.cancel(call.transaction);
    yield;
  },
}));

const twinsByPriority = policies(({ amalgamate }) => ({
  amalgamate: (call, twin) => call.priority === twin.priority && amalgamate(call, twin),
}));

const dataJoinsSpeech = policies(({ whenHeldUp }, { calls, requests }) => ({
  *whenHeldUp(call, reason) {
    const isSpeechTwin = (other: Call): boolean =>
      other.connectedS === Infinity &&
      !other.D &&
      call.parties.every(({ address }) => other.partyWith(address));
    if (!call.D || call.E || !call.transaction || ![...calls].some(isSpeechTwin))
      return yield* outcomeOf(whenHeldUp(call, reason));
    yield* call.transaction.acknowledge('ACKQ', reason === 'party' ? 1 : 0);
    requests.cancel(call.transaction);
    yield;
  },
}));

export const AMALGAMATION_FAULTS = [
  hiddenFault(
    'amalgamates-data-calls',
    'Gives two queued data calls between the same units one channel together (MPT 1327 9.1.1.9).',
    amalgamatesData,
    breaks('C2.non-standard-data', 'C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'twins-need-same-priority',
    'Accepts and sets up both of two queued speech calls between the same units if only one has high priority (MPT 1327 9.1.1.9).',
    twinsByPriority,
    breaks('C1.individual-calls', 'C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'data-joins-speech-call',
    'Amalgamates a data call with a queued speech call between the same units, so that it never gets a channel of its own (MPT 1327 9.1.1.9).',
    dataJoinsSpeech,
    breaks('C2.non-standard-data', 'C2.call-queueing'),
  ),
  hiddenFault(
    'queued-group-calls-merged',
    "Merges a second caller's request into a call to the same group that is waiting for a channel (MPT 1327 9.1.1.9).",
    ({ requests, calls }) => {
      requests.handle('RQS', ({ caller: { prefix }, ident1: ident }) => {
        const twin = [...calls].find(
          ({ state, called }) =>
            state === 'queued' && called.kind === 'group' && sameAddress(called.address, { prefix, ident }),
        );
        return twin && until(() => twin.state === 'connected' || twin.state === 'ended');
      });
    },
    breaks('C2.conversational-group-calls', 'C2.call-queueing'),
  ),
];
