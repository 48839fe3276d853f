// MPT 1327 sections 3 to 7, and what MPT 1347 11.3 to 11.7 adds to them.
import {
  addressDemand,
  ahoyFields,
  answered,
  clearedForCause,
  continuous,
  framesOffered,
  gtcFields,
  includeAnswered,
  interrogation,
  slots,
  slotTiming,
} from './general-rules';
import { noJudge, type Requirement, requirementsOf, rule, stepsOf, unseen } from './requirement';

const shall = requirementsOf('MPT1327');
const added = requirementsOf('MPT1347');
const withBroadcasts = requirementsOf('MPT1347', 'broadcasts');

const conformity = stepsOf('C1.mpt1327-conformity');
const reception = stepsOf('C1.reception');
const broadcasts = stepsOf('9.5');

const FORMATS: Requirement[] = [
  shall('3.1', 'Signalling is FFSK at 1200 bit/s.', stepsOf('C1.data-tolerances')('the bit rate is within')),
  shall(
    '3.1.1',
    'Each transmission starts with at least 6 bits of link establishment time (3.3.3.1, 6.1.2.2), at 90 % of full power or more.',
    rule('each transmission has at least 6 bits of link establishment time'),
    { note: 'Only IQ can show a breach. To allow for noise, 80 % of full power counts.' },
  ),
  shall(
    '3.1.2',
    'A preamble of at least 16 bit reversals comes next, and ends with a 0.',
    rule('each transmission begins with a preamble of at least 16 bits'),
  ),
  shall(
    '3.1.4',
    'A hang-over bit ends each transmission.',
    rule('each transmission ends with a hang-over bit'),
  ),
  shall(
    '3.2.1',
    'Messages follow SYNC on a control channel, and SYNT on any channel that is carrying traffic.',
    rule('messages follow SYNC on a control channel, and SYNT on a traffic channel'),
  ),
  shall(
    '3.2.2',
    'A codeword is 48 information bits, first bit first, and then their 16 check bits.',
    rule('every codeword on the control channel has the right check bits'),
    { note: "On a traffic channel, a bad codeword may be a unit's, relayed." },
  ),
  shall(
    '3.2.3',
    'A codeword that fails its check is not acted on, unless it has been corrected.',
    reception('ignores or rightly repairs'),
  ),
  shall(
    '3.3.2',
    'Bit reversals between the messages of one transmission on a traffic channel end with a 0.',
    noJudge(
      'The receiver may not read a message after other reversals, so a breach shows only as a missing message.',
    ),
  ),
  shall(
    '3.3.3.1',
    'After its start-up sequence, a control channel is divided into slots of two codewords, with nothing between them (3.3.2).',
    slotTiming(),
  ),
  shall(
    '3.3.3.1',
    'A slot holds a CCSC and an address codeword. Data codewords displace at most two CCSCs running, and a filler makes their number even (3.3.3.2).',
    slots(),
  ),
];

const ADDRESSING: Requirement[] = [
  added(
    '11.4',
    'Special idents are understood, and the dummy and reserved idents stand for no party.',
    rule('no unit is called on a reserved ident, and no channel is given to a call to one'),
  ),
  added(
    '11.4',
    'The numbering convention of section 8 is kept.',
    unseen("How idents are allotted to fleets is the operator's plan."),
  ),
  shall(
    '4',
    'A unit may have any ident from 1 to 8100.',
    stepsOf('C1.individual-calls')('are put in a call', 'to and from ident'),
  ),
  shall(
    '4',
    "What a short-form ident means depends on the caller's address.",
    stepsOf('C2.prearranged-pstn-calls')('the call reaches that line and number', "Another caller's number"),
    { options: ['prearrangedPstnCalls'] },
  ),
  shall(
    '4',
    "Which four exchanges a short PABX call may reach depends on the caller's address.",
    noJudge('A profile declares one set of exchanges for all callers.'),
    { options: ['pabxCalls'] },
  ),
];

