import type { Variation } from '../variation';

type Effect<Full> = Omit<Full, 'name' | 'kind' | 'device' | 'description'>;

/** A fault just outside a limit, and NAME-margin just inside it. `make` describes the device for either figure. */
export function besideLimit<Full extends Variation>(
  device: Variation['device'],
  name: string,
  [inside, outside]: [number, number],
  make: (figure: number) => Effect<Full> & { description: string },
): (Effect<Full> & Variation)[] {
  return [
    { ...make(outside), name, kind: 'fault', device },
    { ...make(inside), name: `${name}-margin`, kind: 'margin', device },
  ];
}
