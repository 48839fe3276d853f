import type { Plot } from '../../bench/evidence';
import { describeLimit, describeReading } from '../../bench/limit';
import { isScenario } from '../assemble';
import { drawGauge } from '../charts/gauge';
import { drawPlot } from '../charts/plot';
import { crashesOf } from '../digest';
import { bullets, markup, table, type Content, type Markup } from '../markup';
import { readEvidence } from '../read-evidence';
import type { ClauseResult, ScenarioResult } from '../record';
import { missingScenarios } from '../tests';
import {
  describeMargin,
  describeOutside,
  distinct,
  failedBefore,
  fullName,
  splitId,
  verdictBadge,
} from '../wording';
import type { Dossier, ResultRow } from './dossier';
import type { Form } from './forms';

const PLOTS_PER_CLAUSE = 2;

/** The results and their annexes. One with nothing in it is left out. */
export function resultSections(dossier: Dossier): Form['sections'] {
  const crashes = crashesOf(dossier.record);
  const sections: Form['sections'] = [
    ['Results', verdictTables(dossier)],
    ['What was not decided', scenarioTable(dossier, ['Verdict', 'Reason'], shortfalls)],
    [
      'Failures that were retested',
      scenarioTable(dossier, ['Verdict now', 'Earlier failure'], (one) => retests(dossier, one)),
    ],
    ['Earlier failures that were not tested again', untried(dossier)],
    ['Crashes of the device', crashes.length > 0 && bullets(crashes)],
    ['Provisional limits', provisionalLimits(dossier)],
    ['Measurements', measurements(dossier)],
  ];
  return sections.filter(([, content]) => content);
}

function groupOf({ id, required }: ResultRow): string {
  if (id.startsWith('MPT1347:C1.')) return 'Appendix C.1: mandatory facilities';
  if (id.startsWith('MPT1347:C2.')) return 'Appendix C.2: standard options';
  return required && !id.startsWith('MPT1347:') ? splitId(id).standard : 'Further tests';
}

function scenarioCount(result: ClauseResult): string {
  const passed = result.scenarios.filter(({ verdict }) => verdict === 'PASS').length;
  const all = result.scenarios.length;
  const absent = missingScenarios(result) > 0 ? `, with ${missingScenarios(result)} more not run` : '';
  const retested = result.scenarios.some(failedBefore) ? ', after a retest' : '';
  return result.verdict === 'OPTION_NOT_FITTED' ? '–' : `${passed} of ${all}${absent}${retested}`;
}

function verdictTables({ kind, rows }: Dossier): Markup {
  const tables = distinct(rows.map(groupOf)).map((group) => {
    const lines = rows
      .filter((row) => groupOf(row) === group)
      .map(({ reference, title, result }) => [
        reference,
        title,
        result ? scenarioCount(result) : '–',
        result ? verdictBadge(result.verdict) : markup`<i>not run</i>`,
      ]);
    return markup`<h3>${group}</h3>${table(['Reference', 'Subject', 'Tests passed', 'Result'], lines, 'results')}`;
  });
  return markup`<p class="${kind === 'declaration' && 'new-page'}">A test is a scenario, or a rule that the air monitor applied to all the scenarios.
    PASS means that the device met every requirement of the test. OPTION NOT FITTED means that the
    test is of an option which the device does not have, and so was not made.</p>${tables}`;
}

/** The findings account for each FAIL, and for what it blocked. */
function shortfalls({ verdict, reason, finished }: ScenarioResult): Content[][] {
  const undecided =
    verdict === 'NOT_TESTED' || (verdict === 'INCONCLUSIVE' && !reason.startsWith('Blocked by'));
  return undecided && finished ? [[verdictBadge(verdict), reason]] : [];
}

function retests({ runs }: Dossier, { verdict, attempts }: ScenarioResult): Content[][] {
  const builds = new Map(runs.map(({ id, benches }) => [id, benches[0]?.profile.device.firmware]));
  return attempts
    .filter((attempt) => attempt.verdict === 'FAIL')
    .map(({ run, firmware = builds.get(run), reason }) => [
      verdictBadge(verdict),
      `FAIL in run ${run}${firmware ? `, of firmware ${firmware}` : ''}. ${reason}`,
    ]);
}

