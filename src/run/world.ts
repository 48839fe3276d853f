import { World as CucumberWorld } from '@cucumber/cucumber';
import type { Pickle } from '@cucumber/messages';
import { DeviceCrashed } from '../bench/adapter';
import { Findings } from '../bench/findings';
import type { Trial, World } from '../bench/trial';
import { Inconclusive, NotTested, worse, type Outcome } from '../bench/verdict';
import { UserError } from '../errors';
import { leaveExtremes } from '../measure/conditions';
import { saveEvidence } from '../report/evidence';
import type { EvidenceFile, ScenarioResult, StepResult } from '../report/record';
import { watching } from './events';
import { conditionsOf } from './order';
import type { Setup } from './setup';
import { stationFor, type Station } from './station';
import { clauseOf, deviceOf, hasTag, OWN_TAG, simulatedDeviceOf } from './tags';

export const REPORT_MEDIA_TYPE = 'application/vnd.mptc.scenario+json';
export const SKIPPED_MEDIA_TYPE = 'application/vnd.mptc.skipped';

/** What a scenario tells the run that collects it, which may be another process. */
export interface ScenarioReport
  extends
    Outcome,
    Pick<
      ScenarioResult,
      'measurements' | 'observations' | 'conditions' | 'rules' | 'sightings' | 'evidence' | 'airTimeS'
    > {
  /** Those that ran, in order. */
  steps: Omit<StepResult, 'text'>[];
  trouble: boolean;
  crash?: string;
  /** Why the run cannot go on, such as a full disk. */
  fatal?: string;
}

const KEYWORDS: Record<string, string> = { Context: 'Given', Action: 'When', Outcome: 'Then' };
const DEVICE_NAMES = { tsc: 'a TSC', radio: 'a radio' };

/** Cucumber's `this`. It opens a trial for the steps, and sums up what they found. */
export class BenchWorld extends CucumberWorld<Partial<Setup> & { collected?: boolean }> implements World {
  /** Set if the run stopped before this scenario's turn, or if it has already had one. */
  skipped = false;
  private readonly setup: Setup = { seed: 1, variations: [], ...this.parameters };
  private station?: Station;
  private begun?: Trial;
  private findings = new Findings();
  /** What each step found. A clean-up may yet amend an outcome. */
  private readonly steps: Outcome[][] = [];
  private outcomesBeforeStep = 0;
  private crash?: string;
  private fatal?: string;
  private readonly abandon = (): void => this.begun?.abandon();

  get trial(): Trial {
    if (!this.begun) throw new Error('the bench could not be opened');
    return this.begun;
  }

  async begin(pickle: Pickle): Promise<void> {
    const clause = clauseOf(pickle);
    const wanted = deviceOf(clause);
    this.station = stationFor(this.setup, simulatedDeviceOf(pickle));
    const { kind } = this.station.loaded.profile.device;
    if (wanted && wanted !== kind) {
      throw new NotTested(
        `This clause tests ${DEVICE_NAMES[wanted]}, and the profile describes ${DEVICE_NAMES[kind]}.`,
      );
    }
    this.begun = await this.station.begin(clause, pickle.name, !hasTag(pickle, OWN_TAG));
    this.findings = this.begun.findings;
    if (watching.by?.stopped?.aborted) throw new Inconclusive('The run was stopped.');
    watching.by?.stopped?.addEventListener('abort', this.abandon);
    const steps = pickle.steps.map(
      ({ type, text }, index, all) =>
        `${type === all[index - 1]?.type ? 'And' : (KEYWORDS[type ?? ''] ?? '*')} ${text}`,
    );
    watching.by?.event({ type: 'scenario-started', clause, name: pickle.name, steps, trial: this.begun });
    if (conditionsOf(pickle) === 'normal') await leaveExtremes(this.begun);
  }

  /** Takes the verdict of an error from a step or hook. */
  stop(error: unknown): Outcome {
    if (error instanceof UserError) this.fatal ??= error.message;
    if (error instanceof DeviceCrashed) this.crash ??= error.message;
    return this.findings.stop(error);
  }

  beginStep(): void {
    this.outcomesBeforeStep = this.findings.outcomes.length;
    watching.by?.event({ type: 'step', index: this.steps.length });
  }

  endStep(): void {
    const found = this.findings.outcomes.slice(this.outcomesBeforeStep);
    watching.by?.event({ type: 'step', index: this.steps.length, ...statusOf(found) });
    this.steps.push(found);
  }

  /** Gives nothing for a rehearsal. */
  async end(pickle: Pickle): Promise<ScenarioReport | undefined> {
    const { findings } = this;
    const stop = (error: unknown): void => void this.stop(error);
    await this.begun?.end(stop);
    watching.by?.stopped?.removeEventListener('abort', this.abandon);
    const troubled = findings.trouble !== undefined && !findings.rehearsal;
    await this.station?.release(troubled || this.begun?.spoilt === true).catch(stop);
    if (findings.rehearsal && !this.crash && !this.fatal) return undefined;
    const evidence = (await this.keepEvidence(pickle).catch(stop)) ?? [];
    const { measurements, observations, conditions, rules, sightings } = findings;
    const report: ScenarioReport = {
      ...findings.outcome(),
      ...{ measurements, observations, conditions, rules, sightings, evidence },
      airTimeS: this.begun?.airTimeS ?? 0,
      steps: this.steps.map(statusOf),
      trouble: findings.trouble !== undefined,
      crash: this.crash,
      fatal: this.fatal,
    };
    return report.trouble ? voided(report) : report;
  }

  private async keepEvidence(pickle: Pickle): Promise<EvidenceFile[]> {
    if (!this.setup.output || !this.begun || watching.by?.stopped?.aborted) return [];
    const { log, plots, captures } = this.findings;
    const air = this.begun.airCapture();
    const place = { ...this.setup.output, clause: clauseOf(pickle), scenario: pickle.name };
    return saveEvidence(place, { log, plots, captures: air ? [air, ...captures] : captures });
  }
}

function statusOf(outcomes: readonly Outcome[]): ScenarioReport['steps'][number] {
  const worst = outcomes.reduce<Outcome | undefined>(worse, undefined);
  return worst
    ? { status: worst.verdict, reason: worst.verdict === 'PASS' ? undefined : worst.reason }
    : { status: 'DONE' };
}

/** Nothing that was judged on a troubled bench may stand. */
function voided(report: ScenarioReport): ScenarioReport {
  const { reason } = report;
  return {
    ...report,
    rules: [],
    sightings: [],
    measurements: report.measurements.map((measurement) => ({
      ...measurement,
      verdict: 'INCONCLUSIVE',
      reason,
    })),
    steps: report.steps.map((step) => (step.status === 'FAIL' ? { status: 'INCONCLUSIVE', reason } : step)),
  };
}
