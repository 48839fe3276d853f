import type { AdapterContext, Connection } from '../../src/bench/adapter';
import type { ControlServer } from '../../src/bench/controls/control';
import {
  silentBlock,
  valuesPerSample,
  type Block,
  type Lane,
  type Port,
  type Signal,
} from '../../src/bench/port';
import { Inconclusive } from '../../src/bench/verdict';
import { simulated } from './index';

/** Why a scenario stops that the real bench could have finished. */
export const ONLY_ON_THE_BENCH = 'Only the real bench has this control.';

/** What a bench can do, as plain data. */
export interface BenchShape {
  signals: readonly Signal[];
  lanes: readonly Lane[];
  /** The lead and one block. */
  roundTripS: number;
  receiveOnly?: string;
  controls: readonly string[];
}

/** A simulation of the profile's device that can be reached only in the ways that a real bench has. */
export async function connectStandIn(shape: BenchShape, context: AdapterContext): Promise<Connection> {
  const device = await simulated.connect(context);
  const unsimulated: ControlServer = () => {
    throw new Inconclusive(ONLY_ON_THE_BENCH);
  };
  return {
    simulated: true,
    perScenario: true,
    signals: shape.signals.filter((signal) => device.signals.includes(signal)),
    controls: Object.fromEntries(shape.controls.map((name) => [name, device.controls[name] ?? unsimulated])),
    open: async (request) => narrowed(await device.open(request), shape),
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

function narrowed(port: Port, { lanes, roundTripS, receiveOnly }: BenchShape): Port {
  const { sampleRate, blockSamples } = port;
  const kept = sharedLanes(port.lanes, lanes);
  const delaySamples = Math.max(0, Math.round(roundTripS * sampleRate) - blockSamples - port.leadSamples);
  const onTheWay = kept.map(
    (lane) => new Float32Array((delaySamples + blockSamples) * valuesPerSample(port.lanes[lane])),
  );
  const arriving = silentBlock(port);

  function exchange(sent: Block): ReturnType<Port['exchange']> {
    onTheWay.forEach((line, index) => {
      const { length } = sent[index];
      line.copyWithin(0, length).set(sent[index], line.length - length);
      arriving[kept[index]].set(line.subarray(0, length));
    });
    const reply = port.exchange(arriving);
    const narrow = (block?: Block): Block | undefined => block && kept.map((lane) => block[lane]);
    return reply instanceof Promise ? reply.then(narrow) : narrow(reply);
  }

  return {
    ...{ sampleRate, blockSamples, receiveOnly, exchange },
    lanes: kept.map((lane) => port.lanes[lane]),
    leadSamples: port.leadSamples + delaySamples,
    realTime: false,
    close: () => port.close?.(),
  };
}
