import { Failure, NotTested } from '../../../bench/verdict';
import { fieldOf, formatMessage, isUserIdent } from '../../../codec/mpt1327';
import { blockersOf, extraUnit, requireHoldUp } from '../../procedures/other-calls';
import { cancellationOf, latestRequest, request, requestFor } from '../../procedures/requests';
import { fleetOf } from '../../procedures/units';
import type { Radio } from '../../radio/radio';
import type { Request } from '../../radio/request';
import type { Tester } from '../../tester';
import { timerRange } from '../../timing';

/** Time to make the request that is to wait, and to end the call that holds it up. */
const HANDLING_S = 3;

/** Another unit asks for the same party, if one is to spare, which must not prolong the first wait. Gives the way to cancel that. */
async function joinQueue(
  tester: Tester,
  { message }: Request,
  atS: number,
): Promise<(() => Promise<unknown>) | undefined> {
  const called = fieldOf(message, 'IDENT1') ?? 0;
  if (!isUserIdent(called) || tester.foresight || fleetOf(tester).length <= tester.radios.length)
    return undefined;
  await tester.wait(atS - tester.air.nowS);
  const radio = await extraUnit(tester);
  const made = await request(tester, radio, requestFor(radio, 'RQS', called));
  return async () => {
    const rqx = made.isOpen && (await request(tester, radio, cancellationOf(made)));
    return rqx && tester.until(() => !rqx.seekingAccess, tester.trunking.timers.tcS);
  };
}

/** Lets a call wait beyond the declared queueing time. If there is none, the caller lets TW run out (9.1.1.10). */
export async function outwaitQueue(tester: Tester, radio: Radio): Promise<void> {
  const { timers, options } = tester.trunking;
  const declaredS = options.callQueueing?.queueTimeS;
  const { leastS, mostS } = declaredS ? timerRange(declaredS) : { leastS: 0, mostS: timers.twS };
  const made = latestRequest(tester, radio.name);
  const askedS = made.transmissions.at(-1)?.sent.endS ?? made.madeAtS;
  const blockedS = blockersOf(tester)[0]?.call?.gtc.endS ?? askedS;
  if (askedS + mostS + HANDLING_S > blockedS + timerRange(timers.callLimitS ?? Infinity).leastS) {
    throw new NotTested(
      `Needs a call to last for longer than the ${mostS.toFixed(0)} s that another is queued.`,
    );
  }
  if (!declaredS) radio.behaviour.deafFor = Infinity;
  const withdraw = await joinQueue(tester, made, askedS + mostS / 2);
  await tester.wait(askedS + mostS - tester.air.nowS);
  await withdraw?.();
  requireHoldUp(tester);
  const { conclusion } = made;
  if (!conclusion)
    return tester.trial.findings.observe(`${radio.name} was not told that its call had timed out.`);
  const seen = `${formatMessage(conclusion.message)} after ${(conclusion.startS - askedS).toFixed(1)} s`;
  if (conclusion.startS - askedS >= leastS)
    return tester.trial.findings.observe(`${radio.name} was sent ${seen}.`);
  const requirement = 'MPT 1327 9.1.1.10: a call is queued for the declared time';
  throw new Failure({ requirement, expected: `a wait of ${declaredS} s`, seen, atS: conclusion.startS });
}
