// MPT 1327 sections 9 to 11, and what MPT 1347 11.9 to 11.11 adds to them.
import {
  acknowledged,
  ahoyFields,
  answered,
  cancellationAnswered,
  disconnectClears,
  diverted,
  gtcFields,
  gtcForEach,
  includeAnswered,
  maintFields,
  timedOut,
} from './general-rules';
import { type Requirement, requirementsOf, rule, stepsOf } from './requirement';

const shall = requirementsOf('MPT1327');
const added = requirementsOf('MPT1347');
const withGateways = requirementsOf('MPT1327', 'interprefixCalls', 'pabxCalls', 'generalPstnCalls');
const withProgress = requirementsOf('MPT1327', 'setUpProgress');
const withMaint = requirementsOf('MPT1327', 'maintMessages');
const withEmergency = requirementsOf('MPT1327', 'emergencyCalls');
const withInclude = requirementsOf('MPT1327', 'includeCalls');

const emergency = stepsOf('C2.emergency-calls');
const include = stepsOf('C2.include-calls');
const maint = stepsOf('C2.maint-messages');

const SETTING_UP: Requirement[] = [
  added('11.9', 'Calls are set up: at the least, speech between two units of one prefix on one site.', [
    rule('a request that nothing stands in the way of is served'),
    rule('a call can still be made after others have failed'),
  ]),
  added(
    '11.9',
    'A call carries speech between its parties.',
    rule('a call carries speech between its parties, and to nobody else'),
  ),
  shall('9.1.1.1', 'RQS with short addressing gets an acknowledgement, AHY or GTC.', answered('RQS short')),
  withGateways(
    '9.1.1.2',
    'RQS with extended addressing gets ACKI, ACKX, ACKV or AHYC.',
    answered('RQS extended'),
  ),
  withGateways(
    '9.1.1.3',
    'No channel is allocated until the whole address has come.',
    rule('a call by extended addressing gets no channel until the caller has sent SAMIS'),
  ),
  shall(
    '9.1.1.3',
    'The second slot of a long PSTN number is withdrawn from its frame.',
    rule('both return slots are reserved for a PSTN number of 10 to 31 digits'),
    { options: ['generalPstnCalls'] },
  ),
  shall('9.1.1.4', 'Acknowledgements of a call are sent only with their standard meanings.', [
    acknowledged('RQS'),
    rule('a unit that did not answer is not reported as engaged or unwilling'),
    rule('a request that has been refused or diverted is not served after all'),
  ]),
  shall(
    '9.1.1.4',
    'ACKQ tells whether a call waits for a channel or for the called party, and the call then goes ahead.',
    [
      rule('ACKQ has QUAL 0 if every traffic channel is in use, and QUAL 1 if the called unit is engaged'),
      rule('a queued call is set up, or its caller is told otherwise, once nothing holds it up'),
    ],
    { options: ['callQueueing'] },
  ),
  shall(
    '9.1.1.4',
    'ACKB tells the caller that the called unit will call back.',
    rule('the caller is sent ACKB with QUAL 0 if, and only if, the called unit has answered so'),
    { options: ['callBack'] },
  ),
  shall(
    '9.1.1.4',
    'A call of a kind that has been diverted gets ACKT with the new address.',
    diverted('call'),
    {
      options: ['callDiversion'],
    },
  ),
  shall('9.1.1.5', 'A called radio unit is found to be in contact before a channel is allocated.', [
    rule('AHY with POINT 0 goes to the called unit before the GTC of an individual call'),
    rule('no channel is allocated unless the called unit has answered and has not refused'),
  ]),
  shall(
    '9.1.1.5',
    "AD in AHY is 1 if the caller's address is appended, and 0 if nothing is.",
    [
      rule('AD in AHY tells whether a data codeword follows'),
      rule("an address that is appended to the AHY of an interprefix call is the caller's"),
    ],
    { options: ['interprefixCalls', 'includeCalls'] },
  ),
  withProgress(
    '9.1.1.5',
    'With full off-air set-up, a channel is allocated only when the called user is ready.',
    rule('a ringing call gets a channel only while the called user is ready'),
  ),
  withProgress('9.1.1.5', 'Off-hook and on-hook RQQ get a response (13.1.1.1).', answered('hook signal')),
  withProgress(
    '9.1.1.5',
    'Once a unit has been sent AHY for a new call, its earlier off-hook or on-hook RQQ is acknowledged no more.',
    rule('a hook signal is not acknowledged once its unit has been sent AHY for a new call'),
  ),
  shall(
    '9.1.1.7',
    'AHY to a caller has the idents, D and E of its request, and CHECK and AD at 0.',
    ahoyFields('caller checked'),
    {
      note: 'The TSC chooses whether to send it.',
    },
  ),
  shall('9.1.1.8', 'RQX for a call gets ACK with QUAL 1, or AHYX.', cancellationAnswered('call')),
  shall(
    '9.1.1.8',
    'RQX for a request that the TSC does not hold gets ACK with QUAL 1.',
    stepsOf('C1.call-cancellation')('answers A with ACK(QUAL=1) within', 'does not hold'),
  ),
  shall(
    '9.1.1.8',
    'A cancelled call is not set up.',
    rule('no GTC follows for a call whose cancellation has been confirmed'),
  ),
  shall('9.1.1.9', 'Speech calls between the same two units are amalgamated, or all but one refused.', [
    rule('two units that ask for each other get one speech call, not two'),
    rule('a request, however often it is repeated, makes one call'),
  ]),
  shall(
    '9.1.1.9',
    'Calls to one group, and data calls, are not amalgamated.',
    rule('calls to one group, and data calls, are not amalgamated'),
    { options: ['conversationalGroupCalls', 'announcementGroupCalls', 'nonStandardData'] },
  ),
  shall(
    '9.1.1.10',
    "Nothing but AHYX is sent for a call once the caller's TW may have run out.",
    timedOut('RQS'),
  ),
  shall('9.1.1.12', 'A traffic channel is allocated by GTC, to both parties and to one call at a time.', [
    gtcForEach('call'),
    rule('GTC names a declared traffic channel'),
    rule('a channel is not allocated while another call still has it'),
  ]),
  shall('9.1.1.12', 'D in GTC is 0 for speech and 1 for data.', gtcFields('bit D')),
  shall('9.1.1.12', 'An interprefix call has a GTC for each party.', gtcForEach('interprefix call'), {
    options: ['interprefixCalls'],
  }),
];

