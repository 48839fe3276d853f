import { constants, copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError, messageOf } from '../errors';
import { evidenceOf, readEvidence } from './read-evidence';
import type { RunRecord } from './record';

/**
 * Copies a record's evidence into another folder, overwriting nothing. A file that is lost or changed is left
 * behind, and a sentence is returned for it.
 */
export function copyEvidence(record: RunRecord, from: string, to: string): string[] {
  return evidenceOf(record).flatMap((file) => {
    const target = join(to, file.path);
    try {
      if (existsSync(target)) readEvidence(to, file);
      else readEvidence(from, file);
    } catch (error) {
      return [messageOf(error)];
    }
    if (!existsSync(target)) copy(join(from, file.path), target);
    return [];
  });
}

function copy(source: string, target: string): void {
  try {
    mkdirSync(dirname(target), { recursive: true });
    copyFileSync(source, target, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
  } catch (error) {
    throw fileError('write', target, error);
  }
}

/** The shards, such as "2/4", that the record's other shards call for. */
export function missingShards({ runs }: RunRecord): string[] {
  const held = new Set(runs.flatMap(({ shard }) => shard ?? []));
  const counts = new Set([...held].map((shard) => Number(shard.split('/')[1])));
  return [...counts]
    .flatMap((count) => Array.from({ length: count }, (_, index) => `${index + 1}/${count}`))
    .filter((shard) => !held.has(shard));
}
