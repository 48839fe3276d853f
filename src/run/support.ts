// Cucumber support code. It is loaded before any steps, so that its Before hook runs first and its After hook last.
import {
  After,
  AfterAll,
  AfterStep,
  Before,
  BeforeStep,
  setDefaultTimeout,
  setDefinitionFunctionWrapper,
  setWorldConstructor,
} from '@cucumber/cucumber';
import type { Pickle } from '@cucumber/messages';
import { noteClosingError } from './closing';
import { watching } from './events';
import { closeStations } from './station';
import { hasTag, SKIP_TAG } from './tags';
import { BenchWorld, REPORT_MEDIA_TYPE, SKIPPED_MEDIA_TYPE, type ScenarioReport } from './world';

type Definition = (this: unknown, ...args: unknown[]) => unknown;

/** Those that have given their report. */
const reported = new WeakSet<Pickle>();

setWorldConstructor(BenchWorld);

// Guard timers run on the sample clock, and an operator or a chamber may take hours.
setDefaultTimeout(-1);

setDefinitionFunctionWrapper(
  (definition: Definition): Definition =>
    async function (...args) {
      if (this instanceof BenchWorld && this.skipped) return 'skipped';
      try {
        return await definition.apply(this, args);
      } catch (error) {
        if (!(this instanceof BenchWorld)) throw error;
        const { verdict } = this.stop(error);
        if (verdict === 'NOT_TESTED' || verdict === 'OPTION_NOT_FITTED') return 'skipped';
        throw error;
      }
    },
);

Before({ name: 'Open the bench' }, async function (this: BenchWorld, { pickle }) {
  const isRepeat = reported.has(pickle);
  if (!isRepeat) await watching.by?.whilePaused?.();
  this.skipped = isRepeat || hasTag(pickle, SKIP_TAG);
  if (!this.skipped) return this.begin(pickle);
  this.attach('', SKIPPED_MEDIA_TYPE);
  return 'skipped';
});

BeforeStep(function (this: BenchWorld) {
  this.beginStep();
});

AfterStep(function (this: BenchWorld) {
  this.endStep();
});

After({ name: 'Give the verdict' }, async function (this: BenchWorld, { pickle, error }) {
  const report = await this.end(pickle);
  if (!report) {
    this.attach('', SKIPPED_MEDIA_TYPE);
    throw new Error('This was a rehearsal, and the scenario must be played again.');
  }
  // Plain cucumber-js reads no report, and must be told in its own terms.
  if (!this.parameters.collected) return error ? undefined : complain(report);
  reported.add(pickle);
  this.attach(JSON.stringify(report), REPORT_MEDIA_TYPE);
});

AfterAll(async function () {
  const { keepOpen, closingFile } = this.parameters;
  if (keepOpen) return;
  await closeStations().catch((error: unknown) => {
    if (typeof closingFile !== 'string') throw error;
    noteClosingError(closingFile, error);
  });
});

function complain({ verdict, reason, rules }: ScenarioReport): void {
  if (verdict === 'FAIL' || verdict === 'INCONCLUSIVE') throw new Error(`${verdict}: ${reason}`);
  const broken = rules.find(({ breaches }) => breaches.length > 0);
  if (broken) throw new Error(`FAIL, charged to ${broken.clause}: ${broken.breaches[0]}`);
}
