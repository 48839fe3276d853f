import { INCI, message, withFields } from '../../../../../src/codec/mpt1327';
import {
  breaks,
  fault,
  ignoring,
  type Install,
  policies,
  replacing,
  rewriting,
  variant,
} from '../../variations/tools';

const INCLUDE = { clauses: ['MPT1347:C2.include-calls'] };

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

const lingers = policies(({ partyLeft }) => {
  const widened = new WeakSet<object>();
  return {
    partyLeft(call, party) {
      if (call.parties.length > 2) widened.add(call);
      if (call.parties.length === 1 || !widened.has(call)) partyLeft(call, party);
      else call.parties = call.parties.filter((other) => other !== party);
    },
  };
});

const includesUnchecked = policies(({ checkAvailability }) => ({
  checkAvailability: (call) => (call.caller.address.ident === INCI ? undefined : checkAvailability(call)),
}));

const namesIncludingUnit = policies(({ ahoy }) => ({
  ahoy(call) {
    const words = ahoy(call);
    if (call.caller.address.ident !== INCI || !call.transaction) return words;
    const { prefix: PFIX2, ident: IDENT2 } = call.transaction.caller;
    return [withFields(words[0], { AD: 1 }), message('AHY_DATA', { PFIX2, IDENT2 })];
  },
}));

export const INCLUDE_CALLS_VARIATIONS = [
  fault('include-early', 'Answers on a traffic channel before bit 52.', policies({ turnRoundBits: 12 })),
  fault(
    'include-ackq',
    'Answers an Include request with ACKQ and QUAL 1.',
    replacing('ACKI', (sent, { kind }) => (kind === 'traffic' ? message('ACKQ', sent.fields) : sent)),
    breaks('C2.include-calls'),
  ),
  fault('include-late', 'Answers on a traffic channel after bit NT.', policies({ turnRoundBits: 84 })),
  fault('include-ahy-without-inci', 'AHY for an Include call names the caller.', namingIncluder('AHY')),
  fault('include-gtc-without-inci', 'GTC for an Include call names the caller.', namingIncluder('GTC')),
  fault('ignores-second-include', 'Answers only the first Include request.', ignoresSecondInclude),
  fault('signals-after-ti', 'Acknowledges an Include request after TI has run out.', signalsAfterTi),
  fault(
    'include-lingers',
    'After an Include, keeps a call on the air until its last party has left.',
    lingers,
  ),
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
  variant(
    'names-including-unit',
    "Appends the including unit's address to the AHY for an Include call (MPT 1327 11.1.5).",
    namesIncludingUnit,
  ),
];
