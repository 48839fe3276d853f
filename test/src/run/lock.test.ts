import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { withFolder } from '../../../src/run/lock';
import { scratch } from '../../cli';

const lockedBy = (owner) => scratch({ [`.lock-${owner}`]: '' });

it.each([
  ['a living process', `${process.ppid}-0-${hostname()}`],
  ['another machine', '7-0-elsewhere'],
])('refuses a folder that %s holds', async (_, owner) => {
  const folder = lockedBy(owner);
  await expect(withFolder(folder, () => 1)).rejects.toThrow('in use by another run');
  expect(readdirSync(folder)).toEqual([`.lock-${owner}`]);
});

it.each([
  ['has ended', `${spawnSync(process.execPath, ['-v']).pid}-0-${hostname()}`],
  ['has given its number to another', `${process.ppid}-1-${hostname()}`],
])('takes over from a process that %s', async (_, owner) => {
  const folder = lockedBy(owner);
  expect(await withFolder(folder, () => readdirSync(folder))).toHaveLength(1);
  expect(readdirSync(folder)).toEqual([]);
});

it('takes over from a machine that has gone silent', async () => {
  const folder = lockedBy('7-0-elsewhere');
  utimesSync(join(folder, '.lock-7-0-elsewhere'), 1e9, 1e9);
  expect(await withFolder(folder, () => 1)).toBe(1);
});

it('may be nested, and leaves nothing behind work that fails', async () => {
  const folder = join(scratch(), 'new');
  const work = async () => {
    await withFolder(folder, () => 1);
    throw new Error(`${readdirSync(folder).length} lock`);
  };
  await expect(withFolder(folder, work)).rejects.toThrow('1 lock');
  expect(existsSync(folder)).toBe(false);
});
