import type { Sighting } from '../bench/findings';
import { describeLimit, describeReading, type Measurement } from '../bench/limit';
import type { Breach } from '../bench/verdict';
import type { EvidenceFile, Finding, RunInfo, RunRecord, ScenarioResult } from './record';

/** A sighting that the tester made, or one that is worked out here from a bare FAIL. */
export interface Defect extends Sighting {
  origin: 'tester' | 'measurement' | 'step' | 'rule';
}

const DESCRIBED = /^(.*?)\.?(?: Sent: (.*?)\.?)? Expected: (.*?)\.? Seen: (.*?)\.?(?: At ([\d.]+) s\.)?$/s;

/** How the first release began a scenario's reason for a breach of its own clause. */
const HEARD_DURING = 'The air monitor heard this clause broken during the scenario. ';

/** Undoes `describeBreach`. Any other text is taken as the requirement. */
function breachIn(reason: string): Breach {
  const [, requirement = reason, sent, expected = '', seen = '', at] = DESCRIBED.exec(reason) ?? [];
  return { requirement, sent, expected, seen, atS: at === undefined ? undefined : Number(at) };
}

/** The text without what a seed, a time or an address can change: every word with a digit, but for a citation's. */
export function withoutFigures(text: string): string {
  const [citation = ''] = /^[^:]{0,60}\d[^:]{0,12}: /.exec(text) ?? [];
  const masked = text
    .slice(citation.length)
    .replace(/[-+−]?[\w.]*\d[\w.]*/g, (word: string, at: number, whole: string) =>
      /QUAL[= ]$/.test(whole.slice(0, at)) ? word : '#',
    )
    .replace(/#(?:(?:[,/]| and| or)? ?#)+/g, '#');
  return (citation + masked).trim();
}

/** Too high and too low are two defects, unless the limit is a tolerance about zero. */
export function sideOf({ value, low, high }: Measurement): string {
  if (low !== undefined && high !== undefined && low === -high) return 'outside its limits';
  return high !== undefined && value >= high ? 'too high' : 'too low';
}

function measured(clause: string, measurement: Measurement): Defect {
  const { name, source, conditions } = measurement;
  const way = sideOf(measurement);
  return {
    id: `${clause}/${withoutFigures(name.replace(/ on CHAN \d+/, ''))}/${way}`,
    clause,
    requirement: `${source}: ${name}`,
    way,
    expected: describeLimit(measurement),
    seen: describeReading(measurement) + (conditions ? ` (conditions: ${conditions})` : ''),
    count: 1,
    effect: 'failed',
    origin: 'measurement',
  };
}

function described(clause: string, reason: string, origin: 'step' | 'rule', count = 1): Defect {
  const breach = breachIn(reason.replace(HEARD_DURING, ''));
  const id = `${clause}/${withoutFigures(breach.requirement)}`;
  return { ...breach, id, clause, count, effect: origin === 'step' ? 'failed' : 'heard', origin };
}

/** Every defect that a scenario saw, such that no FAIL is left without one. */
export function defectsIn(clause: string, scenario: ScenarioResult): Defect[] {
  const { kind, verdict, reason, steps, measurements, rules, sightings = [] } = scenario;
  if (kind !== 'scenario') return [];
  const outside = verdict === 'FAIL' ? measurements.filter((one) => one.verdict === 'FAIL') : [];
  const defects = [
    ...sightings.map((sighting): Defect => ({ ...sighting, origin: 'tester' })),
    ...outside.map((measurement) => measured(clause, measurement)),
  ];
  if (verdict === 'FAIL' && !sightings.some(({ effect }) => effect === 'failed')) {
    const reasons = [reason, ...steps.flatMap((step) => (step.status === 'FAIL' && step.reason) || [])];
    for (const text of new Set(reasons)) {
      const heard = defects.find((one) => one.origin === 'tester' && text.includes(one.requirement));
      if (heard) heard.effect = 'failed';
      else if (!outside.some((one) => one.reason === text)) defects.push(described(clause, text, 'step'));
    }
  }
  for (const { clause: charged, breaches } of rules) {
    if (breaches.length === 0 || sightings.some((one) => one.clause === charged)) continue;
    const defect = described(charged, breaches[0], 'rule', breaches.length);
    const same = defects.find(({ id }) => id === defect.id);
    if (same) same.count = Math.max(same.count, defect.count);
    else defects.push(defect);
  }
  return defects;
}

function wordsOf(text: string): Set<string> {
  return new Set(
    text
      .replace(/\w*\d\w*/g, '')
      .toLowerCase()
      .match(/\p{L}{3,}/gu),
  );
}

/** From 0 to 1: the share of their words that two texts have in common. */
export function overlap(first: string, second: string): number {
  const [one, other] = [first, second].map(wordsOf);
  if (one.size + other.size === 0) return 1;
  return (2 * [...one].filter((word) => other.has(word)).length) / (one.size + other.size);
}

export function isFromFirstRelease({ kind, finished, sightings }: ScenarioResult): boolean {
  return kind === 'scenario' && finished && sightings === undefined;
}

/** False for what was only heard of a clause that the run left out. */
export function isCharged({ effect, clause }: Defect, run?: RunInfo): boolean {
  return effect !== 'heard' || !run?.excluded.includes(clause);
}

/** The first release worded one requirement in several ways, in its steps and its monitor. */
function isRewording(finding: Finding, { clause, requirement, origin }: Defect): boolean {
  const citation = (text: string): string => text.split(':')[0];
  return (
    origin !== 'measurement' &&
    finding.clause === clause &&
    citation(finding.requirement) === citation(requirement) &&
    overlap(finding.requirement, requirement) >= 0.85
  );
}

/** The message chart of a breach on the air, or the plot of a measurement. */
function chartOf({ origin }: Defect, { evidence }: ScenarioResult): EvidenceFile | undefined {
  const [log, plot] = ['log', 'plot'].map((kind) => evidence.find((file) => file.kind === kind));
  return origin === 'measurement' || origin === 'step' ? (plot ?? log) : (log ?? plot);
}

/** Each way in which a requirement of a clause was broken, by clause. Several may have one cause. */
export function breachesOf({ runs, clauses }: Pick<RunRecord, 'runs' | 'clauses'>): Finding[] {
  const found = new Map<string, Finding>();
  for (const { id: clause, scenarios } of clauses) {
    for (const scenario of scenarios) {
      const { name, run } = scenario;
      for (const defect of defectsIn(clause, scenario)) {
        const { clause: charged, requirement, way, sent, expected, seen, atS, count, effect } = defect;
        const info = runs.find((one) => one.id === run);
        if (!isCharged(defect, info)) continue;
        const same =
          isFromFirstRelease(scenario) && [...found.values()].find((one) => isRewording(one, defect));
        const { id } = same || defect;
        const occurrence = {
          ...{ requirement, way, sent, expected, seen, atS },
          first: { clause, name, run, chart: chartOf(defect, scenario) },
        };
        const finding = found.get(id) ?? {
          id,
          clause: charged,
          ...occurrence,
          count: 0,
          failed: [],
          blocked: [],
          cause: defect.cause,
        };
        found.set(id, finding);
        // It shares a cause with others only if every occurrence points to it.
        if (finding.cause !== defect.cause) finding.cause = undefined;
        // A scenario that is about the requirement shows it best.
        if (effect === 'failed' && finding.failed.length === 0) Object.assign(finding, occurrence);
        // Every scenario hears the same recording.
        const again = info?.benches[0]?.recording && defect.origin !== 'measurement';
        finding.count = again ? Math.max(finding.count, count) : finding.count + count;
        const list = effect === 'heard' ? [] : finding[effect];
        if (list.at(-1)?.name !== name || list.at(-1)?.clause !== clause) list.push({ clause, name });
      }
    }
  }
  const order = new Intl.Collator('en', { numeric: true });
  return [...found.values()].sort(
    (first, second) => order.compare(first.clause, second.clause) || order.compare(first.id, second.id),
  );
}

function merged([lead, ...rest]: Finding[]): Finding {
  if (rest.length === 0) return { ...lead, cause: undefined };
  const all = [lead, ...rest];
  const scenarios = (effect: 'failed' | 'blocked'): Finding['failed'] => [
    ...new Map(all.flatMap((one) => one[effect]).map((one) => [`${one.clause} ${one.name}`, one])).values(),
  ];
  return {
    ...lead,
    count: all.reduce((sum, { count }) => sum + count, 0),
    failed: scenarios('failed'),
    blocked: scenarios('blocked'),
    also: rest.map(({ id, clause, requirement, way, sent, expected, seen }) => ({
      ...{ id, clause, requirement, way, sent, expected, seen },
    })),
  };
}

/** The record's findings, one for each defect. They are worked out afresh for a record that holds none. */
export function findingsOf(record: Pick<RunRecord, 'findings' | 'runs' | 'clauses'>): Finding[] {
  if (record.findings) return record.findings;
  const byCause = new Map<string, Finding[]>();
  for (const breach of breachesOf(record)) {
    const key = breach.cause ?? breach.id;
    byCause.set(key, [...(byCause.get(key) ?? []), breach]);
  }
  return [...byCause.values()].map(merged);
}

/** The clauses that a finding fails. */
export const clausesOf = ({ clause, also = [] }: Finding): string[] => [
  ...new Set([clause, ...also.map((one) => one.clause)]),
];
