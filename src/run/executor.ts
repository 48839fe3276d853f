import { resolve } from 'node:path';
import { Writable } from 'node:stream';
import {
  loadSupport,
  runCucumber,
  type IRunOptionsRuntime,
  type ISourcesCoordinates,
  type ISupportCodeLibrary,
} from '@cucumber/cucumber/api';
import type { Envelope } from '@cucumber/messages';
import { UserError } from '../errors';
import { PACKAGE_ROOT } from '../package';
import { collector, type Finished } from './collector';
import { halted } from './halt';
import { sources, type PlannedScenario } from './plan';
import type { LoadedProfile, Setup } from './setup';
import { supportCode } from './support-code';

interface Pace {
  /** How many of Cucumber's worker processes to use. With one, scenarios run in this process. */
  parallel?: number;
  shuffle?: boolean;
}

const RUNTIME: IRunOptionsRuntime = {
  dryRun: false,
  failFast: false,
  filterStacktraces: false,
  parallel: 0,
  retry: 0,
  retryTagFilter: '',
  strict: true,
  worldParameters: {},
};

/** Runs scenarios through Cucumber. Support code loads once in a process, so a process has one of these. */
export class Executor {
  private constructor(private readonly support: ISupportCodeLibrary) {}

  static async load(own?: LoadedProfile): Promise<Executor> {
    const support = supportCode(own);
    return new Executor(
      await loadSupport({ sources: sources(['package.json']), support }, { cwd: PACKAGE_ROOT }),
    );
  }

  /** The expression of every step that a feature may use. */
  phrases(): string[] {
    const library = this.support as ISupportCodeLibrary & { stepDefinitions: { pattern: string | RegExp }[] };
    return library.stepDefinitions.map(({ pattern }) => String(pattern));
  }

  /** `onFinished` hears of each scenario as it ends. If it throws, the rest are skipped and the error is thrown here. */
  async run(
    setup: Setup,
    scenarios: readonly PlannedScenario[],
    onFinished: (finished: Finished) => void,
    { parallel = 1, shuffle = false }: Pace = {},
  ): Promise<void> {
    if (scenarios.length === 0) return;
    const collect = collector(scenarios, setup.output?.run ?? '', (finished) => {
      try {
        if (finished.fatal) throw new UserError(finished.fatal);
        if (!halted.reason) onFinished(finished);
      } catch (error) {
        halted.reason ??= error as Error;
      }
    });
    const workers = Math.min(parallel, scenarios.length);
    const worldParameters = JSON.parse(
      JSON.stringify({ ...(workers > 1 ? anchored(setup) : setup), collected: true }),
    ) as IRunOptionsRuntime['worldParameters'];
    await this.cucumber(
      sources(locations(scenarios), { order: shuffle ? `random:${setup.seed}` : 'defined' }),
      { parallel: workers > 1 ? workers : 0, worldParameters },
      collect,
    );
    const { reason } = halted;
    halted.reason = undefined;
    if (reason) throw reason;
  }

  /** The share that Cucumber gives to shard "I/N", which it tells only by a dry run. */
  async shard(scenarios: PlannedScenario[], shard?: string): Promise<PlannedScenario[]> {
    if (!shard) return scenarios;
    const share: PlannedScenario[] = [];
    const collect = collector(scenarios, '', ({ planned }) => share.push(planned));
    await this.cucumber(sources(locations(scenarios), { shard }), { dryRun: true }, collect);
    if (share.length > 0) return share;
    throw new UserError(`Shard ${shard} is empty: the selection has only ${scenarios.length} scenarios.`);
  }

  private async cucumber(
    sources: ISourcesCoordinates,
    runtime: Partial<IRunOptionsRuntime>,
    onMessage: (message: Envelope) => void,
  ): Promise<void> {
    // Verdicts come from the messages, so Cucumber's own summary is thrown away.
    const formats = { stdout: 'summary', files: {}, publish: false as const, options: {} };
    const stdout = new Writable({ write: (_chunk, _encoding, done) => done() });
    await runCucumber(
      { sources, support: this.support, runtime: { ...RUNTIME, ...runtime }, formats },
      { cwd: PACKAGE_ROOT, stdout },
      onMessage,
    );
  }
}

/** Cucumber's workers start in the package's folder, where the user's relative paths would lead elsewhere. */
function anchored({ bench, output, ...setup }: Setup): Setup {
  return {
    ...setup,
    bench: bench && resolve(bench),
    output: output && { ...output, folder: resolve(output.folder) },
  };
}

function locations(scenarios: readonly PlannedScenario[]): string[] {
  return scenarios.map(({ location }) => location);
}
