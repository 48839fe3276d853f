// One transmission shows several things, which belong to several scenarios. A device that outlasts a scenario is
// asked for it once under each set of conditions.
import type { Control } from '../bench/controls/control';
import type { Findings } from '../bench/findings';
import type { Trial } from '../bench/trial';
import { conditionsName, requireConditions } from './conditions';

interface Takes {
  conditions?: string;
  byName: Map<string, { value: unknown; clause: string; findings: Findings }>;
}

const noTakes = (): Takes => ({ byName: new Map() });

/** Set while an outside instrument is to read the same signal, which must then really be on the air. */
export const comparing = (): { now: boolean } => ({ now: false });

/** What `take` gave when it was last called by this name, if that still holds. `control` is what it relies on. */
export async function takeOnce<T>(
  trial: Trial,
  control: Control<never>,
  name: string,
  take: () => Promise<T>,
): Promise<T> {
  requireConditions(trial);
  const { findings, clause } = trial;
  const takes = trial.kept(control, noTakes);
  if (takes.conditions !== conditionsName(trial)) takes.byName.clear();
  takes.conditions = conditionsName(trial);
  const known = takes.byName.get(name);
  if (known && known.findings.trouble === undefined && !trial.part(comparing).now) {
    if (known.findings !== findings)
      findings.observe(`This rests on what was heard for ${known.clause}, under the same conditions.`);
    return known.value as T;
  }
  const value = await take();
  takes.byName.set(name, { value, clause, findings });
  return value;
}
