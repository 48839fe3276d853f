import { adapterSettings } from '../../src/bench/profile/adapter';
import { BenchTrouble } from '../../src/bench/verdict';
import { UserError } from '../../src/errors';
import type { Served, Server } from '../serve/server';
import { Cables } from './cables';
import { Card } from './card';
import { workerLink } from './link';
import { wiredLanes } from './port';

/** What the cables add, with one block. */
const RESAMPLING_MS = 9;

/** Plays the device's end of the tester's cables, on a virtual card whose every output comes back as that input. */
export const soundcardServer: Server = (served) =>
  serve(served).catch((error: unknown) => {
    throw error instanceof BenchTrouble ? new UserError(`Cannot serve: ${error.message}`) : error;
  });

async function serve(served: Served): Promise<void> {
  const { device, profile } = served;
  const settings = adapterSettings(profile, 'soundcard');
  const { heartbeat, serveRoundTripMs: roundTripMs } = settings;
  if (heartbeat === undefined) {
    throw new UserError(
      'To serve on a sound card, set "adapter.heartbeat" to a spare channel of a virtual card.',
    );
  }
  const port = await device.open({ signal: 'audio', latencyS: (roundTripMs + RESAMPLING_MS) / 1000 });
  const wires = wiredLanes(settings, profile).map(({ role, chan }, index) => {
    const lane = port.lanes.findIndex((own) => own.role === role && (chan ?? own.chan) === own.chan);
    if (lane < 0)
      throw new UserError(`The simulated ${profile.device.kind} has nothing for lane ${index + 1}.`);
    return { ...settings.lanes[index], lane };
  });
  // The heartbeat's channel is our own loopback too.
  const card = await Card.open(
    { ...settings, roundTripMs, loopback: { output: heartbeat, input: heartbeat } },
    workerLink,
  );
  try {
    const cables = new Cables(port, card, wires, heartbeat);
    await (await card.take()).end();
    served.ready(`the sound card ${settings.outputDevice ?? 'default'}`);
    for (;;) await runUntilTrouble(card, cables);
  } finally {
    await card.close();
  }
}

/** The tester sees the break in the heartbeat, and tries its scenario again. */
async function runUntilTrouble(card: Card, cables: Cables): Promise<void> {
  const take = await card.take();
  try {
    for (;;) {
      await take.exchange(cables.outputs, cables.inputs);
      await cables.runDevice();
    }
  } catch (error) {
    if (!(error instanceof BenchTrouble)) throw error;
    console.error(`The stream broke: ${error.message}`);
  }
}
