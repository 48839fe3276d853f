import type { BenchShape } from '../../devices/simulated/stand-in';
import { undosOf, type ControlArguments, type Undo } from '../bench/controls/control';
import { SET_CONDITIONS } from '../bench/controls/radio';
import { serverFor } from '../bench/profile/controls';
import type { Chosen } from './choose';
import type { ControlWatcher } from './events';
import { Executor } from './executor';
import { settlingS } from './forecast';
import { inStages } from './order';
import type { Finished } from './result';

export interface Rehearsal {
  results: Finished[];
  airTimeS: number;
  /** Soak and warm-up. */
  soakS: number;
  /** Each that the chamber is taken to, in order. */
  temperaturesC: number[];
  /** How often each control would ask the operator. */
  prompts: Map<string, number>;
}

/**
 * Plays a run, in its order, against a simulation with the bench's shape, and counts what it asks for. No control is
 * carried out, and no user's module is loaded, since one may reach an instrument by itself.
 */
export async function rehearse(
  { setup, own, scenarios }: Chosen,
  standIn: BenchShape,
  onFinished: (finished: Finished) => void,
): Promise<Rehearsal> {
  const rehearsal: Rehearsal = { results: [], airTimeS: 0, soakS: 0, temperaturesC: [], prompts: new Map() };
  const count = (name: string, args: ControlArguments): void => {
    if (own && serverFor(own.profile.controls, name, args) === 'operator')
      rehearsal.prompts.set(name, (rehearsal.prompts.get(name) ?? 0) + 1);
  };
  // The guard unkeys a transmitter after each scenario, and undoes the rest when the run ends.
  const leftOn = new Map<string, Undo>();
  const undo = (isDue: (undo: Undo) => unknown): void => {
    for (const [name, each] of leftOn) if (isDue(each) && leftOn.delete(name)) count(name, each.args);
  };
  const watcher: ControlWatcher = {
    event(event) {
      // A slow bench plays some scenarios more than once.
      if (event.type === 'scenario-started')
        event.trial.afterwards(() => void (rehearsal.airTimeS += event.trial.airTimeS));
    },
    control(control, args, carryOut) {
      const { name } = control;
      count(name, args);
      leftOn.delete(name);
      for (const each of undosOf(control, args)) if (!each.ifCutShort) leftOn.set(each.control.name, each);
      if (name === SET_CONDITIONS.name) {
        rehearsal.soakS += settlingS(args);
        if (Number(args.soakS) > 0) rehearsal.temperaturesC.push(Number(args.temperatureC));
      }
      return carryOut();
    },
  };
  const enter = (finished: Finished): void => {
    undo(({ transmitter }) => transmitter);
    rehearsal.results.push(finished);
    onFinished(finished);
  };
  const ordered = inStages(scenarios).flatMap((stage) => stage.scenarios);
  await (await Executor.load()).run({ ...setup, standIn }, ordered, enter, { watcher });
  undo(() => true);
  return rehearsal;
}
