import {
  addressBits,
  DIVERTI,
  isUserIdent,
  KINDS_BY_SD,
  matches,
  sameAddress,
  withFields,
} from '../../src/codec/mpt1327';
import type { Transaction } from '../../devices/simulated/tsc/model';
import { outcomeOf } from '../../devices/simulated/tsc/procedure';
import { invalidCall } from '../../devices/simulated/tsc/requests/refusal';
import { breaks, hiddenFault, type TscVariation } from '../../devices/simulated/tsc/variations/tools';
import { diverterOf } from '../../devices/simulated/tsc/facilities/call-diversion/behaviour';
import { restrictionOf } from '../../devices/simulated/tsc/facilities/call-restriction/behaviour';
import { registerOf } from '../../devices/simulated/tsc/facilities/registration/behaviour';

export const SUBSCRIBERS: readonly TscVariation[] = [
  hiddenFault(
    'unseen-high-priority-escapes-restriction',
    'Exempts high-priority calls from the declared call restriction, as if they were emergencies (MPT 1347 8.2.1 i).',
    (tsc) => {
      const restriction = restrictionOf(tsc);
      const { bars } = restriction;
      let screened: Transaction | undefined;
      tsc.hooks.screening.unshift((transaction) => void (screened = transaction));
      restriction.bars = (caller, called) =>
        !(screened?.request.name === 'RQS' && screened.field('LEVEL') === 0) && bars(caller, called);
    },
    breaks('C2.call-restriction'),
  ),
  hiddenFault(
    'unseen-diversion-count-stops-at-one',
    'Sets FCW to 1 in the first of three data codewords that give a PSTN diversion (MPT 1327 5.5.2.1 a).',
    ({ taps }) => {
      taps.outgoing.push((words) =>
        words.map((word) =>
          word.name === 'ACKT_DATA_PSTN' && word.fields.FCW > 1 ? withFields(word, { FCW: 1 }) : word,
        ),
      );
    },
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'unseen-general-cancellation-ignores-kind',
    'Ends both speech and data diversions when their recipient cancels only one kind (MPT 1327 12, 9.1.1.4).',
    (tsc) => {
      const diverter = diverterOf(tsc);
      const kindsIn = diverter.kindsIn.bind(diverter);
      diverter.kindsIn = (transaction) =>
        transaction.ident1 === DIVERTI ? KINDS_BY_SD[0] : kindsIn(transaction);
    },
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'unseen-refused-diversion-erases-old',
    "Erases a unit's diversion before it has checked the new one, so that a refused request leaves none (MPT 1327 9.1.1.4).",
    (tsc) => {
      const diverter = diverterOf(tsc);
      const addressesIn = diverter.addressesIn.bind(diverter);
      diverter.addressesIn = function* (transaction) {
        const addresses = yield* addressesIn(transaction);
        const kinds = diverter.kindsIn(transaction);
        diverter.remove(
          ({ blocked, kind }) => kinds.includes(kind) && sameAddress(blocked, addresses.blocked),
        );
        return addresses;
      };
    },
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'unseen-diversion-to-callers-prefix-lost',
    "Gives a bare ident in ACKT to a caller of another prefix when the diversion stays within the called unit's (MPT 1327 5.5.2.1).",
    (tsc) => {
      const diverter = diverterOf(tsc);
      const ackt = diverter.ackt.bind(diverter);
      diverter.ackt = (to, _caller, called) => ackt(to, called.address, called);
    },
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'unseen-line-unit-diversion-not-applied',
    'Accepts a third-party diversion of a line unit, but goes on ringing it (MPT 1327 9.1.1.4, 12).',
    ({ hooks }) => {
      hooks.screening.forEach((screen, index) => {
        hooks.screening[index] = (transaction, called) =>
          called.kind === 'line' && isUserIdent(called.address.ident)
            ? undefined
            : screen(transaction, called);
      });
    },
    breaks('C2.call-diversion', 'C2.line-unit-calls'),
  ),
  hiddenFault(
    'unseen-ackt-does-not-register',
    'Does not register a caller in its secondary area when the answer to its request is ACKT (MPT 1347 10.2.3.1).',
    (tsc) => {
      const register = registerOf(tsc);
      const enterImplicitly = register.enterImplicitly.bind(register);
      let isDiversion = false;
      tsc.events.prependListener('sent', ([sent]) => {
        isDiversion = matches(sent, { name: 'ACKT' });
      });
      register.enterImplicitly = (...entry) => (isDiversion ? undefined : enterImplicitly(...entry));
    },
    breaks('10'),
  ),
  hiddenFault(
    'unseen-return-to-secondary-area-not-recorded',
    'Accepts a demanded registration in an area that the unit already holds as secondary without making it prime (MPT 1347 10.2.2).',
    (tsc) => {
      const register = registerOf(tsc);
      const demand = register.demand.bind(register);
      register.demand = function* (unit) {
        const before = register.areasOf(unit);
        yield* demand(unit);
        if (before.includes(register.areasOf(unit)[0])) register.areas.set(addressBits(unit), before);
      };
    },
    breaks('10'),
  ),
  hiddenFault(
    'unseen-short-number-list-by-ident-alone',
    "Dials a unit's prearranged PSTN number for the unit with the same ident in any other prefix (MPT 1347 8.2.1 iii).",
    ({ hooks, trunking }) => {
      const numbers = trunking.options.prearrangedPstnCalls?.numbers ?? [];
      for (const ident of new Set(numbers.map((entry) => entry.ident))) {
        const gateway = hooks.gateways.get(ident)!;
        hooks.gateways.set(ident, function* (transaction) {
          const stored = numbers.find(
            (entry) => entry.ident === ident && entry.caller.ident === transaction.caller.ident,
          );
          if (!stored) throw invalidCall();
          const party = yield* outcomeOf(gateway({ ...transaction, caller: stored.caller }));
          return Object.assign(party, { address: { ...transaction.caller, ident } });
        });
      }
    },
    breaks('C2.prearranged-pstn-calls'),
  ),
];
