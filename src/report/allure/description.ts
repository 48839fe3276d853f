import { describeLimit, describeReading, type Measurement } from '../../bench/limit';
import { drawGauge } from '../charts/gauge';
import { bullets, href, markup, table, type Content, type Markup } from '../markup';
import type { Attempt, ClauseResult, EvidenceFile, ScenarioResult } from '../record';
import { missingScenarios } from '../tests';
import { describeMargin, describeOutside, distinct, verdictBadge } from '../wording';

/** What a scenario's page says above its steps. */
export function describeScenario(clause: ClauseResult, scenario: ScenarioResult): string {
  const { measurements, observations, rules, attempts, evidence, conditions, catches, airTimeS } = scenario;
  const absent = missingScenarios(clause);
  const facts = [
    absent > 0 && ` The record lacks ${absent} of its ${clause.scenarioCount} scenarios.`,
    conditions && ` Conditions: ${conditions}.`,
    airTimeS > 0 && ` Air time: ${airTimeS.toFixed(1)} s.`,
    catches.length > 0 && ` Seeded faults that this scenario catches: ${catches.join(', ')}.`,
  ];
  const breaches = rules.flatMap((rule) => rule.breaches.map((breach) => `${rule.clause}: ${breach}`));
  return markup`<div class="mptc"><p>Clause ${clause.id} is ${verdictBadge(clause.verdict)}.${facts}</p>
    ${part('Measurements', measurements, measurementTable)}
    ${part('Breaches that the air monitor heard', breaches, bullets)}
    ${part('Observations, which do not affect the verdict', observations, bullets)}
    ${part('Earlier attempts', attempts, (all) => bullets(all.map(describeAttempt)))}
    ${part('Evidence files', evidence, (files) => [files.map(player), markup`<p>${links(files)}</p>`])}</div>`
    .source;
}

function part<T>(heading: string, items: T[], show: (items: T[]) => Content): Content {
  return items.length > 0 && markup`<h4>${heading}</h4>${show(items)}`;
}

function measurementTable(measurements: Measurement[]): Markup {
  const rows = measurements.map((measurement) => {
    const { name, source, conditions, instrument, provisional, verdict } = measurement;
    const notes = [source, conditions, instrument && `entered from ${instrument}`].filter(Boolean).join('; ');
    return [
      markup`${name}<small>${notes}</small>`,
      markup`${describeReading(measurement)}<small>${describeLimit(measurement)}${provisional && ' (provisional)'}</small><small>${describeOutside(measurement)}</small>`,
      drawGauge(measurement),
      markup`${verdictBadge(verdict)}<small>${describeMargin(measurement)}</small>`,
    ];
  });
  const reasons = distinct(measurements.flatMap(({ provisional }) => provisional ?? []));
  return markup`${table(['Quantity', 'Value and limit', '', 'Margin'], rows)}
    ${reasons.map((reason) => markup`<p>The limit is provisional: ${reason}</p>`)}`;
}

function describeAttempt({ verdict, reason, run, evidence }: Attempt): Markup {
  return markup`${verdictBadge(verdict)} in run ${run}. ${reason} ${links(evidence)}`;
}

function player({ kind, path, title, tracks = [] }: EvidenceFile): Content {
  return (
    kind === 'audio' &&
    !path.endsWith('.gz') &&
    markup`<audio controls preload="metadata" src="../${href(path)}"></audio><small>${title}: ${tracks.join(', ')}</small>`
  );
}

function links(files: readonly EvidenceFile[]): Content {
  return files.map(
    ({ path }) => markup`<a href="../${href(path)}" target="_blank">${path.split('/').at(-1)}</a> `,
  );
}
