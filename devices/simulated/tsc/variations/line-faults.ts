import { LINE_READINGS, LINES } from '../../../../src/bench/controls/lines';
import { DUMMYI, PSTNSI_BASE, TSCI } from '../../../../src/codec/mpt1327';
import { type LinePolicy, linesOf } from '../lines/lines';
import { prearrangedPstnCalls } from '../options/prearranged-pstn-calls';
import { hiddenFault, type Install, policies, rewriting } from './tools';

export function onLines(changes: Partial<LinePolicy>): Install {
  return (tsc) => void Object.assign(linesOf(tsc).policy, changes);
}

const misdialling = (change: (number: string) => string): Install =>
  onLines({ route: (line, number) => [line, change(number)] });

type Settings = Parameters<typeof prearrangedPstnCalls>[1];
type Stored = Settings['numbers'][number];

/** Serves the prearranged idents from a table that is not the declared one. */
function storing(change: (declared: Stored[], settings: Settings) => Stored[]): Install {
  return (tsc) => {
    const settings = tsc.trunking.options.prearrangedPstnCalls;
    if (settings) prearrangedPstnCalls(tsc, { numbers: change(settings.numbers, settings) });
  };
}

export const LINE_FAULTS = [
  hiddenFault(
    'no-extension-offset',
    'Offers the PABX the value of IDENT1, without adding 1000.',
    misdialling((number) => (/^\d{4}$/.test(number) ? String(Number(number) - 1000) : number)),
  ),
  hiddenFault(
    'wrong-exchange',
    'Reads FLAG1 and FLAG2 inverted.',
    onLines({
      route: (line, number) => [
        line.replace(/^PABX (\d)$/, (_, candidate) => LINES.exchange(5 - Number(candidate))),
        number,
      ],
    }),
  ),
  hiddenFault(
    'dials-9000-for-operator',
    'Takes IDENT1 = 8000 for an extension.',
    misdialling((number) => (number === LINE_READINGS.operator ? '9000' : number)),
  ),
  hiddenFault(
    'drops-last-digit',
    'Leaves the last digit off every number.',
    misdialling((number) => number.replace(/\d$/, '')),
  ),
  hiddenFault(
    'gtc-without-pstn-ident',
    'GTC has DUMMYI in place of a short-form PSTN ident.',
    rewriting('GTC', ({ fields: { IDENT1 } }) =>
      IDENT1 > PSTNSI_BASE && IDENT1 <= PSTNSI_BASE + 15 ? { IDENT1: DUMMYI } : {},
    ),
  ),
  hiddenFault(
    'never-rings',
    'Connects a call to no line at all.',
    onLines({ route: (_, number) => ['', number] }),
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
  hiddenFault(
    'line-call-unchecked',
    'Does not check the radio unit that a line calls.',
    policies(({ checkAvailability }) => ({
      checkAvailability: (call) => (call.caller.kind === 'line' ? undefined : checkAvailability(call)),
    })),
  ),
  hiddenFault(
    'ignores-line-clear',
    'Does not notice that a line has hung up.',
    onLines({ noticesHangUp: false }),
  ),
  hiddenFault('no-speech-to-line', 'Passes no speech to a line.', onLines({ hears: false })),
  hiddenFault('no-speech-from-line', 'Passes no speech from a line.', onLines({ isHeard: false })),
  hiddenFault(
    'line-caller-unnamed',
    'Puts TSCI in place of the caller, in the GTC of a call from a line.',
    rewriting('GTC', ({ fields }, { tsc }) =>
      [...linesOf(tsc).callers.values()].some(({ ident }) => ident === fields.IDENT2) ? { IDENT2: TSCI } : {},
    ),
  ),
];
