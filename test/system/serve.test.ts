import { describe, expect, test } from 'vitest';
import { MPTC, mptc } from '../cli';
import { connectTo, mockServer } from '../devices/bench';
import { startServe, testAcross, TestBench } from '../devices/serve/serve';

const PROFILE = 'devices/simulated/tsc.yaml';

describe('across the pipe to a child', () => {
  testAcross(PROFILE, (bench, serveArgs) => {
    const command = `echo $$ > pid; exec "${process.execPath}" "${MPTC}" serve --bench bench.yaml ${serveArgs.join(' ')}`;
    bench.write({ type: 'pipe', command, timeoutS: 300 });
  });
});

/** Keeps to the protocol, with `sample()` for every sample. */
function deviceSending(sample) {
  const replies = {
    HELLO: () => 'DEVICE {"version":1,"simulated":false,"signals":["audio"]}\n',
    OPEN: () =>
      'PORT {"sampleRate":9600,"blockSamples":96,"lanes":[{"role":"air","signal":"audio","chan":21}]}\n',
    CLOSE: () => 'DONE\n',
    BLOCK: (line) => Buffer.concat([line, Buffer.from(Float32Array.from({ length: 96 }, sample).buffer)]),
  };
  return (socket) => {
    let held = Buffer.alloc(0);
    socket.on('data', (bytes) => {
      held = Buffer.concat([held, bytes]);
      const line = held.subarray(0, held.indexOf('\n') + 1);
      const [word] = line.toString().split(' ');
      if (!word || (word === 'BLOCK' && held.length < line.length + 4 * 96)) return;
      held = Buffer.alloc(0);
      socket.write(replies[word](line));
    });
  };
}

let state = 1;
test.each([
  ['silent', () => 0],
  ['babbling', () => (state = (state * 48_271) % 2_147_483_647) / 2 ** 30 - 1],
])('a %s device passes nothing', async (_, sample) => {
  const bench = new TestBench(PROFILE);
  bench.write({ type: 'pipe', address: await mockServer(deviceSending(sample)), timeoutS: 300 });
  const { code, record } = await bench.run([
    '--clause',
    'MPT1347:C1.data-tolerances',
    '--clause',
    'MPT1347:C1.aloha',
  ]);
  const verdicts = record.clauses.flatMap(({ scenarios }) => scenarios.map(({ verdict }) => verdict));
  expect(verdicts.length).toBeGreaterThan(4);
  expect(verdicts).not.toContain('PASS');
  expect([1, 3]).toContain(code);
});

test('one served device keeps its state from an audio port to an IQ port, and from one tester to the next', async () => {
  const [address] = (await startServe(['--bench', 'devices/simulated/radio.yaml', '--listen', '0'])).ports;
  const first = await connectTo({ type: 'pipe', address });
  await first.open({ signal: 'audio' });
  await first.controls.transmit({ signal: 'ffsk-messages', setting: '', description: '' });
  await first.close();

  const port = await (await connectTo({ type: 'pipe', address })).open({ signal: 'iq' });
  const silence = port.lanes.map(
    ({ signal }) => new Float32Array((signal === 'iq' ? 2 : 1) * port.blockSamples),
  );
  for (let count = 0; count < 5; count++) await port.exchange(silence);
  const [[i, q]] = await port.exchange(silence);
  expect(Math.hypot(i, q)).toBeGreaterThan(0.1);
});

test.each([
  [['--fault', 'no-such'], /no fault or variant "no-such"/],
  [['--fault', 'ffsk-clock-high'], /not a fault or variant of a tsc/],
  [['--listen', 'a b'], /--listen: "a b" is not a TCP address/],
  [['--bench', 'devices/rtl-tcp/example.yaml'], /Cannot serve behind the rtl-tcp adapter/],
  [['--bench', 'devices/sdr/example.yaml'], /needs adapter.receive.socket/],
])('serve %j is refused', async (args, message) => {
  expect(await mptc(['serve', ...args])).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test('serve says so if its port is taken', async () => {
  const { code, stderr } = await mptc(['serve', '--listen', String(await mockServer(() => undefined))]);
  expect(stderr).toMatch(/Cannot listen on 127\.0\.0\.1:\d+: .*in use/);
  expect(code).toBe(2);
});
