import { afterEach, expect, test, vi } from 'vitest';
import { killTree } from '../../../devices/link/spawn';

const spawnSync = vi.hoisted(() => vi.fn());
vi.mock('node:child_process', async (original) => ({ ...(await original()), spawnSync }));
afterEach(() => vi.restoreAllMocks());

test('on Windows the whole tree is ended, but never by the id of a process that has exited', () => {
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  killTree({ pid: 41, exitCode: 0 });
  killTree({ pid: 42, exitCode: null });
  expect(spawnSync.mock.calls.map((call) => call.slice(0, 2))).toEqual([
    ['taskkill', ['/pid', '42', '/T', '/F']],
  ]);
});
