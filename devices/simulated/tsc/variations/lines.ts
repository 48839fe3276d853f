import { TSCI } from '../../../../src/codec/mpt1327';
import type { LinePolicy } from '../lines/line-party';
import { linesOf } from '../lines/lines';
import { breaks, hiddenFault, type Install, policies, rewriting, rows, variant } from './tools';

export const LINE_ROWS = [
  'C2.line-unit-calls',
  'C2.pabx-calls',
  'C2.calls-from-pstn',
  'C2.prearranged-pstn-calls',
  'C2.general-pstn-calls',
  'C2.include-calls',
];

export function onLines(changes: Partial<LinePolicy>): Install {
  return (tsc) => void Object.assign(linesOf(tsc).policy, changes);
}

export const misdialling = (change: (number: string) => string): Install =>
  onLines({ route: (line, number) => [line, change(number)] });

export const LINES_VARIATIONS = [
  variant(
    'awaits-answer',
    'Allocates a channel only once the line has answered.',
    onLines({ awaitsAnswer: true }),
    rows('line-unit', 'pabx', 'prearranged-pstn', 'general-pstn'),
  ),
  hiddenFault(
    'drops-last-digit',
    'Leaves the last digit off every number.',
    misdialling((number) => number.replace(/\d$/, '')),
  ),
  hiddenFault(
    'only-line-ends-call',
    "Ignores a radio's Disconnect in a call with a line.",
    policies(({ partyLeft }) => ({
      partyLeft(call, party) {
        if (party.kind === 'line' || call.parties.every(({ kind }) => kind !== 'line'))
          partyLeft(call, party);
      },
    })),
    breaks(...LINE_ROWS),
  ),
  hiddenFault(
    'never-rings',
    'Connects a call to no line at all.',
    onLines({ route: (_, number) => ['', number] }),
    breaks(...LINE_ROWS),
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
