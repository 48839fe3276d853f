import { spawn, type ChildProcess } from 'node:child_process';
import type { ControlArguments } from '../../src/bench/controls/control';
import type { CommandSettings } from '../../src/bench/profile/controls';
import { BenchTrouble } from '../../src/bench/verdict';

const MAX_OUTPUT_CHARACTERS = 65_536;
/** A command may leave a program running that keeps its output open. */
const OUTPUT_GRACE_MS = 200;
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

interface CommandCall {
  name: string;
  args: ControlArguments;
  folder: string;
}

/** Runs a control's command, and returns what it printed. No argument ever becomes part of a shell's text. */
export function runCommand({ command, timeoutS }: CommandSettings, call: CommandCall): Promise<string> {
  const child = start(command, call);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream]?.setEncoding('utf8').on('data', (text: string) => {
      output[stream] = (output[stream] + text).slice(-MAX_OUTPUT_CHARACTERS);
    });
  }
  const stop = (): void => killWithChildren(child);
  process.once('exit', stop);
  let timer: NodeJS.Timeout;
  return new Promise<string>((resolve, reject) => {
    const fail = (cause: string): void => {
      const said = output.stderr.trim().split('\n').at(-1);
      reject(new BenchTrouble(`the command for "${call.name}" ${cause}${said ? `: ${said}` : '.'}`));
    };
    const finish = (code: number | null, signal: string | null): void => {
      if (code === 0) resolve(output.stdout.trim());
      else fail(signal ? `was ended by ${signal}` : `exited with ${code}`);
    };
    timer = setTimeout(() => {
      stop();
      fail(`did not finish in ${timeoutS} s`);
    }, 1000 * timeoutS);
    child.on('error', (error) => fail(`could not start (${error.message})`));
    child.on('close', finish);
    child.on('exit', (code, signal) => {
      clearTimeout(timer);
      timer = setTimeout(finish, OUTPUT_GRACE_MS, code, signal);
    });
  }).finally(() => {
    clearTimeout(timer);
    process.off('exit', stop);
    child.stdout?.destroy();
    child.stderr?.destroy();
  });
}

function start(command: CommandSettings['command'], { name, args, folder }: CommandCall): ChildProcess {
  const variables = Object.entries(args).map(([key, value]) => [variableName(key), String(value)] as const);
  const [program, ...words] = typeof command === 'string' ? [command] : command;
  const fill = (word: string): string =>
    word.replace(/\{(\w+)\}/g, (whole, key: string) =>
      Object.hasOwn(args, key) ? String(args[key]) : whole,
    );
  return spawn(program, words.map(fill), {
    shell: typeof command === 'string',
    cwd: folder,
    env: { ...process.env, ...Object.fromEntries(variables), MPTC_CONTROL: name },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: HAS_PROCESS_GROUPS,
  });
}

/** `temperatureC` becomes MPTC_TEMPERATURE_C. */
function variableName(key: string): string {
  return `MPTC_${key.replace(/(?<=[a-z\d])(?=[A-Z])|\W/g, '_').toUpperCase()}`;
}

function killWithChildren(child: ChildProcess): void {
  try {
    if (HAS_PROCESS_GROUPS && child.pid) process.kill(-child.pid, 'SIGKILL');
    else child.kill('SIGKILL');
  } catch {
    // It has ended already.
  }
}
