import { LINE_READINGS, LINES } from '../../bench/controls/lines';
import { NotTested, OptionNotFitted } from '../../bench/verdict';
import {
  type Address,
  type ExtendedAddress,
  EXTENSION_OFFSET,
  GATEWAYS,
  type GivenFields,
  OPERATOR_IDENT,
  sameAddress,
  SAMIS_DIGITS,
} from '../../codec/mpt1327';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { settingsOf } from './outcomes';

/** Somewhere on the line side that a radio unit can call. */
export interface Destination {
  /** As the controls name it. */
  line: string;
  /** IDENT1 of the request, and its other fields. */
  ident: number;
  fields?: GivenFields;
  /** What goes in SAMIS, for extended addressing. */
  dialled?: ExtendedAddress;
  /** What the line may rightly be offered. It is empty if the call must not get that far. */
  readings: string[];
}

function lacking(what: string, key: string): never {
  throw new NotTested(`Needs ${what} in trunking.options.${key}.`);
}

function notOffered(what: string): never {
  throw new OptionNotFitted(`The profile declares no ${what}, and a TSC need not have one.`);
}

function onExchange(tester: Tester, exchange: number, ident: number, readings: string[]): Destination {
  if (!settingsOf(tester.trial, 'pabxCalls').exchanges.includes(exchange)) notOffered(`PABX ${exchange}`);
  const fields = { EXT: 1, FLAG1: (exchange - 1) >> 1, FLAG2: (exchange - 1) & 1 };
  return { line: LINES.exchange(exchange), ident, fields, readings };
}

const firstExchange = (tester: Tester): number =>
  settingsOf(tester.trial, 'pabxCalls').exchanges.at(0) ?? lacking('a PABX', 'pabxCalls.exchanges');

function extension(tester: Tester, which: string, exchange = firstExchange(tester)): Destination {
  const { extensions, extensionDigits } = settingsOf(tester.trial, 'pabxCalls');
  const sorted = extensions.toSorted((one, other) => one - other);
  const number = sorted.at(which === 'highest' ? -1 : 0) ?? lacking('a number', 'pabxCalls.extensions');
  const readings = [...new Set([String(number).slice(-extensionDigits), String(number)])];
  return onExchange(tester, exchange, number - EXTENSION_OFFSET, readings);
}

function pabxOperator(tester: Tester, exchange = firstExchange(tester)): Destination {
  if (!settingsOf(tester.trial, 'pabxCalls').operator) notOffered('route to the PABX operator');
  return onExchange(tester, exchange, OPERATOR_IDENT, [LINE_READINGS.operator]);
}

function longNumber(tester: Tester): Destination {
  const digits = settingsOf(tester.trial, 'pabxCalls').longNumber ?? notOffered('long PABX number');
  return {
    line: LINES.pabx,
    ident: GATEWAYS.pabx.ident,
    dialled: { kind: 'pabx', digits },
    readings: [digits],
  };
}

/** The PSTN's operator may want the leading zero restored (MPT 1347 8.2.1 iii). */
function pstnNumber(tester: Tester, least = 1, most = Infinity): Destination {
  const { numbers, accessDigits = '' } = settingsOf(tester.trial, 'generalPstnCalls');
  const digits =
    numbers.find(({ length }) => length >= least && length <= most) ??
    lacking(
      most === Infinity ? 'a number' : `a number of ${least} to ${most} digits`,
      'generalPstnCalls.numbers',
    );
  return {
    line: LINES.pstn,
    ident: GATEWAYS.pstn.ident,
    fields: { FLAG1: digits.length > SAMIS_DIGITS ? 1 : 0 },
    dialled: { kind: 'pstn', digits },
    readings: [accessDigits + digits, `${accessDigits}0${digits}`],
  };
}

