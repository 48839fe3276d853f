import { matches, sameAddress, SYSDEF } from '../../../../../src/codec/mpt1327';
import type { Link } from '../../model';
import { SLOT_S } from '../../scheduler';
import { breaks, hiddenFault, ignoring, rewriting, type TscVariation } from '../../variations/tools';
import { diverterOf } from '../call-diversion/behaviour';
import { registerOf } from '../registration/behaviour';

export const RECORDS_FAULTS: readonly TscVariation[] = [
  hiddenFault(
    'x-registration-wipes-diversion',
    "Rewrites a unit's record when it registers, and so loses the diversion that it had accepted (MPT 1327 9.1.1.4).",
    (tsc) => {
      tsc.hooks.admission.push(({ request, caller }) => {
        if (request.name === 'RQR') diverterOf(tsc).remove(({ blocked }) => sameAddress(blocked, caller));
      });
    },
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'x-diversion-ident-in-wrong-prefix',
    "Chooses the short form of ACKT by the diverted unit's prefix, so a caller of another prefix is sent to the wrong unit (MPT 1327 9.1.1.4).",
    (tsc) => {
      const diverter = diverterOf(tsc);
      const ackt = diverter.ackt.bind(diverter);
      diverter.ackt = (to, caller, called) =>
        ackt(
          to,
          to.kind === 'interprefix' && to.address.prefix === called.address.prefix ? called.address : caller,
          called,
        );
    },
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'x-data-diversion-displaces-speech',
    'Keeps one destination for each unit, so that diverting its data calls ends the diversion of its speech calls (MPT 1327 9.1.1.4).',
    (tsc) => {
      const diverter = diverterOf(tsc);
      const store = diverter.store.bind(diverter);
      diverter.store = (added) => {
        diverter.remove(({ blocked }) =>
          added.some((other) => other.kind === 'data' && sameAddress(other.blocked, blocked)),
        );
        store(added);
      };
    },
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'x-refused-diversion-erases-old',
    "Erases a unit's diversion before it has judged the new one, so a refused request ends the old (MPT 1327 9.1.1.4).",
    (tsc) => {
      const diverter = diverterOf(tsc);
      const addressesIn = diverter.addressesIn.bind(diverter);
      diverter.addressesIn = function* (transaction) {
        const given = yield* addressesIn(transaction);
        diverter.remove(
          ({ blocked, kind }) =>
            sameAddress(blocked, given.blocked) && diverter.kindsIn(transaction).includes(kind),
        );
        return given;
      };
    },
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'x-diverted-caller-not-reregistered',
    'Does not make a secondary area the prime one when the response to a caller there is ACKT or ACKB (MPT 1347 10.2.3.1).',
    (tsc) => {
      const register = registerOf(tsc);
      const enterImplicitly = register.enterImplicitly.bind(register);
      let isRedirected = false;
      tsc.events.prependListener(
        'sent',
        ([sent]) => (isRedirected = sent.name === 'ACKT' || sent.name === 'ACKB'),
      );
      register.enterImplicitly = (...args) => {
        if (!isRedirected) enterImplicitly(...args);
      };
    },
    breaks('10'),
  ),
  hiddenFault(
    'x-emergency-reply-to-demand-lost',
    'Discards RQE that a unit sends in reply to a demand for registration (MPT 1327 8.3.1).',
    (tsc) => {
      const demandedS = new WeakMap<Link, number>();
      tsc.events.on('sent', ([sent], link) => {
        if (matches(sent, { name: 'ALHR', fields: { M: 20 } })) demandedS.set(link, tsc.clock.nowS);
      });
      ignoring(
        (heard, link) =>
          heard.name === 'RQE' && tsc.clock.nowS < (demandedS.get(link) ?? -Infinity) + 2.5 * SLOT_S,
      )(tsc);
    },
    breaks('10'),
  ),
  hiddenFault(
    'x-second-site-broadcasts-first-sys',
    "Puts the first site's SYS in the call maintenance broadcast of every site (MPT 1327 5.5.4.5).",
    rewriting('BCAST', ({ fields }, { tsc }) =>
      fields.SYSDEF === SYSDEF.maintenance ? { SYS: tsc.sites[0].sys } : {},
    ),
    breaks('C2.maint-messages'),
  ),
];
