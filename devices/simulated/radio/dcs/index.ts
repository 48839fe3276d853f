import { traitsOf } from '../../traits';
import type { SignallingFactory } from '../signalling';
import { DcsDecoder } from './decoder';
import { DcsEncoder } from './encoder';
import { REFERENCE_DCS, type DcsTraits } from './traits';
import { DCS_VARIATIONS } from './variations';

/** Sends the signal "dcs", whose setting is a code. */
export const dcs: SignallingFactory = (radio) => {
  const { profile, variations, state } = radio;
  const traits = (): DcsTraits => traitsOf(REFERENCE_DCS, DCS_VARIATIONS, variations, state.extreme);
  return {
    encoder: (signal, code) => (signal === 'dcs' ? new DcsEncoder(code, radio, traits()) : undefined),
    decoder: (system, code) =>
      system === 'dcs' ? new DcsDecoder(code, profile.dcs.inverted, traits()) : undefined,
  };
};
