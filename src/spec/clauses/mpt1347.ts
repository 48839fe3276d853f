import { APPENDIX_C, isMandatoryRow } from './appendix-c';
import { entered, heading, informative, mandatory, notCovered, option, tested, type Clause } from './clause';
import { SECTION_11 } from './mpt1347-section-11';

const TRANSMISSION = tested('C1.transmission');
const RECEPTION = tested('C1.reception');
const SYS_CODES = tested('C1.sys-codes');
const DIVERSION = tested('C2.call-diversion');
const REGISTRATION = tested('10');
const FALL_BACK = tested('C2.fall-back');
const SHORT_DATA = tested('C2.short-data');
const PERSONALISATION = notCovered(
  'The network operator supplies this data for radio units. It does not show on the air.',
);
const PAPERWORK = notCovered(
  'It is a step in the application. declaration.pdf holds the content, for the applicant to sign.',
);

const RADIO: Clause[] = [
  informative('1', 'Scope'),
  informative('2', 'Related documents'),
  heading('3', 'General'),
  informative('3.1', 'Definitions'),
  mandatory(
    '3.2',
    'Extreme conditions',
    entered(
      'C1.transmission',
      'The bench or its operator provides the conditions. Only the transmitter is tested in them.',
    ),
  ),
  heading('4', 'Transmitter'),
  heading('4.1', 'Transmit frequencies'),
  mandatory(
    '4.1.1',
    'Transmit channels in sub-band 1',
    tested('C1.transmission', 'Only if the profile declares the sub-band.'),
  ),
  mandatory(
    '4.1.2',
    'Transmit channels in sub-band 2',
    tested('C1.transmission', 'Only if the profile declares the sub-band.'),
  ),
  mandatory('4.1.3', 'Carrier frequency', TRANSMISSION),
  heading('4.2', 'Modulation'),
  mandatory('4.2.1', 'Peak deviation', TRANSMISSION),
  mandatory('4.2.2', 'Speech modulation', TRANSMISSION),
  mandatory('4.2.3', 'Data modulation', tested(['C1.transmission', 'C1.data-tolerances'])),
  mandatory(
    '4.3',
    'MPT 1323 and intermodulation',
    entered('C1.transmission', 'The approval number and the intermodulation attenuation are entered.'),
  ),
  heading('5', 'Receiver'),
  heading('5.1', 'Receive frequencies'),
  mandatory(
    '5.1.1',
    'Receive channels in sub-band 1',
    tested('C1.reception', 'The standard misprints its number as 5.1.2.'),
  ),
  mandatory('5.1.2', 'Receive channels in sub-band 2', RECEPTION),
  mandatory('5.1.3', 'Receiver centre frequency', RECEPTION),
  heading('5.2', 'Demodulation'),
  mandatory('5.2.1', 'Speech response', RECEPTION),
  mandatory('5.2.2', 'Data reception', RECEPTION),
  mandatory('5.3', 'MPT 1323 for the receiver', entered('C1.reception', 'The approval number is entered.')),
];

const NETWORK: Clause[] = [
  heading('6', 'Network parameters'),
  informative('6.1', 'Introduction'),
  mandatory('6.2', 'Data that depends on the network', PERSONALISATION),
  heading('6.3', 'User address data'),
  informative('6.3.1', 'Data in every radio unit'),
  informative('6.3.2', 'Data in some radio units'),
  informative(
    '6.4',
    'Fixed parameters of radio units',
    'They describe the radio units that a TSC must expect.',
  ),
  informative('6.5', "The operator's freedom"),
  option(
    '7',
    'Security numbers',
    tested('C2.security', 'Numbers are compared with a list. The check-bit algorithm is not public.'),
  ),
  heading('8', 'Numbering'),
  mandatory(
    '8.1',
    'Fleets and base idents',
    notCovered("How idents are allotted to fleets is the operator's plan. It does not show on the air."),
  ),
  informative('8.2', 'Network options'),
  option(
    '8.2.1',
    'Types of call',
    tested(
      ['C2.call-restriction', 'C2.pabx-calls', 'C2.prearranged-pstn-calls', 'C2.general-pstn-calls'],
      'The spare idents of iv and the operator services of v are not tested.',
    ),
  ),
  option('8.3', 'Call diversion', DIVERSION),
  option('8.3.1', 'Diversion by a third party', DIVERSION),
  option('8.3.2', 'Cancelling a diversion', DIVERSION),
  informative('8.4', 'What a network may store'),
  heading('9', 'Control channel'),
  mandatory(
    '9.1',
    'Availability and efficiency',
    tested('C1.spectrum-efficiency', 'Coverage of an area is not tested.'),
  ),
  mandatory('9.2', 'Control channel frequencies', PERSONALISATION),
  heading('9.3', 'Forward control channel'),
  mandatory('9.3.1', 'Slots and the CCSC', tested(['C1.mpt1327-conformity', 'C1.sys-codes'])),
  mandatory('9.3.2', 'System identity code', SYS_CODES),
  mandatory('9.3.2.1', 'Regional and national forms', SYS_CODES),
  mandatory(
    '9.3.2.2',
    'Zone and area',
    tested('C1.sys-codes', 'That a whole network uses one LZ and LA is not tested.'),
  ),
  mandatory(
    '9.3.2.3',
    'LAB and multiple control channels',
    tested('C1.sys-codes', 'The categories given to radio units are not tested.'),
  ),
  informative('9.3.3', 'Which control channels a radio may use'),
  option('9.3.4', 'Preferred NDD data', PERSONALISATION),
  option('9.3.5', 'Background search', PERSONALISATION),
  heading('9.4', 'Control channel parameters'),
  mandatory('9.4.1', 'Parameters for radio units', PERSONALISATION),
  mandatory('9.4.2', 'Time-shared channels', PERSONALISATION),
  mandatory('9.4.3', 'Verifying SYS', PERSONALISATION),
  mandatory('9.4.4', 'Assessing errors', PERSONALISATION),
  mandatory('9.4.5', 'Longest time between CCSCs', PERSONALISATION),
  option('9.5', 'Broadcasts'),
  option('10', 'Registration'),
  informative('10.1', 'When registration happens'),
  heading('10.2', 'Registration procedures'),
  option('10.2.1', 'Registration by random access', REGISTRATION),
  option('10.2.2', 'Registration on demand', REGISTRATION),
  option('10.2.3', 'Implicit registration', REGISTRATION),
  option('10.2.3.1', 'Implicit registration of a caller', REGISTRATION),
  option(
    '10.2.3.2',
    'Implicit registration of a called unit',
    tested('10', 'Only on a bench with two sites in different areas.'),
  ),
];

