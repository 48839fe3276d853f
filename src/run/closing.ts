import { randomUUID } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DeviceCrashed } from '../bench/adapter';
import { messageOf } from '../errors';

// A worker closes its bench after its last scenario, when Cucumber will carry no more of its messages. So what goes
// wrong then is left in a file.

interface ClosingError {
  reason: string;
  isCrash: boolean;
}

export function newClosingFile(): string {
  return join(tmpdir(), `mptc-closing-${randomUUID()}`);
}

export function noteClosingError(file: string, error: unknown): void {
  const note: ClosingError = { reason: messageOf(error), isCrash: error instanceof DeviceCrashed };
  appendFileSync(file, `${JSON.stringify(note)}\n`, { mode: 0o600 });
}

export function takeClosingErrors(file: string): ClosingError[] {
  if (!existsSync(file)) return [];
  const lines = readFileSync(file, 'utf8').trim().split('\n');
  rmSync(file);
  return lines.map((line) => JSON.parse(line) as ClosingError);
}
