import { setTimeout as sleep } from 'node:timers/promises';
import type { ScpiSettings } from '../../../src/bench/profile/controls';
import type { AskStep, SendStep } from '../../../src/bench/profile/instruments';
import { parseQuantity } from '../../../src/bench/profile/quantity';
import { messageOf } from '../../../src/errors';
import type { Job } from './job';
import { Instrument } from './scpi-instrument';
import { agrees, fill, fillCommand, isNoReading, tidy } from './scpi-values';

type Values = Map<string, string | number | boolean>;

/** Carries out a control's steps, and returns its answer. */
export async function runScpi(job: Job<ScpiSettings>, signal: AbortSignal): Promise<string> {
  const { settings, instruments = {}, undoing = false } = job;
  const values: Values = new Map(Object.entries(job.args));
  if (!undoing) rehearse(settings, values);
  const replies: string[] = [];
  let failure: Error | undefined;
  for (const step of settings.scpi) {
    try {
      if ('waitS' in step) {
        await sleep(1000 * parseQuantity(fill(step.waitS, values), 's'), undefined, { signal });
        continue;
      }
      const name = step.instrument ?? settings.instrument ?? Object.keys(instruments)[0];
      const instrument = new Instrument(name, instruments[name], signal);
      if ('send' in step) await send(instrument, step, values, undoing);
      else if (!(undoing && step.until)) {
        const reply = tidy(await ask(instrument, step, values, signal));
        values.set(step.as, reply).set('identity', await instrument.identity());
        if (!step.until) replies.push(reply);
      }
    } catch (error) {
      failure ??= error as Error;
      if (!undoing) break;
    }
  }
  if (failure) throw failure;
  return settings.answer && !undoing ? fill(settings.answer, values) : replies.join(' ');
}

/** Finds a wrong name or an unsafe argument before anything has been sent. */
function rehearse({ scpi, answer = '' }: ScpiSettings, args: Values): void {
  const values = new Map(args);
  for (const step of scpi) {
    if ('waitS' in step) fill(step.waitS, values);
    else if ('send' in step) fillCommand(step.send, values);
    else {
      fillCommand(step.ask, values);
      values.set(step.as, 0).set('identity', 0);
    }
  }
  fill(answer, values);
}

async function send(instrument: Instrument, step: SendStep, values: Values, urgent: boolean): Promise<void> {
  const command = fillCommand(step.send, values);
  await instrument.send(command, urgent);
  const [, header, parameter] = /^(\S+)\s*(.*)$/.exec(command) ?? [];
  const expected = step.expect === undefined ? parameter : fill(step.expect, values);
  if (step.readBack === false || !expected) return;
  const query = step.readBack ? fillCommand(step.readBack, values) : `${header}?`;
  const reply = await instrument.ask(query).catch((error: unknown) => {
    throw new Error(`${messageOf(error)} If "${command}" cannot be read back, give it "readBack: none".`);
  });
  if (!agrees(expected, reply, step.within))
    throw instrument.trouble(`"${command}" did not take effect: "${query}" answers ${reply}`);
}

async function ask(
  instrument: Instrument,
  step: AskStep,
  values: Values,
  signal: AbortSignal,
): Promise<string> {
  const query = fillCommand(step.ask, values);
  const wanted = step.until && fill(step.until, values);
  const deadline = performance.now() + 1000 * step.timeoutS;
  for (;;) {
    const reply = await instrument.ask(query);
    if (!wanted && isNoReading(reply))
      throw instrument.trouble(`it has no valid reading for "${query}", and answers ${reply}`);
    if (!wanted || agrees(wanted, reply, step.within)) return reply;
    if (performance.now() >= deadline)
      throw instrument.trouble(
        `after ${step.timeoutS} s "${query}" answers ${tidy(reply)}, and not ${wanted}`,
      );
    await sleep(1000 * step.everyS, undefined, { signal });
  }
}
