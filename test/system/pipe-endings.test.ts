import { expect, test, vi } from 'vitest';
import { mptc, scratch } from '../cli';
import { connectTo, mockServer } from '../devices/bench';

const DEVICE = 'DEVICE {"version":1,"simulated":false,"signals":["audio"]}\n';

/** Ignores the end of its input and polite signals, and holds a connection that closes only when it dies. */
const STUBBORN = `
process.on('SIGTERM', () => {}).on('SIGINT', () => {});
require('node:net').connect(process.argv[2], '127.0.0.1', () => process.stdout.write(${JSON.stringify(DEVICE)}));`;

async function stubbornDevice() {
  const events = { born: [], died: [] };
  const port = await mockServer((socket) => {
    events.born.push(socket.resume());
    socket.on('close', () => events.died.push(socket));
  });
  const adapter = { type: 'pipe', command: `"${process.execPath}" device.js ${port}; true` };
  const bench = JSON.stringify({ device: { kind: 'tsc', name: 'X' }, adapter });
  const until = (event) => vi.waitFor(() => expect(events[event]).toHaveLength(1), 60_000);
  return { adapter, until, folder: scratch({ 'device.js': STUBBORN, 'bench.yaml': bench }) };
}

test("closing ends the child's own children", async () => {
  const { adapter, folder, until } = await stubbornDevice();
  await (await connectTo(adapter, {}, folder)).close();
  await until('died');
});

test.each(['SIGINT', 'SIGTERM', 'SIGKILL'])('%s leaves no child behind', async (signal) => {
  const { folder, until } = await stubbornDevice();
  const run = mptc(['run', '--bench', 'bench.yaml', '--no-report'], { cwd: folder });
  await until('born');
  run.child.kill(signal);
  expect((await run).code).not.toBe(0);
  await until('died');
});
