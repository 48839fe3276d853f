import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCommand } from '../../../../devices/controls/machines/command';
import { scratch } from '../../../cli';

const run = (settings, args = {}, folder = scratch()) =>
  runCommand(
    { settings: { timeoutS: 60, ...settings }, name: 'set-decoder', args, folder },
    new AbortController().signal,
  );

it.each([
  ['the environment', 'printf "%s" "$MPTC_CALL_CODE"'],
  ['a word', ['printf', '%s', '{callCode}']],
])('gives an argument as plain text in %s, and answers with the output', async (_way, command) => {
  const folder = scratch();
  const callCode = `"; touch a; $(touch b) \`touch c\` '`;
  expect(await run({ command }, { callCode }, folder)).toBe(callCode);
  expect(['a', 'b', 'c'].filter((name) => existsSync(join(folder, name)))).toEqual([]);
});

it("runs in the profile's folder, and knows its control", async () => {
  expect(await run({ command: 'cat lamp; echo $MPTC_CONTROL' }, {}, scratch({ lamp: 'lit ' }))).toBe(
    'lit set-decoder',
  );
});

it.each([
  [{ command: 'echo no chamber >&2; exit 3' }, 'exited with 3: no chamber'],
  [{ command: ['./absent'] }, 'could not start'],
  [{ command: 'sleep 600', timeoutS: 0.05 }, 'did not finish in 0.05 s'],
  [{ command: 'trap "" TERM; sleep 600', timeoutS: 0.05 }, 'did not finish in 0.05 s'],
])('says how it failed: %j', async (settings, cause) => {
  await expect(run(settings)).rejects.toThrow(`the command for "set-decoder" ${cause}`);
});

it('may leave a program running', async () => {
  const pid = await run({ command: 'sleep 600 & echo $!' });
  expect(process.kill(Number(pid))).toBe(true);
});
