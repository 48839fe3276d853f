import { besideLimit } from '../rf/beside-limit';
import type { Variation } from '../variation';

type Changes<V> = Partial<Omit<V, 'name' | 'kind' | 'device' | 'description'>>;

interface Makers<V> {
  fault: (name: string, description: string, changes: Changes<V>) => V;
  variant: (name: string, description: string, changes: Changes<V>) => V;
  /** A fault just outside a limit, and NAME-margin just inside it. */
  pair: (
    name: string,
    figures: [inside: number, outside: number],
    make: (figure: number) => [string, Changes<V>],
  ) => V[];
}

/** Short ways to write the variations of one of the radio's signalling systems. A variant applies to `clauses`. */
export function variationMakers<V extends Variation>(clauses: string[]): Makers<V> {
  const maker =
    (common: Partial<Variation>): Makers<V>['fault'] =>
    (name, description, changes) =>
      ({ name, description, device: 'radio', ...common, ...changes }) as V;
  return {
    fault: maker({ kind: 'fault' }),
    variant: maker({ kind: 'variant', clauses }),
    pair: (name, figures, make) =>
      besideLimit<Variation>('radio', name, figures, (figure) => {
        const [description, changes] = make(figure);
        return { description, ...changes };
      }) as V[],
  };
}
