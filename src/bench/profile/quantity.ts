/** Units that convert into one another, each with its size. */
const FAMILIES: Record<string, number>[] = [
  { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9, 'S/s': 1, 'kS/s': 1e3, 'MS/s': 1e6, k: 1e3, M: 1e6 },
  { s: 1, sec: 1, second: 1, seconds: 1, ms: 1e-3, us: 1e-6, min: 60, minute: 60, minutes: 60, h: 3600 },
  { V: 1, mV: 1e-3, uV: 1e-6, volt: 1, volts: 1, Vdc: 1 },
  { W: 1, mW: 1e-3, uW: 1e-6, nW: 1e-9, kW: 1e3, watts: 1 },
  { ppm: 1, ppb: 1e-3, '%': 1e4 },
  { C: 1, '°C': 1, ºC: 1, degC: 1, celsius: 1 },
  { degrees: 1, deg: 1, '°': 1 },
  { dBuV: 1, 'dBuV emf': 1 },
  { dBc: 1, dB: 1 },
];

export const plain = (unit: string): string => unit.toLowerCase().replace(/[µμ]/g, 'u').replace(/\s/g, '');

function factor(typed: string, unit: string): number | undefined {
  if (typed === '' || plain(typed) === plain(unit)) return 1;
  const family = Object.entries(
    FAMILIES.find((units) => Object.keys(units).some((name) => plain(name) === plain(unit))) ?? {},
  );
  const size = (name: string): number | undefined =>
    family.find(([other]) => plain(other) === plain(name))?.[1];
  const [from, to] = [size(typed), size(unit)];
  return from && to && from / to;
}

/** Reads "12,5 kHz", "12500" or "±2 ppm" as a number of `unit`. */
export function parseQuantity(source: string, unit: string): number {
  const match = /^(?:±|\+\/-)?\s*([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)\s*([^\d.,].*)?$/i.exec(
    source.trim().replace('−', '-'),
  );
  if (!match) throw new Error(`"${source}" is not a number. Write it like ${`12.5 ${unit}`.trim()}`);
  const [, digits, typedUnit = ''] = match;
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    throw new Error(
      `"${digits}" is ambiguous. Write ${digits.replace(',', '')} or ${digits.replace(',', '.')}`,
    );
  }
  const scale = factor(typedUnit, unit);
  if (scale === undefined) {
    throw new Error(`"${typedUnit}" is not a unit that fits here. ${unit ? `Use ${unit}` : 'Leave it out'}`);
  }
  const value = Number((Number(digits.replace(',', '.')) * scale).toPrecision(15));
  if (!Number.isFinite(value)) throw new Error(`"${source}" is too large`);
  return value;
}
