import { realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { isMap, isNode, isScalar, parseDocument, type Pair } from 'yaml';
import { parseProfile } from '../../bench/profile/load';
import { readProfileText } from '../../bench/profile/source';
import { fileError, UserError } from '../../errors';
import { loose } from '../../nearest';
import type { Calibration } from './calibrate';

/** Edits the profile's text in place, so that its comments and layout stay as they were. */
export function saveCalibration(path: string, found: Calibration): void {
  const entries = Object.entries(found) as [keyof Calibration, number][];
  const text = entries.reduce((source, [key, value]) => withValue(source, key, value), readProfileText(path));
  if (!holds(text, entries)) {
    throw new UserError(
      `${path} is laid out in a way that cannot be edited safely. Add the values under "calibration:" yourself.`,
    );
  }
  const target = realpathSync(path);
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text, { mode: statSync(target).mode });
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    throw fileError('write', path, error);
  }
}

function holds(text: string, entries: [keyof Calibration, number][]): boolean {
  try {
    const { calibration } = parseProfile(text, '');
    return entries.every(([key, value]) => calibration[key] === value);
  } catch {
    return false;
  }
}

function pairIn(map: unknown, name: string): Pair | undefined {
  return isMap(map)
    ? map.items.find(({ key }) => isScalar(key) && loose(String(key.value)) === loose(name))
    : undefined;
}

function rangeOf(node: unknown): readonly number[] {
  return (isNode(node) && node.range) || [0, 0];
}

function withValue(source: string, key: string, value: number): string {
  const splice = (from: number, to: number, text: string): string =>
    source.slice(0, from) + text + source.slice(to);
  const section = pairIn(parseDocument(source, { schema: 'failsafe' }).contents, 'calibration');
  if (!section) return `${source.trimEnd()}\n\ncalibration:\n  ${key}: ${value}\n`;

  const old = pairIn(section.value, key);
  if (old) {
    const [from, to] = rangeOf(old.value);
    return splice(from, to, from === to ? ` ${value} ` : String(value));
  }
  const [start] = rangeOf(section.value);
  if (isMap(section.value) && section.value.flow) {
    return splice(start + 1, start + 1, ` ${key}: ${value}${section.value.items.length > 0 ? ',' : ' '}`);
  }
  const indent = isMap(section.value) ? start - source.lastIndexOf('\n', start) - 1 : 2;
  const lineEnd = `${source}\n`.indexOf('\n', rangeOf(section.key)[1]);
  return splice(lineEnd, lineEnd, `\n${' '.repeat(indent)}${key}: ${value}`);
}
