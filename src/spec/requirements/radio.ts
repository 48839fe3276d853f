// MPT 1347 sections 3 to 5.
import { noJudge, type Requirement, requirementsOf, stepsOf } from './requirement';

const shall = requirementsOf('MPT1347');
const transmission = stepsOf('C1.transmission');
const tolerances = stepsOf('C1.data-tolerances');
const reception = stepsOf('C1.reception');

const PROVISIONAL = 'The tolerance is provisional unless the profile sets it.';
const APPROVAL = 'The approval number is taken as declared.';

export const RADIO: Requirement[] = [
  shall(
    '3.2',
    'The transmitters meet section 4 at the extremes of temperature and supply too.',
    transmission('', ' conditions'),
    { note: 'The bench or its operator provides the conditions.' },
  ),
  shall(
    '3.2',
    'Other equipment keeps to its limits in the environment that it is meant for.',
    noJudge('Only the transmitters are tested in extreme conditions.'),
  ),
  shall(
    '4.1.1',
    'Each transmitter is on a 12.5 kHz channel from 58 to 560 of sub-band 1 or 2, with the CHAN of that channel.',
    transmission('every declared channel transmits on its Band III frequency'),
  ),
  shall(
    '4.1.3',
    'The carrier is within 1 kHz of nominal.',
    transmission('the carrier of every declared channel'),
  ),
  shall('4.2.1', 'Peak deviation is at most 2.5 kHz.', transmission('deviates by at most 2500 Hz')),
  shall('4.2.2', 'Speech is phase modulated.', transmission('transmitted speech rises by 6 dB an octave'), {
    note: PROVISIONAL,
  }),
  shall('4.2.3', 'Data runs at 1200 bit/s.', tolerances('the bit rate is within'), { note: PROVISIONAL }),
  shall(
    '4.2.3',
    'Binary 1 is 1200 Hz and binary 0 is 1800 Hz.',
    [tolerances('binary 1 is within'), tolerances('binary 0 is within')],
    { note: PROVISIONAL },
  ),
  shall(
    '4.2.3',
    'The phase of the subcarrier is continuous, and each bit starts at 0° or 180°.',
    [tolerances('every element starts within'), tolerances('no break in phase')],
    { note: PROVISIONAL },
  ),
  shall(
    '4.2.3',
    "The traffic channels' data has the same rate, tones and phase.",
    tolerances('no traffic channel is shown to be outside'),
    { note: 'CLEAR may be too brief to show a small error.' },
  ),
  shall(
    '4.2.3',
    'The two tones differ in amplitude by less than 1.5 dB.',
    transmission('the two tones differ'),
  ),
  shall(
    '4.2.3',
    'Data deviates by 1.5 kHz, within 250 Hz in normal conditions and 500 Hz in extreme ones.',
    transmission('the peak deviation of data is'),
  ),
  shall(
    '4.2.3',
    "The traffic channels' data has the same deviation and balance.",
    transmission('the data of every traffic channel has a peak deviation'),
  ),
  shall(
    '4.2.3',
    'Other audio is at least 35 dB down while data is sent.',
    transmission('data mutes other audio'),
  ),
  shall('4.3', 'The transmitters meet MPT 1323.', transmission('have an MPT 1323 approval number'), {
    note: APPROVAL,
  }),
  shall(
    '4.3',
    'Each intermodulation product is attenuated by at least 40 dB.',
    transmission('intermodulation attenuation is at least 40 dB'),
    { note: 'The value is entered, or read from an instrument.' },
  ),
  shall(
    '5.1.1',
    'Each receiver is on a 12.5 kHz channel from 58 to 560 of sub-band 1 or 2.',
    reception('every declared channel receives on its Band III frequency'),
  ),
  shall('5.1.3', 'The receiver is centred within 1 kHz of nominal.', reception('is centred within 1000 Hz')),
  shall(
    '5.2.1',
    'Speech is phase demodulated, within 3 dB from 300 Hz to 2.55 kHz.',
    reception('received speech falls by 6 dB an octave'),
  ),
  shall('5.2.2', 'Data is received at any deviation from 1 to 2 kHz.', [
    reception('of 10 requests at a deviation of'),
    reception('acts on Disconnect at a deviation of', 'deviation (5.2.2)'),
  ]),
  shall(
    'C.1',
    'Data is received at least as well as MPT 1343 asks of a radio unit.',
    reception('the data reception level'),
    { under: '5.2.2', note: 'The level is provisional unless the profile sets it.' },
  ),
  shall('5.3', 'The receivers meet MPT 1323.', reception('have an MPT 1323 approval number'), {
    note: APPROVAL,
  }),
];
