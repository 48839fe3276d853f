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
    lane: 2,
    rf: { carrierOffsetHz: 3000, receiverOffsetHz: 3000 },
  }),
  ...pair('traffic-deviation-high', [1725, 1775], (hz) => ({
    description: `One traffic channel's data deviation is ${hz} Hz.`,
    lane: 3,
    rf: { dataGain: hz / NOMINAL_DEVIATION_HZ },
  })),
  rfFault('traffic-deviation-drifts', "One traffic channel's data deviation is 2.4 kHz at the extremes.", {
    lane: 1,
    rfExtreme: { dataGain: 1.6 },
  }),
  rfFault('traffic-limiter-high', 'One traffic channel limits speech to 2.7 kHz.', {
    lane: 1,
    rf: { limiter: 1.08 },
  }),
  rfFault('traffic-no-pre-emphasis', 'One traffic channel sends speech as plain FM.', {
    lane: 2,
    rf: { preEmphasis: false },
  }),
  rfFault('traffic-poor-muting', 'One traffic channel mutes speech by only 30 dB.', {
    lane: 3,
    rf: { mutingDb: 30 },
  }),
  rfFault('peaky-data', 'Its data has sharp crests at 1830 Hz, over a fundamental of 1710 Hz.', {
    rf: { cubic: 0.35, dataGain: 0.904 },
  }),
  ...pair('ctcss-under-data', [36, 34], (db) => ({
    description: `Sends CTCSS ${db} dB below its data.`,
    rf: { undertone: { hz: 123, modulation: DATA_AMPLITUDE * amplitudeOfDb(-db) } },
  })),
  rfFault('whistle-in-data', 'Sends 1450 Hz at 30 dB below its data.', {
    rf: { undertone: { hz: 1450, modulation: DATA_AMPLITUDE * amplitudeOfDb(-30) } },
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
  {
    ...variant('no-test-data', 'Its traffic transmitters send data only in a call.', undefined, {
      clauses: ['MPT1347:C1.transmission'],
    }),
    rf: { testData: false },
  },
  {
    ...variant(
      'ctcss-with-speech',
      'Sends CTCSS at 250.3 Hz under speech, and mutes it for data.',
      undefined,
      {
        clauses: ['MPT1347:C1.transmission'],
      },
    ),
    rf: { limiter: 0.8, undertone: { hz: 250.3, modulation: 0.12, notWithData: true } },
  },
  rfFault('ctcss-over-limit', 'Adds CTCSS after its limiter, which takes speech to 2.65 kHz.', {
    rf: { undertone: { hz: 88.5, modulation: 0.16, notWithData: true } },
  }),
  variant('sub-band-1', 'Works in sub-band 1.', undefined, {
    clauses: ['MPT1347:C1.transmission', 'MPT1347:C1.reception'],
    declare: ({ trunking: { channels } }) => Object.assign(channels, { control: 700, traffic: [513, 1015] }),
  }),
];
