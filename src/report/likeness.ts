import type { Breach } from '../bench/verdict';
import {
  defectsIn,
  isCharged,
  isFromFirstRelease,
  overlap,
  sideOf,
  withoutFigures,
  type Defect,
} from './findings';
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
  return all.filter(({ scenario, defect }) =>
    isCharged(
      defect,
      runs.find(({ id }) => id === scenario.run),
    ),
  );
}

const ANSWER =
  /\b(ACK[A-Z]?|AHY[A-Z]?|ALH[A-Z]?|GTC|CLEAR|MAINT|MOVE|MARK|BCAST|HEAD)\b((?:[ (]\w+[= ]\w+\)?)*)/g;
const FIELD = /\b(QUAL|POINT|CHECK|AD|D|E|OPER|PFIX|IDENT1|IDENT2)[= ](\w+)/g;
const ADDRESSES = ['PFIX', 'IDENT1', 'IDENT2'];
const SILENCE = /^(no (valid )?(response|answer|reply)|no [A-Z]{3}|nothing|none|only idle|silence|neither)/i;

interface Answer {
  name: string;
  fields: Map<string, string>;
}

function fieldsIn(text: string): Map<string, string> {
  return new Map([...text.matchAll(FIELD)].map(([, field, value]) => [field, value]));
}

/** The TSC's messages that a text names. Where some are given with their fields, the rest are only spoken of. */
function answersIn(text: string): Answer[] {
  const named = [...text.replace(/\b(no|nor|without) (\w+ or )?[A-Z]+\b/g, '').matchAll(ANSWER)].map(
    ([, name, rest]) => ({ name, fields: fieldsIn(rest) }),
  );
  const quoted = named.filter(({ fields }) => fields.size > 0);
  return quoted.length > 0 ? quoted : named;
}

function agree(first: Answer, second: Answer): boolean {
  return (
    first.name === second.name &&
    [...first.fields].every(([field, value]) => (second.fields.get(field) ?? value) === value)
  );
}

/** Addresses change with the seed, so all that is kept of each is whether it was the right one. */
function withoutAddresses({ name, fields }: Answer, right?: Map<string, string>): Answer {
  const kept = [...fields].flatMap(([field, value]): [string, string][] => {
    if (!ADDRESSES.includes(field)) return [[field, value]];
    return right?.has(field) ? [[field, String(value === right.get(field))]] : [];
  });
  return { name, fields: new Map(kept) };
}

/** What the TSC sent in place of the right answer. An answer that was not valid is no silence. */
function wrongAnswers({ expected, seen }: Breach): Answer[] | 'silence' {
  const wanted = answersIn(expected);
  const request = fieldsIn(/\bRQ[A-Z]( \w+=\w+)*/.exec(seen)?.[0] ?? '');
  const answers = answersIn(seen).map((answer) => {
    const right = wanted.find(({ name, fields }) => name === answer.name && fields.has('PFIX'))?.fields;
    return withoutAddresses(answer, right ?? (answer.name === 'ACK' ? request : undefined));
  });
  if (!SILENCE.test(seen)) return answers;
  const nearMisses = answers.filter(({ name }) => new RegExp(`\\b${name}\\b`).test(expected));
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

function requestIn({ sent = '', seen, requirement }: Breach): string | undefined {
  return /\bRQ[A-Z]\b/.exec(`${sent} ${seen} ${requirement}`)?.[0];
}

/** True if one kind of request was to get one kind of answer in both. RQS begins too many exchanges to tell by. */
function sameExchange(first: Breach, second: Breach): boolean {
  const [one, other] = [first, second].map(requestIn);
  const [wanted, before] = [first, second].map(({ expected }) =>
    answersIn(expected).map((answer) => withoutAddresses(answer)),
  );
  const told = [first, second].every((breach) => wrongAnswers(breach).length > 0);
  return (
    one === other &&
    !!one &&
    one !== 'RQS' &&
    told &&
    wanted.some((answer) => before.some((old) => agree(answer, old)))
  );
}

function alike(now: Occurrence, old: Occurrence): boolean {
  const [first, second] = [now.defect, old.defect];
  if (first.origin === 'measurement' || second.origin === 'measurement')
    return first.id === second.id || sameLimit(now, old);
  const words = overlap(first.requirement, second.requirement);
  const related = words >= 0.7 || (citesAlike(first, second) && (words >= 0.4 || now.test === old.test));
  return (related || sameExchange(first, second)) && sameSymptom(first, second);
}

/** Tells whether an occurrence is among the failures that the first release left in a baseline. */
export function firstReleaseMatcher(baseline: readonly Occurrence[]): (now: Occurrence) => boolean {
  const all = baseline.filter(({ scenario }) => isFromFirstRelease(scenario));
  // Its monitor said "no valid response" of a wrong answer too, where a step said what the answer was.
  const steps = all.filter(({ defect }) => defect.origin === 'step');
  const known = all.flatMap((old) => {
    if (!isVague(old)) return [{ old, vague: false }];
    const request = requestIn(old.defect);
    const places = all
      .filter((one) => isVague(one) && requestIn(one.defect) === request)
      .map(({ test }) => test);
    const told = steps
      .filter(({ test, defect }) => requestIn(defect) === request && places.includes(test))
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
