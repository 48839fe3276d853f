import { BIT_RATE, reversals, SYNC_BITS, toBits, withCheckBits } from '../../../../src/codec/mpt1327';
import { FfskModulator } from '../../../../src/dsp/ffsk';
import { BASEBAND_RATE } from '../../baseband';
import { distort } from '../../rf/blemishes';
import type { Encoder, RadioContext } from '../signalling';
import type { FfskTraits } from './traits';

/** 20 dB, as MPT 1317 6.4.2 asks. */
const OVERDRIVE = 10;
const HANG_OVER = [0];

/** The number of codewords in each message of a transmission that ends by itself. */
const BURSTS: Partial<Record<string, number[]>> = {
  'ffsk-short': [1],
  'ffsk-long': [4],
  'ffsk-concatenated': [1, 3, 1],
};

/** Gives the next bits to send, or none at the end. */
type BitSource = () => number[];

function messageBits(
  { random }: RadioContext,
  traits: FfskTraits,
  codewords: number,
  isFirst: boolean,
): number[] {
  const preamble = reversals(isFirst ? traits.preambleBits : traits.laterPreambleBits);
  const words = Array.from({ length: codewords }, (_, index) => {
    const flag = index === 0 ? traits.firstFlag : traits.laterFlag;
    const information = flag * 2 ** 47 + random.below(2 ** 23) * 2 ** 24 + random.below(2 ** 24);
    return toBits(withCheckBits(information) ^ traits.checkMask);
  });
  const sync = toBits(isFirst ? traits.sync : traits.laterSync, SYNC_BITS);
  return [...preamble.map((bit) => bit ^ traits.preambleEndsIn), ...sync, ...words.flat()];
}

function bitSource(
  radio: RadioContext,
  traits: FfskTraits,
  signal: string,
  setting: string,
): BitSource | undefined {
  let count = 0;
  if (signal === 'ffsk-train') return () => new Array<number>(64).fill(Number(setting));
  if (signal === 'ffsk-messages' || signal === 'ffsk-overdriven')
    return () => messageBits(radio, traits, 2, count++ === 0);
  const lengths = BURSTS[signal];
  if (!lengths) return undefined;
  const bits = [
    ...lengths.flatMap((length, index) => messageBits(radio, traits, length, index === 0)),
    ...HANG_OVER,
  ];
  return () => (count++ === 0 ? bits : []);
}

export function ffskEncoder(
  radio: RadioContext,
  traits: FfskTraits,
  signal: string,
  setting: string,
): Encoder | undefined {
  const nextBits = bitSource(radio, traits, signal, setting);
  if (!nextBits) return undefined;
  const overdriven = signal === 'ffsk-overdriven';
  const bitRate = BIT_RATE * (1 + radio.state.clockError);
  const modulator = new FfskModulator(BASEBAND_RATE, {
    amplitude: traits.modulation * radio.state.gain * (overdriven ? OVERDRIVE : 1),
    bitRate,
    oneHz: bitRate * (1 + traits.onePpm / 1e6),
    zeroHz: 1.5 * bitRate * (1 + traits.zeroPpm / 1e6),
    startPhaseDeg: traits.startPhaseDeg,
    phaseJumpDeg: traits.phaseJumpDeg,
  });
  let sample = 0;
  return {
    limited: overdriven,
    fill(out) {
      const end = sample + out.length;
      for (let bits; modulator.endSample < end && (bits = nextBits()).length > 0;) {
        modulator.send(traits.tonesSwapped ? bits.map((bit) => 1 - bit) : bits);
      }
      modulator.addTo(out, sample);
      if (!overdriven) distort(out, traits.modulation, radio.state.rf.cubic);
      sample = end;
      return modulator.endSample >= end;
    },
  };
}
