import { INFORMATION_BITS } from './codeword';
import { FIELD_DEFAULTS } from './layouts';

type FieldValues = Readonly<Record<string, number | undefined>>;

/** A run of bits. 48 bits are too many for the bit operators, so a run is placed by its weight. */
interface Run {
  weight: number;
  size: number;
}

/** `%` would do, but is several times slower on numbers this large. */
const valueIn = (information: number, { weight, size }: Run): number =>
  Math.floor(information / weight) - Math.floor(information / weight / size) * size;

/** One row of the table, ready for use. */
export class Layout {
  /** Each field's pieces, most significant first. */
  private readonly fields = new Map<string, Run[]>();
  private readonly selectors = new Map<string, number>();
  private readonly fixed: (Run & { value: number })[] = [];

  constructor(
    readonly name: string,
    source: string,
  ) {
    let bitsLeft = INFORMATION_BITS;
    for (const token of source.split(' ')) {
      const [, field, width, bits] = /^(?:(.+)[:=])??(?:(?<=:)(\d+)|([01]+))$/.exec(token)!;
      const length = bits ? bits.length : Number(width);
      bitsLeft -= length;
      const run = { weight: 2 ** bitsLeft, size: 2 ** length };
      if (field) this.fields.set(field, [...(this.fields.get(field) ?? []), run]);
      if (bits) this.fixed.push({ weight: run.weight, size: run.size, value: parseInt(bits, 2) });
      if (field && bits) this.selectors.set(field, parseInt(bits, 2));
    }
    if (bitsLeft !== 0) throw new Error(`The layout of ${name} is not ${INFORMATION_BITS} bits long.`);
  }

  fits(information: number): boolean {
    for (const run of this.fixed) if (valueIn(information, run) !== run.value) return false;
    return true;
  }

  isSelectedBy(values: FieldValues): boolean {
    for (const [field, value] of this.selectors) if ((values[field] ?? value) !== value) return false;
    return true;
  }

  read(information: number): Record<string, number> {
    const values: Record<string, number> = {};
    for (const [field, runs] of this.fields) {
      let value = 0;
      for (const run of runs) value = value * run.size + valueIn(information, run);
      values[field] = value;
    }
    return values;
  }

  write(values: FieldValues): number {
    for (const field in values) {
      if (values[field] !== undefined && !this.fields.has(field)) {
        throw new RangeError(
          `${this.name} has no field ${field}. It has ${[...this.fields.keys()].join(', ')}.`,
        );
      }
    }
    let information = this.fixed.reduce((sum, run) => sum + run.value * run.weight, 0);
    for (const [field, runs] of this.fields) {
      if (!this.selectors.has(field)) information += this.place(field, runs, values[field]);
    }
    return information;
  }

  private place(field: string, runs: Run[], value = FIELD_DEFAULTS[field] ?? 0): number {
    let size = runs.reduce((product, run) => product * run.size, 1);
    if (!Number.isInteger(value) || value < 0 || value >= size) {
      throw new RangeError(
        `${this.name} ${field} must be a whole number from 0 to ${size - 1}, not ${value}.`,
      );
    }
    let placed = 0;
    for (const run of runs) {
      size /= run.size;
      placed += (Math.floor(value / size) % run.size) * run.weight;
    }
    return placed;
  }
}
