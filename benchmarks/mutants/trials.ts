// Finds the scenarios in which a mutant sends something else, and runs those with the tester until one FAILs.
import { formatMessage, type Message } from '../../src/codec/mpt1327';
import { messageOf } from '../../src/errors';
import type { Finished } from '../../src/run/collector';
import { Executor } from '../../src/run/executor';
import { type PlannedScenario, planScenarios } from '../../src/run/plan';
import { profileFor, type Setup } from '../../src/run/setup';
import type { Result } from './results';
import type { Switchboard } from './schemata';
import { Deck, type Observer, type Tape } from './tapes';

const SETUP: Setup = { seed: 1, variations: [] };
/** These rows measure the radio equipment, which is not mutated. */
const RADIO_ROWS = /C1\.(transmission|reception|data-tolerances)/;
const ROWLESS: Partial<Record<string, string>> = { registration: ':10', broadcasts: ':9.5' };
const IDLE = /^(ALH|BCAST|MARK)/;
const LINES_SHOWN = 4;

/** The reference's run of one scenario, as plain data. */
export interface Recording {
  /** The scenario's clause and name. */
  id: string;
  airS: number;
  verdict: string;
  tapes: Tape[];
}

interface Case extends Recording {
  planned: PlannedScenario;
  /** The reference's digest after each block. */
  digests: Int32Array;
  reached: Map<number, boolean>;
  isSound?: boolean;
}

const idOf = ({ clause, name }: PlannedScenario): string => `${clause} "${name}"`;

function failureIn({ planned, result }: Finished): string | undefined {
  const breach = result.rules.find(({ breaches }) => breaches.length > 0)?.breaches[0];
  const reason = result.verdict === 'FAIL' ? result.reason : breach;
  return reason === undefined ? undefined : `${idOf(planned)}: ${reason}`;
}

export class Trials {
  private cases: Case[] = [];
  private readonly context = profileFor(SETUP, 'tsc');
  private readonly deck: Deck;

  private constructor(
    private readonly switchboard: Switchboard,
    private readonly executor: Executor,
    private readonly plan: PlannedScenario[],
  ) {
    this.deck = new Deck(switchboard);
  }

  static async open(switchboard: Switchboard): Promise<Trials> {
    const plan = (await planScenarios()).filter(
      ({ clause }) => clause.startsWith('MPT1347') && !RADIO_ROWS.test(clause),
    );
    return new Trials(switchboard, await Executor.load(), plan);
  }

  /** Runs the reference. A scenario that it fails would seem to catch any mutant, so that is an error. */
  async record(): Promise<Recording[]> {
    const recordings: Recording[] = [];
    this.deck.recorded = [];
    await this.executor.run(SETUP, this.plan, (finished) => {
      const failure = failureIn(finished);
      if (failure) throw new Error(`The reference fails ${failure}`);
      const { airTimeS: airS, verdict } = finished.result;
      recordings.push({ id: idOf(finished.planned), airS, verdict, tapes: this.deck.recorded!.splice(0) });
    });
    this.deck.recorded = undefined;
    return recordings;
  }

  /** Replays the reference, to learn what it sends and which mutants each scenario reaches. */
  learn(recordings: readonly Recording[]): void {
    this.cases = recordings.map((recording) => {
      const digests = new Int32Array(recording.tapes.reduce((sum, { blocks }) => sum + blocks + 1, 0));
      const reached = (this.switchboard.reached = new Map<number, boolean>());
      this.switchboard.switchTo();
      let at = 0;
      for (const tape of recording.tapes) {
        const bits = this.deck.play(tape, this.context, {
          block: (digest) => ((digests[at++] = digest), true),
        });
        if (bits !== tape.bits) throw new Error(`The replay of ${recording.id} is not true to its run.`);
      }
      return {
        ...recording,
        planned: this.plan.find((one) => idOf(one) === recording.id)!,
        digests,
        reached,
      };
    });
    this.switchboard.reached = undefined;
  }

  /** Goes on from an earlier result, if there is one, until `mostAirS` has been spent with the tester. */
  async try(mutant: number, file: string, mostAirS: number, earlier?: Result): Promise<Result> {
    const reaching = this.cases.filter(({ reached }) => reached.has(mutant));
    const result: Result = earlier ?? {
      fate: reaching.length > 0 ? 'same' : 'unreached',
      airS: 0,
      tried: [],
    };
    const untried = reaching.filter(({ id, reached }) => reached.get(mutant) && !result.tried.includes(id));
    try {
      this.switchboard.switchTo(mutant);
      result.isCapped = false;
      for (const differing of this.differing(likeliestFirst(untried, file))) {
        result.fate = 'changed';
        if (result.airS >= mostAirS) return { ...result, isCapped: true };
        const finished = await this.run(differing);
        result.tried.push(differing.id);
        result.airS += finished.result.airTimeS;
        const failure = failureIn(finished);
        if (this.deck.thrown) throw new Error(this.deck.thrown);
        if (failure && (await this.isSound(differing, mutant)))
          return { ...result, fate: 'failed', reason: failure };
        const { verdict, reason } = finished.result;
        if (verdict !== differing.verdict) result.reason ??= `${verdict} in ${differing.id}: ${reason}`;
        result.isInconclusive ||= verdict === 'INCONCLUSIVE' && differing.verdict === 'PASS';
        result.difference ??= this.differenceIn(differing, mutant);
      }
      return result;
    } catch (error) {
      return { ...result, fate: 'crashed', reason: messageOf(error) };
    } finally {
      this.switchboard.switchTo();
    }
  }

