import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const MPTC = [
  process.execPath,
  join(__dirname, __filename.endsWith('.ts') ? '..' : '../..', 'bin', 'mptc.js'),
];

/** Runs a bash pipeline, whose arguments are $1 and so on. `cpuS` is the user and system time of all its programs. */
export function runPipeline(pipeline: string, args: readonly string[]): { output: string; cpuS: number } {
  const script = `set -o pipefail; TIMEFORMAT='%U %S'; time (${pipeline})`;
  const { status, stdout, stderr } = spawnSync('bash', ['-c', script, 'bash', ...args], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(`"${pipeline}" failed: ${stderr}`);
  const [userS, systemS] = stderr.trim().split(/\s/).slice(-2).map(Number);
  return { output: stdout, cpuS: userS + systemS };
}

export async function inScratchFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'mptc-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
