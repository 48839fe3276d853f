import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf, UserError } from '../errors';
import { evidenceOf, readEvidence } from './read-evidence';
import type { RunRecord } from './record';
import { readRecord, recordHash } from './store';

/** Reads a record, given its folder or its file, and says which folder its evidence paths start from. */
export function openRecord(place: string): { dir: string; record: RunRecord } {
  const record = readRecord(place);
  return { dir: statSync(place).isDirectory() ? place : dirname(place), record };
}

/** Refuses a record that was edited, to which a merge would otherwise give a fresh hash. */
export function openSealed(place: string): { dir: string; record: RunRecord } {
  const opened = openRecord(place);
  const fault = verifySeal(opened.record);
  if (fault) throw new UserError(`The record in ${place} ${fault}. Restore it, or run the tests again.`);
  return opened;
}

/** What is wrong with the record's own hash, if anything is. */
export function verifySeal(record: RunRecord): string | undefined {
  if (!record.sha256) return 'has no hash';
  return record.sha256 === recordHash(record)
    ? undefined
    : 'has changed since it was written: it does not match its hash';
}

/** A sentence for each evidence file that is lost or changed. */
export function verifyEvidence(dir: string, record: RunRecord): string[] {
  return evidenceOf(record).flatMap((file) => {
    try {
      readEvidence(dir, file);
      return [];
    } catch (error) {
      return [messageOf(error)];
    }
  });
}
