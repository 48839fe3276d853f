import { describeLimit, margin, type Reading } from '../../bench/limit';
import type { Trial } from '../../bench/trial';
import { Inconclusive, NotTested } from '../../bench/verdict';
import { codeOf, tonesOf, type SelcallSystem } from '../../codec/selcall';
import { toneDurationLimit } from '../../spec/limits/selcall';
import { worstOf } from '../recording-survey';
import { times } from '../uncertainty';
import { hearCall, ownCode, symbolsOf, type Call } from './listen';
import { tonePlot } from './plots';
import { recorded, recordedCode, type RecordedCall } from './recording';

export interface Heard {
  calls: RecordedCall[];
  /** What they should say, if that is known. */
  code?: string;
}

/** A recording may hold thousands. */
const MAX_SHOWN = { plots: 3, log: 200 };

const lengthOf = (call: Call): number => symbolsOf(call).length;
const describe = (call: Call): string => `${symbolsOf(call)} at ${call.tones[0].startS.value.toFixed(3)} s`;

const CAUSES = {
  squelch: "the receiver's squelch opened late",
  loss: 'the recorder lost samples',
  cut: 'a squelch or the recorder cut the call',
  echo: 'an echo blurs the tones',
};

/** What other than the encoder could have left a call with the wrong tones. */
function otherCause({ flaws }: RecordedCall): string | undefined {
  if (flaws?.echo) return CAUSES.echo;
  return flaws?.spliced.length ? CAUSES.loss : flaws?.cut || flaws?.uneven ? CAUSES.cut : undefined;
}

/** What other than the encoder could have given one tone of a call the wrong length. */
function otherCauseOfLength(
  call: RecordedCall,
  index: number,
  calls: readonly Call[],
  errorOf: (call: Call, index: number) => number,
): string | undefined {
  const { flaws, tones } = call;
  const wrong = [...tones.keys()].filter((at) => errorOf(call, at) !== 0);
  // None of them changes the pace of a whole call.
  if (!flaws || 2 * wrong.length > tones.length) return undefined;
  if (flaws.echo) return CAUSES.echo;
  if (flaws.spliced.includes(index)) return CAUSES.loss;
  if (errorOf(call, index) > 0) return undefined;
  if (index === 0 && flaws.squelched) return CAUSES.squelch;
  if (flaws.cut && (index === 0 || index === tones.length - 1)) return CAUSES.cut;
  // An encoder makes the same mistake each time, and a recorder does not.
  const again = calls.filter((other) => other !== call && index < other.tones.length);
  return 2 * again.filter((other) => errorOf(other, index) < 0).length > again.length
    ? undefined
    : CAUSES.loss;
}

export function showCalls({ findings }: Trial, calls: readonly Call[]): void {
  findings.plots.push(...calls.slice(0, MAX_SHOWN.plots).map(tonePlot));
  for (const call of calls.slice(0, MAX_SHOWN.log)) {
    const label = `${call.table.name.toUpperCase()} ${codeOf(symbolsOf(call))}`;
    findings.log.push({
      atS: call.tones[0].startS.value,
      from: 'radio',
      to: 'tester',
      label,
      detail: `tones ${symbolsOf(call)}`,
    });
  }
}

/** The radio's own call, or its address with another ending. A recording has only the calls that it holds. */
export async function hearCalls(trial: Trial, system: SelcallSystem, ending = ''): Promise<Heard> {
  const own = ownCode(trial);
  const code = own.slice(0, own.length - ending.length) + ending;
  const heard =
    trial.recording && !ending
      ? { calls: (await recorded(trial, system)).calls, code: recordedCode(trial) }
      : { calls: [await hearCall(trial, 'audio', system, code)], code };
  if (heard.calls.length === 0) throw new NotTested('The recording holds steady tones, but no call.');
  showCalls(trial, heard.calls);
  return heard;
}

