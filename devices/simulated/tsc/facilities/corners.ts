// Faults that show only where two facilities, two requests or an unusual value meet.
import { LINES } from '../../../../src/bench/controls/lines';
import type { Profile } from '../../../../src/bench/profile/schema';
import {
  IPFIXI,
  isRequest,
  isUserIdent,
  matches,
  type Message,
  message,
  sameAddress,
  type Segment,
  withFields,
} from '../../../../src/codec/mpt1327';
import type { Party, TrafficChannel, Transaction } from '../model';
import { outcomeOf, until } from '../procedure';
import { isInCall } from '../requests/delivery';
import { Refusal } from '../requests/refusal';
import { SimulatedTransaction } from '../requests/transaction';
import { onLines } from '../variations/lines';
import { breaks, hiddenFault, type Install, policies, variant } from '../variations/tools';
import { diverterOf } from './call-diversion/behaviour';
import { courierOf } from './short-data/behaviour';

const isCall = ({ request }: Transaction): boolean => request.name === 'RQS' || request.name === 'RQE';

/** Skips the options' screening, diversion among it, for some requests. */
function unscreened(applies: (transaction: Transaction, called: Party) => boolean): Install {
  return ({ hooks: { screening } }) => {
    const screens = screening.splice(0);
    screening.push(function* (transaction, called) {
      if (!applies(transaction, called))
        for (const screen of screens) yield* outcomeOf(screen(transaction, called));
    });
  };
}

const bareAckt: Install = ({ taps }) => {
  taps.outgoing.push(([ackt, data, ...rest]) =>
    data?.name === 'ACKT_DATA_INTERPREFIX' && data.fields.GF === 0
      ? [withFields(ackt, { IDENT1: data.fields.IDENTT })]
      : [ackt, ...(data ? [data] : []), ...rest],
  );
};

const sharesGroupCall = policies(({ whenHeldUp }, { calls }) => ({
  *whenHeldUp(call, reason) {
    const first = [...calls].find(
      (other) =>
        other !== call &&
        other.called.kind === 'group' &&
        sameAddress(other.called.address, call.called.address) &&
        other.state === 'queued',
    );
    yield* outcomeOf(whenHeldUp(call, first ? 'channel' : reason));
    if (!first || first.requestedS > call.requestedS) return;
    yield* until(
      () => first.state !== 'queued' && first.state !== 'checking' && first.state !== 'allocating',
    );
    for (const channel of first.channels)
      for (const gtc of call.goToChannel(channel)) yield* channel.site.control.send(gtc);
    if (call.transaction) call.tsc.requests.cancel(call.transaction);
    yield;
  },
}));

const oneDiversion: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  diverter.store = (added) => void (diverter.diversions = added);
};

const oneBuffer: Install = (tsc) => {
  const courier = courierOf(tsc);
  let buffer: Segment[] = [];
  courier.carry = function* (transaction, called) {
    buffer = yield* courier.collect(transaction);
    yield* tsc.clock.sleep(1);
    for (const segment of buffer) yield* courier.forward(transaction.caller, called, segment);
  };
};

const keepsDigits: Install = (tsc) => {
  let buffer = '';
  onLines({
    route: (line, number) => [
      line,
      line === LINES.pstn ? (buffer = number + buffer.slice(number.length)) : number,
    ],
  })(tsc);
};

const takesAnyAck: Install = ({ events, taps }) => {
  let ahoy: Message<'AHY'> | undefined;
  events.on('sent', ([sent]) => (ahoy = matches(sent, { name: 'AHY', fields: { POINT: 0 } }) ? sent : ahoy));
  taps.incoming.push((heard) => {
    const { PFIX, IDENT1 } = ahoy?.fields ?? {};
    return ahoy && matches(heard.message, { name: 'ACK', fields: { IDENT2: ahoy.fields.IDENT2 } })
      ? { ...heard, message: withFields(heard.message, { PFIX, IDENT1 }) }
      : heard;
  });
};

