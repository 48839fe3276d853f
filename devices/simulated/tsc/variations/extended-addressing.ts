import { GATEWAYS, IPFIXI, type Message, message, PABXI, PSTNGI } from '../../../../src/codec/mpt1327';
import { outcomeOf } from '../procedure';
import { deafAfterLosing } from './calls';
import {
  breaks,
  fault,
  hiddenFault,
  type Install,
  policies,
  replacing,
  rewriting,
  rows,
  variant,
} from './tools';

const GATEWAY_IDENTS: number[] = Object.values(GATEWAYS).map(({ ident }) => ident);
export const isForGateway = ({ fields }: Message<'AHYC' | 'ACKV'>): boolean =>
  GATEWAY_IDENTS.includes(fields.IDENT1);

const EXTENDED = ['interprefix', 'pabx', 'general-pstn'];

const acknowledgesBeforeAhyc: Install = ({ hooks }) => {
  for (const ident of [IPFIXI, PABXI, PSTNGI]) {
    const gateway = hooks.gateways.get(ident);
    if (!gateway) continue;
    hooks.gateways.set(ident, function* (transaction) {
      yield* transaction.acknowledge('ACKI', 1);
      return yield* outcomeOf(gateway(transaction));
    });
  }
};

export const EXTENDED_ADDRESSING_VARIATIONS = [
  fault(
    'ahyc-wrong-desc',
    'AHYC for a called address has the DESC of another gateway.',
    rewriting('AHYC', (sent) => (isForGateway(sent) ? { DESC: (sent.fields.DESC + 1) % 3 } : {})),
    breaks('C2.call-diversion', 'C2.status-calls', 'C2.short-data', 'C2.include-calls'),
  ),
  fault(
    'gtc-without-address',
    'Sends GTC to a caller that never gave the called address.',
    replacing('ACKV', (sent, { site }) => {
      const { PFIX, IDENT1, IDENT2 } = sent.fields;
      return isForGateway(sent)
        ? message('GTC', { PFIX, IDENT1, IDENT2, CHAN: site.radios.at(-1)!.chan })
        : sent;
    }),
  ),
  hiddenFault(
    'deaf-after-lost-samis',
    'Takes no more called addresses once one has been lost.',
    deafAfterLosing('SAMIS', (sent) => sent.name === 'AHYC' && isForGateway(sent)),
  ),
  variant(
    'acki-before-ahyc',
    'Answers an extended addressing request with ACKI first.',
    acknowledgesBeforeAhyc,
    rows(...EXTENDED),
  ),
  variant(
    'asks-once',
    'Gives a call up when AHYC or AHY goes unanswered once.',
    policies({ tries: 1 }),
    rows(...EXTENDED, 'two-base'),
  ),
];
