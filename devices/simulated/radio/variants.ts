import type { RfVariation } from '../rf/traits';
import { variationMakers } from './variation-makers';

const { variant } = variationMakers<RfVariation>(['MPT1316:', 'MPT1317:', 'MPT1381:']);

const SELCALL_ENCODER = ['MPT1316:4.1', 'MPT1316:4.2', 'MPT1316:5'];
const FFSK_ENCODER = ['MPT1317:4.1', 'MPT1317:5', 'MPT1317:6.1', 'MPT1317:6.2', 'MPT1317:6.3'];
const DCS_ENCODER = ['MPT1381:4', 'MPT1381:5'];
const KEY_UP = ['MPT1316:4.1', 'MPT1316:4.2', 'MPT1316:5.3', 'MPT1317:4.1', 'MPT1381:5.2'];
const DECODERS = ['MPT1316:6', 'MPT1317:4.1', 'MPT1317:7', 'MPT1381:6'];

/** Other kinds of radio that the codes of practice allow, and other ways to connect one. */
export const RADIO_VARIANTS: readonly RfVariation[] = [
  variant('radio-25khz', 'Works in a 25 kHz channel.', {
    declare: (profile) => (profile.radio.spacingHz = 25_000),
  }),
  variant('radio-am', 'Uses amplitude modulation.', {
    declare: (profile) => (profile.radio.modulation = 'am'),
  }),
  variant('radio-settling', 'Its carrier settles from 600 Hz off, with a time constant of 60 ms.', {
    clauses: [...KEY_UP, 'MPT1381:5.1'],
    rf: { settling: { hz: 600, timeS: 0.06 } },
  }),
  variant('radio-rings', 'Its synthesiser rings at 1250 Hz as it is keyed.', {
    clauses: KEY_UP.filter((clause) => !clause.startsWith('MPT1317')),
    rf: { ring: { hz: 1250, modulation: 0.6, timeS: 0.015 } },
  }),
  variant('radio-quick-data', 'Its modulation starts 3 ms after its carrier.', {
    clauses: ['MPT1317:4.1', 'MPT1381:5.2'],
    rf: { keyUpS: 0.013 },
  }),
  variant('radio-ctcss', 'Sends CTCSS at 250.3 Hz under all its signalling.', {
    clauses: [...SELCALL_ENCODER, ...FFSK_ENCODER, ...DCS_ENCODER],
    rf: { undertone: { hz: 250.3, modulation: 0.15 } },
  }),
  variant('radio-ac-coupled', 'Is heard through a sound card that is AC coupled at 5 Hz.', {
    clauses: [...SELCALL_ENCODER, ...FFSK_ENCODER, ...DCS_ENCODER],
    rf: { couplingHz: 5 },
  }),
  variant('radio-ptt-lane', 'Has its PTT line on a lane.', {
    clauses: ['MPT1316:5.3', 'MPT1381:5.2'],
    rf: { pttLane: true },
  }),
  variant('radio-decoder-lane', "Has its decoder's lamp on a lane, and no control to read it.", {
    clauses: DECODERS,
    rf: { decoderOutput: 'lane' },
  }),
  variant('radio-decoder-counted', 'Has a decoder whose operations are counted once for each batch.', {
    clauses: DECODERS,
    rf: { decoderOutput: 'count' },
  }),
];
