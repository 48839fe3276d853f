import { isUserIdent, matches, OPER, sil3Of, TSCI } from '../../../../../src/codec/mpt1327';
import { LineParty } from '../../lines/line-party';
import type { Call, Link } from '../../model';
import {
  breaks,
  hiddenFault,
  ignoring,
  policies,
  rewriting,
  type TscVariation,
} from '../../variations/tools';
import { callOn, dropWhen, once } from './tools';

export const CLEAR_DOWN_FAULTS: readonly TscVariation[] = [
  hiddenFault(
    'x-line-call-limit-from-answer',
    'Starts the call time limit afresh when a called line answers after the GTC, so the call outlasts it (MPT 1327 9.1.2.6 d).',
    (tsc) => {
      tsc.events.on('connected', (call) => {
        const { called } = call;
        if (!(called instanceof LineParty) || called.hook !== 'ringing') return;
        tsc.clock.spawn(
          once(
            () => called.hook !== 'ringing' || call.state !== 'connected',
            () => (call.connectedS = tsc.clock.nowS),
          ),
        );
      });
    },
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'x-unanswered-number-check-deafens',
    'Goes on waiting for SAMIS after a security check in a call gets no reply, and so discards Disconnect on that channel (MPT 1327 9.1.2.6 a).',
    (tsc) => {
      const waiting = new WeakSet<Link>();
      tsc.events.on('sent', ([sent], link) => {
        if (link.kind === 'traffic' && matches(sent, { name: 'AHYC', fields: { IDENT2: TSCI } }))
          waiting.add(link);
      });
      tsc.events.on('heard', ({ message: heard }, link) => {
        if (heard.name === 'SAMIS' || heard.name === 'ACKX') waiting.delete(link);
      });
      ignoring((heard, link) => heard.name === 'MAINT' && waiting.has(link))(tsc);
    },
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'x-disabled-unit-cannot-disconnect',
    'Discards the Disconnect of a unit whose user it has disabled by its individual address (MPT 1327 9.1.2.6 a).',
    (tsc) => {
      const disabled = new WeakMap<Link, number>();
      tsc.events.on('sent', ([sent], link) => {
        if (sent.name === 'MAINT' && sent.fields.OPER === OPER.disableTransmission)
          disabled.set(link, sent.fields.IDENT1);
      });
      ignoring((heard, link) => heard.name === 'MAINT' && heard.fields.IDENT1 === disabled.get(link))(tsc);
    },
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'x-pre-emption-clears-one-site',
    'Sends no CLEAR on the other site when it pre-empts a two-site call (MPT 1327 9.1.2.6, 10.1.8 d).',
    dropWhen('CLEAR', (link) => {
      const call = callOn(link);
      const emergency = [...link.tsc.calls].find(
        (other) => other.E && other !== call && other.connectedS === Infinity,
      );
      return !!call && call.channels.length > 1 && !!emergency && !emergency.sites.includes(link.site);
    }),
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'x-line-caller-holds-group-call',
    'Does not clear a group call when the PSTN or PABX user who made it hangs up (MPT 1327 9.1.2.6 b).',
    policies(({ partyLeft }) => ({
      partyLeft(call, party) {
        const isGatewayCaller =
          party === call.caller && party.kind === 'line' && !isUserIdent(party.address.ident);
        if (!isGatewayCaller || call.called.kind !== 'group') partyLeft(call, party);
      },
    })),
    breaks('C2.calls-from-pstn'),
  ),
  hiddenFault(
    'x-clear-names-old-control-channel',
    'Fixes CONT when a call connects, so CLEAR sends units to a channel that control has since left (MPT 1327 5.5.4.3).',
    (tsc) => {
      const noted = new WeakMap<Link, number>();
      tsc.events.on('connected', ({ channels }) => {
        for (const channel of channels)
          if (channel.site.isDedicated) noted.set(channel, channel.site.control.chan);
      });
      rewriting('CLEAR', ({ fields }, link) => ({ CONT: noted.get(link) ?? fields.CONT }))(tsc);
    },
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'x-far-channel-bears-callers-site',
    "Puts the caller's site indicator in CLEAR and MAINT on the other site's channel of a two-site call (MPT 1347 11.5.5.4.2, 11.5.5.4.3).",
    rewriting(['CLEAR', 'MAINT'], ({ fields }, link) => {
      const site = callOn(link)?.caller.sites.at(0);
      const silBits = link.tsc.trunking.options.maintMessages?.silBits;
      return site && silBits && fields.STI ? { SIL3: sil3Of(site.sys, silBits) } : {};
    }),
    breaks('C2.maint-messages'),
  ),
  hiddenFault(
    'x-included-call-outlives-its-pair',
    'Counts a refused Include as a party, and so leaves the call up when one of its two units disconnects (MPT 1327 9.1.2.6 a, 11.1.9 ii).',
    (tsc) => {
      const phantom = new WeakSet<Call>();
      tsc.events.on('sent', ([sent], link) => {
        const call = callOn(link);
        if (call && sent.name === 'ACKV') phantom.add(call);
      });
      const { partyLeft } = tsc.policy;
      tsc.policy.partyLeft = (call, party) => {
        if (phantom.delete(call)) call.parties = call.parties.filter((other) => other !== party);
        else partyLeft(call, party);
      };
    },
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'x-queued-call-limit-counts-wait',
    'Times a queued call from its request, so that it is cut off before the declared call limit (MPT 1327 9.1.2.6 d).',
    policies(({ hasExpired }, { clock, policy }) => ({
      hasExpired: (call) =>
        hasExpired(call) ||
        (call.connectedS - call.requestedS > 2 && clock.nowS >= call.requestedS + policy.callLimitS),
    })),
    breaks('C2.call-queueing'),
  ),
];
