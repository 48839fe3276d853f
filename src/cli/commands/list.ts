import { Argument, type Command } from 'commander';
import type { Selection } from '../../run/selection';
import { withSelection } from '../options';

interface Options extends Selection {
  bench?: string;
  json?: boolean;
}

type Row = Record<string, string | number>;

const LISTS: Record<string, (options: Options) => Promise<Row[]>> = {
  async clauses(options) {
    const scenarios = await selected(options);
    return scenarios
      .filter(({ clause }, index) => clause !== scenarios[index - 1]?.clause)
      .map(({ clause, title }) => ({
        id: clause,
        scenarios: scenarios.filter((scenario) => scenario.clause === clause).length,
        title,
      }));
  },
  async scenarios(options) {
    return (await selected(options)).map(({ clause, name }) => ({ clause, name }));
  },
  async faults(options) {
    const { VARIATIONS } = await import('../../../devices/simulated/variations');
    const { jobsFor } = await import('../../run/selfcheck/jobs');
    const scenarios = await selected(options);
    const used = new Set(jobsFor(scenarios, { seed: 0, planFor: () => scenarios }).map(({ name }) => name));
    return VARIATIONS.filter(({ name }) => used.has(name)).map(({ name, kind, device, description }) => ({
      name,
      kind,
      device,
      description,
    }));
  },
  async steps(options) {
    const { Executor } = await import('../../run/executor');
    const executor = await Executor.load(await ownProfile(options));
    return (await executor.phrases()).map((phrase) => ({ phrase }));
  },
  async controls() {
    const { CONTROLS } = await import('../../bench/controls/catalogue');
    return CONTROLS.map(({ name, answer = '' }) => ({ name, answer }));
  },
};

export function addList(program: Command): void {
  withSelection(program.command('list'))
    .description('list the clauses, scenarios, seeded faults, step phrases or controls')
    .addArgument(new Argument('[what]').choices(Object.keys(LISTS)).default('clauses'))
    .option('--bench <file>', "keep to what suits this profile's device, and add its own features")
    .option('--json', 'print one JSON object a line')
    .action(async (what: string, options: Options) => {
      const rows = await LISTS[what](options);
      console.log((options.json ? rows.map((row) => JSON.stringify(row)) : columns(rows)).join('\n'));
    });
}

async function ownProfile({ bench }: Options) {
  const { profileFor } = await import('../../run/setup');
  return bench ? profileFor({ bench, seed: 0, variations: [] }, 'tsc') : undefined;
}

async function selected(options: Options) {
  const { planScenarios } = await import('../../run/plan');
  const { select } = await import('../../run/selection');
  const own = await ownProfile(options);
  return select(await planScenarios({ bench: options.bench }), options, own?.profile.device.kind);
}

function columns(rows: Row[]): string[] {
  const cells = rows.map((row) =>
    Object.entries(row).map(([key, value]) =>
      typeof value === 'number' ? `${String(value).padStart(3)} ${key}` : String(value),
    ),
  );
  const width = (column: number): number => Math.max(...cells.map((row) => row[column].length));
  const widths = cells[0]?.map((_, column) => width(column)) ?? [];
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}