const CODEWORDS: Requirement[] = [
  shall(
    '5',
    'Fields hold values that fit their use: nothing is signalled about a call that nobody asked for.',
    rule('the TSC signals about no call or transaction that nobody asked for'),
  ),
  shall(
    '5',
    'A prefix that is no part of an address is ignored on receipt.',
    noJudge('The emulated radios never vary such a prefix.'),
  ),
  shall('5', 'Reserved fields are sent at their default.', [
    rule('reserved fields hold their default value'),
    rule('RSA, and CHECK on a traffic channel, are 0 where they are reserved'),
  ]),
  shall(
    '5',
    'Reserved fields are ignored on receipt.',
    conformity('(MPT 1327 5)', 'Reserved fields are ignored'),
  ),
  shall(
    '5',
    'Spare fields and codewords are used by stated rules, and change the meaning of nothing standard.',
    unseen("What a spare field means is in the maker's documents."),
  ),
  added(
    '11.5 c',
    'Spare fields that MPT 1343 defines have only that use: SIL3 names the site when STI is set.',
    rule('with STI = 1, SIL3 holds the last three bits of the SIL sub-field of SYS'),
    { options: ['maintMessages'], note: 'TSI is not judged.' },
  ),
  shall('5.1.1', 'The CCSC ends with a preamble and SYNC, and holds SYNC nowhere else.', [
    rule('every CCSC ends with the preamble and SYNC'),
    rule('SYNC appears nowhere in the information bits of the CCSC'),
  ]),
  added(
    '11.5.2',
    'Reserved categories, types (11.5.3) and values are not sent.',
    rule('no reserved message or reserved value is sent'),
  ),
  shall('5.4', 'GTC names the called party and the caller, or their gateways.', gtcFields('addresses')),
  added('11.5.5.1', 'ALH or ALHS is used (11.7.2.3).', framesOffered()),
  added(
    '11.5.5.1',
    'ALHD and the Aloha function 111 are treated as reserved.',
    rule('no Aloha message has FUNC 111, or is ALHD without standard data'),
  ),
  shall(
    '5.5.1',
    'CHAN4 is the last four bits of the channel number.',
    rule('CHAN4 is the last four bits of the number of the control channel'),
  ),
  added(
    '11.5.5.2.2',
    "The called unit's acknowledgement is received and acted on.",
    rule('no channel is allocated unless the called unit has answered and has not refused'),
  ),
  shall('5.5.3.2.1', 'AHY and the other ahoys name the parties of their request.', ahoyFields('addresses')),
  shall('5.5.3.2.8', 'SLOTS in AHYC suits the address that it asks for (9.1.1.3).', addressDemand(), {
    options: ['interprefixCalls', 'pabxCalls', 'generalPstnCalls', 'callDiversion'],
  }),
  shall('5.5.3.2.8', 'AHYC for a security number reserves one slot.', interrogation(), {
    options: ['security'],
  }),
  withBroadcasts(
    '11.5.5.4.1',
    'MARK carries the SYS of its channel, and its check bits make SYNC.',
    rule('MARK carries the SYS of its channel, and its check bits are SYNC'),
  ),
  added('11.5.5.4.2', 'Disconnect is understood: only a valid one ends a call.', [
    stepsOf('C1.disconnect')('the TSC clears'),
    rule("a Disconnect with another CHAN or a stranger's address does not end the call"),
  ]),
  shall(
    '5.5.4.3',
    'CLEAR names its own channel and a control channel, and carries bit reversals.',
    rule('CLEAR has its own channel in CHAN, a control channel or 0 in CONT, and bit reversals in REVS'),
  ),
  withBroadcasts(
    '11.5.5.4.4',
    'MOVE names a control channel.',
    rule('MOVE names a control channel in CONT, or 0'),
  ),
  withBroadcasts(
    '11.5.5.4.5a',
    'Control channels are announced in the standard form.',
    broadcasts('announced channels as declared'),
  ),
  withBroadcasts(
    '11.5.5.4.5b',
    'Control channels are withdrawn in the standard form.',
    broadcasts('withdrawn channels as declared'),
  ),
  added(
    '11.5.5.4.5c',
    'Call maintenance parameters are broadcast in the standard form.',
    rule("BCAST with SYSDEF '00010' gives the declared call maintenance parameters"),
    { options: ['maintMessages'] },
  ),
  shall(
    '5.5.4.5 c',
    'A system broadcasts only its own call maintenance parameters.',
    rule('call maintenance parameters are broadcast only by the system that they are for'),
    { options: ['maintMessages'], under: '11.5.5.4.5c' },
  ),
  withBroadcasts(
    '11.5.5.4.5d',
    'Registration parameters are broadcast in the standard form.',
    broadcasts('registration parameters as declared'),
  ),
  withBroadcasts(
    '11.5.5.4.5e',
    'Adjacent sites are broadcast in the standard form.',
    broadcasts('adjacent sites as declared'),
  ),
  withBroadcasts(
    '11.5.5.4.5f',
    'Vote now advice is broadcast in the standard form.',
    broadcasts('vote now advice as declared'),
  ),
  added(
    '11.5.6.1.2.2',
    'SAMIS is understood: an interprefix call goes to the unit that it names.',
    stepsOf('C2.interprefix-calls')('IDENT1=X, IDENT2=IPFIXI, POINT=0'),
    { options: ['interprefixCalls'] },
  ),
  added('11.5.7.1', 'RQD is recognised and, without standard data, refused by ACKX with QUAL 0.', [
    conformity('the TSC answers A within', 'standard data'),
    rule('a TSC without standard data answers RQD with ACKX and QUAL 0'),
  ]),
];

const ACCESS: Requirement[] = [
  shall('6.1.1', 'A control channel is provided substantially continuously.', continuous(), {
    note: 'No gap may be longer than the declared TS.',
  }),
  shall(
    '6.1.1',
    "A unit's message is received at any timing that 6.2.1.3 allows.",
    reception('time allowed'),
  ),
  shall(
    '6.1.2.1',
    "Every allocated traffic channel is monitored, and units' messages on it are received.",
    stepsOf('C1.individual-calls')('every traffic channel carries speech both ways, and is cleared'),
  ),
  shall(
    '6.1.2.1',
    'The reply to an AHY on a traffic channel is received (9.1.2.2), so that the call goes on.',
    clearedForCause('checked on its traffic channel'),
    { note: 'The TSC chooses whether to send such an AHY.' },
  ),
  shall(
    '6.1.2.2',
    'The response to a request on a traffic channel starts between bit 52 and bit NT.',
    includeAnswered(),
    { options: ['includeCalls'] },
  ),
  shall('7.2.1', 'The return channel is marked out in random access frames.', [
    framesOffered(),
    rule('a control channel that has marked a frame marks another within TC'),
  ]),
  shall(
    '7.2.2',
    'An Aloha message to one unit has N = 1.',
    rule('an Aloha message addressed to one unit has N = 1'),
  ),
  shall('7.2.4', 'Each random access message gets a response, within the delay that WT announces.', [
    answered(),
    rule('the TSC goes on answering, whatever it has been sent'),
  ]),
  shall(
    '7.2.5',
    'Each slot of a demanded reply is withdrawn from its frame, by RSA = 0 where a data codeword comes before it.',
    rule('a slot that is needed for a reply is withdrawn from its frame'),
  ),
];

export const SIGNALLING = [...FORMATS, ...ADDRESSING, ...CODEWORDS, ...ACCESS];
