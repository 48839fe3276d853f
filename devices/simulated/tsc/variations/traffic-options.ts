// Faults and variants of MAINT messages, traffic channel replacement and Include calls.
import { replaceTrafficChannel } from '../../../../src/bench/controls/call-supervision';
import { serve } from '../../../../src/bench/controls/control';
import { ALLI, INCI, message, OPER, withFields } from '../../../../src/codec/mpt1327';
import { clearChannels } from '../calls/clear-down';
import type { TrafficChannel } from '../links/traffic-channel';
import { moveCall } from '../options/traffic-channel-replacement';
import type { Procedure } from '../procedure';
import {
  dropping,
  fault,
  hiddenFault,
  ignoring,
  type Install,
  policies,
  replacing,
  rewriting,
  variant,
} from './tools';

const MAINT = { clauses: ['MPT1347:C2.maint-messages'] };
const REPLACEMENT = { clauses: ['MPT1347:C2.traffic-channel-replacement'] };
const INCLUDE = { clauses: ['MPT1347:C2.include-calls'] };

function clearingOn(oper: number): Install {
  return ({ hooks }) => {
    hooks.trafficMessage.push(({ message: maint }, { call }) => {
      if (maint.name === 'MAINT' && maint.fields.OPER === oper) call.clear();
      return false;
    });
  };
}

const MAINT_MESSAGES = [
  fault('clears-on-pressel-on', 'Takes Pressel On for Disconnect.', clearingOn(OPER.presselOn)),
  fault('clears-on-pressel-off', 'Takes Pressel Off for Disconnect.', clearingOn(OPER.presselOff)),
  fault('clears-on-periodic', 'Takes a periodic message for Disconnect.', clearingOn(OPER.periodic)),
  fault(
    'maint-wrong-chan',
    'MAINT names another channel.',
    rewriting('MAINT', ({ fields }) => ({ CHAN: fields.CHAN ^ 1 })),
  ),
  fault(
    'maint-wrong-label',
    'MAINT labels the call with an address that is not in it.',
    rewriting('MAINT', { IDENT1: 7777 }),
  ),
  hiddenFault(
    'disables-everybody',
    'Disables every unit when told to disable one.',
    rewriting('MAINT', { IDENT1: ALLI }),
  ),
  fault(
    'wrong-sil3',
    'SIL3 is not that of the site.',
    rewriting('CLEAR', ({ fields }) => ({ SIL3: fields.SIL3 ^ 1 })),
  ),
  hiddenFault(
    'no-sti',
    'CLEAR has no site indicator, though one is declared.',
    rewriting('CLEAR', { STI: 0, SIL3: 0 }),
  ),
  fault(
    'wrong-maintenance-broadcast',
    'Broadcasts the opposite of the declared rule for Pressel On.',
    rewriting('BCAST', ({ fields }) => (fields.SYSDEF === 2 ? { PON: fields.PON ? 0 : 1 } : {})),
  ),
  hiddenFault(
    'no-maintenance-broadcast',
    'Never broadcasts its call maintenance parameters.',
    dropping('BCAST', { SYSDEF: 2 }),
  ),
  variant(
    'labels-by-caller',
    "Labels a call with the caller's address.",
    rewriting('MAINT', ({ fields }, link) => {
      return fields.OPER === OPER.clearUnwanted
        ? { IDENT1: (link as TrafficChannel).call.caller.address.ident }
        : {};
    }),
    MAINT,
  ),
  variant('wants-little-maint', 'Asks for no Pressel On or periodic messages, and sends no STI.', undefined, {
    ...MAINT,
    declare: ({ trunking }) =>
      void (trunking.options.maintMessages = {
        broadcast: { everyS: 3, presselOn: false, ownAddress: true },
      }),
  }),
];

function moving(move: (old: TrafficChannel) => Procedure): Install {
  return (tsc) =>
    tsc.addControls(serve(replaceTrafficChannel, ({ chan }) => tsc.clock.spawn(move(tsc.callOn(chan)!))));
}

/** The units are sent to the channel that is chosen, and the TSC leaves the call where it was. */
function sendingTo(choose: (old: TrafficChannel) => number): Install {
  return moving(function* (old) {
    yield* old.send(old.call.goToChannel({ site: old.site, chan: choose(old) })[0]);
  });
}

const mutesBeforeMove = moving(function* (old) {
  yield* old.send(message('MAINT', { IDENT1: ALLI, CHAN: old.chan, OPER: OPER.disableTransmission }));
  yield* old.tsc.clock.sleep(0.3);
  yield* moveCall(old);
});

const clearsOldChannel = moving(function* (old) {
  yield* moveCall(old);
  if (old.radio.traffic) return;
  old.radio.traffic = old;
  yield* clearChannels([old]);
  old.release();
});

