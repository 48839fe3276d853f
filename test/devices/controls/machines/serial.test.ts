import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { scratch } from '../../../cli';
import { benchWith, Guard, own } from '../bench';

const { Ptt } = await import('../../../../dist/devices/controls/ptt.js');

beforeAll(() => void vi.stubEnv('NODE_OPTIONS', `--require "${join(__dirname, '../fake-serialport.js')}"`));
afterAll(() => void vi.unstubAllEnvs());

const newPort = () => join(scratch({ port: '' }), 'port');
/** RTS and DTR, each time that they changed. */
const history = (path) =>
  readFileSync(path, 'utf8')
    .split('\n')
    .filter((levels, index, all) => levels && levels !== all[index - 1]);

it('follows an on-or-off argument or an action, or pulses, moves no other line, and drops at the end', async () => {
  const serial = newPort();
  const { call, controls } = benchWith({
    own: {
      key: { serial, line: 'rts' },
      pulse: { serial, line: 'dtr', pulseMs: 5 },
      raise: { serial, line: 'dtr', action: 'raise' },
    },
  });
  await call(own('key'), { on: true });
  await call(own('pulse'));
  await call(own('key'), { on: false });
  await call(own('raise'), { signal: 'dcs' });
  await expect(call(own('key', { answer: 'a code' }))).rejects.toMatchObject({ verdict: 'NOT_TESTED' });
  await controls.close();
  expect(history(serial)).toEqual(['00', '10', '11', '10', '00', '01', '00']);
});

it('names a port that cannot be opened', async () => {
  const { call } = benchWith({ own: { key: { serial: join(scratch(), 'absent', 'tty') } } });
  await expect(call(own('key'))).rejects.toThrow(/the line on .*tty cannot be switched/);
});

it('remembers that a status line has been active, until it is read', async () => {
  const serial = newPort();
  const { call } = benchWith({ 'read-decoder': { serial, line: 'cts' } });
  const read = () => call(own('read-decoder', { answer: 'a lamp' }));
  expect(await read()).toBe('none');
  writeFileSync(`${serial}.cts`, '');
  expect(await read()).toBe('operated');
  await new Promise((resolve) => setTimeout(resolve, 500));
  rmSync(`${serial}.cts`);
  expect([await read(), await read()]).toEqual(['operated', 'none']);
});

it('has PTT on from its lead before the signal to its tail after it', async () => {
  const serial = newPort();
  const ptt = new Ptt({ serial, line: 'dtr', leadMs: 20, tailMs: 10 }, 0, '.', new Guard());
  const set = vi.spyOn(ptt, 'set');
  const port = ptt.around({ sampleRate: 1000, blockSamples: 10, leadSamples: 50, exchange: (sent) => sent });
  const switchedAtMs = [];
  for (let nowMs = 0; nowMs < 200; nowMs += 10) {
    // The signal meets the device from 70 to 100 ms.
    await port.exchange([Float32Array.of(nowMs >= 20 && nowMs < 50 ? 1 : 0)]);
    if (set.mock.calls.length > switchedAtMs.length) switchedAtMs.push(nowMs);
  }
  await port.close();
  await ptt.close();
  expect(switchedAtMs).toEqual([50, 110]);
  expect(history(serial)).toEqual(['00', '01', '00']);
});
