// The real serialport package, on a pseudo-terminal whose other end is socat's standard input and output.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { scratch } from '../../cli';
import { benchWith, own, PATIENCE } from '../../devices/controls/bench';
import { attend, mockInstrument, mockPrologix } from '../../devices/controls/mock-instrument';

async function pseudoPort() {
  const path = join(scratch(), 'tty');
  const socat = spawn('socat', [`PTY,link=${path},rawer`, 'STDIO']);
  onTestFinished(() => void socat.kill());
  await expect.poll(() => existsSync(path), PATIENCE).toBe(true);
  return { path, socat };
}

it.each([
  ['a serial port', (psu) => psu, {}],
  ['a Prologix adapter on one', (psu) => mockPrologix({ 5: psu }), { gpib: 5 }],
])('speaks SCPI over %s', async (_what, wired, settings) => {
  const { path, socat } = await pseudoPort();
  attend(wired(mockInstrument({ refused: ['CURR'] })), socat.stdout, socat.stdin);
  const { call } = benchWith({
    instruments: { psu: { serial: path, timeoutS: 60, ...settings } },
    own: { set: { scpi: ['VOLT {volts}', 'VOLT?'] }, limit: { scpi: 'CURR 99' } },
  });
  await expect(call(own('limit'))).rejects.toThrow('Data out of range');
  expect(await call(own('set'), { volts: 13.2 })).toBe('13.2');
});

it("reads a decoder's lines from a serial port", async () => {
  const { path, socat } = await pseudoPort();
  const { call } = benchWith({
    'read-decoder': { lines: path, baud: 4800 },
    'set-decoder': { command: 'true' },
  });
  const read = () => call(own('read-decoder', { answer: 'codes' }));
  await call(own('set-decoder'));
  socat.stdin.write('12345\r\n54321\r\n111');
  await expect.poll(read, PATIENCE).toBe('12345, 54321');
  expect(await read()).toBe('none');
  socat.stdin.write('22\n');
  await expect.poll(read, PATIENCE).toBe('11122');
});