/** Among other whole calls on the air, a short one has been cut off or is not an address. Alone, it is the device's. */
export function checkToneCount({ findings }: Trial, { calls }: Heard, least: number): void {
  const short = calls.filter((call) => lengthOf(call) < least);
  const requirement = `MPT 1316 4.1.1: a call has ${least} tones or more`;
  if (short.length < calls.length) {
    const wholes = [...new Set(calls.map(symbolsOf))].filter((symbols) => symbols.length >= least);
    const part = short.find(
      (call) => !call.atEdge && wholes.some((symbols) => symbols.includes(symbolsOf(call))),
    );
    if (part) {
      throw new Inconclusive(
        `${requirement}. ${describe(part)} is only part of a call heard elsewhere: a tone was too short, or it was cut off.`,
      );
    }
    for (const call of short.slice(0, MAX_SHOWN.plots))
      findings.observe(`${describe(call)} was taken as cut off, and not counted.`);
    return findings.pass(requirement);
  }
  const inside = short.filter((call) => !call.atEdge);
  if (inside.length === 0) throw new NotTested('The recording holds no call from start to end.');
  const whole = inside.find((call) => !otherCause(call));
  if (!whole)
    throw new Inconclusive(
      `${requirement}. ${describe(inside[0])} has fewer: either the encoder sent no more, or ${otherCause(inside[0])}.`,
    );
  findings.check(false, {
    requirement,
    expected: `${least} or more`,
    seen: `${lengthOf(whole)}, in ${describe(whole)}`,
  });
}

export function measureDurations(
  trial: Trial,
  { calls }: Heard,
  nominalMs: number,
  toleranceMs: number,
): void {
  const longest = calls.reduce((most, call) => Math.max(most, call.tones.length), 0);
  const lengthMs = ({ tones }: Call, index: number): Reading =>
    times(tones[index].durationS, 1000 / tones[index].count);
  /** Zero within the limits. */
  const errorOf = (call: Call, index: number): number => {
    const errorMs = index < call.tones.length ? lengthMs(call, index).value - nominalMs : 0;
    return Math.abs(errorMs) > toleranceMs ? errorMs : 0;
  };
  for (let index = 0; index < longest; index++) {
    const limit = toneDurationLimit(index + 1, nominalMs, toleranceMs);
    const readings: Reading[] = [];
    let doubt: string | undefined;
    for (const call of calls.filter(({ tones }) => index < tones.length)) {
      const reading = lengthMs(call, index);
      const isWrong = margin({ ...limit, value: reading.value }) < 0;
      const cause = isWrong && otherCauseOfLength(call, index, calls, errorOf);
      if (call.atEdge && (index === 0 || index === call.tones.length - 1) && errorOf(call, index) < 0)
        trial.findings.observe(`Tone ${index + 1} of a call at the recording's edge was not timed.`);
      else if (!cause) readings.push(reading);
      else
        doubt ??= `${limit.source}: tone ${index + 1} of ${describe(call)} lasts ${reading.value.toFixed(0)} ms, not ${describeLimit(limit)}. Either the encoder is at fault, or ${cause}.`;
    }
    if (readings.length > 0) trial.findings.measure(limit, worstOf(limit, readings));
    if (doubt) trial.findings.stop(new Inconclusive(doubt));
  }
}

/** True if leaving tones out of `whole` can give `part`. */
function isPartOf(part: string, whole: string): boolean {
  return [...whole].reduce((found, tone) => found + Number(tone === part[found]), 0) === part.length;
}

export function checkCode({ findings, recording }: Trial, { calls, code }: Heard): void {
  if (code === undefined) throw new NotTested('Needs the code that was set: give --code.');
  // A recording's code may be typed as its tones, and two repeat tones may have run together.
  const says = (call: Call): boolean =>
    symbolsOf(call) === tonesOf(code) ||
    (!!recording && !/(\d)\1/.test(symbolsOf(call)) && codeOf(symbolsOf(call)) === codeOf(code));
  const others = calls.filter((call) => !says(call));
  const seen = others.slice(0, MAX_SHOWN.plots).map(describe).join(', ');
  if (
    others.length === calls.length &&
    others.every(({ atEdge, tones }) => atEdge && tones.length < code.length)
  ) {
    throw new NotTested('The recording holds no call from start to end.');
  }
  const requirement = `MPT 1316 4.2.2: the code ${code} is sent with the standard tones`;
  // None of those causes turns one tone into another.
  const isDamaged = (call: RecordedCall): boolean =>
    !!otherCause(call) &&
    (isPartOf(symbolsOf(call), tonesOf(code)) || isPartOf(tonesOf(code), symbolsOf(call)));
  const damaged = others.length === calls.length && others.find(isDamaged);
  if (damaged)
    throw new Inconclusive(
      `${requirement}. We heard ${describe(damaged)}: either the encoder sent that, or ${otherCause(damaged)}.`,
    );
  findings.check(others.length < calls.length, {
    requirement,
    expected: tonesOf(code),
    seen,
  });
  if (others.length > 0) findings.observe(`Other calls were heard too: ${seen}.`);
}
