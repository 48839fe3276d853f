import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';

/** `read` returns when our end of the pipe closes, which the system sees to however we end. */
const WATCH = 'read dismissed || { sleep "$2"; kill -s TERM -- "-$1" && sleep 1 && kill -s KILL -- "-$1"; }';

/**
 * Has the process group `pid` ended, `graceS` after this process ends, even by SIGKILL. Returns a function that calls
 * that off. Windows has no groups, and itself ends a child that is not detached.
 */
export function postWarden(pid: number | undefined, graceS: number): () => void {
  if (pid === undefined || process.platform === 'win32') return () => undefined;
  const warden = spawn('/bin/sh', ['-c', WATCH, 'mptc-warden', String(pid), String(graceS)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const line = warden.stdin as Socket;
  warden.on('error', () => undefined).unref();
  line.on('error', () => undefined).unref();
  return () => void (line.writable && line.end('\n'));
}
