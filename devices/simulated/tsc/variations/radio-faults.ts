import type { Profile } from '../../../../src/bench/profile/schema';
import { decode, SLOT_BITS } from '../../../../src/codec/mpt1327';
import { amplitudeOfDb } from '../../../../src/dsp/decibels';
import { FfskReceiver } from '../../../../src/dsp/ffsk';
import { BASEBAND_FULL_SCALE_HZ, BASEBAND_RATE, type BasebandLane } from '../../baseband';
import { besideLimit } from '../../rf/beside-limit';
import type { RfTraits, RfVariation } from '../../rf/traits';
import { BIT_S } from '../scheduler';
import { hiddenFault, policies, variant, type Install, type TscVariation } from './tools';

// Faults of the transmitters and receivers: MPT 1347 sections 4 and 5.

type RadioFault = TscVariation & RfVariation;
type Effect = Omit<RadioFault, 'name' | 'kind' | 'device'>;

const NOMINAL_DEVIATION_HZ = 1500;
const DATA_AMPLITUDE = NOMINAL_DEVIATION_HZ / BASEBAND_FULL_SCALE_HZ;
const RECENT_BLOCKS = 15;

const pair = (name: string, figures: [number, number], make: (figure: number) => Effect): RadioFault[] =>
  besideLimit<RadioFault>('tsc', `tsc-${name}`, figures, make);
const rfFault = (name: string, description: string, effect: Omit<Effect, 'description'>): RadioFault => ({
  ...hiddenFault(name, description),
  ...effect,
});
const atExtremes = (name: string, description: string, rfExtreme: Partial<RfTraits>): RadioFault =>
  rfFault(name, `${description} at the extremes.`, { rfExtreme });

const addChan = (chan: number): Effect => ({
  description: `Has a traffic channel on CHAN ${chan}.`,
  declare: ({ trunking }) => trunking.channels.traffic.push(chan),
});

const intermodulation = (value: number, extreme: boolean): Effect => ({
  description: `Its intermodulation attenuation is entered as ${value} dB${extreme ? ' at the extremes' : ''}.`,
  declare: ({ entered }) => {
    for (const entry of entered)
      if (entry.name.startsWith('intermodulation') && (entry.conditions !== 'normal') === extreme)
        entry.value = value;
  },
});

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

/** The control channel's modem takes only a range of deviation. */
function needsDeviation(accepts: (deviationHz: number) => boolean): Install {
  return (tsc) => {
    const recentHz: number[] = [];
    beforeReceivers(([{ audio, carrier }]) => {
      const amplitude = Math.sqrt((2 * audio.reduce((sum, value) => sum + value * value, 0)) / audio.length);
      if (carrier && recentHz.push(amplitude * BASEBAND_FULL_SCALE_HZ) > RECENT_BLOCKS) recentHz.shift();
    })(tsc);
    const medianHz = (): number => recentHz.toSorted((a, b) => a - b)[recentHz.length >> 1];
    tsc.taps.incoming.push((heard) => (accepts(medianHz()) ? heard : undefined));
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

const EITHER_SIDE = (['high', 'low'] as const).flatMap((side) => {
  const sign = side === 'high' ? 1 : -1;
  const both = (inside: number, outside: number, centre = 0): [number, number] => [
    centre + sign * inside,
    centre + sign * outside,
  ];
  return [
    ...pair(`carrier-${side}`, both(970, 1030), (carrierOffsetHz) => ({
      description: `Its carrier is ${carrierOffsetHz} Hz off.`,
      rf: { carrierOffsetHz },
    })),
    ...pair(`deviation-${side}`, both(225, 275, NOMINAL_DEVIATION_HZ), (hz) => ({
      description: `Its data deviation is ${hz} Hz.`,
      rf: { dataGain: hz / NOMINAL_DEVIATION_HZ },
    })),
    ...pair(`extreme-deviation-${side}`, both(470, 530, NOMINAL_DEVIATION_HZ), (hz) => ({
      description: `Its data deviation is ${hz} Hz at the extremes.`,
      rfExtreme: { dataGain: hz / NOMINAL_DEVIATION_HZ },
    })),
    ...pair(`twist-${side}`, both(1.35, 1.65), (db) => ({
      description: `Its 1800 Hz tone is ${db} dB from the other.`,
      install: policies({ waveform: { zeroAmplitude: DATA_AMPLITUDE * amplitudeOfDb(db) } }),
    })),
    ...pair(`transmit-hump-${side}`, side === 'high' ? [5.6, 6.7] : [-5.9, -7], (transmitHumpDb) => ({
      description: `Its transmit response is ${transmitHumpDb} dB out near 1.4 kHz.`,
      rf: { transmitHumpDb },
    })),
    ...pair(`receive-hump-${side}`, side === 'high' ? [5.4, 6.5] : [-5.9, -7], (receiveHumpDb) => ({
      description: `Its receive response is ${receiveHumpDb} dB out near 1.4 kHz.`,
      rf: { receiveHumpDb },
    })),
    ...pair(`receiver-${side}`, both(900, 1100), (receiverOffsetHz) => ({
      description: `Its receivers are ${receiverOffsetHz} Hz off.`,
      rf: { receiverOffsetHz },
    })),
  ];
});

const TRANSMISSION = [
  ...pair('above-band', [502, 504], addChan),
  ...pair('below-band', [513, 512], addChan),
  ...pair('limiter-high', [2440, 2560], (hz) => ({
    description: `Limits speech to ${hz} Hz.`,
    rf: { limiter: hz / BASEBAND_FULL_SCALE_HZ },
  })),
  ...pair('poor-muting', [36, 34], (mutingDb) => ({
    description: `Mutes speech by ${mutingDb} dB during data.`,
    rf: { mutingDb },
  })),
  ...pair('intermodulation', [40.5, 39.5], (db) => intermodulation(db, false)),
  ...pair('extreme-intermodulation', [40.5, 39.5], (db) => intermodulation(db, true)),
  rfFault('mistuned-channel', 'One traffic channel is 3 kHz off, both ways.', {
    rf: { mistuned: { lane: 2, hz: 3000 } },
  }),
  rfFault('no-pre-emphasis', 'Sends speech as plain FM.', { rf: { preEmphasis: false } }),
  rfFault('not-approved', 'Has no MPT 1323 approval.', {
    declare: ({ declaration }: Profile) => (declaration.mpt1323Approval = 'none'),
  }),
  atExtremes('carrier-drifts', 'Its carrier is 1.1 kHz low', { carrierOffsetHz: -1100 }),
  atExtremes('clock-drifts', 'Its data clock is 120 ppm fast', { clockPpm: 120 }),
  atExtremes('limiter-drifts', 'It limits speech to 2.7 kHz', { limiter: 1.08 }),
  atExtremes('muting-drifts', 'It mutes speech by only 30 dB', { mutingDb: 30 }),
  atExtremes('response-drifts', 'Its pre-emphasis is lost', { preEmphasis: false }),
  variant('sub-band-1', 'Works in sub-band 1.', undefined, {
    clauses: ['MPT1347:C1.transmission', 'MPT1347:C1.reception'],
    declare: ({ trunking: { channels } }) => Object.assign(channels, { control: 700, traffic: [513, 1015] }),
  }),
];

const RECEPTION = [
  rfFault('no-de-emphasis', 'Receives speech as plain FM.', { rf: { deEmphasis: false } }),
  rfFault('ignores-check-bits', 'Acts on codewords that fail their check.', { install: ignoresCheckBits }),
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

export const RADIO_FAULTS: readonly RadioFault[] = [...EITHER_SIDE, ...TRANSMISSION, ...RECEPTION];
