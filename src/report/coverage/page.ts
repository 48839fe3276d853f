import type { Cover } from '../../spec/clauses/clause';
import { REPORT_FILES } from '../files';
import { bullets, href, htmlPage, Markup, markup, table, type Content } from '../markup';
import type { RunRecord } from '../record';
import {
  counted,
  devicesOf,
  distinct,
  failedBefore,
  fullName,
  SIMULATED_NOTICE,
  splitId,
  tally,
  verdictBadge,
  VERDICTS,
  verdictWords,
} from '../wording';
import { SCRIPT, STYLE } from './assets';
import { REASONS } from './decisions';
import type { KnownScenario } from './known';
import { addressReach, type Anchors, requirementRow, requirementTotals } from './requirements';
import { coverageOf, type Chapter, type Row, type Test } from './rows';

const COVERS: Record<Cover['how'], string> = {
  itemised: 'By requirement',
  tested: 'Tested',
  entered: 'Entered or operator-checked',
  informative: 'Informative',
  'not covered': 'Not covered',
};

const NOT_RUN = 'not run';

/** Every numbered clause of the standards, with what covers it and what this record says of it. */
export function coverageHtml(record: RunRecord, known: readonly KnownScenario[], anchors: Anchors): string {
  const chapters = coverageOf(record, known);
  const decisions = chapters.flatMap(({ rows }) => rows.flatMap((row) => row.decisions));
  const hasTsc = record.clauses.some(({ id }) => id.startsWith('MPT1347:'));
  const body = markup`<div class="bar">${record.simulated && markup`<div class="simulated">${SIMULATED_NOTICE}</div>`}${filters()}</div>
    <main><h1>Coverage of the standards</h1>
    <p>${devicesOf(record).join('; ')}</p>
    <p>MPT 1347 is listed by requirement: each "shall" that binds a TSC there or in the parts of MPT 1327 that it calls up, and each
    procedure that section 11 makes binding. The wording is ours. A requirement has the verdict of its own judges, each with the
    number of times that it decided, and not that of its row in <a href="#MPT1347%3AC">Appendix C</a>.</p>
    <p>In the other standards, a clause has the verdict of the test that covers it.
    The <a href="${REPORT_FILES.allure}">Allure report</a> has the charts and plots.</p>
    ${hasTsc && markup`<div class="beside">${requirementTotals(decisions)}${addressReach(record, known)}</div>`}
    ${totals(chapters)}${chapters.map((chapter) => chapterTable(chapter, anchors))}</main>
    <script>${new Markup(SCRIPT)}</script>`;
  return htmlPage(`Coverage${record.simulated ? ' (SIMULATED)' : ''}`, STYLE, body);
}

function filters(): Markup {
  const select = (name: string, any: string, choices: string[][]): Markup =>
    markup`<select name="${name}" aria-label="${name}"><option value="">${any}</option>
      ${choices.map(([value, words = value]) => markup`<option value="${value}">${words}</option>`)}</select>`;
  return markup`<form><input name="search" type="search" aria-label="search" placeholder="Search clauses, requirements, scenarios and faults">
    ${select('class', 'Any class', [['mandatory'], ['standard option'], ['informative']])}
    ${select('cover', 'Any coverage', Object.entries({ ...COVERS, decided: 'Decided', ...REASONS }))}
    ${select('verdict', 'Any verdict', [...VERDICTS.map((verdict) => [verdict, verdictWords(verdict)]), [NOT_RUN]])}
    <output></output></form>`;
}

function totals(chapters: readonly Chapter[]): Markup {
  const all = { name: 'All', rows: chapters.flatMap(({ rows }) => rows) };
  const lines = [...chapters, all].map(({ name, rows }) => [
    name,
    rows.length,
    ...Object.keys(COVERS).map((how) => rows.filter((row) => row.how === how).length),
    tally(distinct(rows.flatMap(({ tests }) => tests.flatMap(({ result }) => result ?? [])))) || NOT_RUN,
  ]);
  return table(['Standard', 'Clauses', ...Object.values(COVERS), 'Verdicts of its tests'], lines, 'totals');
}

function chapterTable({ name, subject, rows }: Chapter, anchors: Anchors): Markup {
  return markup`<section><h2>${name} <small>${subject}</small></h2><table class="clauses">
    <thead><tr><th>Clause</th><th>Subject or requirement</th><th>Class or verdict</th><th>Coverage</th><th>Tests and judges</th></tr></thead>
    <tbody>${rows.map((row) => [clauseRow(row, rows, anchors), row.decisions.map((decision, index) => requirementRow(decision, `${row.id}/${index + 1}`, row.class, anchors))])}</tbody></table></section>`;
}

function clauseRow(row: Row, rows: readonly Row[], anchors: Anchors): Markup {
  const shared = rows.filter(({ number }) => row.shares?.includes(number));
  const verdicts =
    row.tests.length > 0
      ? distinct(row.tests.map(({ result }) => result?.verdict ?? NOT_RUN))
      : distinct([row, ...shared].flatMap(({ decisions }) => decisions.map(({ verdict }) => verdict)));
  const tests = [
    ...row.tests.map((test) => (test.id === row.id ? scenarioList(test, anchors) : reference(test))),
    ...shared.map(
      ({ id, number, decisions }) =>
        markup`<div>${tally(decisions)} under <a href="#${encodeURIComponent(id)}">${number}</a></div>`,
    ),
  ];
  const cells =
    row.heading && tests.length === 0
      ? markup`<td colspan="4">${row.title}</td>`
      : markup`<td>${row.title}</td><td>${row.class}</td><td>${COVERS[row.how]}</td>
          <td>${tests}${row.note && markup`<span class="note">${row.note}</span>`}</td>`;
  return markup`<tr id="${row.id}" class="${row.heading ? 'heading' : row.decisions.length > 0 && 'parent'}" data-class="${row.class}" data-cover="${row.how}" data-verdict="${verdicts.join()}"><td>${row.number}</td>${cells}</tr>
  `;
}

function verdictOf({ result }: Test | Test['scenarios'][number]): Content {
  return result ? verdictBadge(result.verdict) : markup`<i>${NOT_RUN}</i>`;
}

function reference(test: Test): Markup {
  return markup`<div>${verdictOf(test)} in <a href="#${encodeURIComponent(test.id)}">${splitId(test.id).number}</a></div>`;
}

function scenarioList(test: Test, anchors: Anchors): Markup {
  const items = test.scenarios.map((scenario) => {
    const { name, catches, result } = scenario;
    const anchor = anchors.get(fullName(test, scenario));
    const files =
      result?.evidence.map(({ path }) => markup` <a href="./${href(path)}">${path.split('/').at(-1)}</a>`) ??
      [];
    const notes = [
      result && result.verdict !== 'PASS' && result.reason,
      result && failedBefore(result) && 'It failed in an earlier run.',
      catches.length > 0 && `Proved to catch: ${catches.join(', ')}`,
      files.length > 0 && markup`Evidence:${files}`,
    ];
    return markup`${verdictOf(scenario)} ${anchor ? markup`<a href="${REPORT_FILES.allure}${anchor}">${name}</a>` : name}
      ${notes.map((note) => note && markup`<small>${note} </small>`)}`;
  });
  const rules = test.scenarios.filter(({ result }) => result?.kind === 'rule').length;
  return markup`<details${test.result?.verdict === 'FAIL' && ' open'}><summary>${verdictOf(test)}
    ${counted(items.length - rules, 'scenario')}${rules > 0 && `, ${counted(rules, 'monitor rule')}`}</summary>${bullets(items)}</details>`;
}
