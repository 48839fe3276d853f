import { expect, test, vi } from 'vitest';
import { silentBlock } from '../../../src/bench/port';
import { BenchTrouble, NotTested } from '../../../src/bench/verdict';
import { UserError } from '../../../src/errors';
import { connectTo, mockServer, profileWith } from '../bench';

const DEVICE = 'DEVICE {"version":1,"simulated":false,"signals":["audio"],"controls":["lamp"]}\n';
const PORT = 'PORT {"sampleRate":8000,"blockSamples":2,"lanes":[{"role":"air","signal":"audio"}]}\n';
const block = (number, ...values) =>
  Buffer.concat([Buffer.from(`BLOCK ${number}\n`), Buffer.from(Float32Array.from(values).buffer)]);

/** A device that has all its replies ready. */
async function scripted(replies, { timeoutS = 60, end = false } = {}) {
  const heard = [];
  const address = await mockServer((socket) => {
    socket.on('data', (bytes) => heard.push(bytes));
    replies.forEach((reply) => socket.write(reply));
    if (end) socket.end();
  });
  return Object.assign(await connectTo({ type: 'pipe', address, timeoutS }), { heard });
}

async function firstBlock(replies, options) {
  const port = await (await scripted(replies, options)).open({ signal: 'audio' });
  return port.exchange(silentBlock(port));
}

test('the tester sends what the protocol says, and reads replies however they are cut up', async () => {
  const replies = [
    DEVICE,
    PORT,
    block(0, 0.25, -1),
    'UNABLE {"message":"No lamp."}\r\n',
    'DONE {"answer":"on"}\n',
  ];
  const bytes = Buffer.concat(replies.map((reply) => Buffer.from(reply)));
  const device = await scripted([...bytes].map((byte) => Buffer.of(byte)));
  const port = await device.open({ signal: 'audio' });
  expect(await port.exchange([Float32Array.of(1, 0.5)])).toEqual([Float32Array.of(0.25, -1)]);
  await expect(device.controls.lamp({})).rejects.toBeInstanceOf(NotTested);
  expect(await device.controls.lamp({ which: 2 })).toBe('on');
  expect(device.simulated).toBe(false);
  await vi.waitFor(() => expect(Buffer.concat(device.heard).toString('latin1')).toContain('which'), 60_000);
  expect(Buffer.concat(device.heard).toString('latin1')).toBe(
    'HELLO {"version":1}\nOPEN {"signal":"audio"}\nBLOCK 0\n\0\0\x80\x3f\0\0\0\x3f' +
      'CONTROL {"name":"lamp","args":{}}\nCONTROL {"name":"lamp","args":{"which":2}}\n',
  );
});

test.each([
  ['stalls', [PORT], /gave no reply in 1 s/, { timeoutS: 1 }],
  ['goes away in mid block', [PORT, block(0, 1)], /was lost: the connection was closed/, { end: true }],
  ['loses count', [PORT, block(1, 0, 0)], /block 1 where block 0 was due/],
  ['sends NaN', [PORT, block(0, 0, NaN)], /not a finite number/],
  ['prints its log', [PORT, 'radio: started\n'], /"radio: started", which is not in the protocol/],
  ['never ends a line', [PORT, Buffer.alloc(1e6, 0x1b)], /"\?+", which is not in the protocol/],
  ['answers out of turn', [PORT, 'DONE\n'], /sent DONE where BLOCK was due/],
  ['reports an error', [PORT, 'ERROR {"message":"out of memory"}\n'], /reported: out of memory/],
  ['sends broken JSON', ['PORT {\n'], /not valid JSON/],
  ['asks for a vast block', [PORT.replace(':2,', ':2000000000,')], /one second at most/],
  ['opens the wrong signal', [PORT.replace('audio', 'iq')], /iq lanes when asked for audio/],
])('a device that %s is bench trouble', async (_, replies, message, options) => {
  const error = await firstBlock([DEVICE, ...replies], options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(BenchTrouble);
  expect(error.message).toMatch(message);
});

test('another version of the protocol is refused', async () => {
  await expect(scripted([DEVICE.replace('1', '2')])).rejects.toThrow(/speaks version 2 .* speaks version 1/);
});

test('a command that does not start is refused, in its own words', async () => {
  const error = await connectTo({ type: 'pipe', command: 'echo no firmware >&2; exit 7' }).catch(
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toMatch(/exited with 7, saying: no firmware/);
});

test.each([{}, { command: 'a', address: 1 }])('the settings %j are refused', (settings) => {
  expect(() => profileWith({ type: 'pipe', ...settings })).toThrow(
    /adapter needs either "command" or "address"/,
  );
});

test.each([
  ['exits when its input ends', 'cat > /dev/null', undefined],
  [
    'dies as it is closed',
    'cat > /dev/null; echo double free >&2; exit 134',
    /exited with 134, saying: double free/,
  ],
])('a program that %s has crashed or not', async (_, rest, crash) => {
  const device = await connectTo({ type: 'pipe', command: `echo '${DEVICE.trim()}'; ${rest}` });
  await device.close();
  expect(device.crash()).toEqual(crash && expect.stringMatching(crash));
});

test('a program or a server that goes away between scenarios has crashed', async () => {
  const program = await connectTo({ type: 'pipe', command: `echo '${DEVICE.trim()}'; read hello` });
  const server = await scripted([DEVICE], { end: true });
  await vi.waitFor(() => expect(program.crash()).toMatch(/exited with 0/), 60_000);
  await vi.waitFor(() => expect(server.crash()).toMatch(/was lost/), 60_000);
});
