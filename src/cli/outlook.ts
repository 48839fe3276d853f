import { ONLY_ON_THE_BENCH } from '../../devices/simulated/stand-in';
import { byId } from '../report/assemble';
import type { Rehearsal } from '../run/rehearsal';
import type { Finished } from '../run/result';
import { describeDuration } from './progress';

/** Scenarios that share a reason, with how many each clause has. */
interface Lack {
  reason: string;
  scenarios: number;
  clauses: Record<string, number>;
}

/** What `mptc plan` tells. */
interface Outlook {
  scenarios: number;
  optionNotFitted: number;
  airTimeS: number;
  soakS: number;
  temperaturesC: number[];
  prompts: number;
  promptsByControl: Record<string, number>;
  notTested: Lack[];
  /** With a sound device these are the doing of the bench or the profile. */
  inconclusive: Lack[];
  failing: Lack[];
  /** They need a user's own step, or a control that has no simulation, and so will take longer than is counted. */
  unrehearsed: number;
  assumed: string[];
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function outlookOf(
  { results, airTimeS, soakS, temperaturesC, prompts }: Rehearsal,
  assumed: string[],
): Outlook {
  const rehearsed = results.filter(
    ({ planned, result: { reason } }) =>
      reason !== ONLY_ON_THE_BENCH && !(planned.own && reason.startsWith('No step definition')),
  );
  const given = (verdict: string): Finished[] => rehearsed.filter(({ result }) => result.verdict === verdict);
  return {
    scenarios: results.length,
    optionNotFitted: given('OPTION_NOT_FITTED').length,
    airTimeS: Math.round(airTimeS),
    soakS,
    temperaturesC,
    prompts: sum([...prompts.values()]),
    promptsByControl: Object.fromEntries([...prompts].sort((first, second) => second[1] - first[1])),
    notTested: byReason(given('NOT_TESTED')),
    inconclusive: byReason(given('INCONCLUSIVE')),
    failing: byReason(given('FAIL')),
    unrehearsed: results.length - rehearsed.length,
    assumed,
  };
}

/** Reasons that differ only in their figures or conditions are one, and the first stands for them all. */
function byReason(results: readonly Finished[]): Lack[] {
  const lacks = new Map<string, Lack>();
  const inOrder = results.toSorted((first, second) =>
    byId({ id: first.planned.clause }, { id: second.planned.clause }),
  );
  for (const { planned, result } of inOrder) {
    const key = result.reason
      .replace(/ Conditions: .*/, '')
      .replace(/[\d.]+|normal|(cold|hot)-(low|high)/g, '');
    const lack = lacks.get(key) ?? { reason: result.reason, scenarios: 0, clauses: {} };
    lack.scenarios++;
    lack.clauses[planned.clause] = (lack.clauses[planned.clause] ?? 0) + 1;
    lacks.set(key, lack);
  }
  return [...lacks.values()].sort((first, second) => second.scenarios - first.scenarios);
}

export function describeOutlook(outlook: Outlook): string {
  const { scenarios, optionNotFitted, temperaturesC, unrehearsed, assumed } = outlook;
  const counts = (record: Record<string, number>): string =>
    Object.entries(record)
      .map(([name, count]) => `${name} (${count})`)
      .join(', ');
  const section = (title: string, lacks: Lack[]): string[] => [
    '',
    `${title}: ${sum(lacks.map((lack) => lack.scenarios))} of ${scenarios} scenarios`,
    ...lacks.flatMap(({ reason, clauses }) => [`  ${reason}`, `      ${counts(clauses)}`]),
  ];
  const soaks = temperaturesC.map((celsius) => `${celsius} °C`).join(', then ');
  return [
    `Scenarios: ${scenarios}${optionNotFitted > 0 ? `, of which ${optionNotFitted} will be OPTION_NOT_FITTED` : ''}`,
    `Air time: ${describeDuration(outlook.airTimeS)}`,
    `Soak: ${soaks ? `${describeDuration(outlook.soakS)} with warm-up, at ${soaks}` : 'none'}`,
    `Prompts: ${outlook.prompts}${outlook.prompts > 0 ? `, for ${counts(outlook.promptsByControl)}` : ''}`,
    ...section('NOT_TESTED', outlook.notTested),
    ...(outlook.inconclusive.length > 0
      ? section('INCONCLUSIVE even on a sound device', outlook.inconclusive)
      : []),
    ...(outlook.failing.length > 0
      ? section('FAIL on a device that is as the profile declares', outlook.failing)
      : []),
    '',
    ...(unrehearsed > 0
      ? [
          `Counted only in part: ${unrehearsed} of the scenarios, as they need a step or control that only your bench has.`,
        ]
      : []),
    `These figures come from a simulation of the declared device.${assumed.length > 0 ? ` They assume that ${assumed.join(', and that ')}.` : ''}`,
  ].join('\n');
}
