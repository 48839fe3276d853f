// Whether the TSC still serves calls, and what to do if it does not.
import { reset } from '../../bench/controls/trunking';
import { BenchTrouble, type Breach, Failure, Stop } from '../../bench/verdict';
import { fieldOf, TSCI } from '../../codec/mpt1327';
import { cancellationAnswered } from '../facilities/call-cancellation/rules';
import { fleetFor } from '../generated/fleet';
import { expectService, playOnce } from '../generated/play';
import { type Broken, isBreach } from '../heard/occasion';
import { memoryOf } from '../memory';
import { judge, requirementOf } from '../monitor';
import { deafness, isBound } from '../monitor/answers';
import { facilitiesOf } from '../monitor/judge/each';
import { accountOf } from '../monitor/judge/follow';
import { isAccepted, type Transaction } from '../monitor/judge/transaction';
import type { Scene } from '../monitor/scene';
import { goesOnServing, servesCalls } from '../monitor/service';
import { FACILITIES } from '../plans/facilities';
import { isFromLine, isToLine, PLAIN, planWith } from '../plans/plan';
import { isPossible } from '../plans/possible';
import { awaitControlChannel } from '../procedures/control-channel';
import { LineSide } from '../procedures/line-side';
import { sendProbe } from '../procedures/requests';
import { fleetOf } from '../procedures/units';
import type { Tester } from '../tester';

const BEFORE_RESET_S = 1.2;

/** Plays something whose own failure is for the monitor to report. True if it went through. */
export async function unjudged(action: () => Promise<unknown>): Promise<boolean> {
  try {
    return (await action()) !== false;
  } catch (error) {
    if (!(error instanceof Stop) || error instanceof BenchTrouble) throw error;
    return false;
  }
}

/** False if the bench cannot. */
export async function resetTsc(tester: Tester): Promise<boolean> {
  const { trial, transcript, air } = tester;
  if (!trial.has(reset)) return false;
  // So that the capture shows a breach well clear of the break, which a recorder's loss would look like.
  await tester.wait(BEFORE_RESET_S);
  transcript.restartedAtS ??= air.nowS;
  (transcript.resetsS ??= []).push(air.nowS);
  tester.notes.push({ atS: air.nowS, from: 'tester', to: 'TSC', label: 'reset' });
  await trial.control(reset, {});
  for (const radio of tester.radios) radio.forget();
  await tester.wait(1);
  await awaitControlChannel(tester);
  return true;
}

/** Runs something without its occasions counting. */
async function quietly(tester: Tester, action: () => Promise<unknown>): Promise<boolean> {
  const before = [...(tester.transcript.experiences ?? [])];
  const went = await unjudged(action);
  tester.transcript.experiences = before;
  return went;
}

const serves = (tester: Tester): Promise<boolean> =>
  quietly(tester, () => playOnce(tester, PLAIN, false, true));

async function failureOfPlainCall(tester: Tester): Promise<Broken | undefined> {
  let failure: Broken | undefined;
  await quietly(tester, () =>
    playOnce(tester, PLAIN, true, true).finally(
      () =>
        (failure = tester.transcript.experiences
          ?.map(({ occasion }) => occasion)
          .slice(-1)
          .find(isBreach)),
    ),
  );
  return failure;
}

/** A call that has failed may have left the TSC out of service. */
export async function restoreService(tester: Tester): Promise<void> {
  const hasFailed = accountOf(tester.scene()).transactions.some(
    ({ service, call }) => service === 'call' && !call,
  );
  if (hasFailed) await resetTsc(tester);
}

async function answersPlainRqx(tester: Tester): Promise<boolean> {
  const fleet = fleetFor(tester);
  const made = sendProbe(tester, await fleet.next());
  await tester.until(() => !made.seekingAccess, tester.trunking.timers.tcS + 1);
  fleet.takeBack();
  return made.response !== undefined;
}

/** Has the scenario played again from its start, with what has just been learnt. */
function workRound({ trial }: Tester, what: string): never {
  trial.findings.rehearsal = true;
  throw new BenchTrouble(what);
}

/** The first request that was not served, with no later one of its kind that was. */
function unproven(scene: Scene): Transaction | undefined {
  const asked = accountOf(scene).transactions.filter(
    ({ isWhole, service, idents }) =>
      isWhole && ['call', 'status', 'data'].includes(service) && idents.IDENT1 !== TSCI,
  );
  const isServed = (one: Transaction): boolean =>
    one.service === 'call' ? Boolean(one.call ?? one.twin?.call) : isAccepted(one);
  return asked.findLast(
    (one) =>
      !isServed(one) &&
      !asked.some(
        (other) =>
          other.startS > one.startS &&
          isServed(other) &&
          (other.service === one.service || !isBound(scene, one)),
      ),
  );
}

