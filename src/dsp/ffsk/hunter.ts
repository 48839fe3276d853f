import { PREAMBLE, SYNC_BITS } from '../../codec/mpt1327/codeword';
import type { History } from './history';
import { PulseFilter } from './pulse-filter';
import { SYNC_WORDS, type SyncWord } from './sync-words';

const LOOKS_PER_BIT = 4;
/** A filter narrower than this would let neighbouring pulses close the eye of a differential detector. */
const REACH_BITS = 0.8;
const MAX_ERRORS = 6;
const MAX_SYNC_ERRORS = 4;
const PRIMING_BITS = 2 * SYNC_BITS + 1;
/** This many like bits in a row are silence or a steady tone. */
const STEADY_MASK = 0xfff;
/** After this much exact silence, another look would change nothing. */
const SILENT_BITS = 36;
const WAKE_REWIND_BITS = 3;

/** What may be a sync sequence. */
export interface Sighting {
  sync: SyncWord;
  /** Of its end, to within half a bit. */
  time: number;
}

function countOnes(bits: number): number {
  bits -= (bits >>> 1) & 0x5555;
  bits = (bits & 0x3333) + ((bits >>> 2) & 0x3333);
  bits = (bits + (bits >>> 4)) & 0x0f0f;
  return (bits + (bits >>> 8)) & 0x1f;
}

/**
 * Looks for sync sequences with a differential detector, which needs no lock and costs little. It is
 * lenient, since each sighting is then checked coherently.
 */
export class Hunter {
  private readonly filter: PulseFilter;
  /** For each look within a bit: its last 32 bits and its last reading. */
  private readonly registers = new Int32Array(LOOKS_PER_BIT);
  private readonly lastRe = new Float64Array(LOOKS_PER_BIT);
  private readonly lastIm = new Float64Array(LOOKS_PER_BIT);
  private look = 0;
  private time = 0;
  private notBefore = 0;
  private dozing = false;

  constructor(private readonly history: History) {
    this.filter = new PulseFilter(history, REACH_BITS);
  }

  /** Hunts next for a sync sequence that ends after the given time. */
  restartAt(time: number): void {
    this.notBefore = time;
    this.time = time - PRIMING_BITS * this.history.samplesPerBit;
    this.registers.fill(0x33333333);
    this.look = 0;
    this.dozing = false;
  }

  /** Carries on from where it stopped, as far as the next sighting or the given time. */
  huntUntil(limit: number): Sighting | undefined {
    const { samplesPerBit } = this.history;
    while (this.time <= limit) {
      const { time, look } = this;
      if (this.dozing && time > this.history.silentFrom + SILENT_BITS * samplesPerBit) {
        this.time += (Math.floor((limit - time) / samplesPerBit) + 1) * samplesPerBit;
        break;
      }
      const register = this.detectBit();
      if (look === 0 && this.dozeOrWake(register)) continue;
      this.time += samplesPerBit / LOOKS_PER_BIT;
      this.look = (look + 1) % LOOKS_PER_BIT;
      const sync = time > this.notBefore ? resembledSync(register) : undefined;
      if (sync) return { sync, time };
    }
    return undefined;
  }

  private detectBit(): number {
    const { filter, look } = this;
    filter.readAt(this.time);
    const bit = filter.re * this.lastRe[look] + filter.im * this.lastIm[look] > 0 ? 1 : 0;
    this.lastRe[look] = filter.re;
    this.lastIm[look] = filter.im;
    return (this.registers[look] = (this.registers[look] << 1) | bit);
  }

  /** One look a bit is enough until the signal changes. Tells whether it has moved the time. */
  private dozeOrWake(register: number): boolean {
    const recent = register & STEADY_MASK;
    if (recent === 0 || recent === STEADY_MASK) {
      this.dozing = true;
      this.time += this.history.samplesPerBit;
      return true;
    }
    if (!this.dozing) return false;
    this.dozing = false;
    this.time -= WAKE_REWIND_BITS * this.history.samplesPerBit;
    this.registers.fill(0x33333333);
    return true;
  }
}

/** A perfect sync sequence needs no preamble, so that a missing preamble can be seen and judged. */
function resembledSync(register: number): SyncWord | undefined {
  const preambleErrors = countOnes((register >>> SYNC_BITS) ^ PREAMBLE);
  const allowed = Math.min(MAX_SYNC_ERRORS, MAX_ERRORS - preambleErrors);
  const tail = register & 0xffff;
  for (let index = 0; index < SYNC_WORDS.length; index++) {
    const sync = SYNC_WORDS[index];
    if (tail === sync.bits || (allowed > 0 && countOnes(tail ^ sync.bits) <= allowed)) return sync;
  }
  return undefined;
}
