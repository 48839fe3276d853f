import { GATEWAYS, INCI, IPFIXI, matches, withFields } from '../../../../../src/codec/mpt1327';
import type { Heard } from '../../air/receiver';
import type { Call, Link, Transaction } from '../../model';
import {
  breaks,
  hiddenFault,
  ignoring,
  policies,
  replacing,
  rewriting,
  type TscVariation,
} from '../../variations/tools';
import { callOn } from './tools';

export const IN_CALL_FAULTS: readonly TscVariation[] = [
  hiddenFault(
    'x-moved-line-call-is-one-way',
    "Does not join a line's listening path to the replacement channel, so the line no longer hears the radio (MPT 1327 9.1.2.4).",
    ({ events }) => {
      events.on('sent', ([sent], link) => {
        if (sent.name !== 'GTC') return;
        for (const party of callOn(link)?.parties ?? [])
          if (party.kind === 'line') party.listen = () => undefined;
      });
    },
    breaks('C2.traffic-channel-replacement'),
  ),
  hiddenFault(
    'x-move-leaves-callers-prefix-behind',
    "Sends the replacement GTC of an interprefix call only under the called party's prefix, stranding the caller (MPT 1327 9.1.2.4, 9.1.1.12).",
    replacing('GTC', (sent, link) =>
      link.kind === 'traffic' && sent.fields.IDENT1 === IPFIXI ? undefined : sent,
    ),
    breaks('C2.traffic-channel-replacement'),
  ),
  hiddenFault(
    'x-include-after-move-names-old-channel',
    'Directs an included party to the channel that the call had before it was replaced (MPT 1327 11.1.8).',
    (tsc) => {
      const left = new WeakMap<Call, Link>();
      tsc.events.on('sent', ([sent], link) => {
        const call = callOn(link);
        if (call && sent.name === 'GTC') left.set(call, link);
      });
      rewriting('GTC', ({ fields }, link) => {
        const call = tsc.callOn(fields.CHAN)?.call;
        const old = call && left.get(call);
        return old?.site === link.site && fields.IDENT2 === INCI ? { CHAN: old.chan } : {};
      })(tsc);
    },
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'x-include-uses-first-callers-numbers',
    "Looks up a short-form ident in an Include request under the call's first caller, not the including unit (MPT 1327 4, MPT 1347 8.2.1 iii).",
    ({ hooks, trunking }) => {
      for (const ident of new Set(
        trunking.options.prearrangedPstnCalls?.numbers.map((entry) => entry.ident),
      )) {
        const gateway = hooks.gateways.get(ident)!;
        hooks.gateways.set(ident, (transaction) => {
          const caller = callOn(transaction.link)?.caller.address;
          return gateway(
            caller ? (Object.create(transaction, { caller: { value: caller } }) as Transaction) : transaction,
          );
        });
      }
    },
    breaks('C2.prearranged-pstn-calls'),
  ),
  hiddenFault(
    'x-leaving-party-cuts-speech',
    'Tears down the speech path when the first caller leaves a call that goes on after an Include (MPT 1327 11.1.9).',
    policies(({ carriesSpeech }) => ({
      carriesSpeech: (call) => call.parties.includes(call.caller) && carriesSpeech(call),
    })),
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'x-late-include-cancel-unanswered',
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
    'x-emergency-pabx-ignores-flag1',
    'Reads FLAG1 of an emergency request to a PABX as the group flag, so exchanges 3 and 4 become 1 and 2 (MPT 1347 8.2.1 ii).',
    ({ taps }) => {
      taps.incoming.push((heard) =>
        matches(heard.message, { name: 'RQE', fields: { EXT: 1 } })
          ? { ...heard, message: withFields(heard.message, { FLAG1: 0 }) }
          : heard,
      );
    },
    breaks('C2.pabx-calls'),
  ),
  hiddenFault(
    'x-dial-buffer-keeps-old-tail',
    'Does not empty the digits of the data codewords between calls, so a nine-digit number after a longer one gains its tail (MPT 1347 8.2.1 iii).',
    ({ taps }) => {
      let tail: Heard['data'] = [];
      taps.incoming.push((heard) => {
        if (!matches(heard.message, { name: 'SAMIS', fields: { DESC: GATEWAYS.pstn.DESC } })) return heard;
        if (heard.data.length > 0 && !heard.data.includes(undefined)) tail = heard.data;
        return heard.data.length > 0 ? heard : { ...heard, data: tail };
      });
    },
    breaks('C2.general-pstn-calls'),
  ),
];
