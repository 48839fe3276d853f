import { setTimeout as sleep } from 'node:timers/promises';
import { switchOff } from '../../devices/controls/guard';
import { messageOf } from '../errors';

const SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];
/** How long a scenario has to wind up, once the bench is safe. */
const GRACE_MS = 5000;
const COULD_NOT_GO_ON = 2;

/**
 * Does `work`, which is told to stop by Ctrl-C or the like. The process then ends by that signal, as a shell expects,
 * once the bench is switched off. Nor can it end with 0 while the work is unfinished, whatever a user's step does.
 */
export async function interruptible<T>(work: (stopped: AbortSignal) => Promise<T>): Promise<T> {
  const stop = new AbortController();
  let ending: Promise<never> | undefined;

  async function endBy(signal: NodeJS.Signals): Promise<never> {
    stop.abort(`The run was stopped by ${signal}.`);
    console.error(`\nStopping. To finish the run, repeat the command with --resume.`);
    const complain = (error: unknown): void => console.error(messageOf(error));
    const woundUp = working.catch(complain);
    await switchOff().catch(complain);
    await Promise.race([woundUp, sleep(GRACE_MS)]);
    process.off('exit', unfinished);
    // Ending by a signal runs no exit handlers, and these save the record, unlock the folder and end child processes.
    process.emit('exit', COULD_NOT_GO_ON);
    process.removeAllListeners(signal).kill(process.pid, signal === 'SIGHUP' ? 'SIGTERM' : signal);
    await sleep(GRACE_MS);
    process.exit(COULD_NOT_GO_ON);
  }
  const onSignal = (signal: NodeJS.Signals): void => void (ending ??= endBy(signal));
  function unfinished(): void {
    if (process.exitCode === COULD_NOT_GO_ON) return;
    console.error(
      'The run ended early: a step or an adapter ended the process, or waited for what could never come.',
    );
    process.exitCode = COULD_NOT_GO_ON;
  }

  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on('exit', unfinished);
  const working = work(stop.signal);
  try {
    return await working;
  } finally {
    await ending;
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off('exit', unfinished);
  }
}
