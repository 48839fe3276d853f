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
import { closeStations } from './station';
import { SKIP_TAG } from './tags';
import { BenchWorld, REPORT_MEDIA_TYPE, SKIPPED_MEDIA_TYPE, type ScenarioReport } from './world';

type Definition = (this: unknown, ...args: unknown[]) => unknown;

setWorldConstructor(BenchWorld);

// Guard timers run on the sample clock, and an operator or a chamber may take hours.
setDefaultTimeout(-1);

setDefinitionFunctionWrapper(
  (definition: Definition): Definition =>
    async function (...args) {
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
  this.skipped = pickle.tags.some(({ name }) => name === SKIP_TAG);
  return this.skipped ? 'skipped' : this.begin(pickle);
});

BeforeStep(function (this: BenchWorld) {
  this.beginStep();
});

AfterStep(function (this: BenchWorld) {
  this.endStep();
});

After({ name: 'Give the verdict' }, async function (this: BenchWorld, { pickle, error }) {
  if (this.skipped) return this.attach('', SKIPPED_MEDIA_TYPE);
  const report = await this.end(pickle);
  // Plain cucumber-js reads no report, and must be told in its own terms.
  if (this.parameters.collected) this.attach(JSON.stringify(report), REPORT_MEDIA_TYPE);
  else if (!error) complain(report);
});

AfterAll(async function () {
  if (!this.parameters.keepOpen) await closeStations();
});

function complain({ verdict, reason, rules }: ScenarioReport): void {
  if (verdict === 'FAIL' || verdict === 'INCONCLUSIVE') throw new Error(`${verdict}: ${reason}`);
  const broken = rules.find(({ breaches }) => breaches.length > 0);
  if (broken) throw new Error(`FAIL, charged to ${broken.clause}: ${broken.breaches[0]}`);
}
