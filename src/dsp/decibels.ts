export const amplitudeOfDb = (decibels: number): number => 10 ** (decibels / 20);
export const dbOfAmplitude = (ratio: number): number => 20 * Math.log10(ratio);
export const dbOfPower = (ratio: number): number => 10 * Math.log10(ratio);
