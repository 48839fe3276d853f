import { BIT_RATE, SLOT_BITS } from '../../../src/codec/mpt1327';
import { BASEBAND_BLOCK, BASEBAND_RATE } from '../baseband';
import { type Outcome, outcomeOf, type Procedure, until } from './procedure';

export const BIT_S = 1 / BIT_RATE;
export const SLOT_S = SLOT_BITS * BIT_S;

/** The TSC's sample clock, and the procedures that it drives. They run in the order in which they began. */
export class Scheduler {
  /** The first sample of the present block. */
  nowSample = 0;
  private readonly running = new Set<Procedure<unknown>>();

  get nowS(): number {
    return this.nowSample / BASEBAND_RATE;
  }

  spawn(procedure: Procedure<unknown>): void {
    this.running.add(procedure);
  }

  *sleep(seconds: number): Procedure {
    const wakeS = this.nowS + seconds;
    yield* until(() => this.nowS >= wakeS);
  }

  /** Does something again and again, with a pause before each time. */
  every(pauseS: number, action: () => Outcome<unknown>): void {
    this.spawn(this.repeat(pauseS, action));
  }

  run(): void {
    for (const procedure of this.running) if (procedure.next().done) this.running.delete(procedure);
  }

  advance(): void {
    this.nowSample += BASEBAND_BLOCK;
  }

  private *repeat(pauseS: number, action: () => Outcome<unknown>): Procedure {
    for (;;) {
      yield* this.sleep(pauseS);
      yield* outcomeOf(action());
    }
  }
}
