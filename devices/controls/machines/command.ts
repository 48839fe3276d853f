import type { ChildProcess } from 'node:child_process';
import type { CommandSettings } from '../../../src/bench/profile/controls';
import { killTree, startProgram } from '../../link/spawn';
import type { Job } from './job';

const MAX_OUTPUT_CHARACTERS = 65_536;
/** A command may leave a program running that keeps its output open. */
const OUTPUT_GRACE_MS = 200;
/** How long a command that is cut short has to tidy up. */
const TIDY_UP_MS = 500;

/**
 * Runs a control's command, and returns what it printed. No argument ever becomes part of a shell's text. A command
 * that is cut short has ended by the time this fails, so it cannot switch on again what is then switched off.
 */
export function runCommand(job: Job<CommandSettings>, signal: AbortSignal): Promise<string> {
  signal.throwIfAborted();
  const { timeoutS } = job.settings;
  const child = start(job);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream]?.setEncoding('utf8').on('data', (text: string) => {
      output[stream] = (output[stream] + text).slice(-MAX_OUTPUT_CHARACTERS);
    });
  }
  let timer = setTimeout(() => cutShort(`did not finish in ${timeoutS} s`), 1000 * timeoutS);
  let whyCut: string | undefined;
  const onAbort = (): void => cutShort('was stopped');
  function cutShort(cause: string): void {
    whyCut ??= cause;
    clearTimeout(timer);
    killTree(child, 'SIGTERM');
    timer = setTimeout(killTree, TIDY_UP_MS, child);
  }
  signal.addEventListener('abort', onAbort);
  return new Promise<string>((resolve, reject) => {
    const fail = (cause: string): void => {
      const said = output.stderr.trim().split('\n').at(-1);
      reject(new Error(`the command for "${job.name}" ${cause}${said ? `: ${said}` : '.'}`));
    };
    const finish = (code: number | null, ender: string | null): void => {
      if (code === 0 && !whyCut) resolve(output.stdout.trim());
      else fail(whyCut ?? (ender ? `was ended by ${ender}` : `exited with ${code}`));
    };
    child.on('error', (error) => fail(`could not start (${error.message})`));
    child.on('close', finish);
    child.on('exit', (code, ender) => {
      signal.removeEventListener('abort', onAbort);
      clearTimeout(timer);
      timer = setTimeout(finish, OUTPUT_GRACE_MS, code, ender);
    });
  }).finally(() => {
    clearTimeout(timer);
    signal.removeEventListener('abort', onAbort);
    if (whyCut) killTree(child);
    child.stdout?.destroy();
    child.stderr?.destroy();
  });
}

function start({ settings: { command }, name, args, folder }: Job<CommandSettings>): ChildProcess {
  const variables = Object.entries(args).map(([key, value]) => [variableName(key), String(value)] as const);
  const fill = (word: string, index: number): string =>
    word.replace(/\{(\w+)\}/g, (whole, key: string) =>
      index > 0 && Object.hasOwn(args, key) ? String(args[key]) : whole,
    );
  return startProgram(typeof command === 'string' ? command : command.map(fill), {
    cwd: folder,
    env: { ...process.env, ...Object.fromEntries(variables), MPTC_CONTROL: name },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
}

/** `temperatureC` becomes MPTC_TEMPERATURE_C. */
function variableName(key: string): string {
  return `MPTC_${key.replace(/(?<=[a-z\d])(?=[A-Z])|\W/g, '_').toUpperCase()}`;
}
