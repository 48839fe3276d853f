import { extname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  loadSupport,
  runCucumber,
  type IRunOptionsRuntime,
  type ISourcesCoordinates,
  type ISupportCodeLibrary,
} from '@cucumber/cucumber/api';
import type { Envelope, Pickle } from '@cucumber/messages';
import { UserError } from '../errors';
import { PACKAGE_ROOT } from '../package';
import type { RunInfo } from '../report/record';
import { newClosingFile, takeClosingErrors } from './closing';
import { collector, type Finished } from './collector';
import { supportCode } from './cucumber/support-code';
import { watching, type ControlWatcher } from './events';
import type { PlannedScenario } from './gherkin';
import type { LoadedProfile, Setup } from './setup';
import { OWN_TAG, SKIP_TAG, tagged } from './tags';

interface Pace {
  /** How many of Cucumber's worker processes to use. With one, scenarios run in this process. */
  parallel?: number;
  /** Once this is aborted, no further scenario starts. */
  stop?: AbortSignal;
  /** Leaves this process's benches open for the next call. The caller closes them. */
  keepOpen?: boolean;
  watcher?: ControlWatcher;
  /** Hears of each death of the device's program. */
  onCrash?: (crash: NonNullable<RunInfo['crashes']>[number]) => void;
}

type Json = IRunOptionsRuntime['worldParameters'];

const RUNTIME: IRunOptionsRuntime = {
  dryRun: false,
  failFast: false,
  filterStacktraces: false,
  parallel: 0,
  // This is how a rehearsal is played again in the same process. The hooks skip any other repeat.
  retry: 1000,
  retryTagFilter: '',
  strict: true,
  worldParameters: {},
};

/** Cucumber asks its plug-ins for scenarios only once it has read some file. */
const ANY_SOURCE: ISourcesCoordinates = {
  paths: ['features/mpt1317/6.3.feature'],
  defaultDialect: 'en',
  names: [],
  tagExpression: '',
  order: 'defined',
};

/** Runs scenarios through Cucumber. Support code loads once in a process, so a process has one of these. */
export class Executor {
  private constructor(private readonly support: ISupportCodeLibrary) {}

  static async load(own?: LoadedProfile): Promise<Executor> {
    const support = supportCode(own);
    return new Executor(await loadSupport({ sources: ANY_SOURCE, support }, { cwd: PACKAGE_ROOT }));
  }

  /** The expression of every step that a feature may use. */
  async phrases(): Promise<string[]> {
    const phrases: string[] = [];
    await this.cucumber([], { dryRun: true }, ({ stepDefinition }) => {
      if (!stepDefinition) return;
      const { source, type } = stepDefinition.pattern;
      phrases.push(String(type) === 'REGULAR_EXPRESSION' ? `/${source}/` : source);
    });
    return phrases;
  }

  /**
   * Runs the scenarios in the order given. `onFinished` hears of each as it ends. If it throws, the rest are skipped
   * and the error is thrown here.
   */
  async run(
    setup: Setup,
    scenarios: readonly PlannedScenario[],
    onFinished: (finished: Finished) => void,
    { parallel = 1, stop, keepOpen = false, watcher, onCrash }: Pace = {},
  ): Promise<void> {
    const stops = [stop ?? [], watcher?.stopped ?? []].flat();
    if (scenarios.length === 0 || stops.some(({ aborted }) => aborted)) return;
    const pickles = scenarios.map(({ pickle, own }, index) => ({
      ...pickle,
      id: String(index),
      tags: own ? tagged(pickle, OWN_TAG) : pickle.tags,
    }));
    // Cucumber cannot be stopped from outside, but a pickle is not handed to a worker before its turn.
    const skipTheRest = (): void => {
      for (const pickle of pickles) pickle.tags = tagged(pickle, SKIP_TAG);
    };
    let failure: Error | undefined;
    const collect = collector(scenarios, setup.output?.run ?? '', (finished) => {
      const { planned, crash, fatal } = finished;
      // Whatever it saw, a crash included, may be the doing of the stop: Ctrl-C reaches the device's program too.
      if (watcher?.stopped?.aborted) return;
      try {
        if (crash) onCrash?.({ clause: planned.clause, scenario: planned.name, reason: crash });
        if (fatal) throw new UserError(fatal);
        if (!failure) onFinished(finished);
      } catch (error) {
        failure ??= error as Error;
        skipTheRest();
      }
    });
    const workers = Math.min(parallel, scenarios.length);
    const inWorkers = workers > 1;
    const closingFile = newClosingFile();
    const worldParameters = JSON.parse(
      JSON.stringify({
        ...(inWorkers ? anchored(setup) : { ...setup, keepOpen }),
        closingFile,
        collected: true,
      }),
    ) as Json;
    const onMessage = (message: Envelope): void => {
      const broken = message.testRunHookFinished?.result.exception;
      if (broken) failure ??= new UserError(`Error in a BeforeAll or AfterAll hook: ${broken.message}`);
      collect(message);
    };
    for (const signal of stops) signal.addEventListener('abort', skipTheRest);
    watching.by = watcher;
    try {
      await this.cucumber(pickles, { parallel: inWorkers ? workers : 0, worldParameters }, onMessage);
    } catch (error) {
      failure ??= error as Error;
    } finally {
      watching.by = undefined;
      for (const signal of stops) signal.removeEventListener('abort', skipTheRest);
    }
    for (const { reason, isCrash } of takeClosingErrors(closingFile)) {
      if (!isCrash || !onCrash) failure ??= new UserError(reason);
      else if (!watcher?.stopped?.aborted) onCrash({ reason });
    }
    if (failure) throw failure;
  }

  private async cucumber(
    pickles: Pickle[],
    runtime: Partial<IRunOptionsRuntime>,
    onMessage: (message: Envelope) => void,
  ): Promise<void> {
    await runCucumber(
      {
        sources: ANY_SOURCE,
        support: this.support,
        runtime: { ...RUNTIME, ...runtime },
        formats: { stdout: plugIn('silence'), files: {}, publish: false, options: {} },
        plugins: { specifiers: [plugIn('feed')], options: { pickles } as unknown as Json },
      },
      { cwd: PACKAGE_ROOT },
      onMessage,
    );
  }
}

function plugIn(name: string): string {
  return pathToFileURL(join(__dirname, 'cucumber', `${name}${extname(__filename)}`)).href;
}

/** Cucumber's workers start in the package's folder, where the user's relative paths would lead elsewhere. */
function anchored({ bench, output, ...setup }: Setup): Setup {
  return {
    ...setup,
    bench: bench && resolve(bench),
    output: output && { ...output, folder: resolve(output.folder) },
  };
}
