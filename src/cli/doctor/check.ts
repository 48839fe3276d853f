import type { Lane } from '../../bench/port';

/** One line of the doctor's report. A `note` is something that limits the bench, and `FIX` something that spoils it. */
export interface Check {
  state: 'ok' | 'note' | 'FIX';
  subject: string;
  text: string;
}

export function about(subject: string): Record<'ok' | 'note' | 'fix', (text: string) => Check> {
  const check = (state: Check['state']) => (text: string) => ({ state, subject, text });
  return { ok: check('ok'), note: check('note'), fix: check('FIX') };
}

export function laneName({ role, chan }: Lane, index: number): string {
  return `Lane ${index + 1}${role !== 'air' ? ` (${role})` : chan === undefined ? '' : ` (CHAN ${chan})`}`;
}

export function decibels(ratio: number): string {
  return (Math.round(200 * Math.log10(ratio)) / 10).toFixed(1);
}
