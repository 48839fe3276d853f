import { createHash } from 'node:crypto';
import type { AttachmentLink, TestResult, TestStatus, TestStepResult } from '@allurereport/core-api';
import type { ClauseResult, RunRecord, ScenarioResult, StepResult } from '../record';
import { testsOf } from '../tests';
import {
  describeRun,
  devicesOf,
  failedBefore,
  fullName,
  instrumentsOf,
  splitId,
  totalsOf,
  verdictWords,
} from '../wording';
import { attachmentsOf, type Attachment } from './attachments';
import { describeScenario } from './description';

/** Only a PASS is passed. A step that is DONE ran to its end and judged nothing. */
const STATUS: Record<StepResult['status'], TestStatus> = {
  PASS: 'passed',
  DONE: 'passed',
  FAIL: 'failed',
  INCONCLUSIVE: 'broken',
  NOT_TESTED: 'skipped',
  OPTION_NOT_FITTED: 'skipped',
  SKIPPED: 'skipped',
};

export const CATEGORIES = [
  { name: 'FAIL: the device did not comply', matchedStatuses: ['failed'] },
  { name: 'INCONCLUSIVE: the bench cannot say', matchedStatuses: ['broken'] },
  { name: 'NOT TESTED', matchedStatuses: ['skipped'], messageRegex: 'NOT TESTED[\\s\\S]*' },
  {
    name: 'OPTION NOT FITTED',
    matchedStatuses: ['skipped'],
    messageRegex: 'OPTION NOT FITTED[\\s\\S]*',
  },
];

const MEDIA_TYPES = { svg: 'image/svg+xml', html: 'text/html', txt: 'text/plain' };

/** Each adds about 45 kB to the page. Every scenario also has a player for its whole file. */
const MOST_EXCERPTS = 40;

const md5 = (text: string): string => createHash('md5').update(text).digest('hex');

/** A test for each of the record's, with its status taken from the record. */
export function allureResults(
  dir: string,
  record: RunRecord,
  warn: (message: string) => void,
): { tests: TestResult[]; attachments: Map<AttachmentLink, Buffer> } {
  const withExcerpt = chooseExcerpts(record);
  const attachments = new Map<AttachmentLink, Buffer>();
  const tests = [];
  for (const clause of record.clauses) {
    for (const scenario of testsOf(clause)) {
      const test = testResult(record, clause, scenario);
      const shown = [
        ...attachmentsOf(dir, scenario.evidence, { withAudio: withExcerpt.has(scenario), warn }),
        ...earlierFailures(dir, scenario, warn),
      ];
      for (const [index, { name, format, content }] of shown.entries()) {
        const [id, bytes] = [`${test.id}-${index}`, Buffer.from(content)];
        const file = {
          originalFileName: id,
          ext: `.${format}`,
          contentType: MEDIA_TYPES[format],
          contentLength: bytes.length,
        };
        const link = { id, name, ...file, used: true, missed: false } as const;
        attachments.set(link, bytes);
        test.steps.push({ type: 'attachment', link });
      }
      // Allure then shows the last steps as attachments of the test itself.
      test.sourceMetadata.metadata.allure2_top_level_attachment_count = shown.length;
      tests.push(test);
    }
  }
  return { tests, attachments };
}

/** The scenarios that did not pass come first, then the first of each clause, then the second, and so on. */
function chooseExcerpts({ clauses }: RunRecord): Set<ScenarioResult> {
  const ranked = clauses.flatMap(({ scenarios }) =>
    scenarios
      .filter(({ evidence }) => evidence.some(({ kind }) => kind === 'audio'))
      .map((scenario, index) => ({
        scenario,
        rank: scenario.verdict === 'FAIL' ? -2 : scenario.verdict === 'INCONCLUSIVE' ? -1 : index,
      })),
  );
  ranked.sort((first, second) => first.rank - second.rank);
  return new Set(ranked.slice(0, MOST_EXCERPTS).map(({ scenario }) => scenario));
}

function earlierFailures(
  dir: string,
  { attempts }: ScenarioResult,
  warn: (message: string) => void,
): Attachment[] {
  const all = [];
  for (const { evidence, run } of attempts.filter(({ verdict }) => verdict === 'FAIL')) {
    const shown = attachmentsOf(dir, evidence, { withAudio: false, warn });
    all.push(...shown.map((one) => ({ ...one, name: `Earlier FAIL in run ${run}: ${one.name}` })));
  }
  return all;
}

function testResult(record: RunRecord, clause: ClauseResult, scenario: ScenarioResult): TestResult {
  const name = fullName(clause, scenario);
  const { standard, number } = splitId(clause.id);
  const suite = `${clause.title === clause.id ? number : `${number}: ${clause.title}`} [${verdictWords(clause.verdict)}]`;
  const run = record.runs.find(({ id }) => id === scenario.run) ?? record.runs[0];
  const start = Date.parse(scenario.startedAt ?? run.startedAt);
  const duration = Math.round(scenario.durationS * 1000);
  const tags = [
    verdictWords(scenario.verdict),
    record.simulated && 'SIMULATED',
    !scenario.finished && 'UNFINISHED',
    failedBefore(scenario) && 'RETESTED AFTER A FAIL',
    scenario.measurements.some(({ provisional }) => provisional) && 'PROVISIONAL LIMIT',
  ].filter((tag) => tag !== false);
  const groups = {
    parentSuite: standard,
    suite,
    epic: standard,
    feature: suite,
    package: standard,
    thread: run.id,
  };
  return {
    id: md5(name),
    // As Allure's own tools work it out, from the full name and the parameters, of which there are none.
    historyId: `${md5(name)}.${md5('')}`,
    name: scenario.name,
    fullName: name,
    status: STATUS[scenario.verdict],
    descriptionHtml: describeScenario(clause, scenario),
    error: { message: `${verdictWords(scenario.verdict)}: ${scenario.reason}` },
    start,
    stop: start + duration,
    duration,
    threadId: run.id,
    labels: [
      ...Object.entries(groups).map(([label, value]) => ({ name: label, value })),
      ...tags.map((value) => ({ name: 'tag', value })),
    ],
    steps: scenario.steps.map(allureStep),
    parameters: [],
    links: [],
    ...{ flaky: false, muted: false, known: false, isRetry: false },
    sourceMetadata: { readerId: 'allure2', metadata: {} },
  };
}

function allureStep({ text, status, reason }: StepResult): TestStepResult {
  return {
    type: 'step',
    name: text,
    status: STATUS[status],
    message: STATUS[status] === 'passed' ? undefined : reason,
    steps: [],
    parameters: [],
  };
}

/** The overview's table of what was tested, and how. */
export function environmentOf(record: RunRecord): { name: string; values: string[] }[] {
  return [
    ...devicesOf(record).map((device) => ['Device', device]),
    ['Totals', totalsOf(record).join('. ')],
    ...instrumentsOf(record.runs.flatMap(({ benches }) => benches)).map((one) => ['Instrument', one]),
    ...record.runs.map((run) => ['Run', describeRun(run)]),
    ['Record SHA-256', record.sha256 ?? 'not sealed'],
  ].map(([name, value]) => ({ name, values: [value] }));
}