const DATA_AND_FALL_BACK: Clause[] = [
  option(
    '12',
    'Non-standard data',
    tested('C2.non-standard-data', 'A data call that a line starts is not tested.'),
  ),
  option('12.1', 'Maintenance messages in a data call', tested('C2.non-standard-data')),
  heading('13', 'Fall-back'),
  informative('13.1', 'Introduction'),
  option('13.2', 'Entering fall-back', FALL_BACK),
  option('13.3', 'Calls in fall-back', FALL_BACK),
  option('13.4', 'Return to normal', FALL_BACK),
  heading('14', 'Short data'),
  informative('14.1', 'Introduction'),
  informative('14.1.1', 'Outline'),
  option('14.1.2', 'Formats and lengths', SHORT_DATA),
  heading('14.2', 'Message formats'),
  option('14.2.1', 'The invitation, AHYC', SHORT_DATA),
  heading('14.2.2', 'Data codewords'),
  option('14.2.2.1', 'Layout of a data codeword', SHORT_DATA),
  option('14.2.2.2', 'The MESS field', SHORT_DATA),
  option(
    '14.2.2.3',
    'The DATA field',
    tested(
      'C2.short-data',
      'Binary, BCD, Telex and ASCII. Command messages and spare formats are not tested.',
    ),
  ),
  option('14.3', 'Linking segments', SHORT_DATA),
  option('14.4', 'Procedures of the TSC', SHORT_DATA),
  option('14.4.1', 'Inviting a HEAD message', SHORT_DATA),
  option('14.4.2', 'The STF flag', SHORT_DATA),
  option('14.4.3', 'Checking the called unit', SHORT_DATA),
  option('14.4.4', 'Sending to one unit', SHORT_DATA),
  option(
    '14.4.4.1',
    'Original timers',
    tested('C2.short-data', 'The timing is only recommended, and cannot fail a TSC.'),
  ),
  option(
    '14.4.4.2',
    'Revised timers',
    tested(
      'C2.short-data',
      'Only if the profile declares them. The times are recommended, so they are observed.',
    ),
  ),
  option(
    '14.4.5',
    'Abandoning with AHYX',
    notCovered('The TSC may send it or not. The radios acknowledge it, and nothing is judged.'),
  ),
  option('14.4.6', 'Sending to a group', SHORT_DATA),
  informative('14.5', 'Worked example'),
];

const APPENDICES: Clause[] = [
  heading('A', 'Appendix A: approval'),
  mandatory('A.1', 'What an application holds', PAPERWORK),
  informative('A.2', 'Changes of design'),
  informative('A.3', 'Where to apply'),
  heading('B', 'Appendix B: the declaration'),
  mandatory('B.1', 'Form of the declaration', PAPERWORK),
  mandatory('B.2', 'Form of the application', PAPERWORK),
  heading('C', 'Appendix C: facilities to be tested'),
  heading('C.1', 'Mandatory facilities'),
  ...APPENDIX_C.filter(isMandatoryRow).map(({ number, title }) => mandatory(number, title)),
  heading('C.2', 'Standard options'),
  ...APPENDIX_C.filter((row) => !isMandatoryRow(row)).map(({ number, title }) => option(number, title)),
];

export const MPT1347: Clause[] = [...RADIO, ...NETWORK, ...SECTION_11, ...DATA_AND_FALL_BACK, ...APPENDICES];
