import { readEntered } from '../bench/controls/answers';
import { ENTER_VALUE } from '../bench/controls/radio';
import { describeReading, type Limit, type Reading } from '../bench/limit';
import { isByInstrument } from '../bench/profile/controls';
import type { Trial } from '../bench/trial';
import { NotTested, Stop, type Outcome } from '../bench/verdict';
import { loose } from '../nearest';
import { provisionalExtremes } from '../spec/limits/conditions';
import { ask } from './ask';
import { conditionsName, isExtreme, requireConditions } from './conditions';
import { comparing } from './takes';

type Outside = Required<Reading>;
type Question = Record<'clause' | 'name' | 'unit' | 'conditions', string>;

/**
 * Takes a reading and judges it. An outside instrument's value is judged in its place if the bench cannot take it, and
 * is otherwise recorded beside it.
 */
export async function measure(
  trial: Trial,
  limit: Limit,
  take: () => Reading | Promise<Reading>,
): Promise<Outcome> {
  const { findings, profile, clause } = trial;
  const question = { clause, name: limit.name, unit: limit.unit, conditions: conditionsName(trial) };
  const entry = enteredValue(trial, question);
  const isLive =
    !entry && trial.has(ENTER_VALUE) && isByInstrument(profile.controls, ENTER_VALUE.name, question);
  const judged = (reading: Reading): Outcome => {
    const provisional =
      limit.provisional ?? (isExtreme(trial) ? provisionalExtremes(clause, profile) : undefined);
    return findings.measure(provisional ? { ...limit, provisional } : limit, reading);
  };
  let reading: Reading;
  try {
    requireConditions(trial);
    trial.part(comparing).now = isLive;
    reading = await take();
  } catch (error) {
    if (!(error instanceof NotTested)) throw error;
    return judged(entry ?? (await askInstead(trial, question, error)));
  } finally {
    trial.part(comparing).now = false;
  }
  const index = findings.measurements.length;
  const outcome = judged(reading);
  const ours = findings.measurements.at(index);
  const theirs = ours && (isLive ? await askBeside(trial, question) : entry);
  if (!ours || !theirs) return outcome;
  const agrees = Math.abs(ours.value - theirs.value) <= ours.uncertainty + theirs.uncertainty;
  ours.outside = { ...theirs, agrees };
  if (!agrees) {
    findings.observe(
      `${theirs.instrument} disagrees on the ${limit.name}: it read ${describeReading({ ...theirs, unit: limit.unit })}, and we read ${describeReading(ours)}.`,
    );
  }
  return outcome;
}

function enteredValue({ profile }: Trial, { clause, name, conditions }: Question): Outside | undefined {
  const entry = profile.entered.findLast(
    (other) =>
      loose(other.clause) === loose(clause) &&
      loose(other.name) === loose(name) &&
      other.conditions === conditions,
  );
  return entry && { value: entry.value, uncertainty: entry.uncertainty, instrument: entry.instrument };
}

function askValue(trial: Trial, question: Question): Promise<Outside> {
  return ask(trial, ENTER_VALUE, question, (answer) => readEntered(answer, question.unit));
}

/** Our own reading stands, whatever becomes of the other. */
async function askBeside(trial: Trial, question: Question): Promise<Outside | undefined> {
  try {
    return await askValue(trial, question);
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    trial.findings.observe(`The outside instrument gave no ${question.name}: ${error.message}`);
    return undefined;
  }
}

function askInstead(trial: Trial, question: Question, lack: NotTested): Promise<Outside> {
  if (!trial.has(ENTER_VALUE)) {
    const hint = ` A value for "${question.name}", in ${question.unit}, can be entered.`;
    throw new NotTested(lack.message + (trial.declared ? hint : ''));
  }
  requireConditions(trial);
  return askValue(trial, question);
}