/** Those of a record that a run replaced, in scenarios which this one does not hold. */
function untried({ runs, clauses }: Dossier): Content {
  const held = new Set(clauses.flatMap((clause) => clause.scenarios.map((one) => fullName(clause, one))));
  const lines = runs
    .flatMap((run) => run.untried ?? [])
    .filter(({ clause, name }) => !held.has(`${clause} ${name}`))
    .map(
      ({ clause, name, run, firmware, reason }) =>
        `${clause} "${name}", in run ${run}${firmware ? `, of firmware ${firmware}` : ''}. ${reason}`,
    );
  return lines.length > 0 && bullets(distinct(lines));
}

function scenarioTable(
  { clauses }: Dossier,
  headings: string[],
  linesOf: (scenario: ScenarioResult) => Content[][],
): Content {
  const lines = clauses.flatMap(({ id, scenarios }) =>
    scenarios.flatMap((one) =>
      linesOf(one).map((cells) => [markup`${one.name}<small>${id}</small>`, ...cells]),
    ),
  );
  return lines.length > 0 && table(['Scenario', ...headings], lines, 'reasons');
}

function provisionalLimits({ clauses }: Dossier): Content {
  const limits = clauses
    .flatMap(({ scenarios }) => scenarios.flatMap((scenario) => scenario.measurements))
    .filter(({ provisional }) => provisional)
    .map((one) => [one.name, describeLimit(one), one.provisional]);
  const lines = [...new Map(limits.map((line) => [line.join(), line])).values()];
  return (
    lines.length > 0 &&
    markup`<p>These limits belong to documents that the harness does not hold. The figures are defaults, and not the
      standard's.</p>${table(['Quantity', 'Limit used', 'Why it is provisional'], lines)}`
  );
}

function measurements({ dir, rows }: Dossier): Content {
  const measured = rows.flatMap(({ result, title }) =>
    result?.scenarios.some((scenario) => scenario.measurements.length > 0) ? [{ result, title }] : [],
  );
  const parts = measured.map(
    ({ result, title }) =>
      markup`<h3>${result.id} ${title}</h3>${measurementTable(result)}<div class="plots">${plotsOf(dir, result)}</div>`,
  );
  return (
    parts.length > 0 &&
    markup`<p>Each uncertainty is half the width of an interval of at least 95 % confidence. The margin is the
      distance to the nearer limit, and is negative outside it.</p>${parts}`
  );
}

function measurementTable({ scenarios }: ClauseResult): Markup {
  const groups = scenarios
    .filter((scenario) => scenario.measurements.length > 0)
    .map(({ name, measurements }) => {
      const lines = measurements.map((one) => {
        const cells = [
          markup`${one.name}<small>${one.source}${one.instrument && `; entered from ${one.instrument}`}</small>`,
          one.conditions ?? 'none set',
          markup`${describeReading(one)}<small>${describeLimit(one)}${one.provisional && ' (provisional)'}</small><small>${describeOutside(one)}</small>`,
          drawGauge(one),
          markup`${verdictBadge(one.verdict)}<small>${describeMargin(one)}</small>`,
        ];
        return markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`;
      });
      return markup`<tr class="scenario"><td colspan="5">${name}</td></tr>${lines}`;
    });
  return markup`<table class="measurements"><thead><tr><th>Quantity</th><th>Conditions</th><th>Value and limit</th>
    <th></th><th>Margin</th></tr></thead><tbody>${groups}</tbody></table>`;
}

/** A few plots, those of failures first. The Allure report has them all, and says if one cannot be read. */
function plotsOf(dir: string, { scenarios }: ClauseResult): Content {
  const plots = scenarios
    .filter(isScenario)
    .toSorted((first, second) => Number(second.verdict === 'FAIL') - Number(first.verdict === 'FAIL'))
    .flatMap(({ name, evidence }) =>
      evidence.filter(({ kind }) => kind === 'plot').map((file) => ({ name, file })),
    )
    .filter(({ file }, index, all) => all.findIndex((other) => other.file.title === file.title) === index);
  return plots.slice(0, PLOTS_PER_CLAUSE).map(({ name, file }) => {
    try {
      const plot = JSON.parse(readEvidence(dir, file).toString()) as Plot;
      return markup`<figure>${drawPlot(plot)}<small>${name}</small></figure>`;
    } catch {
      return markup`<figure><small>The plot "${file.title}" is lost or has changed.</small></figure>`;
    }
  });
}
