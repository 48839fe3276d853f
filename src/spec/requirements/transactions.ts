// MPT 1327 sections 8 and 12 to 15, with MPT 1347 11.8, 11.12 and 14.
import {
  abortAnswered,
  acknowledged,
  answered,
  cancellationAnswered,
  forwarding,
  headSlots,
  interrogation,
  invitations,
  timedOut,
} from './general-rules';
import { noJudge, type Requirement, requirementsOf, rule, stepsOf, unseen } from './requirement';

const added = requirementsOf('MPT1347');
const withRegistration = requirementsOf('MPT1327', 'registration');
const withDiversion = requirementsOf('MPT1327', 'callDiversion');
const withStatus = requirementsOf('MPT1327', 'statusCalls');
const withData = requirementsOf('MPT1327', 'shortData');
const withSegments = requirementsOf('MPT1347', 'shortData');
const withSecurity = requirementsOf('MPT1327', 'security');

const diversion = stepsOf('C2.call-diversion');
const shortData = stepsOf('C2.short-data');

/** MPT 1347 has one clause on a TSC's status procedures, and Appendix C.2 one row. */
const STATUS = { under: '11.13.1' };
const RECOMMENDED = noJudge('The times are only recommended, so they are observed and cannot fail a TSC.');

const REGISTRATION: Requirement[] = [
  added(
    '11.8.2.1',
    'A TSC without registration does not invite it by ALHR.',
    rule('a TSC without registration sends no general ALHR'),
    { note: 'The text says ALH, which 11.5.5.1 allows to any TSC.' },
  ),
  withRegistration(
    '8.2.1.1',
    'RQR that an Aloha message has invited (8.1, 8.2.1) gets ACK, ACKI or ACKX, or a demand for the serial number (8.2.1.2).',
    [answered('RQR'), acknowledged('RQR')],
  ),
  withRegistration(
    '8.2.1.3',
    "Nothing is sent for a registration once the unit's TJ may have run out.",
    timedOut('RQR'),
  ),
  withRegistration('8.3.1', 'RQR in reply to a demand is accepted or denied.', [
    stepsOf('10')("the TSC demands A's registration and accepts it"),
    rule('ALHR to one unit has N = 1, and its RQR is then accepted or denied outright'),
  ]),
  withRegistration('8.3.1', 'RQE in reply to a demand gets a response.', answered('RQE on demand'), {
    note: 'No scenario has a unit in an emergency when the demand comes.',
  }),
];

const DIVERSION: Requirement[] = [
  added(
    '11.12.1',
    'Some measure keeps chains of diversions from wasting air time.',
    [
      diversion('is told is ACKX or ACKV (MPT 1347 11.12.1)'),
      diversion('are put in a call (MPT 1347 11.12.1)'),
    ],
    {
      options: ['callDiversion'],
      note: 'Only the two measures that the clause suggests can be declared and tried. A TSC with neither must have another.',
    },
  ),
  withDiversion('12.1.1', 'A simple RQT gets ACK, ACKI, ACKX or ACKV.', answered('RQT short')),
  withDiversion('12.1.2', 'A complex RQT gets ACKI, ACKX, ACKV or AHYC.', answered('RQT extended')),
  withDiversion(
    '12.1.5',
    'A complex diversion is accepted only when every address has come.',
    rule('a complex diversion is accepted only once the TSC has every address'),
  ),
  withDiversion('12.1.6', 'RQX for a diversion gets ACK with QUAL 1.', diversion('(MPT 1327 12.1.6)')),
  withDiversion(
    '12.1.7',
    "Nothing is sent for a diversion once the unit's TJ may have run out.",
    timedOut('RQT'),
  ),
];

const STATUS_MESSAGES: Requirement[] = [
  withStatus('13.1.1.1', 'RQQ to the TSC gets ACK, ACKI or ACKX.', answered('RQQ to the TSC')),
  withStatus('13.1.1.3', 'RQX for a status to the TSC gets ACK with QUAL 1.', [
    cancellationAnswered('RQQ to the TSC'),
    abortAnswered('RQQ to the TSC'),
  ]),
  withStatus(
    '13.1.1.4',
    "Nothing is sent for that status once the unit's TJ may have run out.",
    timedOut('RQQ to the TSC'),
  ),
  withStatus(
    '13.2.1.1',
    'RQQ to a unit of the same prefix gets an acknowledgement or AHYQ.',
    answered('RQQ short'),
    STATUS,
  ),
  withStatus(
    '13.2.1.2',
    'RQQ to another prefix gets ACKI, ACKX, ACKV or AHYC.',
    answered('RQQ extended'),
    STATUS,
  ),
  withStatus(
    '13.2.1.4',
    'ACK with QUAL 0 means that the called unit has accepted the status.',
    rule('a status is acknowledged as delivered only once the called unit has accepted it'),
    STATUS,
  ),
  withStatus(
    '13.2.1.5',
    "AHYQ carries the status and the caller's address.",
    rule("AHYQ carries the caller's status, and the caller's address"),
    STATUS,
  ),
  withStatus(
    '13.2.1.6',
    'RQX for a status to a unit gets ACK with QUAL 1.',
    [cancellationAnswered('RQQ to a unit'), abortAnswered('RQQ to a unit')],
    STATUS,
  ),
  withStatus(
    '13.2.1.7',
    "Nothing is sent for that status once the caller's TW may have run out.",
    timedOut('RQQ to a unit'),
    STATUS,
  ),
];

