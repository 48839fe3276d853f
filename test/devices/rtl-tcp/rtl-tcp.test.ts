import { expect, test } from 'vitest';
import { silentBlock } from '../../../src/bench/port';
import { BenchTrouble } from '../../../src/bench/verdict';
import { carrier, connectTo, describeIq, mockServer, profileWith } from '../bench';

const RATE = 240_000;
/** An R820T, which has 29 gains. */
const GREETING = Buffer.from('52544c30' + '00000005' + '0000001d', 'hex');

function seconds(durationS, amplitude = 0.5) {
  const iq = carrier(RATE, 51_000, RATE / 10, amplitude);
  return Buffer.alloc(
    2 * RATE * durationS,
    Uint8ClampedArray.from(iq, (value) => 127.5 + 127.5 * value),
  );
}

async function open(serve, settings = {}) {
  const address = await mockServer(serve);
  const receive = { frequencyHz: '165.05 MHz', gainDb: 20.7 };
  const connection = await connectTo({ type: 'rtl_tcp', address, sampleRateHz: RATE, receive, ...settings });
  return connection.open({ signal: 'iq' });
}

async function listen(port, durationS) {
  let block;
  for (let heard = 0; heard < durationS * port.sampleRate; heard += port.blockSamples) {
    [block] = await port.exchange(silentBlock(port));
  }
  return block;
}

test('tunes the dongle, passes over what it sent before that, and gives the channel', async () => {
  let commands = '';
  const port = await open(
    (socket) => {
      socket.write(Buffer.concat([GREETING, Buffer.alloc(262_144, 255)]));
      socket.on(
        'data',
        (bytes) => (commands += bytes.toString('hex')).length === 60 && socket.write(seconds(2)),
      );
    },
    { correctionPpm: -3 },
  );
  expect(commands.match(/.{10}/g)).toEqual([
    '05fffffffd',
    '020003a980',
    '0109d5b340',
    '0800000000',
    '0300000001',
    '04000000cf',
  ]);
  const heard = describeIq(await listen(port, 0.1), port.sampleRate);
  expect(heard.amplitude).toBeCloseTo(0.5, 2);
  expect(heard.offsetHz).toBeCloseTo(1000, -1);
  expect(port.receiveOnly).toMatch(/Needs to transmit/);
  await port.close();
});

test.each([
  ['is something else', (socket) => socket.write('HTTP/1.1 400 Bad Request\r\n'), /not rtl_tcp/, 60],
  ['says nothing', () => undefined, /no samples came for 0.2 s/, 0.2],
  ['goes away', (socket) => socket.resume().end(Buffer.concat([GREETING, seconds(2)])), /closed/, 60],
])('a server that %s is bench trouble', async (_, serve, message, timeoutS) => {
  const error = await open(serve, { timeoutS })
    .then((port) => listen(port, 2))
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(BenchTrouble);
  expect(error.message).toMatch(message);
});

test('a stream that falls behind the wall clock is bench trouble', async () => {
  const port = await open((socket) => socket.write(Buffer.concat([GREETING, seconds(2)])), { timeoutS: 1 });
  await listen(port, 0.01);
  await new Promise((resolve) => setTimeout(resolve, 1200));
  await expect(listen(port, 0.01)).rejects.toThrow(/fell more than 1 s behind/);
});

test('an overloaded dongle gives no verdict', async () => {
  const port = await open((socket) => socket.write(Buffer.concat([GREETING, seconds(2, 1.5)])));
  await expect(listen(port, 0.1)).rejects.toMatchObject({ verdict: 'INCONCLUSIVE', message: /overloaded/ });
});

test('a rate that the dongle would refuse without a word is refused in the profile', () => {
  expect(() => profileWith({ type: 'rtl-tcp', sampleRateHz: '480 kHz' })).toThrow(/rate that the dongle has/);
});
