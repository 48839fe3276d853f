import type { SelcallSystem, ToneTable } from '../../../../src/codec/selcall';
import { TONE_TABLES, tonesOf } from '../../../../src/codec/selcall';
import type { RfVariation } from '../../rf/traits';
import type { TraitVariation } from '../../traits';

type BySystem = Record<SelcallSystem, number>;

export const bySystem = (ccir: number, eea: number, zvei: number): BySystem => ({
  ccir,
  eea,
  zvei,
  dzvei: zvei,
});

type Recogniser = (heard: string, own: string, table: ToneTable) => boolean;
const endsWithOwn: Recogniser = (heard, own) => heard.endsWith(own);

/** The figures of a selcall encoder and decoder. */
export const REFERENCE_SELCALL = {
  /** From the end of key-up to the first tone. The carrier has by then been up for about 5 ms. */
  leadS: bySystem(0.11, 0.11, 0.128),
  toneS: bySystem(TONE_TABLES.ccir.toneS, TONE_TABLES.eea.toneS, TONE_TABLES.zvei.toneS),
  /** Added to the first tone alone. */
  firstToneExtraS: 0,
  pauseS: 0,
  /** How many times each call is sent. */
  sendings: 1,
  /** As a fraction, on top of the crystal's error. */
  frequencyError: 0,
  /** Without it, the modulation is nominal and drifts with the modulator's gain. */
  modulation: undefined as number | undefined,
  /** A third harmonic, as a share of the tone. It sharpens the crests, or flattens them if it is negative. */
  third: 0,
  /** A held tone changes by these shares, of its frequency and its modulation, in 10 s. */
  creep: { frequency: 0, modulation: 0 },
  encode: tonesOf,
  pitchHz: (tone: string, table: ToneTable): number => table.tonesHz[tone],
  /** The share of the audio's power that a tone must have. */
  minShare: 0.25,
  /** How much of a tone it must hear. */
  minLength: 0.5,
  recognises: endsWithOwn,
  /** What the display shows when it operates. */
  shows: (_heard: string, code: string): string => code,
  /** From the last tone's arrival until the lamp lights. */
  lampDelayS: 0,
  monitors: (carrier: boolean): boolean => carrier,
};

export type SelcallTraits = typeof REFERENCE_SELCALL;
export type SelcallVariation = TraitVariation<SelcallTraits> & RfVariation;
