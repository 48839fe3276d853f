import { readFileSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileError, UserError } from '../errors';
import type { EvidenceFile, RunRecord } from './record';
import { sha256 } from './store';

/** Reads an evidence file, if it lies inside the record's folder and is still as the run wrote it. */
export function readEvidence(dir: string, file: EvidenceFile): Buffer {
  const path = join(dir, file.path);
  let content: Buffer;
  try {
    const real = realpathSync(path);
    if (!real.startsWith(join(realpathSync(dir), sep))) throw new UserError(`${path} leads out of ${dir}.`);
    if (!statSync(real).isFile()) throw new UserError(`${path} is not a file.`);
    content = readFileSync(real);
  } catch (error) {
    throw fileError('read', path, error);
  }
  if (sha256(content) !== file.sha256) throw new UserError(`${path} has changed since the run wrote it.`);
  return content;
}

/** Each file that the record names, once. */
export function evidenceOf(record: RunRecord): EvidenceFile[] {
  const files = record.clauses
    .flatMap((clause) => clause.scenarios)
    .flatMap((scenario) => [scenario, ...scenario.attempts])
    .flatMap(({ evidence }) => evidence);
  const carried = record.runs.flatMap((run) => run.untried ?? []).flatMap(({ evidence }) => evidence);
  return [...new Map([...files, ...carried].map((file) => [`${file.path} ${file.sha256}`, file])).values()];
}
