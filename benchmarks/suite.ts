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
    const megabytes = Number.parseInt(runPipeline('du -sm "$1"', [folder]).output);
    const tscAirS = (start: string, record = clauses): number =>
      record
        .filter(({ id }) => id.startsWith(start))
        .flatMap((clause) => clause.scenarios)
        .reduce((sum, { airTimeS }) => sum + airTimeS, 0);
    const bare = join(folder, 'bare');
    timed('run', '--clause', 'MPT1347:C1', '--fault', 'tsc-no-options', '--no-report', '--out', bare);
    const under = (name: string, value: number, most: number, unit: string): Figure => ({
      name,
      measured: `${value.toFixed(unit === 'min' ? 1 : 0)} ${unit}`,
      target: `under ${most} ${unit}`,
      met: value < most,
    });
    const sizes = [
      under('Its output folder', megabytes, 120, 'MB'),
      under(
        'Air time of C.1, for a TSC with no option',
        tscAirS('MPT1347', readRecord(bare).clauses) / 60,
        30,
        'min',
      ),
      under('Air time of MPT 1347, with every option', tscAirS('MPT1347') / 60, 120, 'min'),
    ];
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
        target: 'under 90 s',
        met: wallS < 90,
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
      ...sizes,
    ];
  });
}

export function selfcheck(): Promise<Figure[]> {
  const wallS = timed('selfcheck');
  return Promise.resolve([
    { name: '`mptc selfcheck`', measured: `${wallS.toFixed(0)} s`, target: 'under 600 s', met: wallS < 600 },
  ]);
}

/** The wall time of the whole command, start-up included. */
export function explore(): Promise<Figure[]> {
  const AIR_S = 3600;
  return inScratchFolder((folder) =>
    [
      [50, 100],
      [1000, 10],
    ].map(([radios, least]) => {
      const times =
        AIR_S /
        timed('explore', '--for', `${AIR_S}`, '--radios', `${radios}`, '--no-report', '--out', folder);
      return {
        name: `An hour of \`explore\` with ${radios} radios`,
        measured: `${times.toFixed(0)} times real time`,
        target: `${least} times`,
        met: times >= least,
      };
    }),
  );
}
