import { heading, informative, mandatory, notCovered, option, tested, type Clause } from './clause';

const CONFORMITY = tested('C1.mpt1327-conformity');
const CALLS = tested('C1.individual-calls');
const BROADCASTS = tested('9.5');
const MAINTENANCE = tested('C2.maint-messages');
const EXTENDED_ADDRESSING = ['C2.interprefix-calls', 'C2.pabx-calls', 'C2.general-pstn-calls'];
const LINE_CALLS = ['C2.line-unit-calls', 'C2.pabx-calls', 'C2.calls-from-pstn'];
const STANDARD_DATA = notCovered(
  'Standard data is not in Appendix C. Its codewords decode, but its procedures are not tested.',
);

const CODEWORDS: Clause[] = [
  mandatory('11.5', 'Standard, reserved and spare fields', CONFORMITY),
  mandatory('11.5.1', 'CCSC', tested('C1.sys-codes')),
  mandatory('11.5.2', 'Reserved categories', CONFORMITY),
  mandatory('11.5.3', 'Reserved types', CONFORMITY),
  mandatory('11.5.4', 'GTC', CALLS),
  mandatory('11.5.5.1', 'Aloha messages', tested('C1.aloha')),
  informative('11.5.5.2', 'Acknowledgements'),
  option(
    '11.5.5.2.1',
    'Acknowledgements from the TSC',
    tested([
      'C1.call-cancellation',
      'C2.call-queueing',
      'C2.set-up-progress',
      'C2.call-back',
      'C2.call-diversion',
    ]),
  ),
  mandatory('11.5.5.2.2', 'Acknowledgements from radio units', CALLS),
  informative('11.5.5.3', 'Requests and ahoys'),
  mandatory(
    '11.5.5.3.1',
    'Requests',
    tested(['C1.individual-calls', 'C1.call-cancellation', 'C1.mpt1327-conformity']),
  ),
  mandatory('11.5.5.3.2', 'Ahoys', CALLS),
  informative('11.5.5.4', 'Other control messages'),
  option('11.5.5.4.1', 'MARK', BROADCASTS),
  mandatory(
    '11.5.5.4.2',
    'MAINT',
    tested(['C1.disconnect', 'C2.maint-messages'], 'Only Disconnect is mandatory.'),
  ),
  mandatory('11.5.5.4.3', 'CLEAR', tested('C1.call-clear-down')),
  option('11.5.5.4.4', 'MOVE', BROADCASTS),
  informative('11.5.5.4.5', 'BCAST'),
  option('11.5.5.4.5a', 'BCAST: a control channel announced', BROADCASTS),
  option('11.5.5.4.5b', 'BCAST: a control channel withdrawn', BROADCASTS),
  option('11.5.5.4.5c', 'BCAST: call maintenance parameters', MAINTENANCE),
  option('11.5.5.4.5d', 'BCAST: registration parameters', BROADCASTS),
  option('11.5.5.4.5e', 'BCAST: an adjacent site', BROADCASTS),
  option('11.5.5.4.5f', 'BCAST: vote now', BROADCASTS),
  heading('11.5.6', 'Messages of category 001'),
  heading('11.5.6.1', 'Single address messages'),
  informative('11.5.6.1.1', 'SAMO'),
  heading('11.5.6.1.2', 'Inbound single address messages'),
  informative('11.5.6.1.2.1', 'SAMIU'),
  option('11.5.6.1.2.2', 'SAMIS', tested([...EXTENDED_ADDRESSING, 'C2.security'])),
  heading('11.5.7', 'Setting up standard data'),
  mandatory('11.5.7.1', 'RQD', tested('C1.mpt1327-conformity', 'Only its refusal is tested.')),
  option('11.5.7.2', 'AHYD', STANDARD_DATA),
  option('11.5.7.3', 'GTT', STANDARD_DATA),
  option('11.5.7.4', 'DRUGI', STANDARD_DATA),
  option('11.5.8', 'Codewords of a standard data transaction', STANDARD_DATA),
];

const ACCESS: Clause[] = [
  informative('11.6', 'Channel discipline'),
  mandatory('11.6.1', 'Channel discipline of the TSC', tested(['C1.mpt1327-conformity', 'C1.reception'])),
  informative('11.6.2', 'Channel discipline of radio units'),
  informative('11.7', 'Random access'),
  informative('11.7.1', 'Its principle'),
  mandatory('11.7.2', 'Frames, responses and withdrawn slots', tested(['C1.mpt1327-conformity', 'C1.aloha'])),
  mandatory('11.7.2.3', 'Which requests are invited', tested('C1.aloha')),
  informative('11.8', 'Registration'),
  informative('11.8.1', 'Its facilities'),
  option('11.8.2.1', 'Registration by random access: the TSC', tested('10')),
  informative('11.8.2.2', 'Registration by random access: radio units'),
  option('11.8.3', 'Registration on demand', tested('10')),
];

