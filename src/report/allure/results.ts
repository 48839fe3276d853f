import { createHash } from 'node:crypto';
import { Stage, Status, type StepResult as AllureStep, type TestResult } from 'allure-js-commons';
import { FileSystemWriter } from 'allure-js-commons/sdk/reporter';
import type { ClauseResult, RunRecord, ScenarioResult, StepResult } from '../record';
import { describeRun, devicesOf, failedBefore, fullName, splitId, tally, verdictWords } from '../wording';
import { attachmentsOf, type Attachment } from './attachments';

/** Only a PASS is passed. A step that is DONE ran to its end and judged nothing. */
const STATUS: Record<StepResult['status'], Status> = {
  PASS: Status.PASSED,
  DONE: Status.PASSED,
  FAIL: Status.FAILED,
  INCONCLUSIVE: Status.BROKEN,
  NOT_TESTED: Status.SKIPPED,
  OPTION_NOT_FITTED: Status.SKIPPED,
  SKIPPED: Status.SKIPPED,
};

const CATEGORIES = [
  { name: 'FAIL: the device did not comply', matchedStatuses: [Status.FAILED] },
  { name: 'INCONCLUSIVE: the bench cannot say', matchedStatuses: [Status.BROKEN] },
  { name: 'NOT TESTED', matchedStatuses: [Status.SKIPPED], messageRegex: 'NOT TESTED[\\s\\S]*' },
  {
    name: 'OPTION NOT FITTED',
    matchedStatuses: [Status.SKIPPED],
    messageRegex: 'OPTION NOT FITTED[\\s\\S]*',
  },
];

const MEDIA_TYPES = { svg: 'image/svg+xml', html: 'text/html', txt: 'text/plain' };

/** Each adds about 45 kB to the page. Every scenario also has a player for its whole file. */
const MOST_EXCERPTS = 120;

const md5 = (text: string): string => createHash('md5').update(text).digest('hex');

/** Writes the files that Allure reads into `resultsDir`, taking every status from the record. */
export function writeResults(
  dir: string,
  record: RunRecord,
  resultsDir: string,
  warn: (message: string) => void,
): TestResult[] {
  const writer = new FileSystemWriter({ resultsDir });
  const withExcerpt = chooseExcerpts(record);
  writer.writeCategoriesDefinitions(CATEGORIES);
  return record.clauses.flatMap((clause) =>
    clause.scenarios.map((scenario) => {
      const result = testResult(record, clause, scenario);
      const attachments = [
        ...attachmentsOf(dir, scenario.evidence, { withAudio: withExcerpt.has(scenario), warn }),
        ...earlierFailures(dir, scenario, warn),
      ];
      result.attachments = attachments.map(({ name, format, content }, index) => {
        const source = `${result.uuid}-${index}-attachment.${format}`;
        writer.writeAttachment(source, Buffer.from(content));
        return { name, source, type: MEDIA_TYPES[format] };
      });
      writer.writeResult(result);
      return result;
    }),
  );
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
  return attempts
    .filter(({ verdict }) => verdict === 'FAIL')
    .flatMap(({ evidence, run }) =>
      attachmentsOf(dir, evidence, { withAudio: false, warn }).map((attachment) => ({
        ...attachment,
        name: `Earlier FAIL in run ${run}: ${attachment.name}`,
      })),
    );
}

function testResult(record: RunRecord, clause: ClauseResult, scenario: ScenarioResult): TestResult {
  const name = fullName(clause, scenario);
  const { standard, number } = splitId(clause.id);
  const suite = `${clause.title === clause.id ? number : `${number}: ${clause.title}`} [${verdictWords(clause.verdict)}]`;
  const run = record.runs.find(({ id }) => id === scenario.run) ?? record.runs[0];
  const start = Date.parse(scenario.startedAt ?? run.startedAt);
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
    uuid: md5(name),
    // Allure works this out again, from the full name and the parameters, of which there are none.
    historyId: `${md5(name)}.${md5('')}`,
    name: scenario.name,
    fullName: name,
    status: STATUS[scenario.verdict],
    statusDetails: { message: `${verdictWords(scenario.verdict)}: ${scenario.reason}` },
    stage: scenario.finished ? Stage.FINISHED : Stage.INTERRUPTED,
    start,
    stop: start + Math.round(scenario.durationS * 1000),
    labels: [
      ...Object.entries(groups).map(([label, value]) => ({ name: label, value })),
      ...tags.map((value) => ({ name: 'tag', value })),
    ],
    steps: scenario.steps.map(allureStep),
    attachments: [],
    parameters: [],
    links: [],
  };
}

function allureStep({ text, status, reason }: StepResult): AllureStep {
  return {
    name: text,
    status: STATUS[status],
    statusDetails: STATUS[status] === Status.PASSED ? {} : { message: reason },
    stage: Stage.FINISHED,
    steps: [],
    attachments: [],
    parameters: [],
  };
}

/** The overview's table of what was tested, and how. */
export function environmentOf(record: RunRecord): { name: string; values: string[] }[] {
  return [
    ...devicesOf(record).map((device) => ['Device', device]),
    ['Clauses', tally(record.clauses)],
    ...record.runs.map((run) => ['Run', describeRun(run)]),
    ['Record SHA-256', record.sha256 ?? 'not sealed'],
  ].map(([name, value]) => ({ name, values: [value] }));
}
