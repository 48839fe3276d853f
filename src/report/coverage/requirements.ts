// The requirements on a TSC, as the coverage page shows them.
import { ADDRESS_CLASSES } from '../../spec/requirements/addresses';
import type { Judge } from '../../spec/requirements/requirement';
import { REPORT_FILES } from '../files';
import { type Content, type Markup, markup, table } from '../markup';
import type { RunRecord } from '../record';
import { counted, fullName, splitId, tally, verdictBadge } from '../wording';
import { type Decision, type Finding, type Reason, REASONS } from './decisions';
import type { KnownScenario } from './known';

/** The fragment that opens each scenario in the Allure report, by its full name. */
export type Anchors = ReadonlyMap<string, string>;

const grouped = (count: number): string => count.toLocaleString('en');

const times = (count: number): string => (count === 1 ? 'once' : `${grouped(count)} times`);

const coverOf = ({ decided, lack }: Decision): Reason | 'decided' =>
  decided > 0 || !lack ? 'decided' : lack.why;

export function requirementTotals(decisions: readonly Decision[]): Markup {
  const judged = decisions.filter(({ requirement }) => !requirement.gap).length;
  const decided = decisions.filter((one) => coverOf(one) === 'decided');
  const lines = Object.entries(REASONS)
    .map(([why, words]) => [
      `Not decided: ${words[0].toLowerCase()}${words.slice(1)}`,
      decisions.filter((one) => coverOf(one) === why).length,
      '',
    ])
    .filter(([, count]) => count);
  return table(
    ['Requirements on a TSC', 'Number', ''],
    [
      ['Listed', decisions.length, `${judged} have a judge`],
      ['Decided in this run', decided.length, tally(decided)],
      ...lines,
    ],
    'totals brief',
  );
}

/** Scenarios are generated only for the classes of address that a profile puts within reach. */
export function addressReach(record: RunRecord, known: readonly KnownScenario[]): Markup {
  const steps = record.clauses.flatMap(({ scenarios }) => scenarios.flatMap((scenario) => scenario.steps));
  const lines = ADDRESS_CLASSES.map(({ name, words, needs }) => {
    const played = steps.filter(
      ({ text, status }) => text.includes(words) && (status === 'PASS' || status === 'FAIL'),
    ).length;
    if (played > 0) return [name, `Tried in ${counted(played, 'combination')}`];
    const isWithin = known.some((scenario) => scenario.steps?.some((text) => text.includes(words)));
    return [
      name,
      isWithin
        ? 'Within reach, but not tried'
        : markup`<b class="lack">Out of the bench's reach.</b> It needs ${needs}.`,
    ];
  });
  return table(['Class of address', 'In this run'], lines, 'totals brief');
}

function describeJudge(judge: Judge): Content {
  if ('rule' in judge) return markup`Air monitor${judge.part && ` (${judge.part})`}: ${judge.rule}`;
  const row = markup`<a href="#${encodeURIComponent(judge.row)}">${splitId(judge.row).number.replace(/^\d/, 'clause $&')}</a>`;
  return markup`${judge.step ? `Step "… ${judge.step} …"` : 'Each step'} in ${row}${judge.scenario && `, scenario "… ${judge.scenario.trim()} …"`}`;
}

function findingLine({ judge, decided, breach }: Finding, anchors: Anchors): Markup {
  const anchor = breach && anchors.get(fullName({ id: breach.clause }, breach));
  const where =
    breach && (anchor ? markup`<a href="${REPORT_FILES.allure}${anchor}">${breach.name}</a>` : breach.name);
  return markup`<div class="judge"><span>${grouped(decided)}</span><span>${describeJudge(judge)}
    ${breach && markup`<span class="breach">Broken in "${where}". ${breach.reason}</span>`}</span></div>`;
}

export function requirementRow(decision: Decision, id: string, kind: string, anchors: Anchors): Markup {
  const { requirement, findings, decided, verdict, lack } = decision;
  const { standard, clause, text, note, options } = requirement;
  const own = options ? 'standard option' : kind === 'informative' ? 'mandatory' : kind;
  return markup`<tr id="${id}" class="requirement" data-class="${own}" data-cover="${coverOf(decision)}" data-verdict="${verdict}">
    <td>${splitId(`${standard}:`).standard} ${clause}</td><td>${text}</td><td>${verdictBadge(verdict)}</td>
    <td>${decided > 0 && `Decided ${times(decided)}`}${lack && markup`<b class="lack">${REASONS[lack.why]}</b>`}</td>
    <td>${findings.map((finding) => findingLine(finding, anchors))}${[lack?.detail, note].map((words) => words && markup`<span class="note">${words}</span>`)}</td></tr>
  `;
}
