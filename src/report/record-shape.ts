import { z } from 'zod';
import { FORMAT_VERSION } from './record';

const VERDICTS = ['PASS', 'FAIL', 'INCONCLUSIVE', 'NOT_TESTED', 'OPTION_NOT_FITTED'] as const;

const strings = z.array(z.string());
const outcome = { verdict: z.enum(VERDICTS), reason: z.string() };

const evidence = z.array(
  z.object({
    kind: z.string(),
    title: z.string(),
    path: z.string().refine((path) => /^[^/\\:][^\\:]*$/.test(path) && !path.split('/').includes('..'), {
      error: "evidence must lie inside the record's folder",
    }),
    sha256: z.string(),
  }),
);

const ref = { clause: z.string(), name: z.string() };
const attempt = { ...outcome, run: z.string(), evidence };
const defect = {
  id: z.string(),
  clause: z.string(),
  requirement: z.string(),
  sent: z.string().optional(),
  expected: z.string(),
  seen: z.string(),
  atS: z.number().optional(),
  count: z.number(),
};
const profile = z.object({ device: z.object({ kind: z.string(), name: z.string() }) });

const scenario = z.object({
  ...outcome,
  name: z.string(),
  kind: z.enum(['scenario', 'rule']),
  finished: z.boolean(),
  run: z.string(),
  durationS: z.number(),
  airTimeS: z.number(),
  steps: z.array(z.object({ text: z.string(), status: z.enum([...VERDICTS, 'DONE', 'SKIPPED']) })),
  measurements: z.array(
    z.object({
      ...outcome,
      name: z.string(),
      unit: z.string(),
      value: z.number(),
      uncertainty: z.number(),
      low: z.number().optional(),
      high: z.number().optional(),
    }),
  ),
  observations: strings,
  rules: z.array(
    z.object({
      clause: z.string(),
      name: z.string(),
      occasions: z.number(),
      breaches: strings,
      parts: z.record(z.string(), z.tuple([z.number(), z.number()])).optional(),
    }),
  ),
  sightings: z.array(z.object({ ...defect, effect: z.string() })).optional(),
  catches: strings,
  evidence,
  attempts: z.array(z.object(attempt)),
});

const run = z.object({
  id: z.string().regex(/^[\w-]+$/),
  harnessVersion: z.string(),
  seed: z.number(),
  startedAt: z.string(),
  faults: strings,
  excluded: strings,
  ownScenarios: z.array(z.object(ref)).optional(),
  crashes: z.array(z.object({ reason: z.string() })).optional(),
  untried: z.array(z.object({ ...attempt, ...ref })).optional(),
  benches: z.array(
    z.object({
      simulated: z.boolean(),
      profile,
      instruments: z.array(z.object({ name: z.string(), identity: z.string() })).optional(),
    }),
  ),
});

/** What a file must hold before the reports can rely on it as a `RunRecord`. */
export const recordShape = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  simulated: z.boolean(),
  runs: z.array(run).min(1),
  amended: z.object({ at: z.string(), profile }).optional(),
  findings: z
    .array(
      z.object({
        ...defect,
        first: z.object({ ...ref, chart: evidence.element.optional() }),
        failed: z.array(z.object(ref)),
        blocked: z.array(z.object(ref)),
        also: z.array(z.object(defect).omit({ count: true })).optional(),
      }),
    )
    .optional(),
  clauses: z.array(
    z.object({
      id: z.string(),
      title: z.string(),
      verdict: z.enum([...VERDICTS, 'PARTIAL']),
      scenarioCount: z.number(),
      scenarios: z.array(scenario),
    }),
  ),
});
