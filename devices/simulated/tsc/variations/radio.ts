import { besideLimit } from '../../rf/beside-limit';
import type { RfVariation } from '../../rf/traits';
import { hiddenFault, type TscVariation } from './tools';

// Faults of the transmitters and receivers: MPT 1347 sections 4 and 5.

export type RadioFault = TscVariation & RfVariation;
export type Effect = Omit<RadioFault, 'name' | 'kind' | 'device'>;

export const NOMINAL_DEVIATION_HZ = 1500;

export const pair = (
  name: string,
  figures: [number, number],
  make: (figure: number) => Effect,
): RadioFault[] => besideLimit<RadioFault>('tsc', `tsc-${name}`, figures, make);
export const rfFault = (
  name: string,
  description: string,
  effect: Omit<Effect, 'description'>,
): RadioFault => ({
  ...hiddenFault(name, description),
  ...effect,
});
