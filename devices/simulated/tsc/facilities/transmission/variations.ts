import type { Profile } from '../../../../../src/bench/profile/schema';
import { amplitudeOfDb } from '../../../../../src/dsp/decibels';
import { BASEBAND_FULL_SCALE_HZ } from '../../../baseband';
import type { RfTraits } from '../../../rf/traits';
import { type Effect, NOMINAL_DEVIATION_HZ, pair, type RadioFault, rfFault } from '../../variations/radio';
import { policies, variant } from '../../variations/tools';

const DATA_AMPLITUDE = NOMINAL_DEVIATION_HZ / BASEBAND_FULL_SCALE_HZ;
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

export const TRANSMISSION_VARIATIONS = [
  ...EITHER_SIDE,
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
