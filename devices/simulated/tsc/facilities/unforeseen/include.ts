import { INCI, PABXI } from '../../../../../src/codec/mpt1327';
import type { Call, Link, TrafficChannel } from '../../model';
import { breaks, hiddenFault, ignoring, type Install, policies, rewriting } from '../../variations/tools';
import { restrictionOf } from '../call-restriction/behaviour';

const includesOnFirstChannel: Install = (tsc) => {
  const firstChannels = new WeakMap<Call, TrafficChannel[]>();
  tsc.events.on('connected', (call) => firstChannels.set(call, [...call.channels]));
  rewriting('GTC', ({ fields: { IDENT2, CHAN } }, link) => {
    const call = IDENT2 === INCI ? tsc.callOn(CHAN)?.call : undefined;
    const first = call && firstChannels.get(call)?.find(({ site }) => site === link.site);
    return { CHAN: first?.chan ?? CHAN };
  })(tsc);
};

const countsFailedInclude = policies(({ partyLeft }, { events }) => {
  const overcounted = new WeakSet<Call>();
  events.on('sent', ([sent], link) => {
    if (link.kind === 'traffic' && sent.name === 'ACKV') overcounted.add((link as TrafficChannel).call);
  });
  return {
    partyLeft(call, party) {
      if (call.parties.length > 2 || !overcounted.delete(call)) return partyLeft(call, party);
      call.parties = call.parties.filter((other) => other !== party);
      party.released?.(call);
    },
  };
});

const includeIsUnrestricted: Install = (tsc) => {
  const restriction = restrictionOf(tsc);
  const { bars } = restriction;
  let isInclude = false;
  tsc.hooks.screening.unshift(({ link }) => void (isInclude = link.kind === 'traffic'));
  restriction.bars = (caller, called) => !isInclude && bars(caller, called);
};

const countsRepeatedInclude: Install = (tsc) => {
  tsc.hooks.screening.push(({ link }, { address }) => {
    const call = link.kind === 'traffic' ? tsc.callOn(link.chan)?.call : undefined;
    const party = call?.partyWith(address);
    if (!call || party?.kind !== 'unit' || party === call.caller || party === call.called) return;
    call.parties.push({ kind: 'line', address: { ...address, ident: INCI }, sites: [] });
  });
};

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

const ignoresMembersInclude = ignoring(({ name, fields }, { kind, tsc, chan }) => {
  const call = tsc.callOn(chan)?.call;
  if (name !== 'RQS' || kind !== 'traffic' || call?.called.kind !== 'group') return false;
  return !call.partyWith({ prefix: fields.PFIX, ident: fields.IDENT2 });
});

export const INCLUDE_FAULTS = [
  hiddenFault(
    'includes-on-first-channel',
    'Sends an included party to the channel on which the call began, after the call has been moved (MPT 1327 11.1.8).',
    includesOnFirstChannel,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'counts-failed-include',
    'Counts a party whose Include failed, and so keeps the call up when one of its two real parties disconnects (MPT 1327 11.1.9).',
    countsFailedInclude,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'include-is-unrestricted',
    'Lets a restricted unit reach an address that is declared barred to it by including that address in a call (MPT 1347 8.2.1 i).',
    includeIsUnrestricted,
    breaks('C2.call-restriction'),
  ),
  hiddenFault(
    'include-gives-one-slot',
    'Has SLOTS = 01 in the AHYC for a long PSTN number when it asks on a traffic channel (MPT 1327 11.1.3).',
    rewriting('AHYC', (_, link) => (link.kind === 'traffic' ? { SLOTS: 1 } : {})),
    breaks('C2.include-calls', 'C2.general-pstn-calls'),
  ),
  hiddenFault(
    'reinclude-counted-twice',
    'Counts an included unit again when the Include is repeated, and so keeps a call up with one party left (MPT 1327 11.1.9 ii).',
    countsRepeatedInclude,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'include-ack-names-extension',
    'Accepts the Include of a short-form PABX extension by an ACK with its number in place of PABXI (MPT 1327 5.5.2.1).',
    ackNamesExtension,
    breaks('C2.include-calls', 'C2.pabx-calls'),
  ),
  hiddenFault(
    'member-cannot-include',
    'Gives no response to an Include request from a called member of a group (MPT 1327 11.1.1).',
    ignoresMembersInclude,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'leaving-party-cuts-speech',
    'Tears down the speech path when the first caller leaves a call that goes on after an Include (MPT 1327 11.1.9).',
    policies(({ carriesSpeech }) => ({
      carriesSpeech: (call) => call.parties.includes(call.caller) && carriesSpeech(call),
    })),
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'late-include-cancel-unanswered',
    'Gives no response to RQX on a traffic channel once it has finished with the Include request (MPT 1327 11.1.6).',
    ignoring(
      (heard, link) =>
        heard.name === 'RQX' &&
        link.kind === 'traffic' &&
        ![...link.tsc.requests.held].some((held) => held.link === link),
    ),
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'one-include-at-a-time',
    'An Include request gets no response while another call has one in hand (MPT 1327 11.1.1).',
    ignoring(
      ({ name }, link) =>
        name === 'RQS' &&
        link.kind === 'traffic' &&
        [...link.tsc.requests.held].some((held) => held.link.kind === 'traffic' && held.link !== link),
    ),
    breaks('C2.include-calls'),
  ),
];
