import { INCI, IPFIXI, PABXI } from '../../../../../src/codec/mpt1327';
import type { Link } from '../../model';
import { breaks, hiddenFault, type Install, policies, replacing, rewriting } from '../../variations/tools';

const countsRepeatedInclude: Install = (tsc) => {
  tsc.hooks.screening.push(({ link }, { address }) => {
    const call = link.kind === 'traffic' ? tsc.callOn(link.chan)?.call : undefined;
    const party = call?.partyWith(address);
    if (!call || party?.kind !== 'unit' || party === call.caller || party === call.called) return;
    call.parties.push({ kind: 'line', address: { ...address, ident: INCI }, sites: [] });
  });
};

const includedLineStays = policies(({ partyLeft }) => ({
  partyLeft(call, party) {
    if (party.kind !== 'line' || party === call.caller || party === call.called) partyLeft(call, party);
  },
}));

const addedSiteNotCleared = replacing('CLEAR', (clear, { site, chan }) => {
  const call = site.radios.find((radio) => radio.chan === chan)?.traffic?.call;
  return !call || [call.caller, call.called].some(({ sites }) => sites.includes(site)) ? clear : undefined;
});

const interprefixLosesInci = rewriting('GTC', ({ fields: { PFIX, IDENT2, CHAN } }, { tsc }) => {
  const call = tsc.callOn(CHAN)?.call;
  const isForeign = call && [call.caller, call.called].every(({ address }) => address.prefix !== PFIX);
  return IDENT2 === INCI && isForeign ? { IDENT2: IPFIXI } : {};
});

const ackNamesExtension: Install = (tsc) => {
  const extensions = new WeakMap<Link, number>();
  tsc.hooks.admission.push((transaction) => {
    if (transaction.link.kind === 'traffic' && transaction.field('EXT'))
      extensions.set(transaction.link, transaction.field('IDENT1'));
    else extensions.delete(transaction.link);
  });
  rewriting('ACK', ({ fields: { IDENT1, QUAL } }, link) =>
    IDENT1 === PABXI && !QUAL ? { IDENT1: extensions.get(link) ?? IDENT1 } : {},
  )(tsc);
};

const includedLineIsDeaf: Install = ({ hooks }) => {
  hooks.screening.push(({ link }, called) => {
    if (link.kind === 'traffic') called.listen = undefined;
  });
};

export const INCLUDE_FAULTS = [
  hiddenFault(
    'reinclude-counted-twice',
    'Counts an included unit again when the Include is repeated, and so keeps a call up with one party left (MPT 1327 11.1.9 ii).',
    countsRepeatedInclude,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'included-line-cannot-leave',
    'Misses the hang-up of an included line, and so keeps a call up with one party left (MPT 1327 11.1.9 ii).',
    includedLineStays,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'included-site-not-cleared',
    'Sends no CLEAR on the channel that an Include added on another site (MPT 1327 9.1.2.6).',
    addedSiteNotCleared,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'interprefix-include-without-inci',
    'Has IPFIXI in place of INCI in the GTC for an included party with another prefix (MPT 1327 11.1.8).',
    interprefixLosesInci,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'include-ack-names-extension',
    'Accepts the Include of a short-form PABX extension by an ACK with its number in place of PABXI (MPT 1327 5.5.2.1).',
    ackNamesExtension,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'included-line-hears-nothing',
    'Accepts the Include of a line unit or telephone, and passes it none of the speech of the call (MPT 1327 11.1.4).',
    includedLineIsDeaf,
    breaks('C2.include-calls'),
  ),
];