const leaksCallRecords = policies(({ refusalFor, holdUp }) => {
  let leaked = 0;
  return {
    refusalFor: (reply, call) => ((leaked += Number(!reply)), refusalFor(reply, call)),
    holdUp(call) {
      if (leaked >= 8) throw new Refusal('ACKX', 1);
      return holdUp(call);
    },
  };
});

const lastChannelClearsOnce: Install = ({ taps, sites: [site], clock }) => {
  let lastS = -Infinity;
  taps.outgoing.push((words, { chan }) => {
    if (words[0].name !== 'CLEAR' || chan !== site.radios.at(-1)!.chan) return words;
    const isRepeat = clock.nowS < lastS + 0.5;
    lastS = clock.nowS;
    return isRepeat ? [] : words;
  });
};

const farSiteNeverTimesOut: Install = ({ taps, sites, clock }) => {
  taps.outgoing.push((words, link) => {
    const isIdle = link.kind === 'traffic' && clock.nowS > (link as TrafficChannel).call.lastActivityS + 3;
    return words[0].name === 'CLEAR' && link.site !== sites[0] && isIdle ? [] : words;
  });
};

const dropsEveryOption = { declare: ({ trunking }: Profile) => void (trunking.options = {}) };

const garblesUnclaimed: Install = ({ events }) =>
  events.on('heard', ({ message: request }, link) => {
    if (!isRequest(request) || request.name === 'RQX') return;
    const { caller, ident1, idents } = new SimulatedTransaction(request, link);
    const isPlain =
      request.name === 'RQS' &&
      link.kind === 'control' &&
      !request.fields.DT &&
      isUserIdent(ident1) &&
      isUserIdent(caller.ident);
    if (!isPlain) link.post(message('ACKE', { ...idents, QUAL: 1 }));
  });

export const CORNER_VARIATIONS = [
  hiddenFault(
    'interprefix-ignores-diversion',
    'Does not divert a call from another prefix.',
    unscreened(({ ident1 }) => ident1 === IPFIXI),
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'ackt-bare-ident',
    'ACKT gives a caller of another prefix only the ident.',
    bareAckt,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'queues-for-diverted',
    'Queues a call to a diverted unit that is engaged.',
    unscreened((transaction, called) => isCall(transaction) && isInCall(transaction.tsc, called)),
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'queued-twins-both-served',
    'Sets up both of two queued calls between the same units.',
    policies(({ amalgamate }) => ({
      amalgamate: (call, twin) => twin.state !== 'queued' && amalgamate(call, twin),
    })),
    breaks('C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'amalgamates-group-calls',
    'Gives two queued calls to one group the same channel.',
    sharesGroupCall,
    breaks('C1.mpt1327-conformity', 'C2.conversational-group-calls'),
  ),
  hiddenFault(
    'holds-one-diversion',
    "Forgets one unit's diversion when another diverts.",
    oneDiversion,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'shares-data-buffer',
    'Keeps two short data messages in one buffer.',
    oneBuffer,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'priority-unchecked',
    'Does not check the called unit of a high priority call.',
    policies(({ checkAvailability }) => ({
      checkAvailability: (call) => (call.priority > 0 && !call.E ? undefined : checkAvailability(call)),
    })),
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'last-channel-one-clear',
    'Sends one CLEAR on its last traffic channel.',
    lastChannelClearsOnce,
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'far-site-never-times-out',
    'Sends no CLEAR on the second site when a call times out.',
    farSiteNeverTimesOut,
    breaks('C2.two-base-calls'),
  ),
  hiddenFault(
    'keeps-old-digits',
    'A dialled number keeps the tail of a longer one before it.',
    keepsDigits,
    breaks('C2.general-pstn-calls'),
  ),
  hiddenFault(
    'takes-any-ack',
    "Takes another unit's ACK for the called unit's.",
    takesAnyAck,
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'leaks-call-records',
    'Refuses every call after eight have gone unanswered.',
    leaksCallRecords,
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'garbles-unclaimed',
    'Claims no option, and answers a request for one with ACKE(QUAL=1).',
    garblesUnclaimed,
    dropsEveryOption,
  ),
  variant('no-options', 'Has only what is mandatory.', undefined, {
    ...dropsEveryOption,
    clauses: ['MPT1347:C1'],
  }),
];
