import { once } from 'node:events';
import { createServer, type AddressInfo, type Server } from 'node:net';
import type { Connection } from '../../src/bench/adapter';
import { formatAddress, type Address } from '../../src/bench/profile/adapters/address';
import { messageOf, UserError } from '../../src/errors';
import { attend } from './attend';
import { Wire } from './protocol';

/** Serves the tester that started this process, until it closes standard input. */
export async function serveOnStdio(device: Connection): Promise<void> {
  const problem = await attend(device, new Wire(process.stdin, process.stdout));
  process.stdin.destroy();
  if (problem) throw new UserError(`Stopped serving: ${problem}.`);
}

/** Serves testers one after another. One that comes while the device is in use waits for its turn. */
export async function listen(
  device: Connection,
  address: Address,
): Promise<{ server: Server; where: string }> {
  let turn = Promise.resolve();
  const server = createServer({ noDelay: true }, (socket) => {
    const wire = new Wire(socket, socket);
    turn = turn.then(async () => {
      const problem = await attend(device, wire);
      if (problem) console.error(`Dropped a tester: ${problem}.`);
      socket.destroySoon();
    });
  });
  try {
    await once(server.listen(address.port, address.host), 'listening');
  } catch (error) {
    throw new UserError(`Cannot listen on ${formatAddress(address)}: ${messageOf(error)}.`);
  }
  return { server, where: formatAddress({ ...address, port: (server.address() as AddressInfo).port }) };
}
