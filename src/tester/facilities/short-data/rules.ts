import {
  type Address,
  FIRST_SEGMENT,
  matches,
  SDMI,
  type Segment,
  segmentControl,
} from '../../../codec/mpt1327';
import type { Heard, HeardAs } from '../../heard/transcript';
import { calledAddress, judgeSuccess, wasAccepted } from '../../monitor/delivery';
import { type Occasion, type Rule, wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { transactionRules } from '../../monitor/transaction-rules';
import {
  demandsOn,
  heardThroughout,
  replyTo,
  type Transaction,
  type TransactionOf,
  transactions,
} from '../../monitor/transactions';
import { judgeWithdrawals } from '../../monitor/withdrawals';
import { headPattern, isMadeFrom } from './segments';

const clauses = ['MPT1347:C2.short-data'];

const INVITATION = { name: 'AHYC', fields: { IDENT1: SDMI } } as const;

function invitations(scene: Scene, transaction: Transaction): HeardAs<'AHYC'>[] {
  return demandsOn(scene, transaction).filter(({ message }) =>
    matches(message, INVITATION),
  ) as HeardAs<'AHYC'>[];
}

/** The caller's transmissions of each segment, in order of segment. */
function segmentsIn(scene: Scene, transaction: Transaction): Heard['data'][][] {
  const segments: Heard['data'][][] = [[], [], [], []];
  for (const invitation of invitations(scene, transaction)) {
    const reply = replyTo(scene, invitation);
    if (reply?.message.name === 'HEAD')
      segments[invitation.message.fields.DESC % FIRST_SEGMENT].push(reply.data);
  }
  return segments;
}

function forwarded(
  scene: Scene,
  { request, caller, untilS }: Transaction,
  called: Address,
): HeardAs<'HEAD'>[] {
  return scene.sent(headPattern(called, caller), request.endS, untilS);
}

const controlOf = (data: Heard['data']): ReturnType<typeof segmentControl> | undefined =>
  data.includes(undefined) ? undefined : segmentControl(data as Segment);

function* judgeInvitations(scene: Scene, transaction: TransactionOf<'RQC'>): Generator<Occasion> {
  const multiple = scene.trunking.options.shortData?.multipleSegments;
  const segments = segmentsIn(scene, transaction);
  let allowed = multiple === undefined ? [0, FIRST_SEGMENT] : [multiple ? FIRST_SEGMENT : 0];
  for (const heard of invitations(scene, transaction)) {
    const { DESC, SLOTS } = heard.message.fields;
    const before =
      DESC > FIRST_SEGMENT ? segments[DESC - FIRST_SEGMENT - 1].map(controlOf).find(Boolean) : undefined;
    const slots = DESC > FIRST_SEGMENT ? before && 2 + before.CSEG : transaction.request.message.fields.SLOTS;
    if (allowed.includes(DESC) && before?.NSEG !== 0 && SLOTS === (slots ?? SLOTS)) yield true;
    else if (heardThroughout(scene, transaction, transaction.caller, heard.startS)) {
      yield wrong(
        heard,
        before?.NSEG === 0
          ? 'no AHYC after the last segment'
          : `DESC=${allowed.join('|')} SLOTS=${slots ?? '2|3'}`,
      );
    }
    allowed = DESC === 0 ? [0] : [DESC, DESC + 1];
  }
}

function* judgeForwarding(scene: Scene, transaction: Transaction, called: Address): Generator<Occasion> {
  const segments = segmentsIn(scene, transaction);
  const heardAll = (head: Heard, unit: Address): boolean =>
    heardThroughout(scene, transaction, unit, head.startS);
  // A group's repeats may run on after its caller has been told, and has begun another message.
  const earlier = scene.isTestUnit(called)
    ? []
    : scene.received({ name: 'HEAD' }, -Infinity, transaction.request.startS).map(({ data }) => data);
  let [current, isAccepted] = [0, false];
  for (const head of forwarded(scene, transaction, called)) {
    if (head.data.includes(undefined)) return;
    const index = segments.findIndex((transmissions) => isMadeFrom(head.data, transmissions));
    const mayGoOn = isAccepted || !scene.isTestUnit(called) || !heardAll(head, called);
    if (index === current || (index === current + 1 && mayGoOn)) yield true;
    else if (
      index < 0 &&
      (isMadeFrom(head.data, earlier) || segments.flat().some((data) => data.includes(undefined)))
    )
      return;
    else if (heardAll(head, transaction.caller)) {
      yield wrong(
        head,
        `segment ${current + (isAccepted ? 2 : 1)} as the caller sent it`,
        index < 0 ? 'with other data' : `with segment ${index + 1}`,
      );
      return;
    }
    isAccepted = (index === current && isAccepted) || wasAccepted(scene, head);
    current = Math.max(index, current);
  }
}

/** Judges each transaction whose called address was heard. */
function eachMessage(
  judge: (scene: Scene, transaction: Transaction, called: Address) => Iterable<Occasion>,
): Rule['judge'] {
  return function* (scene) {
    for (const transaction of transactions(scene, 'RQC')) {
      const called = calledAddress(scene, transaction);
      if (called) yield* judge(scene, transaction, called);
    }
  };
}

export const SHORT_DATA_RULES: Rule[] = [
  ...transactionRules('RQC', clauses, { answer: 'MPT 1327 14.1.1 and 14.1.2', timeOut: 'MPT 1327 14.1.9' }),
  {
    name: 'AHYC invites each segment in turn, with the slots that it needs',
    source: 'MPT 1347 14.4.1',
    clauses,
    *judge(scene: Scene): Generator<Occasion> {
      for (const transaction of transactions(scene, 'RQC')) yield* judgeInvitations(scene, transaction);
    },
  },
  {
    name: 'the slots of a HEAD message, and of the reply to one, are withdrawn',
    source: 'MPT 1327 14.1.4 and 14.1.7',
    clauses,
    judge: (scene) =>
      judgeWithdrawals(scene, (demand) => demand.name === 'HEAD' || matches(demand, INVITATION)),
  },
  {
    name: 'the availability check for short data has D = 1, and POINT, CHECK and AD at 0',
    source: 'MPT 1327 14.1.6',
    clauses,
    *judge(scene: Scene): Generator<Occasion> {
      for (const heard of scene.sent({ name: 'AHY', fields: { IDENT2: SDMI } })) {
        yield (
          matches(heard.message, { name: 'AHY', fields: { D: 1, POINT: 0, CHECK: 0, AD: 0 } }) ||
          wrong(heard, 'D=1 POINT=0 CHECK=0 AD=0')
        );
      }
    },
  },
  {
    name: 'segments are sent on unchanged and in order, each once the last has been accepted',
    source: 'MPT 1347 14.3, 14.4.4 and 14.4.6',
    clauses,
    judge: eachMessage(judgeForwarding),
  },
  {
    name: 'short data is acknowledged as delivered only once the called unit has accepted all of it',
    source: 'MPT 1327 14.1.5',
    clauses,
    judge: eachMessage((scene, transaction, called) => {
      const last = forwarded(scene, transaction, called).filter(({ data }) => !controlOf(data)?.NSEG);
      return judgeSuccess(scene, transaction, () => last);
    }),
  },
  {
    name: 'under the revised procedures, no AHY with SDMI comes between the segments of a message',
    source: 'MPT 1347 14.4.4.2',
    clauses,
    judge: eachMessage(function* (scene, transaction, called) {
      const heads = forwarded(scene, transaction, called);
      if (
        scene.trunking.options.shortData?.tmS === undefined ||
        !scene.isTestUnit(called) ||
        heads.length < 2
      )
        return;
      const check = {
        name: 'AHY',
        fields: { PFIX: called.prefix, IDENT1: called.ident, IDENT2: SDMI },
      } as const;
      const [renewal] = scene.sent(check, heads[0].endS, heads[heads.length - 1].startS);
      yield !renewal || wrong(renewal, 'no AHY with SDMI after the first HEAD');
    }),
  },
];
