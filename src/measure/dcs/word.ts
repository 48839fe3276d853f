import type { Trial } from '../../bench/trial';
import { Failure, Inconclusive } from '../../bench/verdict';
import {
  DCS_BIT_RATE,
  DCS_GROUPS,
  DCS_STANDARD_CODES,
  DCS_WORD_BITS,
  dcsWord,
  looksLikeDcsCode,
  parseDcsCode,
  wordBits,
} from '../../codec/dcs';
import type { DcsSignal } from '../../dsp/dcs/receiver';
import { canChooseSignal } from '../keying';
import { traceCapture } from '../plots';
import { smooth, type Trace } from '../trace';
import { recordedDcs } from './encoder';
import { hearCode, LISTEN_S, MAX_MISSING_S, ownCode, wordPlot } from './listen';

const MAX_LOGGED = 200;
/** A two-level signal spends more of its time near its peaks than this. A sine wave or noise spends less. */
const NEAR_PEAKS = 0.75;
const CLAUSE = 'MPT 1381 4.1.1';

const namesOf = ({ code, aliases }: DcsSignal): string[] => [code, ...aliases];
const bitsOf = (word: number): string => wordBits(word).join('');

/** The bits of a two-level signal, by the length of each run, whatever they say. */
function rawBits({ audio, sampleRate }: Trace): string | undefined {
  const samples = smooth(audio, Math.round(sampleRate / 1000));
  const sorted = samples.toSorted();
  const [low, high] = [0.1, 0.9].map((share) => sorted[Math.floor(share * sorted.length)]);
  const centre = (low + high) / 2;
  if (
    !(
      samples.filter((value) => Math.abs(value - centre) > 0.3 * (high - low)).length >
      NEAR_PEAKS * samples.length
    )
  )
    return undefined;
  let bits = '';
  for (let index = 1, start = 0; index < samples.length; index++) {
    if (samples[index] > centre === samples[start] > centre) continue;
    bits += String(Number(samples[start] > centre)).repeat(
      Math.round(((index - start) * DCS_BIT_RATE) / sampleRate),
    );
    start = index;
  }
  return bits.length > 3 * DCS_WORD_BITS ? bits.slice(DCS_WORD_BITS, 3 * DCS_WORD_BITS) : undefined;
}

type Polarity = 'declared' | 'opposite';

const OTHER_POLARITY = 'Every word is heard upside down, which an audio path may cause. See dcs.inverted.';
const polarities = (): Map<Polarity, string> => new Map();

/** Which way up a signal carries a code, if it does. Upside down, 023 is the word for 047. */
function polarityOf(signal: DcsSignal, code: string, inverted: boolean): Polarity | undefined {
  const [same, opposite] = inverted ? [`${code}I`, code] : [code, `${code}I`];
  if (namesOf(signal).includes(same)) return 'declared';
  return namesOf(signal).includes(opposite) ? 'opposite' : undefined;
}

/**
 * MPT 1381 does not say which way a 1 deviates, but it must be one way for every code. IQ shows which. Audio may be
 * turned over on its way, so a word that is upside down there is compared with one from each group.
 */
async function checkPolarity(trial: Trial, code: string, polarity: Polarity): Promise<void> {
  const seen = trial.part(polarities);
  const isFirst = !seen.has(polarity);
  seen.set(polarity, seen.get(polarity) ?? code);
  if (polarity === 'opposite' && isFirst && seen.size === 1) {
    if (!canChooseSignal(trial))
      throw new Inconclusive(
        `${code} is heard upside down. The audio path or the radio may be the cause. See dcs.inverted.`,
      );
    for (const other of new Set([ownCode(trial), ...DCS_GROUPS.map(([first]) => first)])) {
      const [signal] = other === code ? [] : (await hearCode(trial, other)).signals;
      if (signal && polarityOf(signal, other, trial.profile.dcs.inverted) === 'declared')
        seen.set('declared', other);
    }
  }
  if (seen.size > 1) {
    throw new Failure({
      requirement: `${CLAUSE}: every code is sent with one polarity`,
      expected: 'the same way up',
      seen: `${seen.get('opposite')} upside down beside ${seen.get('declared')}`,
    });
  }
  if (polarity === 'opposite') trial.findings.observe(OTHER_POLARITY);
}

const upsideDown = ({ profile }: Trial): string =>
  `, which is it upside down: a 1 is to be ${profile.dcs.inverted ? 'negative' : 'positive'} (dcs.inverted)`;

