import type { Breach } from '../bench/verdict';
import { defectsIn, isCharged, isFromFirstRelease, overlap, sideOf, withoutFigures, type Defect } from './findings';
import type { RunRecord, ScenarioResult } from './record';
import { distinct, fullName } from './wording';

// The first release gave its failures no identity, and later ones word and group them differently. So its baselines
// are matched on what does not change: the clauses cited, the scenario, and what the device was seen to send.

/** A defect, with where it was seen. */
export interface Occurrence {
  test: string;
  scenario: ScenarioResult;
  defect: Defect;
}

/** All that the record's findings were made from. */
export function occurrencesIn({ runs, clauses }: RunRecord): Occurrence[] {
  const all = clauses.flatMap((clause) =>
    clause.scenarios.flatMap((scenario) =>
      defectsIn(clause.id, scenario).map((defect) => ({
        test: fullName(clause, scenario),
        scenario,
        defect,
      })),
    ),
  );
  return all.filter(({ scenario, defect }) => isCharged(defect, runs.find(({ id }) => id === scenario.run)));
}

const ANSWER =
  /\b(ACK[A-Z]?|AHY[A-Z]?|ALH[A-Z]?|GTC|CLEAR|MAINT|MOVE|MARK|BCAST|HEAD)\b((?:[ (]\w+[= ]\w+\)?)*)/g;
const FLAG = /\b(QUAL|POINT|CHECK|AD|D|E|OPER)[= ](\w+)/g;
const SILENCE = /^(no (valid )?(response|answer|reply)|no [A-Z]{3}|nothing|none|only idle|silence|neither)/i;

interface Answer {
  name: string;
  flags: Map<string, string>;
}

function answersIn(text: string): Answer[] {
  return [...text.replace(/\b(no|nor|without) (\w+ or )?[A-Z]+\b/g, '').matchAll(ANSWER)].map(
    ([, name, fields]) => ({
      name,
      flags: new Map([...fields.matchAll(FLAG)].map(([, flag, value]) => [flag, value])),
    }),
  );
}

function agree(first: Answer, second: Answer): boolean {
  return (
    first.name === second.name &&
    [...first.flags].every(([flag, value]) => (second.flags.get(flag) ?? value) === value)
  );
}

/** What the TSC sent in place of the right answer. An answer that was not valid is no silence. */
function wrongAnswers({ expected, seen }: Breach): Answer[] | 'silence' {
  const answers = answersIn(seen);
  if (!SILENCE.test(seen)) return answers;
  const wanted = answersIn(expected).map(({ name }) => name);
  const nearMisses = answers.filter(({ name }) => wanted.includes(name));
  return nearMisses.length > 0 ? nearMisses : 'silence';
}

/** False if the device plainly did different things on the two occasions. */
export function sameSymptom(first: Breach, second: Breach): boolean {
  const [one, other] = [first, second].map(wrongAnswers);
  if (one === 'silence' || other === 'silence') return one === other;
  if (one.length > 0 && other.length > 0)
    return one.some((answer) => other.some((old) => agree(answer, old)));
  const unchanged = withoutFigures(first.requirement) === withoutFigures(second.requirement);
  return !unchanged || overlap(first.seen, second.seen) >= 0.5;
}

function citesAlike(first: Breach, second: Breach): boolean {
  const [one, other] = [first, second].map(
    ({ requirement }): string[] => requirement.match(/\d+(\.\d+)+/g) ?? [],
  );
  return one.some((cited) =>
    other.some((old) => `${old}.`.startsWith(`${cited}.`) || cited.startsWith(`${old}.`)),
  );
}

function sameLimit(now: Occurrence, old: Occurrence): boolean {
  const limits = ({ scenario, defect }: Occurrence): string[] =>
    scenario.measurements
      .filter((one) => one.verdict === 'FAIL' && defect.requirement.endsWith(`: ${one.name}`))
      .map((one) => [defect.clause, one.unit, one.low, one.high, sideOf(one)].join());
  return (
    overlap(now.defect.requirement, old.defect.requirement) >= 0.5 &&
    limits(now).some((one) => limits(old).includes(one))
  );
}

function alike(now: Occurrence, old: Occurrence): boolean {
  const [first, second] = [now.defect, old.defect];
  if (first.origin === 'measurement' || second.origin === 'measurement')
    return first.id === second.id || sameLimit(now, old);
  const words = overlap(first.requirement, second.requirement);
  const related = words >= 0.7 || (citesAlike(first, second) && (words >= 0.4 || now.test === old.test));
  return related && sameSymptom(first, second);
}

const requestIn = ({ seen }: Breach): string | undefined => /\bRQ[A-Z]\b/.exec(seen)?.[0];

/** Tells whether an occurrence is among the failures that the first release left in a baseline. */
export function firstReleaseMatcher(baseline: readonly Occurrence[]): (now: Occurrence) => boolean {
  const all = baseline.filter(({ scenario }) => isFromFirstRelease(scenario));
  // Its monitor said "no valid response" of a wrong answer too, where a step said what the answer was.
  const steps = all.filter(({ defect }) => defect.origin === 'step');
  const known = all.flatMap((old) => {
    if (!isVague(old)) return [{ old, vague: false }];
    const told = steps
      .filter(({ defect }) => requestIn(defect) === requestIn(old.defect))
      .map(({ defect }) => defect.seen);
    return told.length === 0
      ? [{ old, vague: true }]
      : distinct(told).map((seen) => ({ old: seeing(old, seen), vague: false }));
  });
  return (now) =>
    isVague(now)
      ? all.some((old) => isVague(old) && alike(now, old))
      : known.some(({ old, vague }) => alike(now, vague ? seeing(old, now.defect.seen) : old));
}

function seeing(occurrence: Occurrence, seen: string): Occurrence {
  return { ...occurrence, defect: { ...occurrence.defect, seen } };
}

function isVague({ defect }: Occurrence): boolean {
  return defect.origin === 'rule' && defect.seen.startsWith('no valid response');
}
