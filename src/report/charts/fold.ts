import type { LogEntry } from '../../bench/evidence';
import { counted, distinct } from '../wording';

/** Stands for a stretch of the log that is not shown line by line. */
interface Fold {
  atS: number;
  summary: string;
  entries: LogEntry[];
}

export type Row = LogEntry | Fold;

const countOf = (entries: readonly LogEntry[]): number =>
  entries.reduce((sum, { count = 1 }) => sum + count, 0);

export function isFold(row: Row): row is Fold {
  return 'summary' in row;
}

/** A slot or two in the midst of an exchange, which is not worth a line to say that it was folded. */
export function isBrief({ entries }: Fold): boolean {
  return countOf(entries) <= 2 && entries.every(({ routine }) => routine);
}

/** How many messages to keep before an alarm: what led up to it. */
const LEAD_UP = 12;

/**
 * The log in time order, with idle signalling folded away. Beyond `most` messages the middle is folded too, except
 * for the first alarms and what led up to each.
 */
export function foldLog(log: readonly LogEntry[], most: number): Row[] {
  const entries = log.toSorted((first, second) => first.atS - second.atS);
  const notable = entries.filter((entry) => entry.alarm || !entry.routine);
  const shown = new Set(notable.length > most ? excerpt(notable, most) : notable);
  // Where nothing passed between parties, the idle signalling is what was tested.
  if (notable.every(({ to }) => !to)) for (const entry of entries.slice(0, LEAD_UP)) shown.add(entry);
  const rows: Row[] = [];
  let hidden: LogEntry[] = [];
  const fold = (): void => {
    if (hidden.length > 0) rows.push({ atS: hidden[0].atS, summary: summarise(hidden), entries: hidden });
    hidden = [];
  };
  for (const entry of entries) {
    if (shown.has(entry)) {
      fold();
      rows.push(entry);
    } else hidden.push(entry);
  }
  fold();
  return rows;
}

function excerpt(entries: LogEntry[], most: number): LogEntry[] {
  const third = Math.floor(most / 3);
  const alarms = entries
    .flatMap(({ alarm }, index) => (alarm ? [index] : []))
    .slice(0, Math.ceil(third / LEAD_UP));
  const leadUps = alarms.flatMap((index) => entries.slice(Math.max(0, index - LEAD_UP), index + 2));
  return [...entries.slice(0, most - third - leadUps.length), ...leadUps, ...entries.slice(-third)];
}

function summarise(entries: LogEntry[]): string {
  const names = distinct(entries.map(({ label }) => label.split(' ')[0]));
  const listed = `${names.slice(0, 4).join(', ')}${names.length > 4 ? '…' : ''}`;
  const idle = entries.every(({ routine }) => routine);
  return `${counted(countOf(entries), idle ? 'idle message' : 'more message')} (${listed})`;
}