/** Has the radio send a code, and checks each bit. */
export async function checkWord(trial: Trial, code: string, { plot = false } = {}): Promise<void> {
  const { findings, profile } = trial;
  const { trace, signals, analysis } = await hearCode(trial, code);
  // The latest code is the evidence, since the first that is wrong ends the scenario.
  if (trial.hasIq) findings.captures.splice(0, 1, traceCapture(`DCS ${code}, demodulated`, trace));
  const word = {
    requirement: `${CLAUSE}: ${code} is sent as its 23-bit word`,
    expected: bitsOf(dcsWord(code)),
    atS: trace.startS,
  };
  if (signals.length === 0) {
    const bits = rawBits(trace);
    const isRight = [false, true].some((inverted) =>
      bitsOf(dcsWord(code, inverted))
        .repeat(3)
        .includes(bits ?? ''),
    );
    if (isRight) throw new Inconclusive(`No DCS could be read when the radio was to send ${code}.`);
    throw new Failure({ ...word, seen: `${bits}, which is no DCS word` });
  }
  const [signal] = signals;
  findings.log.push({
    atS: trace.startS,
    from: 'radio',
    to: 'tester',
    label: `DCS ${signal.code}`,
    detail: bitsOf(signal.word),
  });
  const polarity = polarityOf(signal, code, profile.dcs.inverted);
  findings.check(trial.hasIq ? polarity === 'declared' : polarity !== undefined, {
    ...word,
    seen: `the word for ${signal.code}${polarity ? upsideDown(trial) : ''}`,
  });
  if (polarity) await checkPolarity(trial, code, polarity);

  if (plot && analysis) findings.plots.push(wordPlot(analysis, 'Audio'));
  const lastedS = signal.endS - signal.startS;
  const breaksS = analysis?.breaksS() ?? [];
  findings.check(lastedS > LISTEN_S - MAX_MISSING_S && breaksS.length === 0, {
    requirement: `${CLAUSE}: the word for ${code} is sent continuously`,
    expected: `${LISTEN_S} s with no break`,
    seen:
      breaksS.length > 0
        ? `${breaksS.length} missing or wrong bits`
        : `a break after ${lastedS.toFixed(2)} s`,
    atS: breaksS[0] ?? trace.startS + signal.endS,
  });
}

/** Checks the DCS in a recording against the code that it is said to hold, if any. */
export async function checkRecordedWord(trial: Trial): Promise<void> {
  const { findings, recording, profile } = trial;
  const heard = await trial.shared(recordedDcs);
  const signals = heard.map(({ signal }) => signal);
  const pieces = heard.flatMap((each) => each.pieces);
  findings.plots.push(...pieces.slice(0, 1).map(({ plot }) => plot));
  for (const signal of signals.slice(0, MAX_LOGGED)) {
    findings.log.push({
      atS: signal.startS,
      from: 'radio',
      label: `DCS ${signal.code}`,
      detail: `also ${signal.aliases.join(', ')}`,
    });
    const isStandard = namesOf(signal).some((name) => DCS_STANDARD_CODES.includes(name.slice(0, 3)));
    if (!isStandard) findings.observe(`${signal.code} is not among the standard codes of MPT 1381 4.1.2.`);
  }
  const given = looksLikeDcsCode(recording?.code ?? '') ? recording?.code : profile.dcs.code;
  if (given === undefined) findings.pass(`${CLAUSE}: a 23-bit Golay word with its fixed bits repeats`);
  else checkRecordedCode(trial, signals, given);
  const breakS = Math.min(
    changeOfCodeS(signals) ?? Infinity,
    pieces.find((piece) => piece.breakS !== undefined)?.breakS ?? Infinity,
  );
  if (breakS === Infinity) return;
  throw new Inconclusive(
    `${CLAUSE}: the word breaks off at ${breakS.toFixed(2)} s. A recording cannot show whether the transmitter stayed keyed, or the recorder lost samples.`,
  );
}

/** When one code first gave way to another with no pause between them. */
function changeOfCodeS(signals: readonly DcsSignal[]): number | undefined {
  return signals
    .slice(1)
    .find(({ startS }, index) => !signals[index].turnOff && startS - signals[index].endS < MAX_MISSING_S)
    ?.startS;
}

function checkRecordedCode(trial: Trial, signals: readonly DcsSignal[], given: string): void {
  const { findings, profile } = trial;
  const { code, inverted } = parseDcsCode(given);
  const all = signals.map((signal) => polarityOf(signal, code, inverted !== profile.dcs.inverted));
  const isRight = (polarity?: Polarity): boolean =>
    polarity === 'declared' || (polarity === 'opposite' && !trial.hasIq && !all.includes('declared'));
  const others = signals.filter((_, index) => !isRight(all[index]));
  const seen = [...new Set(others.map((signal) => signal.code))].join(', ');
  const isTurned = all.some((polarity) => polarity === 'opposite' && !isRight(polarity));
  findings.check(others.length < signals.length && !isTurned, {
    requirement: `${CLAUSE}: ${code} is sent as its 23-bit word`,
    expected: code,
    seen: seen + (isTurned ? upsideDown(trial) : ''),
  });
  if (all.includes('opposite')) findings.observe(OTHER_POLARITY);
  if (others.length > 0) findings.observe(`Other codes were heard too: ${seen}.`);
}
