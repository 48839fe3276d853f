import { decode, SLOT_BITS } from '../../../../../src/codec/mpt1327';
import { FfskReceiver } from '../../../../../src/dsp/ffsk';
import { BASEBAND_FULL_SCALE_HZ, BASEBAND_RATE, type BasebandLane } from '../../../baseband';
import { BIT_S } from '../../scheduler';
import { pair, rfFault } from '../../variations/radio';
import type { Install } from '../../variations/tools';

const RECENT_BLOCKS = 15;

/** Comes between the receivers and the TSC. */
function beforeReceivers(act: (lanes: readonly BasebandLane[]) => void): Install {
  return (tsc) => {
    const step = tsc.step.bind(tsc);
    tsc.step = (received, sent) => {
      act(received);
      step(received, sent);
    };
  };
}

/** The modem of the control channel, or of the first traffic channel, takes only a range of deviation. */
function needsDeviation(accepts: (deviationHz: number) => boolean, lane = 0): Install {
  return (tsc) => {
    const recentHz: number[] = [];
    beforeReceivers(({ [lane]: { audio, carrier } }) => {
      const amplitude = Math.sqrt((2 * audio.reduce((sum, value) => sum + value * value, 0)) / audio.length);
      if (carrier && recentHz.push(amplitude * BASEBAND_FULL_SCALE_HZ) > RECENT_BLOCKS) recentHz.shift();
    })(tsc);
    const medianHz = (): number => recentHz.toSorted((a, b) => a - b)[recentHz.length >> 1];
    tsc.taps.incoming.push((heard, link) =>
      link.chan !== tsc.chans[lane] || accepts(medianHz()) ? heard : undefined,
    );
  };
}

/** Listens for a preamble only in part of the return slot. */
function needsTiming(accepts: (preambleBit: number) => boolean): Install {
  return ({ taps, policy, sites: [{ control }] }) =>
    taps.incoming.push((heard, link) => {
      // The first slot starts 96 bits in, and a codeword 32 bits after its preamble, which make a whole slot.
      const bits = (heard.startS - control.startedS) / BIT_S - policy.letBits.control;
      return link !== control || accepts(bits % SLOT_BITS) ? heard : undefined;
    });
}

const ignoresCheckBits: Install = (tsc) => {
  const modem = new FfskReceiver(BASEBAND_RATE, {
    codeword: ({ value, status, sync, startSample, endSample }) => {
      if (status === 'valid' || sync !== 'SYNC') return;
      const [startS, endS] = [startSample / BASEBAND_RATE, endSample / BASEBAND_RATE];
      tsc.sites[0].control.receive({ message: decode(value, 'return'), data: [], sync, startS, endS });
    },
  });
  beforeReceivers(([{ audio }]) => modem.push(audio))(tsc);
};

export const RECEPTION_VARIATIONS = [
  rfFault('no-de-emphasis', 'Receives speech as plain FM.', { rf: { deEmphasis: false } }),
  rfFault('ignores-check-bits', 'Acts on codewords that fail their check.', { install: ignoresCheckBits }),
  rfFault('traffic-no-de-emphasis', 'One traffic channel receives speech as plain FM.', {
    lane: 3,
    rf: { deEmphasis: false },
  }),
  rfFault('traffic-deaf', 'One traffic channel has a noise figure of 28 dB.', {
    lane: 2,
    rf: { noiseFigureDb: 28 },
  }),
  rfFault('traffic-needs-deviation', 'One traffic channel misses data below 1100 Hz of deviation.', {
    install: needsDeviation((hz) => hz > 1100, 1),
  }),
  rfFault('traffic-overloads', 'One traffic channel misses data above 1800 Hz of deviation.', {
    install: needsDeviation((hz) => hz < 1800, 1),
  }),
  ...pair('deaf', [19.9, 22.1], (noiseFigureDb) => ({
    description: `Has a noise figure of ${noiseFigureDb} dB.`,
    rf: { noiseFigureDb },
  })),
  ...pair('needs-deviation', [900, 1100], (least) => ({
    description: `Misses data below ${least} Hz of deviation.`,
    install: needsDeviation((hz) => hz > least),
  })),
  ...pair('overloads', [2100, 1800], (most) => ({
    description: `Misses data above ${most} Hz of deviation.`,
    install: needsDeviation((hz) => hz < most),
  })),
  ...pair('opens-late', [28.8, 29.8], (first) => ({
    description: `Misses a preamble that begins before ${first} bits.`,
    install: needsTiming((bit) => bit > first),
  })),
  ...pair('closes-early', [42.2, 41.2], (last) => ({
    description: `Misses a preamble that begins after ${last} bits.`,
    install: needsTiming((bit) => bit < last),
  })),
];
