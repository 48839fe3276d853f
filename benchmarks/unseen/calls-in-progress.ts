import { INCI, matches, OPER, sil3Of } from '../../src/codec/mpt1327';
import type { Call, Link, TrafficChannel } from '../../devices/simulated/tsc/model';
import {
  breaks,
  hiddenFault,
  type Install,
  policies,
  replacing,
  rewriting,
  type TscVariation,
} from '../../devices/simulated/tsc/variations/tools';

const callOf = ({ tsc, chan }: Link): Call | undefined => tsc.callOn(chan)?.call;

/** Acts on each channel that is given to a call which is already on the air. */
function onLateChannel(act: (channel: TrafficChannel) => void): Install {
  return ({ sites }) => {
    for (const site of sites) {
      const allocate = site.allocate.bind(site);
      site.allocate = (call) => {
        const channel = allocate(call);
        if (call.state === 'connected') act(channel);
        return channel;
      };
    }
  };
}

export const CALLS_IN_PROGRESS: readonly TscVariation[] = [
  hiddenFault(
    'unseen-included-foreigner-never-leaves',
    'Misses the Disconnect of an included unit of another prefix, and so keeps a call that has one party left (MPT 1327 11.1.9).',
    policies(({ disconnecting }) => ({
      disconnecting: (maint, channel) => {
        const { caller, called } = channel.call;
        const isKnown = [caller, called].some(({ address }) => address.prefix === maint.fields.PFIX);
        return isKnown ? disconnecting(maint, channel) : undefined;
      },
    })),
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'unseen-disconnect-lost-during-include',
    'Discards a Disconnect that comes while an Include request is being served on the channel (MPT 1327 9.1.2.6 a).',
    policies(({ disconnecting }, { requests }) => ({
      disconnecting: (maint, channel) =>
        [...requests.held].some(({ link }) => link === channel) ? undefined : disconnecting(maint, channel),
    })),
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'unseen-inactivity-timer-spans-channels',
    'Takes speech on the next lower traffic channel as activity on a silent one, which outlasts the declared time (MPT 1327 9.1.2.6 c).',
    policies(({ hasExpired }, { clock }) => ({
      hasExpired: (call) => {
        const [{ site, radio }] = call.channels;
        const neighbour = site.radios[site.radios.indexOf(radio) - 1];
        if (neighbour?.traffic && neighbour.receiver.hasCarrier) call.lastActivityS = clock.nowS;
        return hasExpired(call);
      },
    })),
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'unseen-overlapping-clear-downs-share-count',
    'Sends only one CLEAR for a call that ends while another is being cleared (MPT 1327 9.1.2.6).',
    (tsc) => {
      const begun = new WeakSet<Link>();
      replacing('CLEAR', (clear, link) => {
        const others = [...tsc.calls].filter(({ channels }) => !channels.some((channel) => channel === link));
        const overlaps = others.some(({ channels }) => channels.some((channel) => begun.has(channel)));
        if (overlaps && begun.has(link)) return undefined;
        begun.add(link);
        return clear;
      })(tsc);
    },
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'unseen-hang-up-lost-under-carrier',
    'Misses the clear-down of a telephone that hangs up while the radio unit is transmitting (MPT 1327 9.1.2.6 b).',
    policies(({ partyLeft }) => ({
      partyLeft: (call, party) => {
        const isBusy = call.channels.some(({ radio }) => radio.receiver.hasCarrier);
        if (party.kind !== 'line' || !isBusy) partyLeft(call, party);
      },
    })),
    breaks(
      'C1.call-clear-down',
      'C2.pabx-calls',
      'C2.line-unit-calls',
      'C2.general-pstn-calls',
      'C2.prearranged-pstn-calls',
      'C2.calls-from-pstn',
    ),
  ),
  hiddenFault(
    'unseen-far-site-speech-is-not-activity',
    "Clears a two-base call as inactive while the called unit is talking on the other site's channel (MPT 1327 9.1.2.6 c).",
    ({ events }) => {
      events.on('connected', (call) => {
        if (call.caller.kind !== 'unit' || call.called.kind !== 'unit') return;
        for (const channel of call.channels.slice(1))
          channel.hearSpeech = (lane) => channel.received.push(lane, call.tsc.clock.nowS);
      });
    },
    breaks('C2.two-base-calls'),
  ),
  hiddenFault(
    'unseen-maint-keeps-first-site-indicator',
    'Puts the SIL3 that it started with in MAINT after the system identity code has changed (MPT 1347 11.5.5.4.2).',
    (tsc) => {
      const [first] = tsc.sites;
      const SIL3 = sil3Of(first.sys, tsc.trunking.options.maintMessages?.silBits ?? 0);
      rewriting('MAINT', ({ fields }, { site }) => (fields.STI && site === first ? { SIL3 } : {}))(tsc);
    },
    breaks('C2.maint-messages'),
  ),
  hiddenFault(
    'unseen-announcement-disables-callers-prefix',
    "Addresses the MAINT of an interprefix announcement to the caller's prefix, so the group can still reply (MPT 1327 5.5.3.1.1, 9.1.2.3).",
    rewriting('MAINT', ({ fields }, link) => {
      const call = callOf(link);
      const isForGroup = call?.called.kind === 'group' && call.called.address.ident === fields.IDENT1;
      return isForGroup && fields.OPER === OPER.disableTransmission
        ? { PFIX: call.caller.address.prefix }
        : {};
    }),
    breaks('C2.announcement-group-calls'),
  ),
  hiddenFault(
    'unseen-include-sent-to-abandoned-channel',
    'Directs an included party to the channel that the call had before it was replaced (MPT 1327 11.1.8).',
    (tsc) => {
      const firstChans = new WeakMap<TrafficChannel, number>();
      onLateChannel((channel) => {
        const old = channel.call.channels.find(({ site }) => site === channel.site);
        if (old) firstChans.set(channel, firstChans.get(old) ?? old.chan);
      })(tsc);
      rewriting('GTC', ({ fields }) => {
        const channel = tsc.callOn(fields.CHAN);
        return fields.IDENT2 === INCI && channel ? { CHAN: firstChans.get(channel) ?? fields.CHAN } : {};
      })(tsc);
    },
    breaks('C2.include-calls', 'C2.traffic-channel-replacement'),
  ),
  hiddenFault(
    'unseen-group-included-in-data-as-speech',
    'Sends D = 0 in the GTC that includes a group in a data call (MPT 1347 12).',
    rewriting('GTC', ({ fields }, { tsc }) => {
      const party = tsc.callOn(fields.CHAN)?.call.partyWith({ prefix: fields.PFIX, ident: fields.IDENT1 });
      return fields.IDENT2 === INCI && party?.kind === 'group' ? { D: 0 } : {};
    }),
    breaks('C2.non-standard-data', 'C2.include-calls'),
  ),
  hiddenFault(
    'unseen-included-site-not-cleared',
    'Sends no CLEAR on the channel that an Include call added at another site (MPT 1327 9.1.2.6).',
    (tsc) => {
      const added = new WeakSet<Link>();
      onLateChannel((channel) => {
        if (channel.call.channels.every(({ site }) => site !== channel.site)) added.add(channel);
      })(tsc);
      tsc.taps.outgoing.push((words, link) =>
        added.has(link) && matches(words[0], { name: 'CLEAR' }) ? [] : words,
      );
    },
    breaks('C2.include-calls', 'C2.two-base-calls'),
  ),
  hiddenFault(
    'unseen-moved-two-base-call-is-one-way',
    'Does not connect the receiver of the replacement channel when one end of a two-base call is moved (MPT 1327 5.4, 9.1.2.4).',
    onLateChannel((channel) => {
      const { channels } = channel.call;
      if (channels.length > 1 && channels.some(({ site }) => site === channel.site))
        channel.received.addTo = () => false;
    }),
    breaks('C2.traffic-channel-replacement', 'C2.two-base-calls'),
  ),
  hiddenFault(
    'unseen-security-check-under-callers-prefix',
    "Asks the called unit of an interprefix call for its security number under the caller's prefix (MPT 1327 15.1.2).",
    rewriting('AHYC', ({ fields }, link) => {
      const call = callOf(link);
      const isForCalled =
        call?.caller.kind === 'unit' &&
        call.called.kind === 'unit' &&
        call.called.address.ident === fields.IDENT1;
      return isForCalled ? { PFIX: call.caller.address.prefix } : {};
    }),
    breaks('C2.security'),
  ),
];
