import { maxDeviationHz, type Channel } from '../../dsp/modulation';
import { choice, list, parsed, quantity, section } from './values';

const SIGNALLING = ['ffsk', 'ccir', 'eea', 'zvei', 'dzvei', 'dcs'] as const;

/** The transmitter and receiver. The defaults are those of a Band III base station. */
export const radio = section({
  /** The channel spacing. */
  spacingHz: quantity('Hz')
    .refine((hz) => hz === 12_500 || hz === 25_000, 'must be 12.5 kHz or 25 kHz')
    .default(12_500),
  modulation: choice(['fm', 'am']).default('fm'),
  /** The rated carrier power. With it, adjacent channel power need not be below 0.2 µW. */
  ratedPowerW: quantity('W', { min: 1e-6, max: 10_000 }).optional(),
  /** The signalling systems that are fitted. The clauses for any other are OPTION_NOT_FITTED. */
  signalling: list(choice(SIGNALLING)).default([]),
  /** The 48 information bits of an FFSK address codeword that the decoder responds to, in hexadecimal. */
  testMessage: parsed((source) => {
    if (/^(0x)?[89a-f][\da-f]{11}$/i.test(source)) return source.slice(-12).toUpperCase();
    throw new Error(
      `"${source}" is not an address codeword. Give 12 hexadecimal digits, the first from 8 to F`,
    );
  }).default('A5123456C39E'),
});

/** The most that the channel allows. Instruments and simulated devices give modulation as a fraction of it. */
export function maxModulation({ radio }: { radio: Channel }): { value: number; unit: 'Hz' | '%' } {
  return radio.modulation === 'am' ? { value: 100, unit: '%' } : { value: maxDeviationHz(radio), unit: 'Hz' };
}
