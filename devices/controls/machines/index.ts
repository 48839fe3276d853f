import type { RigctldSettings } from '../../../src/bench/profile/controls';
import type { InstrumentSettings } from '../../../src/bench/profile/instruments';
import { runCommand } from './command';
import type { Job } from './job';
import { readLines, useLine } from './serial';

export type Nameable = { name: string; instrument: InstrumentSettings } | RigctldSettings;

export interface Identity {
  name: string;
  address: string;
  identity: string;
}

/** Carries out a job, and returns its answer. */
export async function perform(job: Job, signal: AbortSignal): Promise<string> {
  const { settings } = job;
  signal.throwIfAborted();
  if ('command' in settings) return runCommand({ ...job, settings }, signal);
  if ('serial' in settings) return useLine({ ...job, settings }, signal);
  if ('lines' in settings) return readLines({ ...job, settings });
  if ('scpi' in settings) return (await import('./scpi')).runScpi({ ...job, settings }, signal);
  return (await import('./rigctld')).useRig({ ...job, settings }, signal);
}

export async function identify(what: Nameable, signal: AbortSignal): Promise<Identity> {
  if ('rigctld' in what) {
    const identity = await (await import('./rigctld')).identifyRig(what, signal);
    return { name: 'rigctld', address: (await import('./wire')).nameOf(what.rigctld), identity };
  }
  const instrument = new (await import('./scpi-instrument')).Instrument(what.name, what.instrument, signal);
  return { name: what.name, address: instrument.address, identity: await instrument.identity() };
}
