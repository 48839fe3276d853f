import { BIT_RATE, burstBits, encode, SYNC, withCheckBits, type Codeword } from '../src/codec/mpt1327';
import { FfskModulator } from '../src/dsp/ffsk';
import type { Random } from '../src/dsp/random';

export const RATE = 48_000;
/** Low enough that the noise is not clipped in a WAV file. */
const AMPLITUDE = 0.1;
const GAP_S = 0.15;

export interface Signal {
  samples: Float32Array;
  /** Those that follow a sync sequence or another codeword. */
  codewords: Codeword[];
}

function randomAddressCodeword(random: Random): Codeword {
  return withCheckBits(2 ** 47 + random.below(2 ** 23) * 2 ** 24 + random.below(2 ** 24));
}

function render(bursts: Codeword[][], clockError: number, random: Random): Signal {
  const modulator = new FfskModulator(RATE, { amplitude: AMPLITUDE, bitRate: BIT_RATE * (1 + clockError) });
  for (const burst of bursts) {
    modulator.send(burstBits(SYNC, [burst]), modulator.endSample + (1 + random.uniform()) * GAP_S * RATE);
  }
  const samples = new Float32Array(Math.ceil(modulator.endSample + GAP_S * RATE));
  modulator.addTo(samples, 0);
  return { samples, codewords: bursts.flat() };
}

export function controlChannel(slots: number, clockError: number, random: Random): Signal {
  const ccsc = encode({ name: 'CCSC', fields: { SYS: 0x5109 } });
  const words = Array.from({ length: slots }, () => [randomAddressCodeword(random), ccsc]).flat();
  return render([words], clockError, random);
}

/** Each is the shortest that there is: 16 bits of preamble, sync, one codeword and the hang-over bit. */
export function loneBursts(count: number, clockError: number, random: Random): Signal {
  const bursts = Array.from({ length: count }, () => [randomAddressCodeword(random)]);
  return render(bursts, clockError, random);
}

/** White noise, between the bursts too. */
export function addNoise(samples: Float32Array, ebN0Db: number, random: Random): Float32Array {
  const noiseDensity = AMPLITUDE ** 2 / 2 / BIT_RATE / 10 ** (ebN0Db / 10);
  const deviation = Math.sqrt((noiseDensity * RATE) / 2);
  return samples.map((sample) => sample + deviation * random.gaussian());
}