const IN_A_CALL: Requirement[] = [
  withMaint(
    '9.1.2.1',
    'Pressel and periodic messages are understood, and do not end an individual call.',
    rule('Pressel On, Pressel Off and periodic messages do not end an individual call'),
  ),
  withMaint(
    '9.1.2.3',
    'Transmission is disabled by MAINT with OPER 111.',
    maint("the TSC sends MAINT(OPER='111'"),
  ),
  shall(
    '9.1.2.3',
    'The members of a group cannot reply to an announcement (5.5.3.1.1).',
    rule('the members of a group cannot reply to an announcement'),
    { options: ['announcementGroupCalls'] },
  ),
  shall(
    '9.1.2.4',
    'A call is moved by GTC on its traffic channel.',
    stepsOf('C2.traffic-channel-replacement')('moved to another traffic channel'),
    { options: ['trafficChannelReplacement'] },
  ),
  withMaint('9.1.2.5', "Unwanted units are cleared by MAINT with OPER 110 and the call's address.", [
    maint("the TSC sends MAINT(OPER='110')"),
    maintFields(),
  ]),
  shall(
    '9.1.2.6 a',
    'A call is cleared on a valid Disconnect from either unit, or from the caller of a group.',
    disconnectClears(),
  ),
  shall(
    '9.1.2.6 b',
    'A call is cleared when its line has ended it.',
    rule('a call is cleared when its line has hung up'),
    {
      options: ['lineUnitCalls', 'pabxCalls', 'callsFromPstn', 'prearrangedPstnCalls', 'generalPstnCalls'],
    },
  ),
  shall(
    '9.1.2.6 c',
    'A call is cleared when it has been idle for too long.',
    rule('a call is cleared once it has been idle for the declared time'),
  ),
  shall(
    '9.1.2.6 d',
    "A call is cleared at the TSC's time limit, if it has one.",
    rule('a call is cleared at the declared time limit'),
  ),
  shall('9.1.2.6', 'A call is cleared by at least two CLEAR messages, on each of its channels.', [
    rule('a call that has ended is cleared by CLEAR, on each of its channels'),
    rule('a call is cleared with at least two CLEAR messages'),
  ]),
];

const EMERGENCY: Requirement[] = [
  withEmergency(
    '10.1',
    'RQE is accepted in any random access slot.',
    emergency('the TSC answers A within', 'slot of a frame'),
    { note: 'The first and the last slot of a frame are tried.' },
  ),
  withEmergency(
    '10.1.1',
    'RQE with short addressing gets ACKE, AHY with E = 1 or, but for a PABX, GTC.',
    answered('RQE short'),
  ),
  withEmergency('10.1.2', 'RQE with extended addressing gets ACKE.', answered('RQE extended')),
  withEmergency(
    '10.1.3',
    'After RQE, the unit is sent nothing for its previous call.',
    rule('a unit whose RQE has been answered is sent nothing more for its previous call'),
  ),
  withEmergency('10.1.7', "Nothing but AHYX is sent once the caller's TW may have run out.", timedOut('RQE')),
  added('C.2', 'Emergency calls are logged.', emergency('the emergency log has a new call'), {
    options: ['emergencyCalls'],
    under: '11.10.1',
  }),
];

const INCLUDE: Requirement[] = [
  withInclude(
    '11.1.1',
    'An Include request gets one of the listed acknowledgements or, with extended addressing (11.1.2), AHYC.',
    [includeAnswered(), acknowledged('Include')],
  ),
  withInclude(
    '11.1.6',
    'RQX for an Include call gets ACK.',
    include('the TSC answers A between bit 52 and NT', 'is cancelled'),
    { note: 'A refusal that crosses with the RQX also counts as its answer (11.2.6).' },
  ),
  withInclude(
    '11.1.7',
    "Nothing but AHYX is sent once the including unit's TI may have run out.",
    timedOut('Include'),
  ),
  withInclude('11.1.8', 'The included party is sent to the channel by GTC with INCI.', [
    gtcForEach('Include'),
    gtcFields('Include'),
    rule('every GTC for an included party names the channel that the call has on that site'),
  ]),
  withInclude('11.1.9', 'The call is cleared once too few parties remain.', include('(MPT 1327 11.1.9')),
];

export const CALLS = [...SETTING_UP, ...IN_A_CALL, ...EMERGENCY, ...INCLUDE];
