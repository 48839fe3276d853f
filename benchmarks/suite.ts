import { join } from 'node:path';
import { readRecord } from '../src/report/store';
import type { Figure } from './figure';
import { inScratchFolder, MPTC, runPipeline } from './programs';

/** The wall time of a command, which must succeed. */
function timed(...args: string[]): number {
  const startedMs = performance.now();
  runPipeline('"$@"', [...MPTC, ...args]);
  return (performance.now() - startedMs) / 1000;
}

/** The whole simulated suite with its reports, and then each clause alone. */
export function suite(): Promise<Figure[]> {
  return inScratchFolder((folder) => {
    const wallS = timed('run', '--out', folder);
    const { clauses } = readRecord(folder);
    const scenarios = clauses.flatMap((clause) => clause.scenarios).filter(({ kind }) => kind === 'scenario');
    const airS = scenarios.reduce((sum, { airTimeS }) => sum + airTimeS, 0);
    const alone = clauses
      .map(({ id }) => ({
        id,
        wallS: timed('run', '--clause', id, '--no-report', '--out', join(folder, 'one')),
      }))
      .sort((first, second) => second.wallS - first.wallS);
    const [slowest] = alone;
    return [
      {
        name: `The simulated suite of ${scenarios.length} scenarios, reports included`,
        measured: `${wallS.toFixed(0)} s`,
        target: 'under 120 s',
        met: wallS < 120,
      },
      {
        name: `The same, against its ${(airS / 60).toFixed(0)} minutes of air time`,
        measured: `${(airS / wallS).toFixed(0)} times faster`,
        target: '100 times',
        met: airS / wallS >= 100,
      },
      {
        name: `One clause with --no-report, each of ${alone.length}`,
        measured: `median ${alone[alone.length >> 1].wallS.toFixed(1)} s; slowest ${slowest.wallS.toFixed(1)} s (${slowest.id})`,
        target: 'under 3 s',
        met: slowest.wallS < 3,
      },
    ];
  });
}

export function selfcheck(): Promise<Figure[]> {
  const wallS = timed('selfcheck');
  return Promise.resolve([
    { name: '`mptc selfcheck`', measured: `${wallS.toFixed(0)} s`, target: 'under 600 s', met: wallS < 600 },
  ]);
}
