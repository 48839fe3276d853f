import { World as CucumberWorld } from '@cucumber/cucumber';
import type { Pickle } from '@cucumber/messages';
import { Findings } from '../bench/findings';
import type { Trial, World } from '../bench/trial';
import { NotTested, worse, type Outcome } from '../bench/verdict';
import { UserError } from '../errors';
import { saveEvidence } from '../report/evidence';
import type { EvidenceFile, ScenarioResult, StepResult } from '../report/record';
import type { Setup } from './setup';
import { stationFor, type Station } from './station';
import { clauseOf, deviceOf, simulatedDeviceOf } from './tags';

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
  /** Why the run cannot go on, such as a full disk. */
  fatal?: string;
}

const DEVICE_NAMES = { tsc: 'a TSC', radio: 'a radio' };

/** Cucumber's `this`. It opens a trial for the steps, and sums up what they found. */
export class BenchWorld extends CucumberWorld<Partial<Setup> & { collected?: boolean }> implements World {
  /** Set if the run stopped before this scenario's turn. */
  skipped = false;
  private readonly setup: Setup = { seed: 1, variations: [], ...this.parameters };
  private station?: Station;
  private begun?: Trial;
  private findings = new Findings();
  private readonly steps: ScenarioReport['steps'] = [];
  private outcomesBeforeStep = 0;
  private fatal?: string;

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
    this.begun = await this.station.begin(clause, pickle.name);
    this.findings = this.begun.findings;
  }

  /** Takes the verdict of an error from a step or hook. */
  stop(error: unknown): Outcome {
    if (error instanceof UserError) this.fatal ??= error.message;
    return this.findings.stop(error);
  }

  beginStep(): void {
    this.outcomesBeforeStep = this.findings.outcomes.length;
  }

  endStep(): void {
    const worst = this.findings.outcomes
      .slice(this.outcomesBeforeStep)
      .reduce<Outcome | undefined>(worse, undefined);
    if (!worst) this.steps.push({ status: 'DONE' });
    else
      this.steps.push({ status: worst.verdict, reason: worst.verdict === 'PASS' ? undefined : worst.reason });
  }

  async end(pickle: Pickle): Promise<ScenarioReport> {
    const { findings } = this;
    let evidence: EvidenceFile[] = [];
    try {
      await this.begun?.end();
      await this.station?.release(findings.trouble !== undefined || this.begun?.spoilt === true);
      evidence = await this.keepEvidence(pickle);
    } catch (error) {
      this.stop(error);
    }
    const { measurements, observations, conditions, rules, sightings } = findings;
    const report: ScenarioReport = {
      ...findings.outcome(),
      ...{ measurements, observations, conditions, rules, sightings, evidence },
      airTimeS: this.begun?.airTimeS ?? 0,
      steps: this.steps,
      trouble: findings.trouble !== undefined,
      fatal: this.fatal,
    };
    return report.trouble ? voided(report) : report;
  }

  private async keepEvidence(pickle: Pickle): Promise<EvidenceFile[]> {
    if (!this.setup.output || !this.begun) return [];
    const { log, plots, captures } = this.findings;
    const air = this.begun.airCapture();
    const place = { ...this.setup.output, clause: clauseOf(pickle), scenario: pickle.name };
    return saveEvidence(place, { log, plots, captures: air ? [air, ...captures] : captures });
  }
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
