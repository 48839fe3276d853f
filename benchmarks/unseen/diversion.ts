import { DIVERTI, HOOK_STATUS, KINDS_BY_SD, sameAddress } from '../../src/codec/mpt1327';
import { Refusal } from '../../devices/simulated/tsc/requests/refusal';
import { breaks, hiddenFault, type TscVariation } from '../../devices/simulated/tsc/variations/tools';
import { diverterOf } from '../../devices/simulated/tsc/facilities/call-diversion/behaviour';

export const DIVERSION_FAULTS: readonly TscVariation[] = [
  hiddenFault(
    'unseen-on-hook-status-escapes-diversion',
    'Status 31 is not counted as a speech call, so it is delivered to a unit whose speech calls are diverted (MPT 1327 5.5.3.1.4).',
    (tsc) => {
      const diverter = diverterOf(tsc);
      const { screening } = tsc.hooks;
      for (const [index, screen] of screening.entries()) {
        screening[index] = (transaction, called) => {
          if (transaction.field('STATUS') !== HOOK_STATUS.onHook) return screen(transaction, called);
          const { diversions } = diverter;
          diverter.diversions = diversions
            .filter(({ kind }) => kind === 'data')
            .map((one) => ({ ...one, kind: 'speech' }));
          try {
            return screen(transaction, called);
          } finally {
            diverter.diversions = diversions;
          }
        };
      }
    },
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'unseen-general-cancellation-ignores-sd',
    'A recipient that cancels one kind of diversion to itself ends the other kind too (MPT 1327 5.5.3.1.4, 9.1.1.4).',
    (tsc) => {
      const diverter = diverterOf(tsc);
      const kindsIn = diverter.kindsIn.bind(diverter);
      diverter.kindsIn = (transaction) =>
        transaction.ident1 === DIVERTI ? KINDS_BY_SD[0] : kindsIn(transaction);
    },
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'unseen-ackt-form-follows-called-prefix',
    'The form of ACKT is chosen by the prefix of the diverted unit, so a caller in another prefix is given a bare ident (MPT 1327 9.1.1.4).',
    (tsc) => {
      const diverter = diverterOf(tsc);
      const ackt = diverter.ackt.bind(diverter);
      diverter.ackt = (to, _caller, called) => ackt(to, called.address, called);
    },
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'unseen-failed-diversion-erases-earlier',
    'A request for diversion that is refused or abandoned still ends the diversion that had been accepted (MPT 1327 9.1.1.4).',
    (tsc) => {
      const diverter = diverterOf(tsc);
      const divert = diverter.divert.bind(diverter);
      diverter.divert = function* (transaction) {
        try {
          yield* divert(transaction);
        } catch (error) {
          if (error instanceof Refusal && !transaction.field('FLAG2')) {
            diverter.remove(({ blocked }) => sameAddress(blocked, transaction.caller));
          }
          throw error;
        }
      };
    },
    breaks('C2.call-diversion'),
  ),
];
