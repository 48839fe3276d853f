import { TimeConversion, type Envelope, type TestCase, type TestStepResult } from '@cucumber/messages';
import { CHECKED_NOTHING } from '../bench/findings';
import { worse, type Outcome } from '../bench/verdict';
import { unfinished } from '../report/assemble';
import type { ScenarioResult, StepResult } from '../report/record';
import type { PlannedScenario } from './gherkin';
import type { Finished } from './result';
import { REPORT_MEDIA_TYPE, SKIPPED_MEDIA_TYPE, type ScenarioReport } from './world';

export type { Finished };

interface Running {
  planned: PlannedScenario;
  testCase: TestCase;
  startedMs: number;
  steps: TestStepResult[];
  hooks: TestStepResult[];
  report?: ScenarioReport;
}

/** The entry that stands in the record until the scenario has run. */
export function placeholder(
  { name, source, catches, steps, own }: PlannedScenario,
  run: string,
): ScenarioResult {
  return {
    ...unfinished(name, run),
    own,
    source,
    catches,
    steps: steps.map((text) => ({ text, status: 'SKIPPED' })),
  };
}

/** Turns Cucumber's messages into a result for each scenario, as it ends. A pickle's id is its place in `scenarios`. */
export function collector(
  scenarios: readonly PlannedScenario[],
  run: string,
  onFinished: (finished: Finished) => void,
): (message: Envelope) => void {
  const testCases = new Map<string, TestCase>();
  const running = new Map<string, Running>();
  return ({ testCase, testCaseStarted, attachment, testStepFinished, testCaseFinished }) => {
    if (testCase) testCases.set(testCase.id, testCase);
    if (testCaseStarted) {
      const testCase = testCases.get(testCaseStarted.testCaseId);
      const scenario = scenarios.at(Number(testCase?.pickleId));
      const startedMs = TimeConversion.timestampToMillisecondsSinceEpoch(testCaseStarted.timestamp);
      if (testCase && scenario)
        running.set(testCaseStarted.id, { planned: scenario, testCase, startedMs, steps: [], hooks: [] });
    }
    const current = running.get(
      (attachment ?? testStepFinished ?? testCaseFinished)?.testCaseStartedId ?? '',
    );
    if (!current) return;
    if (attachment?.mediaType === SKIPPED_MEDIA_TYPE) running.delete(attachment.testCaseStartedId ?? '');
    if (attachment?.mediaType === REPORT_MEDIA_TYPE)
      current.report = JSON.parse(attachment.body) as ScenarioReport;
    if (testStepFinished) {
      const isHook = current.testCase.testSteps.find(({ id }) => id === testStepFinished.testStepId)?.hookId;
      (isHook ? current.hooks : current.steps).push(testStepFinished.testStepResult);
    }
    if (testCaseFinished) {
      running.delete(testCaseFinished.testCaseStartedId);
      const endedMs = TimeConversion.timestampToMillisecondsSinceEpoch(testCaseFinished.timestamp);
      onFinished(finish(current, run, endedMs));
    }
  };
}

function finish(
  { planned, report, steps: ran, hooks, startedMs }: Running,
  run: string,
  endedMs: number,
): Finished {
  const { trouble = false, crash, fatal, steps: found = [], ...findings } = report ?? {};
  const steps = planned.steps.map((text, index) => stepResult(text, ran[index], found[index]));
  let outcome: Outcome = report ?? inconclusive('The scenario gave no verdict.');
  for (const { status, reason = '' } of steps) {
    if (status !== 'INCONCLUSIVE') continue;
    outcome =
      outcome.reason === CHECKED_NOTHING ? inconclusive(reason) : worse(outcome, inconclusive(reason));
  }
  const brokenHook = hooks.find((hook) => ['FAILED', 'PENDING'].includes(hook.status));
  if (brokenHook) outcome = worse(outcome, inconclusive(`Error in a hook: ${causeOf(brokenHook)}`));
  if (outcome.verdict === 'PASS' && ran.some((step) => String(step.status) !== 'PASSED')) {
    outcome = inconclusive('A step was skipped.');
  }
  const result: ScenarioResult = {
    ...placeholder(planned, run),
    ...findings,
    verdict: outcome.verdict,
    reason: outcome.reason,
    finished: true,
    startedAt: new Date(startedMs).toISOString(),
    durationS: Math.round(endedMs - startedMs) / 1000,
    steps,
  };
  return { planned, result, trouble, crash, fatal };
}

/** What the step found, unless Cucumber knows of a defect that the step could not report itself. */
function stepResult(text: string, ran?: TestStepResult, found?: Omit<StepResult, 'text'>): StepResult {
  const defect = (reason: string): StepResult => ({ text, status: 'INCONCLUSIVE', reason });
  const status: string | undefined = ran?.status;
  if (status === 'UNDEFINED') return defect(`No step definition matches "${text}".`);
  if (status === 'AMBIGUOUS') return defect(`More than one step definition matches "${text}".`);
  if (status === 'PENDING') return defect(`The step "${text}" is pending.`);
  const unexplained = !found || found.status === 'PASS' || found.status === 'DONE';
  if (ran && status === 'FAILED' && unexplained) return defect(`Error in the test: ${causeOf(ran)}`);
  return { text, ...(found ?? { status: 'SKIPPED' }) };
}

function inconclusive(reason: string): Outcome {
  return { verdict: 'INCONCLUSIVE', reason };
}

function causeOf({ exception, message, status }: TestStepResult): string {
  return exception?.message ?? message?.split('\n')[0] ?? status.toLowerCase();
}
