import { spawnSync, type ChildProcess, type SpawnOptions } from 'node:child_process';
import spawn from 'cross-spawn';

/**
 * Starts a line for the shell, or a program and its arguments, so that `killTree` reaches all that it starts in turn.
 * Node refuses a Windows batch file without a shell; cross-spawn runs one through cmd.exe, with its arguments quoted.
 */
export function startProgram(command: string | readonly string[], options: SpawnOptions = {}): ChildProcess {
  const [program, ...args] = typeof command === 'string' ? [command] : command;
  return spawn(program, args, {
    shell: typeof command === 'string',
    detached: process.platform !== 'win32',
    windowsHide: true,
    ...options,
  });
}

/** Ends a program from `startProgram`, and its children. Windows has no signals: there they end without warning. */
export function killTree(
  { pid, exitCode }: { pid?: number; exitCode?: number | null },
  signal: NodeJS.Signals = 'SIGKILL',
): void {
  if (pid === undefined) return;
  if (process.platform === 'win32') {
    // The id of a process that has exited may already be another's.
    if (typeof exitCode !== 'number')
      spawnSync('taskkill', ['/pid', String(pid), '/T', '/F'], { stdio: 'ignore', windowsHide: true });
    return;
  }
  try {
    process.kill(-pid, signal);
  } catch {
    // The whole group has gone already.
  }
}