const SHORT_DATA: Requirement[] = [
  withData(
    '14.1.1',
    'RQC with short addressing gets one of the listed acknowledgements, or AHYC.',
    answered('RQC short'),
  ),
  withData('14.1.2', 'RQC with extended addressing gets ACKI, ACKX, ACKV or AHYC.', answered('RQC extended')),
  withData(
    '14.1.4',
    "The slots of the caller's HEAD message are withdrawn, and RSA = 0 keeps the slot of the called unit's reply (14.1.7).",
    headSlots(),
  ),
  withData(
    '14.1.5',
    'ACK with QUAL 0 means that the message has been accepted by its unit, or sent to its group.',
    [
      rule('short data is acknowledged as delivered only once the called unit has accepted all of it'),
      rule('short data for a group or ALLI that is acknowledged is sent, whole'),
    ],
  ),
  withData('14.1.8', 'RQX for short data gets ACK with QUAL 1.', [
    cancellationAnswered('RQC'),
    abortAnswered('RQC'),
  ]),
  withData(
    '14.1.9',
    "Nothing is sent for a message once the caller's TJ or TW may have run out.",
    timedOut('RQC'),
  ),
  withSegments(
    '14.2.2.3',
    'Data codewords keep their layout (14.2.2.1), control fields (14.2.2.2) and characters, in either form of STF (14.4.2).',
    shortData('the short data is delivered unchanged', 'One segment of'),
    { note: 'Binary, BCD, Telex and ASCII are tried. Command messages and spare formats are not.' },
  ),
  withSegments(
    '14.3',
    'CSEG in the last segment is ignored.',
    rule('AHYC invites each segment in turn, with the slots that it needs'),
    { note: 'Radios that set their reserved fields set this too.' },
  ),
  withSegments(
    '14.3',
    'A message that no radio unit began is given control fields by the same rules.',
    noJudge('No control makes the TSC or a line begin a message.'),
  ),
  withSegments(
    '14.4.1',
    'AHYC with SDMI (14.2.1) has DESC 000 for single segments or 100 upwards for linked ones, and SLOTS as RQC or CSEG asks.',
    invitations(),
  ),
  withSegments(
    '14.4.3',
    'A check on the called unit is AHY with SDMI and D = 1 (MPT 1327 14.1.6).',
    rule('the availability check for short data has D = 1, and POINT, CHECK and AD at 0'),
  ),
  withSegments(
    '14.4.4',
    'Segments go out in order, each when the last is done, with I, NSEG and CSEG unchanged (14.3). So too for a group (14.4.6).',
    forwarding(),
  ),
  withSegments(
    '14.4.4',
    'A network with both kinds of radio unit records which follow the revised procedures, and uses the original ones for the rest (14.4.4.2 a).',
    unseen(
      'The flag is in the subscriber database, and the two procedures differ only in recommended times.',
    ),
  ),
  withSegments('14.4.4.1', "The called unit's timers TGI and TA are taken into account.", RECOMMENDED),
  withSegments('14.4.4.2', "The called unit's timers TM and TGI are taken into account.", RECOMMENDED),
  withSegments(
    '14.4.4.2',
    'After the first HEAD, no AHY with SDMI renews the timer.',
    rule('under the revised procedures, no AHY with SDMI comes between the segments of a message'),
  ),
  withSegments(
    '14.4.4.2',
    'If the unit refuses the AHY for a new message, the TSC waits for TGI to run out.',
    noJudge('The emulated radios do not refuse for that cause.'),
  ),
  withSegments('14.4.6', "The group's timer TGG is taken into account.", RECOMMENDED),
];

const INTERROGATION: Requirement[] = [
  withSecurity('15.1.1', 'A security number is demanded by AHYC from TSCI.', [
    stepsOf('C2.security')('the TSC sends AHYC'),
    interrogation(),
  ]),
  withSecurity(
    '15.1.1',
    'Every slot of a longer reply to an interrogation is withdrawn from its frame.',
    rule('every slot of the reply to an interrogation is withdrawn'),
    { note: 'Only a customised interrogation has a longer reply.' },
  ),
];

export const TRANSACTIONS = [
  ...REGISTRATION,
  ...DIVERSION,
  ...STATUS_MESSAGES,
  ...SHORT_DATA,
  ...INTERROGATION,
];
