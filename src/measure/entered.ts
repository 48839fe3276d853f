import { ENTER_VALUE } from '../bench/controls/radio';
import type { Limit, Reading } from '../bench/limit';
import { parseQuantity } from '../bench/profile/quantity';
import type { Trial } from '../bench/trial';
import { Inconclusive, NotTested, type Outcome } from '../bench/verdict';
import { messageOf } from '../errors';
import { loose } from '../nearest';
import { provisionalExtremes } from '../spec/limits/conditions';
import { conditionsName, isExtreme, requireConditions } from './conditions';

/** Takes a reading and judges it. If the bench cannot take it, an entered value is judged in its place. */
export async function measure(
  trial: Trial,
  limit: Limit,
  take: () => Reading | Promise<Reading>,
): Promise<Outcome> {
  let reading: Reading;
  try {
    requireConditions(trial);
    reading = await take();
  } catch (error) {
    if (!(error instanceof NotTested)) throw error;
    reading = await enteredValue(trial, limit, error);
  }
  const extremes = isExtreme(trial) ? provisionalExtremes(trial.clause, trial.profile) : undefined;
  const provisional = limit.provisional ?? extremes;
  return trial.findings.measure(provisional ? { ...limit, provisional } : limit, reading);
}

async function enteredValue(trial: Trial, { name, unit }: Limit, lack: NotTested): Promise<Reading> {
  const { clause, profile } = trial;
  const conditions = conditionsName(trial);
  const entry = profile.entered.findLast(
    (other) =>
      loose(other.clause) === loose(clause) &&
      loose(other.name) === loose(name) &&
      other.conditions === conditions,
  );
  if (entry) return { value: entry.value, uncertainty: entry.uncertainty, instrument: entry.instrument };
  if (!trial.has(ENTER_VALUE)) {
    throw new NotTested(
      trial.declared ? `${lack.message} A value for "${name}", in ${unit}, can be entered.` : lack.message,
    );
  }
  requireConditions(trial);
  return parseAnswer(await trial.control(ENTER_VALUE, { clause, name, unit, conditions }), unit);
}

function parseAnswer(answer: string, unit: string): Reading {
  const [value, uncertainty = '', ...rest] = answer.split(';');
  const instrument = rest.join(';').trim();
  try {
    if (!instrument) throw new Error(`It must give ${ENTER_VALUE.answer}`);
    return { value: parseQuantity(value, unit), uncertainty: parseQuantity(uncertainty, unit), instrument };
  } catch (error) {
    throw new Inconclusive(`"${ENTER_VALUE.name}" answered "${answer}". ${messageOf(error)}.`);
  }
}
