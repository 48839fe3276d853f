import { BASEBAND_RATE, type BasebandLane } from '../baseband';
import type { RfTraits } from './traits';

/** Gives signalling of a known peak a third harmonic, and raises or lowers the peak by `cubic` of itself. */
export function distort(audio: Float32Array, peak: number, cubic: number): void {
  if (cubic === 0) return;
  for (let index = 0; index < audio.length; index++)
    audio[index] += cubic * peak * (audio[index] / peak) ** 3;
}

/** What a transmitter adds to its modulation, by the time since its carrier came up. */
export class Blemishes {
  private keyedSamples = 0;

  add(
    { audio, carrier, data }: BasebandLane,
    { settling, ring, undertone }: RfTraits,
    hzPerUnit: number,
  ): void {
    if (!carrier) return void (this.keyedSamples = 0);
    if (settling ?? ring ?? undertone) {
      for (let index = 0; index < audio.length; index++) {
        const atS = (this.keyedSamples + index) / BASEBAND_RATE;
        if (settling) audio[index] += (settling.hz / hzPerUnit) * Math.exp(-atS / settling.timeS);
        if (ring)
          audio[index] +=
            ring.modulation * Math.exp(-atS / ring.timeS) * Math.sin(2 * Math.PI * ring.hz * atS);
        if (undertone && !(data && undertone.notWithData))
          audio[index] += undertone.modulation * Math.sin(2 * Math.PI * undertone.hz * atS);
      }
    }
    this.keyedSamples += audio.length;
  }
}

/** One capacitor's worth of high-pass filter. */
export class Coupling {
  private charge = 0;

  run(audio: Float32Array, cornerHz: number): void {
    const gain = (2 * Math.PI * cornerHz) / BASEBAND_RATE;
    for (let index = 0; index < audio.length; index++) this.charge += gain * (audio[index] -= this.charge);
  }
}
