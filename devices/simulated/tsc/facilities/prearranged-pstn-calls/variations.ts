import { DUMMYI, PSTNSI_BASE } from '../../../../../src/codec/mpt1327';
import { hiddenFault, type Install, rewriting } from '../../variations/tools';
import { prearrangedPstnCalls } from './behaviour';

type Settings = Parameters<typeof prearrangedPstnCalls>[1];
type Stored = Settings['numbers'][number];

/** Serves the prearranged idents from a table that is not the declared one. */
function storing(change: (declared: Stored[], settings: Settings) => Stored[]): Install {
  return (tsc) => {
    const settings = tsc.trunking.options.prearrangedPstnCalls;
    if (settings) prearrangedPstnCalls(tsc, { numbers: change(settings.numbers, settings) });
  };
}

export const PREARRANGED_PSTN_CALLS_VARIATIONS = [
  hiddenFault(
    'gtc-without-pstn-ident',
    'GTC has DUMMYI in place of a short-form PSTN ident.',
    rewriting('GTC', ({ fields: { IDENT1 } }) =>
      IDENT1 > PSTNSI_BASE && IDENT1 <= PSTNSI_BASE + 15 ? { IDENT1: DUMMYI } : {},
    ),
  ),
  hiddenFault(
    'one-number-table',
    "Gives every unit the first unit's prearranged numbers.",
    storing((declared) =>
      declared.map((entry) => ({
        ...entry,
        number: declared.find(({ ident }) => ident === entry.ident)!.number,
      })),
    ),
  ),
  hiddenFault(
    'dials-unused-ident',
    'Dials some other number for a short-form ident that has none.',
    storing((declared, { unusedIdent }) => [{ ...declared[0], ident: unusedIdent ?? declared[0].ident }]),
  ),
];
