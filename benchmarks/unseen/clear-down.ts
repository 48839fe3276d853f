import { CODEWORD_BITS, OPER, sil3Of, withFields } from '../../src/codec/mpt1327';
import type { Call, Link } from '../../devices/simulated/tsc/model';
import { BIT_S } from '../../devices/simulated/tsc/scheduler';
import {
  breaks,
  hiddenFault,
  policies,
  replacing,
  rewriting,
  type TscVariation,
} from '../../devices/simulated/tsc/variations/tools';
import { whenMoved } from './moves';

/** Messages that are closer than this are in one transmission. */
const BURST_GAP_S = CODEWORD_BITS * BIT_S;

export const CLEAR_DOWN_FAULTS: readonly TscVariation[] = [
  hiddenFault(
    'unseen-deaf-after-pressel-off',
    'The rest of a transmission is discarded after Pressel Off, and with it the Disconnect of a unit whose item has timed out (MPT 1327 9.1.2.6 a).',
    ({ taps }) => {
      const deafUntilS = new WeakMap<Link, number>();
      taps.incoming.push((heard, link) => {
        const { message, startS, endS } = heard;
        if (message.name !== 'MAINT') return heard;
        const isDeaf = startS < (deafUntilS.get(link) ?? -Infinity);
        if (isDeaf || message.fields.OPER === OPER.presselOff) deafUntilS.set(link, endS + BURST_GAP_S);
        return isDeaf ? undefined : heard;
      });
    },
    breaks('C1.disconnect'),
  ),
  hiddenFault(
    'unseen-lost-pressel-off-holds-channel',
    'After Pressel On, the declared inactivity time does not run until Pressel Off comes, though the carrier has gone (MPT 1327 9.1.2.6 c).',
    policies(({ hasExpired }, { clock, events }) => {
      const inItem = new WeakSet<Link>();
      events.on('heard', ({ message }, link) => {
        if (message.name !== 'MAINT') return;
        if (message.fields.OPER === OPER.presselOn) inItem.add(link);
        if (message.fields.OPER === OPER.presselOff) inItem.delete(link);
      });
      return {
        hasExpired(call) {
          if (call.channels.some((channel) => inItem.has(channel))) call.lastActivityS = clock.nowS;
          return hasExpired(call);
        },
      };
    }),
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'unseen-inactivity-timer-shared',
    'Speech in any call restarts the inactivity timer of every call (MPT 1327 9.1.2.6 c).',
    policies(({ hasExpired }, { calls, clock }) => ({
      hasExpired(call) {
        for (const { channels } of calls) {
          if (channels.some(({ radio }) => !radio.control && radio.receiver.hasCarrier))
            call.lastActivityS = clock.nowS;
        }
        return hasExpired(call);
      },
    })),
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'unseen-far-site-speech-is-no-activity',
    'Only the site of the caller is watched, so a two-base call is cleared as inactive while the called unit speaks (MPT 1327 6.1.2.1).',
    policies(({ hasExpired }, { clock, policy }) => {
      const heardS = new WeakMap<Call, number>();
      return {
        hasExpired(call) {
          const near = call.channels.find(({ site }) => call.caller.sites.includes(site));
          if (!near || call.channels.length < 2) return hasExpired(call);
          if (near.radio.receiver.hasCarrier || !heardS.has(call)) heardS.set(call, clock.nowS);
          return hasExpired(call) || clock.nowS >= heardS.get(call)! + policy.inactivityS;
        },
      };
    }),
    breaks('C2.two-base-calls'),
  ),
  hiddenFault(
    'unseen-overlapping-clear-down-sends-one',
    'A call that ends while another is being cleared down gets only one CLEAR (MPT 1327 9.1.2.6).',
    (tsc) => {
      const isCutShort = new WeakMap<Link, boolean>();
      replacing('CLEAR', (sent, link) => {
        if (isCutShort.has(link)) return isCutShort.get(link) ? undefined : sent;
        const others = [...tsc.calls].filter(({ channels }) => !channels.some((channel) => channel === link));
        isCutShort.set(
          link,
          others.some(({ channels }) => channels.some((channel) => isCutShort.has(channel))),
        );
        return sent;
      })(tsc);
    },
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'unseen-clear-names-former-control-channel',
    'CLEAR sends units to the control channel on which their call was set up, though that has moved since (MPT 1327 5.5.4.3).',
    policies(({ clearMessage }, { events }) => {
      const setUpOn = new WeakMap<Link, number>();
      events.on('connected', ({ channels }) => {
        for (const channel of channels) setUpOn.set(channel, channel.site.control.chan);
      });
      return {
        clearMessage(channel) {
          const [clear, CONT] = [clearMessage(channel), setUpOn.get(channel)];
          return CONT === undefined ? clear : withFields(clear, { CONT });
        },
      };
    }),
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'unseen-replacement-restarts-call-limit',
    'The declared limit on the length of a call starts again on a replacement channel (MPT 1327 9.1.2.6 d).',
    (tsc) => whenMoved(tsc, (call) => (call.connectedS = tsc.clock.nowS)),
    breaks('C2.traffic-channel-replacement'),
  ),
  hiddenFault(
    'unseen-hang-up-lost-after-replacement',
    'Once a call has moved to a replacement channel, it is not cleared when its line hangs up (MPT 1327 9.1.2.6 b).',
    policies(({ partyLeft }, tsc) => {
      const moved = new WeakSet<Call>();
      whenMoved(tsc, (call) => moved.add(call));
      return {
        partyLeft(call, party) {
          if (party.kind !== 'line' || !moved.has(call)) partyLeft(call, party);
        },
      };
    }),
    breaks('C2.traffic-channel-replacement'),
  ),
  hiddenFault(
    'unseen-maint-keeps-first-site-indicator',
    'SIL3 in MAINT is worked out at start-up, and does not follow a change of SYS (MPT 1347 11.5.5.4.2).',
    (tsc) => {
      const silBits = tsc.trunking.options.maintMessages?.silBits;
      if (silBits === undefined) return;
      const first = new Map(tsc.sites.map((site) => [site, sil3Of(site.sys, silBits)]));
      rewriting('MAINT', ({ fields }, { site }) => (fields.STI ? { SIL3: first.get(site) } : {}))(tsc);
    },
    breaks('C2.maint-messages'),
  ),
];
