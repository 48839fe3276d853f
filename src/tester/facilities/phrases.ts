// Steps that apply the general rules to one kind of call or transaction.
import { facilitiesOf } from '../monitor/judge/each';
import type { Service } from '../monitor/judge/transaction';
import type { Rule } from '../monitor/rule';
import type { Facility } from '../plans/facilities';
import { cancellationAnswered, cancelledCall } from './call-cancellation/rules';
import { clearsWithClear } from './call-clear-down/rules';
import { isQueued } from './call-queueing/rules';
import { disconnectClears, invalidDisconnect } from './disconnect/rules';
import { gtcChannel, gtcFields, gtcForEachParty, ownChannel } from './individual-calls/allocation';
import { ahoyFields, availabilityCheck, calledUnitAccepts } from './individual-calls/availability';
import { acknowledgementsFit } from './mpt1327-conformity/acknowledgements';
import { addressDemand, addressFirst } from './mpt1327-conformity/extended-addressing';
import { reservedIdents } from './mpt1327-conformity/reserved-idents';
import { requestAnswered } from './mpt1327-conformity/responses';
import { waitingTime } from './mpt1327-conformity/waiting-time';
import { isRinging } from './set-up-progress/rules';
import { STATUS_RULES } from './status-calls/rules';

/** Some rules, kept to some of the transactions. */
export interface RuleView {
  name: string;
  rules: readonly Rule[];
  only?: Parameters<Rule['judge']>[1];
}

type Only = NonNullable<RuleView['only']>;

const using =
  (facility: Facility): Only =>
  (transaction, scene) =>
    facilitiesOf(scene, transaction).includes(facility);
const serving =
  (service: Service): Only =>
  (transaction) =>
    transaction.service === service;
const view = (name: string, only: Only | undefined, ...rules: Rule[]): RuleView => ({ name, only, rules });

const PARTIES = {
  'an interprefix call': 'interprefixCalls',
  'a conversational group call': 'conversationalGroupCalls',
  'an announcement group call': 'announcementGroupCalls',
  'a system-wide call': 'systemWideCalls',
  'a line unit call': 'lineUnitCalls',
  'a PABX call': 'pabxCalls',
  'a call from the PSTN': 'callsFromPstn',
  'a prearranged PSTN call': 'prearrangedPstnCalls',
  'a general PSTN call': 'generalPstnCalls',
  'a two-base call': 'twoBaseCalls',
} as const;

const KINDS: Record<string, Only> = {
  'a data call': using('nonStandardData'),
  'a queued call': isQueued,
  'a ringing call': isRinging,
  'an emergency call': using('emergencyCalls'),
  'a fall-back call': using('fallBack'),
};

const REQUESTED = { RQR: 'registration', RQQ: 'status', RQC: 'data', RQT: 'diversion' } as const;

const answered = [requestAnswered, cancellationAnswered];
const cleared = [disconnectClears, clearsWithClear];

export const RULE_VIEWS: readonly RuleView[] = [
  ...Object.entries(PARTIES).flatMap(([call, facility]) => {
    const only = using(facility);
    return [
      view(`RQS and RQX for ${call} get a valid response within WAIT+1 slots`, only, ...answered),
      view(`GTC for ${call} has D as requested`, only, gtcFields),
      view(`no GTC follows once ${call} has been cancelled`, only, cancelledCall),
      view(`${call} is not given a channel that another call still has`, only, ownChannel),
      view(
        `AHYC for ${call} has the DESC of its gateway, and SLOTS to suit the request`,
        only,
        addressDemand,
      ),
      view(
        `${call} by extended addressing gets no channel until the caller has sent SAMIS`,
        only,
        addressFirst,
      ),
      view(
        `a radio unit is sent GTC for ${call} only once it has accepted AHY`,
        only,
        availabilityCheck,
        calledUnitAccepts,
      ),
      view(`a valid Disconnect in ${call} is followed by CLEAR`, only, ...cleared),
    ];
  }),
  ...Object.entries(KINDS).flatMap(([call, only]) => [
    view(
      `each request for ${call}, and each cancellation of one, gets a valid response in time`,
      only,
      ...answered,
    ),
    view(
      `${call} that the called unit refuses, or that is to a reserved ident, gets no channel`,
      only,
      calledUnitAccepts,
      reservedIdents,
    ),
    view(`${call} gets no channel once its cancellation has been confirmed`, only, cancelledCall),
    view(`${call} is cleared after a valid Disconnect`, only, ...cleared),
  ]),
  ...Object.entries(REQUESTED).flatMap(([request, service]) => [
    view(`${request} gets a valid response within WAIT+1 slots`, serving(service), ...answered),
    view(
      `nothing is sent for ${request} once the unit's timer, less 10 %, has run out`,
      serving(service),
      waitingTime,
    ),
  ]),
  view(
    "nothing but AHYX is sent for a call once TW less 10 % has passed since the caller's last message",
    serving('call'),
    waitingTime,
  ),
  view(
    'the including unit is sent nothing for its request once TI less 10 % has passed since its last message',
    serving('include'),
    waitingTime,
  ),
  view(
    'an interprefix call has a GTC for each party, with IPFIXI and the same channel',
    using('interprefixCalls'),
    gtcForEachParty,
    gtcFields,
  ),
  view(
    "a member's Disconnect does not end a conversational group call",
    using('conversationalGroupCalls'),
    invalidDisconnect,
  ),
  view('a Disconnect on one site is followed by CLEAR on the other', using('twoBaseCalls'), clearsWithClear),
  view('every AHY and GTC for a data call has D = 1', using('nonStandardData'), ahoyFields, gtcFields),
  view('every AHY for an emergency call has E = 1', using('emergencyCalls'), ahoyFields),
  view(
    'off-hook and on-hook RQQ from a ringing unit get a valid response in time',
    using('setUpProgress'),
    requestAnswered,
  ),
  view(
    "AHY and GTC to an included party have INCI in IDENT2, and the GTC names the call's channel",
    serving('include'),
    ahoyFields,
    gtcFields,
    gtcForEachParty,
  ),
  view(
    'no party is sent to the channel once the cancellation of its Include call has been confirmed',
    serving('include'),
    cancelledCall,
  ),
  view(
    'after an Include, a call is cleared once fewer than two individuals remain, or none beside a group',
    ({ call }) => Boolean(call?.includes.length),
    ...cleared,
  ),
  view(
    'a call is moved only to a declared channel that no other call has',
    ({ call }) => Boolean(call?.legs.some(({ hasMoved }) => hasMoved)),
    gtcChannel,
    ownChannel,
  ),
  view(
    'a call that has been moved is cleared on its new channel after a valid Disconnect',
    ({ call }) => Boolean(call?.legs.some(({ hasMoved }) => hasMoved)),
    ...cleared,
  ),
  view(
    'a registration is acknowledged only by ACK with QUAL 0, ACKX, or ACKI with QUAL 1',
    serving('registration'),
    acknowledgementsFit,
  ),
  view(
    "the cancellation of a call-back is confirmed only once the called unit has accepted AHYQ with STATUS '11111'",
    serving('status'),
    ...STATUS_RULES,
  ),
];
