import type { Limit } from '../../bench/limit';
import type { Profile } from '../../bench/profile/schema';

/** MPT 1317 Table 2: the width of the measuring filter at three attenuations, for each channel spacing. */
export const MEASURING_FILTER: Record<number, readonly { attenuationDb: number; widthHz: number }[]> = {
  12_500: [
    { attenuationDb: 6, widthHz: 8500 },
    { attenuationDb: 70, widthHz: 17_500 },
    { attenuationDb: 90, widthHz: 25_000 },
  ],
  25_000: [
    { attenuationDb: 6, widthHz: 16_000 },
    { attenuationDb: 70, widthHz: 35_000 },
    { attenuationDb: 90, widthHz: 50_000 },
  ],
};

/** The accuracy that 6.4.4 asks of the measuring receiver. */
const ACCURACY_DB = 1.5;

export interface AdjacentChannelFigures {
  narrowDbc: number;
  wideDbc: number;
  floorMicrowatts: number;
}

/** MPT 1317 6.4.3. Without a rated power the floor cannot be applied. */
export function adjacentChannelLimit(
  { radio }: Profile,
  side: string,
  figures: AdjacentChannelFigures,
): Limit & { high: number } {
  const ratioDbc = radio.spacingHz === 25_000 ? figures.wideDbc : figures.narrowDbc;
  const floorDbc = 10 * Math.log10(figures.floorMicrowatts / 1e6 / (radio.ratedPowerW ?? Infinity));
  return {
    name: `${side} adjacent channel power`,
    unit: 'dBc',
    high: Number(Math.max(ratioDbc, floorDbc).toFixed(2)),
    source: `MPT 1317 6.4.3, for a ${radio.spacingHz / 1000} kHz channel`,
    maxUncertainty: ACCURACY_DB,
  };
}
