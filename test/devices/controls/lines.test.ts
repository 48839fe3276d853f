import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { scratch } from '../../cli';

// Compiled, because each keeper process would otherwise have to start ts-node.
const { profileControls } = await import('../../../dist/devices/controls/index.js');
const { Ptt } = await import('../../../dist/devices/controls/ptt.js');

beforeAll(() => void vi.stubEnv('NODE_OPTIONS', `--require "${join(__dirname, 'fake-serialport.js')}"`));
afterAll(() => void vi.unstubAllEnvs());

const PATIENCE = { timeout: 60_000, interval: 20 };
const newPort = () => join(scratch({ port: '' }), 'port');
/** RTS and DTR, each time that they changed. */
const history = (path) =>
  readFileSync(path, 'utf8')
    .split('\n')
    .filter((levels, index, all) => levels && levels !== all[index - 1]);

describe('a serial control', () => {
  const controlsOn = (serial) =>
    profileControls(
      {
        controls: {
          default: 'none',
          own: { key: { serial, line: 'rts' }, reset: { serial, line: 'dtr', pulseMs: 5 } },
        },
      },
      '.',
    );

  it('follows an on-or-off argument or pulses, moves no other line, and drops at the end', async () => {
    const serial = newPort();
    const { servers, close } = controlsOn(serial);
    await servers.key({ on: true }, { name: 'key' });
    await servers.reset({}, { name: 'reset' });
    await close();
    expect(history(serial)).toEqual(['00', '10', '11', '10', '00']);
  });

  it('keys and unkeys a device, if the profile gives each action', async () => {
    const serial = newPort();
    const own = Object.fromEntries(
      ['raise', 'drop'].map((action) => [action, { serial, line: 'rts', action }]),
    );
    const { servers, close } = profileControls({ controls: { default: 'none', own } }, '.');
    await servers.raise({ signal: 'dcs' }, { name: 'raise' });
    await servers.drop({}, { name: 'drop' });
    expect(history(serial)).toEqual(['00', '10', '00']);
    await close();
  });

  it('cannot serve a control that has an answer', async () => {
    const { servers } = controlsOn(newPort());
    await expect(servers.key({}, { name: 'key', answer: 'a code' })).rejects.toMatchObject({
      verdict: 'NOT_TESTED',
    });
  });

  it('names a port that cannot be opened', async () => {
    const { servers } = controlsOn(join(scratch(), 'absent', 'tty'));
    await expect(servers.key({ on: true }, { name: 'key' })).rejects.toThrow(
      /the line on .*tty cannot be switched/,
    );
  });
});

describe('PTT', () => {
  it('is on from its lead before the signal to its tail after it', async () => {
    const serial = newPort();
    const ptt = new Ptt({ serial, line: 'dtr', leadMs: 20, tailMs: 10 }, 0, '.');
    const set = vi.spyOn(ptt.lines, 'set');
    const port = ptt.around({
      sampleRate: 1000,
      blockSamples: 10,
      leadSamples: 50,
      exchange: (sent) => sent,
    });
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

  async function expectDrop(settings, log, [off, on], end) {
    const child = spawn(process.execPath, [join(__dirname, 'keying-harness.js'), JSON.stringify(settings)], {
      detached: true,
    });
    try {
      await expect.poll(() => history(log), PATIENCE).toEqual([off, on]);
      end(child);
      await expect.poll(() => history(log), PATIENCE).toEqual([off, on, off]);
    } finally {
      child.kill('SIGKILL');
    }
  }

  const signalGroup = (signal) => (child) => process.kill(-child.pid, signal);

  it.each([
    ['exits', (child) => child.stdin.write('exit')],
    ['crashes', (child) => child.stdin.write('throw')],
    ['gets Ctrl-C', signalGroup('SIGINT')],
    ['gets SIGTERM', signalGroup('SIGTERM')],
    ['is killed', signalGroup('SIGKILL')],
    ['hangs', signalGroup('SIGSTOP')],
  ])('drops when the harness %s', async (_way, end) => {
    const serial = newPort();
    await expectDrop({ serial, line: 'rts' }, serial, ['00', '10'], end);
  });

  it('by command drops when the harness is killed', async () => {
    const log = newPort();
    const settings = { command: `echo $MPTC_ON >> "${log}"`, timeoutS: 30 };
    await expectDrop(settings, log, ['false', 'true'], signalGroup('SIGKILL'));
  });
});
