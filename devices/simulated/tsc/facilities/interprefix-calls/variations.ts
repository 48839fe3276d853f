import { IPFIXI, matches, message, withFields } from '../../../../../src/codec/mpt1327';
import { breaks, dropping, fault, type Install, policies, rows, variant } from '../../variations/tools';

/** Appends an address to the AHY of an interprefix call (9.1.1.5). */
function appendingAddress(of: 'caller' | 'called'): Install {
  return policies(({ ahoy }) => ({
    ahoy(call) {
      const words = ahoy(call);
      if (words.length > 1 || !matches(words[0], { name: 'AHY', fields: { IDENT2: IPFIXI } })) return words;
      const { prefix: PFIX2, ident: IDENT2 } = call[of].address;
      return [withFields(words[0], { AD: 1 }), message('AHY_DATA', { PFIX2, IDENT2 })];
    },
  }));
}

const callerFirst = policies(({ checkAvailability }) => ({
  checkAvailability(call) {
    const goToChannel = call.goToChannel.bind(call);
    // A group keeps the first GTC, so that its members arrive in time for any MAINT that disables them.
    if (call.called.kind === 'unit') call.goToChannel = (channel) => goToChannel(channel).reverse();
    return checkAvailability(call);
  },
}));

export const INTERPREFIX_CALLS_VARIATIONS = [
  fault(
    'no-gtc-for-called',
    'An interprefix call has no GTC for the called party.',
    dropping('GTC', { IDENT2: IPFIXI }),
  ),
  fault(
    'no-gtc-for-caller',
    'An interprefix call has no GTC for the caller.',
    dropping('GTC', { IDENT1: IPFIXI }),
  ),
  fault(
    'appends-wrong-address',
    "Appends the called unit's own address to its AHY.",
    appendingAddress('called'),
    breaks('C2.interprefix-calls', 'C2.include-calls'),
  ),
  variant(
    'appends-calling-address',
    "Appends the caller's address to an interprefix AHY.",
    appendingAddress('caller'),
    rows('interprefix'),
  ),
  variant(
    'caller-gtc-first',
    "Sends the caller's GTC before the called unit's in an interprefix call, whose order is left open (MPT 1327 9.1.1.12).",
    callerFirst,
  ),
];