/** A plain call has just failed. Finds out whether the TSC has stopped serving calls, or never serves such a one. */
async function diagnose(tester: Tester, failure: Broken): Promise<void> {
  const { trial } = tester;
  const memory = memoryOf(trial);
  const wasAnswered = accountOf(tester.scene()).transactions.some(({ offers }) =>
    offers.some(
      ({ demand, reply }) => fieldOf(demand.message, 'CHECK') === 1 && reply?.message.name === 'ACK',
    ),
  );
  const wasReset = await resetTsc(tester);
  const afresh = wasReset ? await failureOfPlainCall(tester) : failure;
  if (wasReset ? !afresh : memory.hasServed) {
    // A diversion that could not be cancelled has a rule of its own.
    if (failure.seen.startsWith('ACKT') && tester.trunking.options.callDiversion && wasReset) return;
    const stopped = {
      ...failure,
      expected: 'GTC, as for such a call before',
      way: undefined,
      facilities: [],
      provokedBy: undefined,
    };
    tester.experience(goesOnServing, stopped);
    if (!wasReset) trial.reconnectAfterwards();
    return void (memory.stoppedServing = wasReset ? undefined : stopped);
  }
  if (memory.connectsOnlyRinging || !(wasAnswered || wasReset)) return void (await resetTsc(tester));
  await resetTsc(tester);
  tester.ringsFirst = true;
  if (await serves(tester)) {
    memory.connectsOnlyRinging = accountOf(tester.scene()).transactions.some(({ offers }) =>
      offers.some(({ reply }) => reply?.message.name === 'ACKI'),
    )
      ? afresh
      : undefined;
    if (memory.connectsOnlyRinging) workRound(tester, 'the TSC connects only a radio that rings.');
  }
  tester.ringsFirst = false;
  await resetTsc(tester);
}

/**
 * Run when a scenario's steps are over. A refusal proves something only if the same request can succeed, and the next
 * scenario needs a TSC that is in service. Gives the time from which it was found not to be, if it was.
 */
export async function confirmService(tester: Tester): Promise<number | undefined> {
  const { trial, trunking } = tester;
  const memory = memoryOf(trial);
  const scene = tester.scene();
  const failed = unproven(scene);
  const isProbeIgnored =
    tester.hasProbed &&
    !memory.ignoresRqx &&
    judge(cancellationAnswered, scene).offences.some(({ way }) => way === 'not at all');
  if (fleetOf(tester).length < 2 || (!failed && !isProbeIgnored)) return undefined;

  const fromS = tester.air.nowS;
  const [facility] = failed ? facilitiesOf(scene, failed).filter((one) => scene.claims(one)) : [];
  const same = planWith((facility && FACILITIES[facility]) ?? {});
  const hasControls = !(isToLine(same.to) || isFromLine(same.from)) || LineSide.canDial(tester);
  const isWorthIt =
    facility && hasControls && isPossible(same, trunking) && trial.findings.outcome().verdict === 'PASS';
  if (await unjudged(() => expectService(tester, isWorthIt ? same : PLAIN))) {
    if (isProbeIgnored && !(await answersPlainRqx(tester))) {
      memory.ignoresRqx = true;
      workRound(tester, 'the TSC does not answer RQX.');
    }
    if (failed) tester.experience(goesOnServing, true);
    return undefined;
  }
  const failure = tester.transcript.experiences
    ?.map(({ occasion }) => occasion)
    .findLast((occasion): occasion is Broken => isBreach(occasion));
  if (!failure || (failure.atS ?? 0) < fromS) return undefined;
  const isDeaf = tester.scene().once(deafness) !== undefined;
  if (isDeaf) await resetTsc(tester);
  else if (!isWorthIt || !(await serves(tester)))
    await diagnose(tester, { ...failure, fromS: failed?.startS ?? fromS });
  return fromS;
}

/**
 * Takes up the way round a TSC that connects only a radio which rings, which a scenario may have set aside. Call what it
 * returns before the scenario is judged: the defect is then heard wherever it was worked round, or run into.
 */
export function resumeRinging(tester: Tester): () => void {
  const { connectsOnlyRinging: defect } = memoryOf(tester.trial);
  const { stopped } = tester.trial.findings;
  const atS = tester.air.nowS;
  const wasRunInto = !tester.ringsFirst && stopped?.error instanceof Failure;
  tester.ringsFirst = defect !== undefined;
  return () => {
    if (!defect) return;
    if (wasRunInto) {
      const rule = servesCalls;
      stopped.error = new Failure({ requirement: requirementOf(rule), ...defect, atS, rule } as Breach);
      tester.experience(rule, { ...defect, fromS: atS, atS });
    } else if (tester.hasRung) tester.experience(servesCalls, { ...defect, fromS: -1, atS: undefined });
  };
}