const BASIC_CALLS: Clause[] = [
  mandatory('11.9', 'Basic calls', CALLS),
  option('11.9.1.1.1', 'Responses to RQS', tested(['C1.individual-calls', 'C1.mpt1327-conformity'])),
  option('11.9.1.1.2', 'Responses to RQS with extended addressing', tested(EXTENDED_ADDRESSING)),
  option('11.9.1.1.3', 'Asking for the extended address', tested(EXTENDED_ADDRESSING)),
  option(
    '11.9.1.1.4',
    'Progress of a call',
    tested(['C2.set-up-progress', 'C2.call-queueing', 'C2.call-back']),
  ),
  mandatory('11.9.1.1.5', 'Checking the called unit', CALLS),
  option(
    '11.9.1.1.6',
    'Checking that a telephone has answered',
    notCovered('The TSC may allocate a channel before or after the answer, and the scenarios accept either.'),
  ),
  option(
    '11.9.1.1.7',
    'Checking the caller',
    notCovered('The emulated radios answer the check, but no scenario calls for it.'),
  ),
  mandatory('11.9.1.1.8', 'Call cancellation', tested('C1.call-cancellation')),
  mandatory('11.9.1.1.9', 'Call amalgamation', CONFORMITY),
  option('11.9.1.1.10', 'Queue management', tested(['C1.mpt1327-conformity', 'C2.call-queueing'])),
  informative('11.9.1.1.11', 'Conflicting calls'),
  mandatory('11.9.1.1.12', 'Allocating a traffic channel', CALLS),
  option('11.9.1.2.1', 'Call maintenance options', MAINTENANCE),
  option(
    '11.9.1.2.2',
    'Checking a unit on a traffic channel',
    notCovered('The TSC chooses whether to check, and no scenario calls for it.'),
  ),
  option('11.9.1.2.3', 'Disabling transmission', MAINTENANCE),
  option('11.9.1.2.4', 'Replacing a traffic channel', tested('C2.traffic-channel-replacement')),
  option('11.9.1.2.5', 'Clearing unwanted units', MAINTENANCE),
  mandatory(
    '11.9.1.2.6',
    'Call clear-down',
    tested([
      'C1.call-clear-down',
      'C1.disconnect',
      ...LINE_CALLS,
      'C2.conversational-group-calls',
      'C2.two-base-calls',
    ]),
  ),
  informative('11.9.2', 'Basic calls: radio units'),
];

const OTHER_CALLS: Clause[] = [
  informative('11.10', 'Emergency calls'),
  option('11.10.1', 'Emergency calls: the TSC', tested('C2.emergency-calls')),
  informative('11.10.2', 'Emergency calls: radio units'),
  informative('11.11', 'Include calls'),
  option('11.11.1', 'Include calls: the TSC', tested('C2.include-calls')),
  informative('11.11.2', 'Include calls: radio units'),
  informative('11.12', 'Call diversion'),
  option('11.12.1', 'Call diversion: the TSC', tested('C2.call-diversion')),
  informative('11.12.2', 'Call diversion: radio units', 'The standard misprints its number as 11.12.1.'),
  informative('11.13', 'Status messages'),
  option('11.13.1', 'Status messages: the TSC', tested('C2.status-calls')),
  informative('11.13.2', 'Status messages: radio units'),
  option('11.14', 'Short data', tested('C2.short-data')),
  option('11.15', 'Data interrogation', tested('C2.security')),
  informative('11.16', 'Not used'),
  option('11.17', 'Standard data', STANDARD_DATA),
];

/** Each number is that of a section of MPT 1327, with "11." before it. */
export const SECTION_11: Clause[] = [
  mandatory('11', 'Control procedures', tested(['C1.mpt1327-conformity', 'C1.individual-calls'])),
  informative('11.1', 'Introduction'),
  informative('11.2', 'Definitions'),
  mandatory('11.3', 'Signalling formats', CONFORMITY),
  mandatory('11.4', 'Addressing', CONFORMITY),
  ...CODEWORDS,
  ...ACCESS,
  ...BASIC_CALLS,
  ...OTHER_CALLS,
];
