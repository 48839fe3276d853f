import { describeReading } from '../bench/limit';
import type { ClauseResult, RunRecord } from './record';
import { counted, describeOutside, distinct, fullName } from './wording';

// What the console and summary.md say besides the findings and the verdicts.

export function isRecording({ runs }: RunRecord): boolean {
  return runs.every(({ benches }) => benches.some(({ recording }) => recording));
}

/** The clauses that get a line of their own, and a sentence for each kind that would only crowd them. */
export function foldClauses(record: RunRecord): { shown: ClauseResult[]; folded: string[] } {
  const unreached = ({ scenarios }: ClauseResult): boolean => scenarios.every(({ finished }) => !finished);
  const unjudged = ({ verdict }: ClauseResult): boolean =>
    isRecording(record) && (verdict === 'NOT_TESTED' || verdict === 'OPTION_NOT_FITTED');
  const untested = record.clauses.filter(unjudged);
  // A lone clause is worth its line, which says what it lacked.
  const hidden = untested.length > 1 ? untested : [];
  const unfinished = record.clauses.flatMap(({ scenarios }) => scenarios.filter(({ finished }) => !finished));
  const why = record.runs.at(-1)?.stopped?.replace(/\.$/, '');
  return {
    shown: record.clauses.filter((clause) => !hidden.includes(clause) && !unreached(clause)),
    folded: [
      hidden.length > 0 &&
        `${hidden.length} clauses cannot be judged from this recording, or are not claimed. --verbose says why.`,
      unfinished.length > 0 &&
        `The run ended before ${counted(unfinished.length, 'scenario')} did${why ? ` (${why})` : ''}. Finish it with --resume.`,
    ].filter((line) => line !== false),
  };
}

/** What would be a breach, if a profile bore out the tester's guesses. */
export function suspicionsOf({ clauses }: RunRecord): string[] {
  const observations = clauses.flatMap(({ scenarios }) => scenarios.flatMap((one) => one.observations));
  return distinct(observations.filter((text) => text.startsWith('Suspicion:')));
}

/** Every crash, whether or not its run still stands. */
export function crashesOf({ runs }: RunRecord): string[] {
  return runs.flatMap(({ id, crashes = [] }) =>
    crashes.map(({ clause, scenario, reason }) => {
      const during = scenario ? ` during ${clause} "${scenario}"` : '';
      return `The device crashed${during}${runs.length > 1 ? `, in run ${id}` : ''}: ${reason}`;
    }),
  );
}

export function outsideReadings({ clauses }: RunRecord): { agrees: boolean; text: string }[] {
  return clauses.flatMap((clause) =>
    clause.scenarios.flatMap((scenario) =>
      scenario.measurements.flatMap((one) =>
        one.outside
          ? {
              agrees: one.outside.agrees,
              text: `${fullName(clause, scenario)}: ${one.name} is ${describeReading(one)}, and ${describeOutside(one)}.`,
            }
          : [],
      ),
    ),
  );
}