  /** On a bench of its own, since the tester remembers what it has found in a run. */
  private async run({ planned }: Case): Promise<Finished> {
    const results: Finished[] = [];
    this.deck.thrown = undefined;
    await this.executor.run(SETUP, [planned], (finished) => results.push(finished));
    return results[0];
  }

  /** A FAIL counts only if the reference, run in just the same way, does not get one. */
  private async isSound(one: Case, mutant: number): Promise<boolean> {
    this.switchboard.switchTo();
    one.isSound ??= failureIn(await this.run(one)) === undefined;
    this.switchboard.switchTo(mutant);
    return one.isSound;
  }

  /** The cases in which the output differs. One that parts after the same messages as an earlier one is put off. */
  private *differing(cases: readonly Case[]): Iterable<Case> {
    const partings = new Set<string>();
    const later: Case[] = [];
    for (const one of cases) {
      const last = { heard: '', sent: '' };
      if (this.partingBlock(one, { note: (what, [{ name }]) => (last[what] = name) }) === undefined) continue;
      const parting = `${last.heard} ${last.sent}`;
      if (partings.has(parting)) later.push(one);
      else yield one;
      partings.add(parting);
    }
    yield* later;
  }

  private partingBlock({ tapes, digests }: Case, observer: Partial<Observer>): number | undefined {
    let [at, isSame] = [0, true];
    for (const tape of tapes) {
      this.deck.play(tape, this.context, {
        ...observer,
        block: (digest) => (isSame = digests[at++] === digest),
      });
      if (!isSame) return at;
    }
    return undefined;
  }

  /** Where the two logs part, given the reference's inputs. Idle messages are shown only if nothing else differs. */
  private differenceIn(one: Case, mutant: number): string[] {
    const [reference, mutated] = [undefined, mutant].map((which) => {
      this.switchboard.switchTo(which);
      return this.logOf(one);
    });
    const isBusy = (line: string): boolean => !IDLE.test(line.split(' ')[3]);
    for (const [was, is] of [
      [reference.filter(isBusy), mutated.filter(isBusy)],
      [reference, mutated],
    ]) {
      const at = [...was, ''].findIndex((line, index) => line !== (is[index] ?? ''));
      if (at < 0) continue;
      const shown = (mark: string, log: string[], from: number, to: number): string[] =>
        log.slice(Math.max(0, from), to).map((line) => `${mark} ${line}`);
      return [
        one.id,
        ...shown(' ', was, at - LINES_SHOWN, at),
        ...shown('-', was, at, at + LINES_SHOWN),
        ...shown('+', is, at, at + LINES_SHOWN),
      ];
    }
    return [one.id, '  The messages are the same, but not their bits or the speech.'];
  }

  private logOf({ tapes }: Case): string[] {
    const log: string[] = [];
    const note = (what: string, words: Message[], chan: number, nowS: number): void =>
      void log.push(`${nowS.toFixed(3)} ${chan} ${what} ${words.map(formatMessage).join(' + ')}`);
    const control = (name: string, answer: string): void =>
      void log.push(`control ${name} gives "${answer}"`);
    try {
      for (const tape of tapes) this.deck.play(tape, this.context, { block: () => true, note, control });
    } catch (error) {
      log.push(`the TSC then throws ${messageOf(error)}`);
    }
    return log;
  }
}

/** The mutant's own facility first. Then the shortest of each clause, the next shortest of each, and so on. */
function likeliestFirst(cases: readonly Case[], file: string): Case[] {
  const facility = /^facilities\/([^/]+)/.exec(file)?.[1];
  const counts = new Map<string, number>();
  return cases
    .toSorted((first, second) => first.airS - second.airS)
    .map((one) => {
      const { clause } = one.planned;
      counts.set(clause, (counts.get(clause) ?? 0) + 1);
      const isOwn = facility !== undefined && clause.endsWith(ROWLESS[facility] ?? facility);
      return { one, rank: isOwn ? 0 : counts.get(clause)! };
    })
    .sort((first, second) => first.rank - second.rank)
    .map(({ one }) => one);
}
