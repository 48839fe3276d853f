import type { Adapter, Connection, PortRequest } from '../../src/bench/adapter';
import type { ControlServer } from '../../src/bench/controls/control';
import { silentBlock, type Port } from '../../src/bench/port';
import { adapterSettings } from '../../src/bench/profile/adapter';
import type { Address } from '../../src/bench/profile/adapters/address';
import { BenchTrouble } from '../../src/bench/verdict';
import { messageOf, UserError } from '../../src/errors';
import { dial, launch, type Peer } from '../link/peer';
import { withRoundTrip } from '../link/round-trip';
import { Garbled, PROTOCOL_VERSION } from './protocol';
import { Session } from './session';

const CONTROL_TIMEOUT_S = 30;

export const pipe: Adapter = {
  async connect({ profile, folder }) {
    const { command = '', address, timeoutS, roundTripMs } = adapterSettings(profile, 'pipe');
    try {
      return await greet(address ? dial(address) : launch(command, { folder }), timeoutS, roundTripMs);
    } catch (error) {
      // A server may yet come back. A command that does not start, or a stranger, will be no better next time.
      if (!(error instanceof BenchTrouble) || (address && !(error.cause instanceof Garbled))) throw error;
      throw new UserError(`Cannot use the pipe adapter: ${messageOf(error)}`);
    }
  },
};

/** Adds the controls of a TCP peer to a connection whose samples go another way. */
export async function withControlsAt(address: Address, connection: Connection): Promise<Connection> {
  const peer = await greet(dial(address), CONTROL_TIMEOUT_S).catch(async (error: unknown) => {
    await connection.close();
    throw error;
  });
  return {
    simulated: connection.simulated || peer.simulated,
    perScenario: connection.perScenario,
    signals: connection.signals,
    controls: { ...connection.controls, ...peer.controls },
    open: (request) => connection.open(request),
    crash: () => connection.crash?.() ?? peer.crash?.(),
    close: async () => void (await Promise.all([connection.close(), peer.close()])),
  };
}

async function greet(peer: Peer, timeoutS: number, roundTripMs = 0): Promise<Connection> {
  const session = new Session(peer, timeoutS);
  try {
    const device = await session.ask('HELLO', { version: PROTOCOL_VERSION }, 'DEVICE');
    if (device.version !== PROTOCOL_VERSION) {
      throw new UserError(
        `The device at ${peer.name} speaks version ${device.version} of the pipe protocol. This mptc speaks version ${PROTOCOL_VERSION}.`,
      );
    }
    return {
      simulated: device.simulated,
      perScenario: false,
      signals: device.signals,
      controls: Object.fromEntries(device.controls.map((name) => [name, controlServer(session, name)])),
      open: async (request) => withRoundTrip(await openPort(session, request), roundTripMs / 1000),
      crash: () => session.crash(),
      close: () => peer.close(),
    };
  } catch (error) {
    await peer.close();
    throw error;
  }
}

function controlServer(session: Session, name: string): ControlServer {
  return async (args) => (await session.ask('CONTROL', { name, args }, 'DONE')).answer;
}

async function openPort(session: Session, request: PortRequest): Promise<Port> {
  const shape = await session.ask('OPEN', request, 'PORT');
  const wrong = shape.lanes.find((lane) => lane.role === 'air' && lane.signal !== request.signal);
  if (wrong)
    throw new BenchTrouble(`the device opened ${wrong.signal} lanes when asked for ${request.signal}.`);
  const received = silentBlock(shape);
  let number = 0;
  return {
    ...shape,
    realTime: false,
    exchange: (sent) => session.exchange(number++, sent, received),
    close: async () => void (await session.ask('CLOSE', {}, 'DONE')),
  };
}
