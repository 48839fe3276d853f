// How a step ends when a call or transaction has not gone as only the tester could know it should.
import { type Breach, Failure } from '../../bench/verdict';
import { formatMessage, OPER } from '../../codec/mpt1327';
import type { Broken } from '../heard/occasion';
import { between } from '../heard/spans';
import type { Channel } from '../heard/transcript';
import { memoryOf } from '../memory';
import { requirementOf } from '../monitor';
import { facilitiesOf, facilitiesOfCall } from '../monitor/judge/each';
import { accountOf } from '../monitor/judge/follow';
import { describeSent, type Transaction } from '../monitor/judge/transaction';
import type { Rule } from '../monitor/rule';
import { goesOnServing, servesCalls } from '../monitor/service';
import { ranked } from '../plans/facilities';
import type { Plan } from '../plans/plan';
import type { Radio } from '../radio/radio';
import type { Request } from '../radio/request';
import type { Tester } from '../tester';
import { SLOT_S } from '../timing';
import { failForLack, signallingSince } from './expect';

/** What the radios have sent since a time, in words. */
export function describeStimulus({ transcript }: Tester, fromS: number): string | undefined {
  const sent = between(transcript.messages, fromS).filter(
    ({ direction, message }) =>
      direction === 'return' && (message.name !== 'MAINT' || message.fields.OPER === OPER.disconnect),
  );
  return (
    [...new Set(sent.map(({ message }) => formatMessage(message)))].slice(0, 4).join('; then ') || undefined
  );
}

/** Ends the scenario with a breach of one of the tester's own rules, unless we may have missed what was wanted. */
export async function failRule(
  tester: Tester,
  rule: Rule,
  broken: Broken,
  channels?: readonly Channel[],
): Promise<never> {
  const breach = { atS: tester.air.nowS, ...broken };
  try {
    return await failForLack(
      tester,
      broken.fromS ?? tester.sinceS,
      { requirement: requirementOf(rule), ...breach, rule } as Breach,
      channels,
    );
  } catch (error) {
    if (error instanceof Failure) tester.experience(rule, breach);
    throw error;
  }
}

/** The facilities of the call that a radio is in, or was last in. */
export function facilitiesAround(
  tester: Tester,
  { lastCall }: Radio,
): Pick<Broken, 'facilities' | 'fromS' | 'provokedBy'> {
  const scene = tester.scene();
  const call = accountOf(scene).transactions.find(({ signalling }) =>
    signalling.some(({ startS }) => startS === lastCall?.gtc.startS),
  )?.call;
  return {
    facilities: call ? facilitiesOfCall(scene, call) : [],
    fromS: call?.transaction.startS ?? lastCall?.gtc.startS,
    provokedBy: {},
  };
}

/** A request that nothing stood in the way of has not been served. */
export function failService(
  tester: Tester,
  made: Pick<Request, 'madeAtS'> & Partial<Request>,
  expected: string,
  plan?: Plan,
): Promise<never> {
  const scene = tester.scene();
  const isIt = ({ request, transmissions, startS, isWhole }: Transaction): boolean =>
    made.transmissions
      ? made.transmissions.some(({ sent }) => transmissions.some((one) => one === sent))
      : isWhole && !request && startS >= made.madeAtS - SLOT_S;
  const transaction = accountOf(scene).transactions.find(isIt);
  const told =
    transaction?.signalling
      .filter(({ message }) => message.name !== 'AHYX')
      .map(({ message }) => formatMessage(message)) ?? [];
  const { stoppedServing } = memoryOf(tester.trial);
  const facilities = ranked([
    ...(transaction ? facilitiesOf(scene, transaction) : []),
    plan?.from === 'restricted' && 'callRestriction',
  ]);
  const broken: Broken = {
    sent: transaction ? describeSent(transaction) : describeStimulus(tester, made.madeAtS),
    expected,
    seen:
      told.length > 0
        ? `${[...new Set(told)].slice(0, 4).join('; ')}${transaction?.outcome ? '' : '; and no outcome'}`
        : `nothing for it, and ${signallingSince(tester, made.madeAtS)}`,
    // To the TSC, the request may be a repeat of one that it still holds.
    fromS: Math.min(made.madeAtS, transaction?.startS ?? Infinity),
    facilities,
    provokedBy: plan ?? {},
  };
  return stoppedServing
    ? failRule(tester, goesOnServing, { ...broken, facilities: [] })
    : failRule(tester, servesCalls, broken);
}
