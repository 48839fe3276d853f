import type { ControlArguments } from '../bench/controls/control';
import { SET_CONDITIONS } from '../bench/controls/radio';
import { serverFor } from '../bench/profile/controls';
import { OPTION_NAMES } from '../bench/profile/options';
import type { Profile } from '../bench/profile/schema';
import { loose } from '../nearest';
import { testConditions } from '../spec/limits/conditions';
import type { PlannedScenario } from './gherkin';
import type { Stage } from './order';

/** Fewer than this say too little about the rest. */
const LEAST_TIMED = 3;

/** The soak and warm-up that a call of `set-conditions` asks for. */
export function settlingS({ soakS, warmUpTransmitS, warmUpReceiveS }: ControlArguments): number {
  return Number(soakS) + Number(warmUpTransmitS) + Number(warmUpReceiveS);
}

/** How long a run has left: the pace so far over the scenarios that apply, and each soak that is still to come. */
export class Forecast {
  private readonly left: Set<PlannedScenario>;
  private timed = 0;
  private startedMs: number;
  /** By temperature. */
  private readonly soaksS = new Map<number, number>();

  constructor(
    stages: readonly Stage[],
    profile?: Profile,
    private readonly nowMs = Date.now,
  ) {
    this.startedMs = nowMs();
    const chamber = profile && serverFor(profile.controls, SET_CONDITIONS.name) ? profile.power : undefined;
    const applying = stages.flatMap(({ conditions, scenarios }) => {
      const fitted = scenarios.filter((scenario) => !profile || seemsFitted(scenario, profile));
      if (!profile || conditions === 'normal' || fitted.length === 0) return fitted;
      const wanted = chamber && testConditions(conditions, chamber, profile);
      if (wanted) this.soaksS.set(wanted.temperatureC, settlingS(wanted));
      return fitted;
    });
    this.left = new Set(applying);
  }

  finished(scenario: PlannedScenario): void {
    if (this.left.delete(scenario)) this.timed++;
  }

  /** Carries out a control. The wait for a chamber says nothing of the pace. */
  control<T>(name: string, args: ControlArguments, carryOut: () => T | Promise<T>): T | Promise<T> {
    if (name !== SET_CONDITIONS.name) return carryOut();
    this.soaksS.delete(Number(args.temperatureC));
    return this.without(carryOut);
  }

  /** Waits for something, with the clock stopped. */
  async without<T>(wait: () => T | Promise<T>): Promise<T> {
    const fromMs = this.nowMs();
    try {
      return await wait();
    } finally {
      this.startedMs += this.nowMs() - fromMs;
    }
  }

  leftS(): number | undefined {
    if (this.left.size === 0) return 0;
    if (this.timed < LEAST_TIMED) return undefined;
    const eachS = (this.nowMs() - this.startedMs) / 1000 / this.timed;
    return [...this.soaksS.values()].reduce((sum, soakS) => sum + soakS, eachS * this.left.size);
  }
}

/** A guess from its row or its first step. A scenario for an option that is not fitted takes no time. */
function seemsFitted({ clause, steps }: PlannedScenario, { radio, trunking }: Profile): boolean {
  const option = OPTION_NAMES.find((name) => loose(`MPT1347:C2.${name}`) === loose(clause));
  if (option) return Boolean(trunking.options[option]);
  const system = steps.flatMap((step) => /the radio has (\S+) signalling$/.exec(step)?.[1] ?? []).at(0);
  return !system || radio.signalling.some((fitted) => fitted === system.toLowerCase());
}
