import { isScenario } from '../assemble';
import { benchFor, type Lapse } from '../settings';
import { distinct } from '../wording';
import type { Details, Dossier } from './dossier';

type Equipment = Details['equipment'][number];

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const NO_CALIBRATION = /^(n\/?a|none|never|not (required|applicable|needed)|[-–—]+)$/i;

/** A day as YYYY-MM-DD, or a month as YYYY-MM. */
function isoDate(year: string, month: number, day?: number): string[] {
  const date = new Date(Date.UTC(Number(year.padStart(4, '20')), month - 1, day ?? 1));
  return date.getUTCMonth() === month - 1 ? [date.toISOString().slice(0, day === undefined ? 7 : 10)] : [];
}

/** Each date that the text could mean. 03/04/2026 has two, and what is no date has none. */
function readingsOf(text: string): string[] {
  const words =
    text
      .toLowerCase()
      .replace(/(?<=\d)t\d\d:.*/, '')
      .match(/\d+|[a-z]{3,}/g) ?? [];
  const numbers = words.filter((word) => /^\d/.test(word));
  const [first, second, third] = numbers;
  const month = MONTHS.findIndex((name) => words.some((word) => word.startsWith(name))) + 1;
  if (words.length > 3 || numbers.some((number) => ![1, 2, 4].includes(number.length))) return [];
  if (month > 0) {
    if (numbers.length === 1) return first.length === 4 ? isoDate(first, month) : [];
    if (numbers.length !== 2) return [];
    return first.length === 4 ? isoDate(first, month, Number(second)) : isoDate(second, month, Number(first));
  }
  if (numbers.length < 2 || numbers.length < words.length) return [];
  if (first.length === 4) return isoDate(first, Number(second), third ? Number(third) : undefined);
  if (!third) return second.length === 4 ? isoDate(second, Number(first)) : [];
  return [...isoDate(third, Number(second), Number(first)), ...isoDate(third, Number(first), Number(second))];
}

/** Undefined if the text is no date, or if the answer depends on how it is read. */
function holds(text: string | undefined, test: (date: string) => boolean): boolean | undefined {
  if (!text || NO_CALIBRATION.test(text.trim())) return true;
  const answers = distinct(readingsOf(text).map(test));
  return answers.length === 1 ? answers[0] : undefined;
}

function isSameItem(first: Equipment, second: Equipment): boolean {
  return first.name === second.name || (first.serial !== undefined && first.serial === second.serial);
}

/** Why the item was not in calibration on a day, if it was not. */
function calibrationFault(used: Equipment, declared: readonly Equipment[], day: string): string | undefined {
  const now = declared.find((item) => isSameItem(item, used));
  const notDue = (date: string): boolean => day.slice(0, date.length) <= date;
  const done = (date: string): boolean => date <= day;
  // A date that could not be read may be written out afterwards. One that could may not be moved.
  const current =
    holds(used.calibrationDue, notDue) ??
    (now?.calibrationDue ? holds(now.calibrationDue, notDue) : undefined);
  if (current === undefined)
    return `the calibrationDue of ${used.name}, "${used.calibrationDue}", is not clear (or write it as YYYY-MM-DD and give the profile to "mptc report --bench")`;
  if (!current)
    return `the calibration of ${used.name} had expired on ${used.calibrationDue}, before the day of the test`;
  if (holds(used.calibrated, done) === false)
    return `${used.name} was not calibrated until ${used.calibrated}, after the day of the test`;
  return undefined;
}

/** The results that were taken while an item of equipment was out of calibration, by its dates then or now. */
export function uncalibratedResults({ record, clauses, profile }: Dossier): Lapse[] {
  const declared = profile.declaration.equipment;
  return clauses.flatMap((clause) =>
    clause.scenarios.filter(isScenario).flatMap((result) => {
      const run = record.runs.find(({ id }) => id === result.run);
      if (!run || !result.finished || result.verdict === 'OPTION_NOT_FITTED') return [];
      const used = benchFor(run, clause.id)?.profile.declaration.equipment ?? [];
      const day = (result.startedAt ?? run.startedAt).slice(0, 10);
      // An item that was calibrated again after the day is judged by the dates that it had then. So is one that
      // took the place of another.
      const later = (item: Equipment): boolean =>
        used.length > 0 && holds(item.calibrated, (date) => date <= day) === false;
      const items = [...used, ...declared.filter((item) => !later(item))];
      const cause = items.map((item) => calibrationFault(item, declared, day)).find(Boolean);
      return cause ? { clause, result, cause } : [];
    }),
  );
}

/** The equipment as now declared, and any calibration that a standing result relied on and that is no longer listed. */
export function equipmentOf({ record, clauses, profile }: Dossier): Equipment[] {
  const standing = new Set(clauses.flatMap(({ scenarios }) => scenarios.map(({ run }) => run)));
  const earlier = record.runs
    .filter(({ id }) => standing.has(id))
    .flatMap(({ benches }) =>
      benches.flatMap((bench) =>
        bench.profile.device.kind === profile.device.kind ? bench.profile.declaration.equipment : [],
      ),
    );
  const listed = [...profile.declaration.equipment];
  for (const item of earlier.toReversed()) {
    const alike = (other: Equipment): boolean =>
      other.calibrated === item.calibrated &&
      (isSameItem(item, other) ||
        (other.serial === item.serial && other.calibrationDue === item.calibrationDue));
    if ((item.calibrated ?? item.calibrationDue ?? item.serial) && !listed.some(alike)) listed.push(item);
  }
  return listed;
}
