import type { LogEntry } from '../../bench/evidence';
import type { Findings, Sighting } from '../../bench/findings';
import { describeBreach } from '../../bench/verdict';
import type { Address } from '../../codec/mpt1327';
import { logOf } from '../heard/log';
import type { Span } from '../heard/spans';
import type { Transcript } from '../heard/transcript';
import type { Rule } from '../monitor/rule';
import type { Scene } from '../monitor/scene';
import type { Tester } from '../tester';
import { type Charge, charge } from './charging';
import { judgementsOf } from './judgements';
import { countParts, hasParts, type Tallies } from './parts';

const MAX_BREACHES_KEPT = 5;
const MAX_LOG_ENTRIES = 6000;

/** All that the monitor has judged in one scenario. */
export class Docket {
  readonly charges: Charge[] = [];
  private readonly counts = new Map<string, number>();
  private readonly effects = new Map<string, Sighting['effect']>();
  private readonly occasions = new Map<Rule, number>();
  private readonly parts = new Map<Rule, Tallies>();

  constructor(private readonly findings: Findings) {}

  /** Judges a scene, and gives what it broke. `tester` lets plain calls be tried, to see which row is at fault. */
  async hear(scene: Scene, tester?: Tester, failedOver?: Span): Promise<Charge[]> {
    const judged = scene.once(judgementsOf);
    const charges = await charge(
      judged.flatMap(({ offences }) => offences),
      scene,
      tester,
      failedOver,
    );
    for (const { rule, occasions } of judged) {
      this.occasions.set(rule, (this.occasions.get(rule) ?? 0) + occasions);
      if (hasParts(rule)) {
        if (!this.parts.has(rule)) this.parts.set(rule, {});
        countParts(rule, scene, charges, this.parts.get(rule)!);
      }
    }
    for (const one of charges) {
      const count = (this.counts.get(one.id) ?? 0) + 1;
      this.counts.set(one.id, count);
      if (count <= MAX_BREACHES_KEPT) this.charges.push(one);
    }
    return charges;
  }

  /** Adds what was heard to the scenario's log, with a mark at each breach. */
  log(
    transcript: Transcript,
    charges: readonly Charge[],
    notes: LogEntry[] = [],
    nameOf?: (address: Address) => string | undefined,
  ): void {
    const { log } = this.findings;
    const alarms = charges.slice(0, 10 * MAX_BREACHES_KEPT).map((one) => ({
      atS: one.atS ?? transcript.endS,
      from: 'TSC',
      label: `breach of ${one.rule.source}`,
      detail: describeBreach(one),
      alarm: true,
    }));
    if (log.length < (charges.length > 0 ? MAX_LOG_ENTRIES : MAX_LOG_ENTRIES / 6))
      log.push(...logOf(transcript, [...notes, ...alarms], nameOf));
  }

  /** Notes which defects failed or blocked the scenario. */
  blame(effects: ReadonlyMap<string, Sighting['effect']>): void {
    for (const [id, effect] of effects) if (this.effects.get(id) !== 'failed') this.effects.set(id, effect);
  }

  /** Writes the rules' results and a sighting of each defect. */
  close(): void {
    const { rules, sightings } = this.findings;
    for (const [rule, occasions] of this.occasions) {
      const own = this.charges.filter((one) => one.rule === rule);
      const kept = occasions - this.countOf(own);
      let parts = this.parts.get(rule);
      for (const clause of new Set([rule.clause, ...own.map((one) => one.clause)])) {
        const broken = own.filter((one) => one.clause === clause);
        const decided = (clause === rule.clause ? Math.max(0, kept) : 0) + this.countOf(broken);
        if (decided === 0) continue;
        rules.push({
          clause,
          name: rule.name,
          occasions: decided,
          breaches: broken.slice(0, MAX_BREACHES_KEPT).map(describeBreach),
          ...(parts && { parts }),
        });
        parts = undefined;
      }
    }
    for (const [id, count] of this.counts) {
      const first = this.charges.find((one) => one.id === id)!;
      const cause = this.charges.some((one) => one.id === id && one.cause !== first.cause)
        ? undefined
        : first.cause;
      sightings.push(sightingOf({ ...first, cause }, count, this.effects.get(id) ?? 'heard'));
    }
  }

  /** How often the defects behind some charges occurred, since only the first few of each are kept. */
  private countOf(charges: readonly Charge[]): number {
    return [...new Set(charges.map(({ id }) => id))].reduce((sum, id) => sum + this.counts.get(id)!, 0);
  }
}

export function sightingOf(first: Charge, count: number, effect: Sighting['effect']): Sighting {
  const { id, clause, requirement, way, sent, expected, seen, atS, cause } = first;
  return { id, clause, requirement, way, sent, expected, seen, atS, count, effect, cause };
}
