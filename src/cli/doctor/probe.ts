import { describeBreach } from '../../bench/verdict';
import type { ScenarioResult } from '../../report/record';
import type { Executor } from '../../run/executor';
import { parseFeature } from '../../run/gherkin';
import { closeStations } from '../../run/station';
import { about, type Check } from './check';

interface Probe {
  subject: string;
  clause: string;
  /** Each is some steps, and what it means for a run if they fail. */
  parts: { steps: string[]; blocks: string }[];
  passed: string;
}

/** What most scenarios do on the way to their own requirement. */
const PROBES: Probe[] = [
  {
    subject: 'Registration',
    clause: 'MPT1347:10',
    parts: [
      {
        steps: [
          'Given the TSC claims registration',
          'And radio A has just been switched on',
          'When A sends RQR',
          'Then the TSC answers A within WAIT+1 slots',
          'And the outcome that A is told is ACK(QUAL=0) (MPT 1347 10.2.1)',
        ],
        blocks: 'This would block every scenario that needs a registered radio.',
      },
    ],
    passed: 'RQR was accepted.',
  },
  {
    subject: 'Cancellation',
    clause: 'MPT1347:C1.call-cancellation',
    parts: [
      {
        steps: [
          'Given radios A and B are on the control channel',
          'When A sends RQX for B',
          'Then the TSC answers A with ACK(QUAL=1) within WAIT+1 slots (MPT 1327 9.1.1.8)',
        ],
        blocks: 'Scenarios cancel the requests that they leave, so these might linger and block later ones.',
      },
    ],
    passed: 'RQX was acknowledged.',
  },
  {
    subject: 'Call',
    // Under the row for calls, a breach that stops nothing would fail the probe. Here it is only heard.
    clause: 'MPT1347:C1.call-clear-down',
    parts: [
      {
        steps: [
          'Given radios A and B are on the control channel',
          'When A sends RQS for B',
          'Then the TSC answers A within WAIT+1 slots',
          "And the TSC sends GTC(D=0) for A's call to B (MPT 1327 9.1.1.12)",
          'And GTC names a declared traffic channel',
        ],
        blocks: 'This would block every scenario that needs a call.',
      },
      {
        steps: ['When A hangs up', "Then the TSC clears A's call (MPT 1327 9.1.2.6 a)"],
        blocks: 'The call was set up, but one that is not cleared properly may slow or block later calls.',
      },
    ],
    passed: 'It was set up and cleared.',
  },
];

/** Tries one registration, one cancellation and one call on the device itself, and says what would block a run. */
export async function probe(executor: Executor, bench: string): Promise<Check[]> {
  const scenarios = PROBES.flatMap(({ subject, clause, parts }) => {
    const lines = [
      `@${clause}`,
      'Feature: Probe',
      `Scenario: ${subject}`,
      ...parts.flatMap(({ steps }) => steps),
    ];
    return parseFeature({ name: `probe/${subject}`, text: lines.join('\n') });
  });
  const results: ScenarioResult[] = [];
  try {
    await executor.run({ bench, seed: 1, variations: [] }, scenarios, ({ result }) => results.push(result));
  } finally {
    await closeStations();
  }
  const told = new Map<string, string>();
  return [...results.map((result, index) => judge(PROBES[index], result, told)), ...alsoHeard(results, told)];
}

/** `told` has the probe under which each defect has been described, so that none is described twice. */
function judge({ subject, parts, passed }: Probe, result: ScenarioResult, told: Map<string, string>): Check {
  const { ok, note, fix } = about(subject);
  const { verdict, reason, steps, sightings = [] } = result;
  if (verdict === 'PASS') return ok(passed);
  if (verdict === 'OPTION_NOT_FITTED') return ok('Not claimed, so not tried.');
  if (verdict === 'NOT_TESTED') return note(`Not tried. ${reason}`);
  const causes = sightings.filter(({ effect }) => effect !== 'heard');
  const earlier = causes.map(({ id }) => told.get(id)).find(Boolean);
  if (earlier) return note(`Blocked by the defect under "${earlier}".`);
  for (const { id } of causes) told.set(id, subject);
  const stoppedAt = steps.findIndex(({ status }) => status === verdict);
  const blocks = parts.flatMap((part) => part.steps.map(() => part.blocks))[stoppedAt];
  const defect = causes.length > 0 ? describeBreach(causes[0]) : verdict === 'FAIL' && reason;
  return fix(defect && blocks ? `${defect} ${blocks}` : reason);
}

function alsoHeard(results: ScenarioResult[], told: ReadonlyMap<string, string>): Check[] {
  const heard = results.flatMap(({ sightings = [] }) => sightings).filter(({ id }) => !told.has(id));
  return heard
    .filter(({ id }, index) => heard.findIndex((other) => other.id === id) === index)
    .map((sighting) => about('Also heard').note(describeBreach(sighting)));
}
