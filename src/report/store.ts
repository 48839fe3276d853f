import { createHash } from 'node:crypto';
import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileError, messageOf, UserError } from '../errors';
import { FORMAT_VERSION, type RunRecord } from './record';
import { recordShape } from './record-shape';

export const RECORD_FILE = 'results.json';

const FIRST_WAIT_MS = 5;
/** The waits double, and come to about ten seconds. */
const LAST_WAIT_MS = 5120;

export function sha256(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex');
}

export function recordHash(record: RunRecord): string {
  return sha256(JSON.stringify({ ...record, sha256: undefined }));
}

/** Seals the record with its hash and puts it in place in one move, so that a kill or a full disk spoils nothing. */
export function writeRecord(folder: string, record: RunRecord): RunRecord {
  const sealed = { ...record, sha256: recordHash(record) };
  const path = join(folder, RECORD_FILE);
  const draft = `${path}.part`;
  let file: number | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    file = openSync(draft, 'w');
    writeFileSync(file, `${JSON.stringify(sealed, null, 1)}\n`);
    // A power cut may cost a simulation, which can be run again, but not days at a bench.
    if (!record.simulated) fsyncSync(file);
  } catch (error) {
    if (file !== undefined) rmSync(draft, { force: true });
    throw fileError('write', path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
  putInPlace(draft, path);
  return sealed;
}

/** A virus scanner or an indexer on Windows holds a new file for a moment, and until then it cannot be moved. */
function putInPlace(draft: string, path: string): void {
  for (let waitMs = FIRST_WAIT_MS; ; waitMs *= 2) {
    try {
      renameSync(draft, path);
      return;
    } catch (error) {
      const held = ['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '');
      if (!held || waitMs > LAST_WAIT_MS)
        throw new UserError(`${fileError('write', path, error).message} The newest record is in ${draft}.`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
    }
  }
}

/** Reads a record, given its file or the folder that holds results.json. */
export function readRecord(place: string): RunRecord {
  let path = place;
  let text: string;
  try {
    if (statSync(place).isDirectory()) path = join(place, RECORD_FILE);
    text = readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
  } catch (error) {
    throw fileError('read', path, error);
  }
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new UserError(`${path} is not a run record: it is not valid JSON (${messageOf(error)}).`);
  }
  const version = (data as Partial<RunRecord> | null)?.formatVersion;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new UserError(`${path} has format version ${version}, which needs a newer mptc.`);
  }
  const issue = recordShape.safeParse(data).error?.issues[0];
  if (issue)
    throw new UserError(
      `${path} is not a run record: ${issue.path.join('.') || 'the top level'}: ${issue.message}.`,
    );
  return data as RunRecord;
}
