import { Failure, Inconclusive, NotTested } from '../../bench/verdict';
import { formatMessage } from '../../codec/mpt1327';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { timerRange } from '../timers';
import { setUpCall } from './calls';
import { precondition } from './expect';
import { latestRequest } from './requests';
import { switchOn } from './units';

/** Time to make the request that is to wait, and to end the call that holds it up. */
const HANDLING_S = 3;

const callers = (): Radio[] => [];

/** The units whose calls are there only to hold up another. */
export const blockersOf = ({ trial }: Tester): Radio[] => trial.part(callers);

const extraUnit = (tester: Tester): Promise<Radio> => switchOn(tester, `U${tester.radios.length + 1}`);

async function block(tester: Tester, pairs: [Radio, Radio][]): Promise<void> {
  for (const [caller, called] of pairs) {
    await precondition(`${caller.name} is in a call with ${called.name}`, () =>
      setUpCall(tester, caller, called),
    );
    blockersOf(tester).push(caller);
  }
  tester.mark();
}

function requireControlChannel({ trunking: { channels } }: Tester): void {
  if (channels.traffic.length === 0) throw new NotTested('Needs 2 channels, and the profile declares 1.');
}

/** Has a further unit call this one. */
export async function engage(tester: Tester, called: Radio): Promise<void> {
  requireControlChannel(tester);
  await block(tester, [[await extraUnit(tester), called]]);
}

/** Has further units take each traffic channel that is free. */
export async function fillChannels(tester: Tester): Promise<void> {
  const { traffic, dedicated } = tester.trunking.channels;
  requireControlChannel(tester);
  if (!dedicated) throw new NotTested('Needs a dedicated control channel: any other may be given to a call.');
  const pairs: [Radio, Radio][] = [];
  const inUse = tester.radios.filter(({ call }) => call?.isCaller).length;
  while (inUse + pairs.length < traffic.length)
    pairs.push([await extraUnit(tester), await extraUnit(tester)]);
  await block(tester, pairs);
}

/** Nothing can be said of a wait whose cause has gone. */
export function requireHoldUp(tester: Tester): void {
  const ended = blockersOf(tester).find(({ call }) => !call);
  if (ended) throw new Inconclusive(`${ended.name}'s call ended too soon to hold up the other.`);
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
  await tester.wait(askedS + mostS - tester.air.nowS);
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
