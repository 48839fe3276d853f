import {
  ALLI,
  encode,
  GATEWAYS,
  IPFIXI,
  matches,
  type Message,
  message,
  type MessageName,
  OPER,
  withFields,
} from '../../../../src/codec/mpt1327';
import type { Call } from '../calls/call';
import { isAnnouncement } from '../calls/group';
import type { Party } from '../calls/party';
import { disable } from '../options/announcement-group-calls';
import { systemWideCalls } from '../options/system-wide-calls';
import type { Site } from '../site';
import {
  dropping,
  fault,
  hiddenFault,
  ignoring,
  type Install,
  policies,
  replacing,
  rewriting,
} from './tools';

const GATEWAY_IDENTS: number[] = Object.values(GATEWAYS).map(({ ident }) => ident);
const isForGateway = ({ fields }: Message<'AHYC' | 'ACKV'>): boolean =>
  GATEWAY_IDENTS.includes(fields.IDENT1);

/** Appends an address to the AHY of an interprefix call (9.1.1.5). */
export function appendingAddress(of: 'caller' | 'called'): Install {
  return policies(({ ahoy }) => ({
    ahoy(call) {
      const words = ahoy(call);
      if (words.length > 1 || !matches(words[0], { name: 'AHY', fields: { IDENT2: IPFIXI } })) return words;
      const { prefix: PFIX2, ident: IDENT2 } = call[of].address;
      return [withFields(words[0], { AD: 1 }), message('AHY_DATA', { PFIX2, IDENT2 })];
    },
  }));
}

function disabling(target: (call: Call) => Party | undefined): Install {
  return ({ events, clock }) =>
    events.on('connected', (call) => {
      const party = target(call);
      if (party) clock.spawn(disable(call, party));
    });
}

/** Once a demand has gone unanswered, no reply of that kind is heard again. */
function deafAfterLosing(reply: MessageName, isDemand: (sent: Message) => boolean): Install {
  return ({ events, taps }) => {
    let unanswered = 0;
    events.on('sent', ([sent]) => (unanswered += Number(isDemand(sent))));
    taps.incoming.push((heard) => {
      if (heard.message.name !== reply) return heard;
      if (unanswered > 1) return undefined;
      unanswered = 0;
      return heard;
    });
  };
}

const EXTENDED_ADDRESSING_FAULTS = [
  fault(
    'ahyc-wrong-desc',
    'AHYC for a called address has the DESC of another gateway.',
    rewriting('AHYC', (sent) => (isForGateway(sent) ? { DESC: (sent.fields.DESC + 1) % 3 } : {})),
  ),
  fault(
    'ahyc-one-slot',
    'Gives one slot for a PSTN number of any length.',
    rewriting('AHYC', (sent) => (isForGateway(sent) ? { SLOTS: 1 } : {})),
  ),
  fault(
    'second-slot-open',
    'Invites random access in the second slot of a long reply.',
    replacing('AHY', (sent, { tsc, site }) =>
      sent.fields.IDENT1 === 0 ? withFields(tsc.policy.aloha(site.control), { N: 1 }) : sent,
    ),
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
  hiddenFault('dials-part-of-number', 'Leaves out the digits of a corrupt data codeword.', ({ taps }) => {
    taps.incoming.push((heard) =>
      heard.message.name === 'SAMIS' ? { ...heard, data: heard.data.filter(Boolean) } : heard,
    );
  }),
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
  ),
];

const GROUP_FAULTS = [
  hiddenFault(
    'mutes-conversation',
    'Disables the members in every group call.',
    disabling(({ called }) => (called.kind === 'group' ? called : undefined)),
  ),
  hiddenFault(
    'mutes-announcer',
    'Disables the caller of an announcement too.',
    disabling((call) => (isAnnouncement(call) ? call.caller : undefined)),
  ),
  hiddenFault(
    'members-reply',
    'Lets the members reply to an announcement.',
    dropping('MAINT', { OPER: OPER.disableTransmission }),
  ),
  fault(
    'member-clears-group',
    'Clears a group call on a Disconnect from a member.',
    policies(({ disconnecting }) => ({
      disconnecting: (maint, channel) =>
        channel.call.called.kind === 'group' ? channel.call.caller : disconnecting(maint, channel),
    })),
  ),
  hiddenFault(
    'all-call-to-one-group',
    'Sends the GTC of a system-wide call to a group in place of ALLI.',
    rewriting('GTC', ({ fields }, { tsc }) =>
      fields.IDENT1 === ALLI ? { IDENT1: tsc.trunking.groups[0].ident } : {},
    ),
  ),
  fault('all-call-from-anyone', 'Lets a barred unit make a system-wide call.', (tsc) =>
    systemWideCalls(tsc, {}),
  ),
];

const SITE_FAULTS = [
  hiddenFault('one-site-gtc', 'Sends no GTC on the second site.', ({ taps, sites }) => {
    taps.outgoing.push((words, { site }) => (words[0].name === 'GTC' && site !== sites[0] ? [] : words));
  }),
  hiddenFault(
    'sites-not-joined',
    'Passes no speech between sites.',
    policies({ carriesSpeech: ({ sites }) => sites.length < 2 }),
  ),
  fault(
    'clears-one-site',
    'Clears a call only on the site where the Disconnect was heard.',
    ({ taps, events }) => {
      let heardOn: Site | undefined;
      events.on('heard', (heard, { site }) => {
        if (matches(heard.message, { name: 'MAINT', fields: { OPER: OPER.disconnect } })) heardOn = site;
      });
      taps.outgoing.push((words, { site }) =>
        words[0].name === 'CLEAR' && site !== (heardOn ?? site) ? [] : words,
      );
    },
  ),
];

export const PARTY_FAULTS = [
  ...EXTENDED_ADDRESSING_FAULTS,
  ...GROUP_FAULTS,
  ...SITE_FAULTS,
  fault(
    'deaf-after-gtc',
    'Ignores a request that is repeated after its GTC.',
    ignoring((received, { tsc }) =>
      [...tsc.calls].some(
        ({ state, transaction }) =>
          state === 'connected' && transaction && encode(transaction.request) === encode(received),
      ),
    ),
  ),
  hiddenFault(
    'deaf-after-lost-ack',
    'Never reaches a unit again once it has missed an AHY.',
    deafAfterLosing('ACK', (sent) => sent.name === 'AHY'),
  ),
  fault(
    'takes-busy-channel',
    'With no channel free, sends a call to one that is in use.',
    policies(({ whenHeldUp }) => ({
      whenHeldUp(call, reason) {
        const [site] = call.sites;
        if (reason !== 'channel') return whenHeldUp(call, reason);
        for (const gtc of call.goToChannel({ site, chan: site.radios.at(-1)!.chan })) site.control.post(gtc);
      },
    })),
  ),
];
