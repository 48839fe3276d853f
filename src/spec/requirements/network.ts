// MPT 1347 sections 7 to 10, 12 and 13.
import { ahoyFields, continuous, diverted, gtcFields, slots } from './general-rules';
import { type Requirement, requirementsOf, rule, stepsOf, unseen } from './requirement';

const shall = requirementsOf('MPT1347');
const withPabx = requirementsOf('MPT1347', 'pabxCalls');
const withDiversion = requirementsOf('MPT1347', 'callDiversion');
const withRegistration = requirementsOf('MPT1347', 'registration');
const withData = requirementsOf('MPT1347', 'nonStandardData');
const withFallBack = requirementsOf('MPT1347', 'fallBack');

const pabx = stepsOf('C2.pabx-calls');
const diversion = stepsOf('C2.call-diversion');
const registration = stepsOf('10');
const fallBack = stepsOf('C2.fall-back');

const REACHES = 'the call reaches that line and number';
const RECORDED = "the TSC's record has";

const NUMBERING: Requirement[] = [
  shall(
    '7',
    'A unit is served or refused for its security number as the profile declares.',
    [
      stepsOf('C2.security')('is treated as declared for a wrong security number'),
      stepsOf('C2.security')('are put in a call', 'its listed number'),
    ],
    {
      options: ['security'],
      note: 'Numbers are compared with a list. The check-bit algorithm is not public.',
    },
  ),
  shall(
    '8.2.1 i',
    'A caller gets no channel for an address that is barred to it.',
    rule('no channel is allocated for a call to an address that is barred to the caller'),
    { options: ['callRestriction'] },
  ),
  withPabx(
    '8.2.1 ii',
    'IDENT1 from 0 to 7999, plus 1000, is the number offered to the PABX that FLAG1 and FLAG2 select.',
    pabx(REACHES, 'A short-form call to the'),
  ),
  withPabx('8.2.1 ii', 'IDENT1 8000 calls the operator of that PABX.', pabx(REACHES, 'the operator')),
  withPabx(
    '8.2.1 ii',
    'A number that comes in SAMIS is offered to the PABX.',
    pabx(REACHES, 'a long number'),
  ),
  shall(
    '8.2.1 iii',
    'The digits that come in SAMIS and its data codewords are dialled on the PSTN.',
    stepsOf('C2.general-pstn-calls')(REACHES),
    { options: ['generalPstnCalls'] },
  ),
  shall(
    '8.2.1 iii',
    'A short-form ident is dialled as the number that the network holds for it.',
    stepsOf('C2.prearranged-pstn-calls')(REACHES, 'ident that has a number'),
    { options: ['prearrangedPstnCalls'] },
  ),
  withDiversion(
    '8.3',
    'A diversion is stored, and given to those who call the diverted address.',
    diverted(),
  ),
  withDiversion(
    '8.3.1',
    "A third party's diversion is stored against the address that it names.",
    diversion('is told to call', 'A third party diverts'),
  ),
  withDiversion(
    '8.3.2',
    'A cancellation ends the diversion.',
    diversion('are put in a call (MPT 1347 8.3.2)'),
  ),
];

const CONTROL_CHANNEL: Requirement[] = [
  shall(
    '9.1',
    'The control channel can be run so that all the channels are well used under heavy load.',
    [
      stepsOf('C1.spectrum-efficiency')('every traffic channel comes into use'),
      stepsOf('C1.spectrum-efficiency')('(MPT 1347 9.1)'),
    ],
    { note: 'No figure is set for random access, so its rates are only reported.' },
  ),
  shall('9.3.1', 'Each slot starts with a CCSC, unless a data codeword displaces it.', slots()),
  shall('9.3.1', 'SYS in the CCSC identifies the system.', rule('the CCSC carries the declared SYS')),
  shall(
    '9.3.2.1',
    'SYS has the regional or the national form, and neither NET nor LAB (9.3.2.3) has a reserved value.',
    rule('SYS has the regional or the national form, with no reserved NET or LAB'),
  ),
  shall(
    '9.3.2.2',
    'ZONE and AREA lie within NDD.',
    rule('ZONE and AREA, at the declared lengths LZ and LA, fit in NDD'),
    { note: 'That a whole network keeps to one LZ and one LA binds its operator.' },
  ),
  shall('9.4.5', 'The time between CCSCs is no longer than the declared TS.', continuous()),
  shall(
    '9.5',
    'The slot after vote now advice is not used to signal to units that may be away measuring.',
    rule('no idle unit is called in the slot after vote now advice'),
    { options: ['broadcasts'], note: 'Only AHY and AHYQ to an idle unit count as such signalling.' },
  ),
];

const REGISTRATION: Requirement[] = [
  withRegistration(
    '10.2.1',
    "Accepting a request updates the unit's registration record.",
    registration(RECORDED, 'An accepted registration'),
  ),
  withRegistration(
    '10.2.1',
    'Failing a request, by ACKX with QUAL 1, leaves the record as it was.',
    unseen('The record is inside the network, and no radio unit can bring about the overload.'),
  ),
  withRegistration(
    '10.2.1',
    'A request ends in a decision, even if ACKI has put that off.',
    registration('the outcome that A is told is'),
  ),
  withRegistration(
    '10.2.2',
    'Accepting a demanded registration updates the record.',
    registration(RECORDED, 'A demanded registration'),
  ),
  withRegistration(
    '10.2.2',
    'Registration is not demanded when AREA or LA is zero.',
    registration('the TSC sends no ALHR'),
  ),
  withRegistration(
    '10.2.3.1',
    'A unit that is answered in one of its secondary areas is registered there.',
    [registration(RECORDED, 'registers the caller'), registration("the TSC's record has it in this AREA")],
    { note: 'Of the answers that the clause lists, ACKE and the ACK to RQX are not tried.' },
  ),
  withRegistration(
    '10.2.3.2',
    'A unit that accepts AHY in one of its secondary areas, and is sent GTC or AHYX, is registered there.',
    registration(RECORDED, 'registers the called unit'),
    { note: 'Only GTC is tried.' },
  ),
];

const DATA_AND_FALL_BACK: Requirement[] = [
  withData(
    '12',
    'Every AHY and GTC of a non-standard data call has D = 1.',
    [ahoyFields('bit D of a data call'), gtcFields('bit D of a data call')],
    { note: 'A data call that a line starts is not tried.' },
  ),
  withData(
    '12.1',
    'In a data call, no maintenance message but Disconnect is expected.',
    stepsOf('C2.non-standard-data')("A's call goes on (MPT 1347 12.1)"),
  ),
  withFallBack(
    '13.2',
    'On entering fall-back, a control channel sends ALHF.',
    fallBack('there is a control channel with ALHF', 'Into fall-back'),
  ),
  withFallBack(
    '13.3',
    'No other Aloha message is sent in fall-back.',
    rule('the only Aloha message in fall-back is ALHF'),
  ),
  withFallBack(
    '13.3',
    'A speech call is set up in fall-back.',
    fallBack('are put in a call (MPT 1347 13.3)'),
  ),
  withFallBack(
    '13.4',
    'Afterwards a normal control channel returns.',
    fallBack('there is a normal control channel'),
  ),
];

export const NETWORK = [...NUMBERING, ...CONTROL_CHANNEL, ...REGISTRATION, ...DATA_AND_FALL_BACK];
