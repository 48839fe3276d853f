import type { Line } from './mode';

/** Two tracks of one signal agree more closely than this, and nothing is sent twice so soon. */
const SAME_TIME_S = 0.02;

export interface Entry {
  line: Line;
  mode: string;
  track: number;
}

function isEcho(entry: Entry, earlier: Entry): boolean {
  const { line, mode, track } = earlier;
  const close = entry.line.timeS - line.timeS < SAME_TIME_S;
  return close && track !== entry.track && mode === entry.mode && line.identity === entry.line.identity;
}

/** Puts the lines of every track and mode in time order. */
export class Timeline {
  private waiting: Entry[] = [];
  private recent: Entry[] = [];

  /** With `dropEchoes`, what several tracks carry at once is given once. */
  constructor(private readonly dropEchoes: boolean) {}

  add(entry: Entry): void {
    const { waiting } = this;
    let place = waiting.length;
    while (place > 0 && waiting[place - 1].line.timeS > entry.line.timeS) place--;
    if (place === waiting.length) waiting.push(entry);
    else waiting.splice(place, 0, entry);
  }

  /** Removes and returns the entries before a time, which nothing still to come may precede. */
  takeBefore(timeS: number): Entry[] {
    const count = this.waiting.findIndex(({ line }) => line.timeS >= timeS);
    const due = this.waiting.splice(0, count < 0 ? Infinity : count);
    return this.dropEchoes ? due.filter((entry) => this.isNew(entry)) : due;
  }

  private isNew(entry: Entry): boolean {
    if (this.recent.some((earlier) => isEcho(entry, earlier))) return false;
    this.recent = [...this.recent.filter(({ line }) => entry.line.timeS - line.timeS < SAME_TIME_S), entry];
    return true;
  }
}
