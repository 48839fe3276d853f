import { setTimeout as sleep } from 'node:timers/promises';
import { guard } from '../../devices/controls/guard';
import { desk } from '../../devices/controls/operator';
import type { RunWatcher } from '../run/events';
import { Board } from './board';
import { serve } from './server';

/** A page that has asked within this time is taken to be open, and is given as long again to hear of the end. */
const OPEN_MS = 2000;

export interface StationPage extends Required<RunWatcher> {
  address: string;
  /** Shows how the run ended, then stops serving. */
  close(outcome: string): Promise<void>;
}

/** Serves the operator's page, and prints its address. */
export async function openStation(plannedAirS?: number): Promise<StationPage> {
  const board = new Board(plannedAirS);
  const stop = new AbortController();
  let willPause = false;
  let resume: (() => void) | undefined;
  let outcome: string | undefined;
  let onEndSeen: (() => void) | undefined;
  let askedAt = -Infinity;

  const phase = (): string => {
    if (outcome !== undefined) return 'ended';
    if (stop.signal.aborted) return 'stopping';
    return resume ? 'paused' : willPause ? 'pausing' : 'running';
  };
  const pause = (on: boolean): void => {
    willPause = on;
    if (!on) resume?.();
  };

  const server = await serve({
    state(query) {
      askedAt = performance.now();
      onEndSeen?.();
      return {
        ...board.view(Number(query.get('edition') ?? NaN)),
        phase: phase(),
        outcome,
        question: desk.question,
        keyed: guard.keyed,
        isSending: board.isSending,
        warnings: guard.warnings,
      };
    },
    command(name, { id, text, on }) {
      if (name === 'reply') return typeof id === 'number' && typeof text === 'string' && desk.reply(id, text);
      if (name === 'pause') pause(on === true && !stop.signal.aborted);
      else if (name === 'stop') {
        // First, so that what the scenario sees of the switching off is never judged.
        stop.abort();
        void guard.switchOff();
        pause(false);
      } else return false;
      return true;
    },
  });
  desk.hasPage = true;
  console.error(`The station page is at ${server.address}`);

  return {
    address: server.address,
    stopped: stop.signal,
    event: (event) => board.take(event),
    async whilePaused() {
      if (willPause) await new Promise<void>((resolve) => (resume = resolve));
      resume = undefined;
    },
    async close(text) {
      if (stop.signal.aborted) await guard.switchOff();
      desk.hasPage = false;
      // A warning has a place of its own.
      outcome = guard.warnings.reduce((rest, warning) => rest.replace(warning, ''), text);
      board.end();
      if (performance.now() - askedAt < OPEN_MS) {
        const seen = new Promise<void>((resolve) => (onEndSeen = resolve));
        await Promise.race([seen.then(() => sleep(50)), sleep(OPEN_MS, undefined, { ref: false })]);
      }
      server.close();
    },
  };
}
