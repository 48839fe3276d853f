import { IPFIXI, PABXI, PSTNGI, sameAddress, matches } from '../../src/codec/mpt1327';
import type { Transaction } from '../../devices/simulated/tsc/model';
import type { Procedure } from '../../devices/simulated/tsc/procedure';
import { invalidCall } from '../../devices/simulated/tsc/requests/refusal';
import { SLOT_S } from '../../devices/simulated/tsc/scheduler';
import {
  breaks,
  hiddenFault,
  ignoring,
  rewriting,
  type TscVariation,
} from '../../devices/simulated/tsc/variations/tools';

function* refuse(transaction: Transaction): Procedure {
  yield* transaction.acknowledge('ACKE', 0);
  throw invalidCall();
}

export const EMERGENCY_FAULTS: readonly TscVariation[] = [
  hiddenFault(
    'unseen-extended-rqe-keeps-earlier-call',
    'An RQE with extended addressing leaves the earlier call of that unit queued, and signalling for it goes on (MPT 1327 10.1.3).',
    ({ requests }) => {
      const receive = requests.receive.bind(requests);
      requests.receive = (heard, link, handler) => {
        const { message } = heard;
        if (!matches(message, { name: 'RQE', fields: { EXT: 0, IDENT1: [IPFIXI, PABXI, PSTNGI] } }))
          return receive(heard, link, handler);
        const unit = { prefix: message.fields.PFIX, ident: message.fields.IDENT2 };
        const spared = [...requests.held].filter(
          ({ request, caller }) => request.name === 'RQS' && sameAddress(caller, unit),
        );
        for (const transaction of spared) requests.held.delete(transaction);
        receive(heard, link, handler);
        for (const transaction of spared) requests.held.add(transaction);
      };
    },
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'unseen-rqe-in-reply-to-alhr-lost',
    'An RQE that comes as the reply to a demand for registration gets no response (MPT 1327 8.3.1).',
    (tsc) => {
      let demanded: { PFIX: number; IDENT2: number; untilS: number } | undefined;
      tsc.events.on('sent', ([{ name, fields }]) => {
        if (name === 'ALHR')
          demanded = {
            PFIX: fields.PFIX,
            IDENT2: fields.IDENT1,
            untilS: tsc.clock.nowS + tsc.latencyS + 2.5 * SLOT_S,
          };
      });
      ignoring((received) => {
        if (!demanded || tsc.clock.nowS > demanded.untilS) return false;
        return matches(received, { name: 'RQE', fields: { PFIX: demanded.PFIX, IDENT2: demanded.IDENT2 } });
      })(tsc);
    },
    breaks('C2.emergency-calls', '10'),
  ),
  hiddenFault(
    'unseen-far-site-ahoy-loses-e',
    'The AHY for an emergency call has E = 0 on any site but that of the caller (MPT 1327 9.1.1.5, 10.1.6).',
    rewriting('AHY', ({ fields: { PFIX: prefix, IDENT1: ident, POINT } }, { site, tsc }) => {
      const call = [...tsc.calls].find(
        ({ E, called }) => E && sameAddress(called.address, { prefix, ident }),
      );
      return call && !POINT && !call.caller.sites.includes(site) ? { E: 0 } : {};
    }),
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'unseen-exchange-flag-taken-for-special-mode',
    'FLAG2 in RQE is read as a special mode even with EXT = 1, so emergency calls to the second and fourth PABX are refused (MPT 1347 8.2.1 ii).',
    ({ requests }) =>
      requests.handle('RQE', (transaction) =>
        transaction.field('EXT') && transaction.field('FLAG2') ? refuse(transaction) : undefined,
      ),
    breaks('C2.emergency-calls'),
  ),
];
