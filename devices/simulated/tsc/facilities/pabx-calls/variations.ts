import { LINE_READINGS, LINES } from '../../../../../src/bench/controls/lines';
import { misdialling, onLines } from '../../variations/lines';
import { hiddenFault, rows, variant } from '../../variations/tools';

export const PABX_CALLS_VARIATIONS = [
  variant(
    'small-pabx',
    'Has one PABX, with three-digit numbers, no operator and no long numbers.',
    undefined,
    {
      ...rows('pabx'),
      declare({ trunking }) {
        const small = { exchanges: [1], extensionDigits: 3, operator: false, longNumber: undefined };
        Object.assign(trunking.options.pabxCalls ?? {}, small);
      },
    },
  ),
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
];