const deafAfterMove: Install = (tsc) => {
  let hasMoved = false;
  tsc.events.on('sent', ([{ name }], { kind }) => (hasMoved ||= name === 'GTC' && kind === 'traffic'));
  ignoring(({ name }) => hasMoved && name === 'MAINT')(tsc);
};

const CHANNEL_REPLACEMENT = [
  hiddenFault(
    'moves-units-only',
    'Sends the units to another channel, and not their speech.',
    sendingTo(({ site }) => site.freeChannel()!.chan),
  ),
  fault(
    'moves-to-busy-channel',
    'Moves a call to a channel that carries another.',
    sendingTo((old) => old.site.radios.find(({ traffic }) => traffic && traffic !== old)!.chan),
  ),
  hiddenFault(
    'moves-one-unit',
    'The GTC that moves a call leaves out the called unit.',
    rewriting('GTC', (_, { kind }) => (kind === 'traffic' ? { IDENT1: 7777 } : {})),
  ),
  fault('deaf-after-move', 'Ignores Disconnect on a replacement channel.', deafAfterMove),
  variant('mutes-before-move', 'Disables transmission before it moves a call.', mutesBeforeMove, REPLACEMENT),
  variant(
    'clears-old-channel',
    'Sends CLEAR on the channel that a call has left.',
    clearsOldChannel,
    REPLACEMENT,
  ),
];

/** The TSC takes the called unit's reply as it should, so that nothing else goes wrong. */
function namingIncluder(name: 'AHY' | 'GTC'): Install {
  return (tsc) => {
    const callerIdent = (): number => [...tsc.calls][0].caller.address.ident;
    rewriting(name, ({ fields }) => (fields.IDENT2 === INCI ? { IDENT2: callerIdent() } : {}))(tsc);
    tsc.taps.incoming.push((heard, { kind }) => {
      const isForInclude =
        kind === 'control' && [...tsc.requests.held].some(({ link }) => link.kind === 'traffic');
      return isForInclude && heard.message.name === 'ACK'
        ? { ...heard, message: withFields(heard.message, { IDENT2: INCI }) }
        : heard;
    });
  };
}

const ignoresSecondInclude: Install = (tsc) => {
  let count = 0;
  ignoring(({ name }, { kind }) => kind === 'traffic' && name === 'RQS' && count++ > 0)(tsc);
};

const signalsAfterTi: Install = ({ hooks, clock }) => {
  hooks.admission.push(({ link, idents }) => {
    if (link.kind !== 'traffic') return;
    clock.spawn(
      (function* () {
        yield* clock.sleep(2.2);
        yield* link.send(message('ACKV', idents));
      })(),
    );
  });
};

const lingers = policies(({ partyLeft }) => ({
  partyLeft(call, party) {
    if (call.parties.length === 1) partyLeft(call, party);
    else call.parties = call.parties.filter((other) => other !== party);
  },
}));

const includesUnchecked = policies(({ checkAvailability }) => ({
  checkAvailability: (call) => (call.caller.address.ident === INCI ? undefined : checkAvailability(call)),
}));

const INCLUDE_CALLS = [
  fault('include-early', 'Answers on a traffic channel before bit 52.', policies({ turnRoundBits: 12 })),
  fault(
    'include-ackq',
    'Answers an Include request with ACKQ and QUAL 1.',
    replacing('ACKI', (sent, { kind }) => (kind === 'traffic' ? message('ACKQ', sent.fields) : sent)),
  ),
  fault('include-late', 'Answers on a traffic channel after bit NT.', policies({ turnRoundBits: 84 })),
  fault('include-ahy-without-inci', 'AHY for an Include call names the caller.', namingIncluder('AHY')),
  fault('include-gtc-without-inci', 'GTC for an Include call names the caller.', namingIncluder('GTC')),
  fault('ignores-second-include', 'Answers only the first Include request.', ignoresSecondInclude),
  fault('signals-after-ti', 'Acknowledges an Include request after TI has run out.', signalsAfterTi),
  fault('include-lingers', 'Keeps a call on the air until its last party has left.', lingers),
  variant(
    'include-soonest',
    'Answers on a traffic channel just after bit 52.',
    policies({ turnRoundBits: 24 }),
    INCLUDE,
  ),
  variant(
    'include-latest',
    'Answers on a traffic channel just before bit NT.',
    policies({ turnRoundBits: 68 }),
    INCLUDE,
  ),
  variant('include-unchecked', 'Includes a unit without checking it.', includesUnchecked, INCLUDE),
  variant(
    'include-ends-on-disconnect',
    'Clears a call on the first Disconnect, even after an Include.',
    policies({ partyLeft: (call) => call.clear() }),
    INCLUDE,
  ),
];

export const TRAFFIC_OPTION_VARIATIONS = [...MAINT_MESSAGES, ...CHANNEL_REPLACEMENT, ...INCLUDE_CALLS];
