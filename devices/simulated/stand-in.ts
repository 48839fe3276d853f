import type { AdapterContext, Connection } from '../../src/bench/adapter';
import type { Control, ControlArguments, ControlServer } from '../../src/bench/controls/control';
import { SET_CONDITIONS, SET_DECODER } from '../../src/bench/controls/radio';
import { silentBlock, type Block, type Lane, type Port, type Signal } from '../../src/bench/port';
import { Inconclusive } from '../../src/bench/verdict';
import { withRoundTrip } from '../link/round-trip';
import { simulated } from './index';

/** Why a scenario stops that the real bench could have finished. */
export const ONLY_ON_THE_BENCH = 'Only the real bench has this control.';

/** What a bench can do, as plain data. What it does not say is as the simulation has it. */
export interface BenchShape {
  signals?: readonly Signal[];
  lanes?: readonly Lane[];
  /** The lead and one block. */
  roundTripS: number;
  receiveOnly?: string;
  controls: readonly string[];
  /** Set if the device also serves whatever controls the simulation does. */
  servesItself?: boolean;
}

/** A real device stays as these leave it, though the stand-in is new for each scenario. */
const LASTING: readonly Control<never>[] = [SET_CONDITIONS, SET_DECODER];

/**
 * A simulation of the profile's device that can be reached only in the ways that a real bench has. `settings` carries
 * the last call of each lasting control from one connection to the next.
 */
export async function connectStandIn(
  shape: BenchShape,
  context: AdapterContext,
  settings = new Map<string, ControlArguments>(),
): Promise<Connection> {
  const device = await simulated.connect(context);
  for (const control of LASTING) {
    const args = settings.get(control.name);
    if (args) await device.controls[control.name]?.(args, control);
  }
  const server: ControlServer = (args, control) => {
    const own = device.controls[control.name];
    if (!own) throw new Inconclusive(ONLY_ON_THE_BENCH);
    settings.set(control.name, args);
    return own(args, control);
  };
  const served = [...shape.controls, ...(shape.servesItself ? Object.keys(device.controls) : [])];
  return {
    simulated: true,
    perScenario: true,
    signals: device.signals.filter((signal) => shape.signals?.includes(signal) ?? true),
    controls: Object.fromEntries(served.map((name) => [name, server])),
    open: async (request) => withRoundTrip(narrowed(await device.open(request), shape), shape.roundTripS),
    close: () => device.close(),
  };
}

/** The device's lane for each of the bench's. Those without a CHAN are matched in order. */
function sharedLanes(own: readonly Lane[], bench: readonly Lane[]): number[] {
  const taken: number[] = [];
  for (const { role, chan } of bench) {
    const index = own.findIndex(
      (lane, at) => !taken.includes(at) && lane.role === role && (chan ?? lane.chan) === lane.chan,
    );
    if (index >= 0) taken.push(index);
  }
  return taken;
}

function narrowed(port: Port, { lanes = port.lanes, receiveOnly }: BenchShape): Port {
  const { sampleRate, blockSamples, leadSamples } = port;
  const kept = sharedLanes(port.lanes, lanes);
  const arriving = silentBlock(port);

  function exchange(sent: Block): ReturnType<Port['exchange']> {
    kept.forEach((lane, index) => arriving[lane].set(sent[index]));
    const reply = port.exchange(arriving);
    const narrow = (block?: Block): Block | undefined => block && kept.map((lane) => block[lane]);
    return reply instanceof Promise ? reply.then(narrow) : narrow(reply);
  }

  return {
    ...{ sampleRate, blockSamples, leadSamples, receiveOnly, exchange },
    lanes: kept.map((lane) => port.lanes[lane]),
    realTime: false,
    close: () => port.close?.(),
  };
}