function storedNumber(tester: Tester, radio: Radio, which: string): Destination {
  const { numbers } = settingsOf(tester.trial, 'prearrangedPstnCalls');
  const own = numbers
    .filter(({ caller }) => sameAddress(caller, radio.address))
    .sort((one, other) => one.ident - other.ident);
  const isShared = (entry: (typeof own)[number]): boolean =>
    numbers.some(({ ident, number }) => ident === entry.ident && number !== entry.number);
  const entry = which === 'shared' ? own.find(isShared) : own.at(which === 'highest' ? -1 : 0);
  const wanted = `a number for ${radio.name}${which === 'shared' ? ', under an ident where another unit has a different one,' : ''}`;
  const { ident, number } = entry ?? lacking(wanted, 'prearrangedPstnCalls.numbers');
  return { line: LINES.pstn, ident, readings: [number] };
}

function unusedIdent(tester: Tester): Destination {
  const ident = settingsOf(tester.trial, 'prearrangedPstnCalls').unusedIdent;
  return {
    line: LINES.pstn,
    ident: ident ?? lacking('an ident', 'prearrangedPstnCalls.unusedIdent'),
    readings: [],
  };
}

function lineUnitAt(address: Address): Destination {
  return { line: LINES.unit(address), ident: address.ident, readings: [LINE_READINGS.ringing] };
}

function anyExtension(tester: Tester): Destination {
  const { exchanges } = settingsOf(tester.trial, 'pabxCalls');
  const random = tester.random(`extension ${tester.played.length}`);
  return extension(
    tester,
    random.below(2) ? 'lowest' : 'highest',
    exchanges.at(random.below(exchanges.length || 1)),
  );
}

type Finder = (tester: Tester, radio: Radio, ...words: string[]) => Destination;

/** How features name each destination. */
const DESTINATIONS: [RegExp, Finder][] = [
  [/line unit ([A-Z])/, (tester, _, name) => lineUnitAt(tester.radio(name).address)],
  [
    /a line unit/,
    (tester, radio) =>
      lineUnitAt(
        settingsOf(tester.trial, 'lineUnitCalls').units.find(
          ({ prefix }) => prefix === radio.address.prefix,
        ) ?? lacking('a unit', 'lineUnitCalls.units'),
      ),
  ],
  [/any PABX extension/, anyExtension],
  [
    /the longest PSTN number/,
    (tester) =>
      pstnNumber(
        tester,
        Math.max(...settingsOf(tester.trial, 'generalPstnCalls').numbers.map(({ length }) => length)),
      ),
  ],
  [/the highest PABX extension/, (tester) => extension(tester, 'highest')],
  [/a PABX extension/, (tester) => extension(tester, 'lowest')],
  [
    /the (lowest|highest) extension of PABX ([1-4])/,
    (tester, _, which, exchange) => extension(tester, which, Number(exchange)),
  ],
  [/the PABX operator/, (tester) => pabxOperator(tester)],
  [/the operator of PABX ([1-4])/, (tester, _, exchange) => pabxOperator(tester, Number(exchange))],
  [/a long PABX number/, longNumber],
  [/a PSTN number/, (tester) => pstnNumber(tester)],
  [
    /a PSTN number of (\d+) to (\d+) digits/,
    (tester, _, least, most) => pstnNumber(tester, Number(least), Number(most)),
  ],
  [/its (lowest|highest|shared) short-form ident/, storedNumber],
  [/its unused short-form ident/, unusedIdent],
];

/** Matches the name of any destination, and captures nothing. */
export const DESTINATION_NAMES = DESTINATIONS.map(
  ([{ source }]) => new RegExp(source.replaceAll('(', '(?:')),
);

export function destinationOf(tester: Tester, radio: Radio, name: string): Destination {
  for (const [{ source }, find] of DESTINATIONS) {
    const match = new RegExp(`^${source}$`).exec(name);
    if (match) return find(tester, radio, ...match.slice(1));
  }
  throw new Error(`there is no destination called "${name}"`);
}
