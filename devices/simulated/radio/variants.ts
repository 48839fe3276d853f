import type { RfVariation } from '../rf/traits';

/** Other kinds of radio that the codes of practice allow. */
export const RADIO_VARIANTS: readonly RfVariation[] = [
  {
    name: 'radio-25khz',
    kind: 'variant',
    device: 'radio',
    description: 'Works in a 25 kHz channel.',
    declare: (profile) => (profile.radio.spacingHz = 25_000),
  },
  {
    name: 'radio-am',
    kind: 'variant',
    device: 'radio',
    description: 'Uses amplitude modulation.',
    declare: (profile) => (profile.radio.modulation = 'am'),
  },
];
