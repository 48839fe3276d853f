import { INCI, matches } from '../../src/codec/mpt1327';
import type { Call, Transaction } from '../../devices/simulated/tsc/model';
import {
  breaks,
  hiddenFault,
  ignoring,
  policies,
  rewriting,
  type TscVariation,
} from '../../devices/simulated/tsc/variations/tools';
import { restrictionOf } from '../../devices/simulated/tsc/facilities/call-restriction/behaviour';
import { whenMoved } from './moves';

export const INCLUDE_FAULTS: readonly TscVariation[] = [
  hiddenFault(
    'unseen-late-include-rqx-unanswered',
    'An RQX on a traffic channel gets no response once the Include request that it names is over (MPT 1327 11.1.6).',
    ignoring(
      (received, link) =>
        received.name === 'RQX' &&
        link.kind === 'traffic' &&
        ![...link.tsc.requests.held].some((held) => held.link === link),
    ),
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'unseen-included-party-sent-to-first-channel',
    'A party that is included after the call has moved is sent to the channel that the call began on (MPT 1327 11.1.8).',
    (tsc) => {
      const firstChan = new WeakMap<Call, number>();
      whenMoved(tsc, (call, fromChan) => firstChan.set(call, firstChan.get(call) ?? fromChan));
      rewriting('GTC', ({ fields: { IDENT2, CHAN } }) => {
        const call = IDENT2 === INCI ? tsc.callOn(CHAN)?.call : undefined;
        return { CHAN: (call && firstChan.get(call)) ?? CHAN };
      })(tsc);
    },
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'unseen-failed-include-counted-as-party',
    'A unit that could not be included is counted all the same, so the call goes on when one of its two parties leaves (MPT 1327 11.1.9 ii).',
    policies(({ partyLeft }, tsc) => {
      const overcounted = new WeakSet<Call>();
      tsc.events.on('sent', ([sent], link) => {
        const call =
          link.kind === 'traffic' && matches(sent, { name: 'ACKV' })
            ? tsc.callOn(link.chan)?.call
            : undefined;
        if (call) overcounted.add(call);
      });
      return {
        partyLeft(call, party) {
          if (!overcounted.delete(call)) return partyLeft(call, party);
          call.parties = call.parties.filter((other) => other !== party);
          party.released?.(call);
        },
      };
    }),
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'unseen-include-escapes-barring',
    'A unit can include a party that the declared restriction bars it from calling (MPT 1347 8.2.1 i).',
    (tsc) => {
      const restriction = restrictionOf(tsc);
      const { bars } = restriction;
      let screened: Transaction | undefined;
      tsc.hooks.screening.unshift((transaction) => {
        screened = transaction;
      });
      restriction.bars = (caller, called) => screened?.link.kind !== 'traffic' && bars(caller, called);
    },
    breaks('C2.call-restriction'),
  ),
];
