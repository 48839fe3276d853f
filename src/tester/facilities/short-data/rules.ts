import {
  fieldOf,
  FIRST_SEGMENT,
  matches,
  type Message,
  sameAddress,
  SDMI,
  type Segment,
  segmentControl,
} from '../../../codec/mpt1327';
import type { Occasion } from '../../heard/occasion';
import { between } from '../../heard/spans';
import type { Heard } from '../../heard/transcript';
import { judgeSuccess, wasAccepted } from '../../monitor/delivery';
import { broken, eachTransaction, heardAllOf } from '../../monitor/judge/each';
import { madeByIdent } from '../../monitor/judge/lookup';
import { type Exchange, sentFor, type Transaction } from '../../monitor/judge/transaction';
import { experienced, type Rule, wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { judgeWithdrawals } from '../../monitor/withdrawals';
import { isMadeFrom } from './segments';

const clause = 'MPT1347:C2.short-data';

const INVITATION = { name: 'AHYC', fields: { IDENT1: SDMI } } as const;

const invitations = ({ demands }: Transaction): Exchange[] =>
  demands.filter(({ demand }) => matches(demand.message, INVITATION));

/** The caller's transmissions of each segment, in order of segment. */
function segmentsIn(transaction: Transaction): Heard['data'][][] {
  const segments: Heard['data'][][] = [[], [], [], []];
  for (const { demand, reply } of invitations(transaction)) {
    if (reply?.message.name === 'HEAD')
      segments[fieldOf(demand.message, 'DESC')! % FIRST_SEGMENT].push(reply.data);
  }
  return segments;
}

const forwarded = ({ offers }: Transaction): Exchange[] =>
  offers.filter(({ demand }) => demand.message.name === 'HEAD');

const controlOf = (data: Heard['data']): ReturnType<typeof segmentControl> | undefined =>
  data.includes(undefined) ? undefined : segmentControl(data as Segment);

function* judgeInvitations(transaction: Transaction, scene: Scene): Generator<Occasion | undefined> {
  const multiple = scene.trunking.options.shortData?.multipleSegments;
  const segments = segmentsIn(transaction);
  let allowed = multiple === undefined ? [0, FIRST_SEGMENT] : [multiple ? FIRST_SEGMENT : 0];
  for (const { demand } of invitations(transaction)) {
    const { DESC, SLOTS } = (demand.message as Message<'AHYC'>).fields;
    const before =
      DESC > FIRST_SEGMENT ? segments[DESC - FIRST_SEGMENT - 1].map(controlOf).find(Boolean) : undefined;
    const slots =
      DESC > FIRST_SEGMENT ? before && 2 + before.CSEG : fieldOf(transaction.request!.message, 'SLOTS');
    const expected =
      before?.NSEG === 0
        ? 'no AHYC after the last segment'
        : `DESC=${allowed.join('|')} SLOTS=${slots ?? '2|3'}`;
    yield (
      (allowed.includes(DESC) && before?.NSEG !== 0 && SLOTS === (slots ?? SLOTS)) ||
      broken(scene, transaction, demand, { expected })
    );
    allowed = DESC === 0 ? [0] : [DESC, DESC + 1];
  }
}

function* judgeForwarding(transaction: Transaction, scene: Scene): Generator<Occasion | undefined> {
  const { called, caller, startS } = transaction;
  const segments = segmentsIn(transaction);
  const isToUnit = called !== undefined && scene.isTestUnit(called);
  // A group's repeats, or an aborted message, may run on after its caller has begun another.
  const before = madeByIdent(scene, caller.ident).findLast(
    (other) => other.service === 'data' && other.startS < startS && sameAddress(other.caller, caller),
  );
  const earlier = before && (!isToUnit || !before.outcome) ? segmentsIn(before).flat() : [];
  let [current, isAccepted] = [0, false];
  for (const offer of forwarded(transaction)) {
    const head = offer.demand;
    if (head.data.includes(undefined)) return;
    // Two segments may be alike.
    const fits = (index: number): boolean =>
      index < segments.length && isMadeFrom(head.data, segments[index]);
    const mayGoOn = isAccepted || !isToUnit || !heardAllOf(scene, transaction, head.startS);
    const index =
      mayGoOn && fits(current + 1)
        ? current + 1
        : fits(current)
          ? current
          : segments.findIndex((_, at) => fits(at));
    const isRunOn =
      isMadeFrom(head.data, earlier) ||
      (!scene.live && segments.flat().some((data) => data.includes(undefined)));
    if (
      index === current ||
      (index === current + 1 && mayGoOn) ||
      (index === 0 && !isToUnit && !fits(current + 1) && segments[current + 1]?.length === 0)
    )
      yield true;
    else if (index < 0 && isRunOn) return;
    else {
      const expected = `segment ${current + (isAccepted ? 2 : 1)} as the caller sent it`;
      yield broken(scene, transaction, head, {
        expected,
        remark: index < 0 ? 'with other data' : `with segment ${index + 1}`,
        way: index < 0 ? 'changed' : 'out of order',
      });
      return;
    }
    isAccepted = (index === current && isAccepted) || wasAccepted(offer);
    current = index;
  }
}

export const reachesGroup = experienced({
  name: 'short data for a group or ALLI that is acknowledged is sent, whole',
  source: 'MPT 1327 14.1.5 and 14.1.7',
  clause,
  effect: 'symptom',
});

export const SHORT_DATA_RULES: Rule[] = [
  reachesGroup,
  {
    name: 'AHYC invites each segment in turn, with the slots that it needs',
    source: 'MPT 1347 14.4.1',
    clause,
    effect: 'disrupts',
    judge: eachTransaction(['data'], judgeInvitations),
  },
  {
    name: 'the slots of a HEAD message, and of the reply to one, are withdrawn',
    source: 'MPT 1327 14.1.4 and 14.1.7',
    clause,
    judge: (scene) =>
      judgeWithdrawals(scene, (demand) => demand.name === 'HEAD' || matches(demand, INVITATION)),
  },
  {
    name: 'the availability check for short data has D = 1, and POINT, CHECK and AD at 0',
    source: 'MPT 1327 14.1.6',
    clause,
    *judge(scene: Scene): Generator<Occasion> {
      for (const heard of scene.sent({ name: 'AHY', fields: { IDENT2: SDMI } })) {
        yield (
          matches(heard.message, { name: 'AHY', fields: { D: 1, POINT: 0, CHECK: 0, E: 0, AD: 0 } }) ||
          wrong(heard, 'D=1 POINT=0 CHECK=0 E=0 AD=0')
        );
      }
    },
  },
  {
    name: 'segments are sent on unchanged and in order, each once the last has been accepted',
    source: 'MPT 1347 14.3, 14.4.4 and 14.4.6',
    clause,
    effect: 'disrupts',
    judge: eachTransaction(['data'], judgeForwarding),
  },
  {
    name: 'short data is acknowledged as delivered only once the called unit has accepted all of it',
    source: 'MPT 1327 14.1.5',
    clause,
    effect: 'misleads',
    judge: eachTransaction(['data'], (transaction, scene) =>
      judgeSuccess(
        scene,
        transaction,
        forwarded(transaction).filter(({ demand }) => !controlOf(demand.data)?.NSEG),
      ),
    ),
  },
  {
    name: 'under the revised procedures, no AHY with SDMI comes between the segments of a message',
    source: 'MPT 1347 14.4.4.2',
    clause,
    judge: eachTransaction(['data'], (transaction, scene) => {
      const heads = forwarded(transaction).map(({ demand }) => demand);
      if (
        scene.trunking.options.shortData?.tmS === undefined ||
        heads.length < 2 ||
        !scene.isTestUnit(transaction.called!)
      )
        return undefined;
      const renewal = between(
        sentFor(transaction, { name: 'AHY', fields: { IDENT2: SDMI } }),
        heads[0].endS,
        heads[heads.length - 1].startS,
      ).at(0);
      return !renewal || wrong(renewal, 'no AHY with SDMI after the first HEAD');
    }),
  },
];
