import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { profileControls } from '../../../devices/controls';
import { CONTROLS } from '../../../src/bench/controls/catalogue';
import { READ_DECODER, SET_DECODER, STOP_TRANSMITTING } from '../../../src/bench/controls/radio';
import { parseProfile } from '../../../src/bench/profile/load';
import { BenchTrouble, NotTested } from '../../../src/bench/verdict';
import { scratch } from '../../cli';

const profileWith = (controls) =>
  parseProfile(`device: { kind: radio, name: x }\ncontrols: ${JSON.stringify(controls)}`, 'bench.yaml');

function terminal(isTTY) {
  return {
    input: Object.assign(new PassThrough(), { isTTY }),
    output: Object.assign(new PassThrough(), { isTTY }),
  };
}

describe('a command', () => {
  const run = (settings, args = {}, folder = scratch()) =>
    profileControls(profileWith({ 'set-decoder': settings }), folder).servers['set-decoder'](
      args,
      SET_DECODER,
    );

  it.each([
    ['the environment', 'printf "%s" "$MPTC_CALL_CODE"'],
    ['a word', ['printf', '%s', '{callCode}']],
  ])('gets an argument as plain text in %s, and answers with its output', async (_way, command) => {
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
    [{ command: 'sleep 600', timeoutS: '50 ms' }, 'did not finish in 0.05 s'],
  ])('is bench trouble when it fails: %j', async (settings, cause) => {
    const error = await run(settings).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(BenchTrouble);
    expect(error.message).toContain(`the command for "set-decoder" ${cause}`);
  });

  it('may leave a program running', async () => {
    const pid = await run({ command: 'sleep 600 & echo $!' });
    expect(process.kill(Number(pid))).toBe(true);
  });
});

describe('the operator', () => {
  const profile = profileWith({ default: 'operator', transmit: 'none' });

  it('serves every control that is not named', () => {
    const others = CONTROLS.map(({ name }) => name).filter((name) => name !== 'transmit');
    expect(Object.keys(profileControls(profile, '.', terminal(true)).servers)).toEqual(others);
  });

  it('serves none without a terminal', () => {
    expect(profileControls(profile, '.', terminal(false)).servers).toEqual({});
  });

  function ask(control, reply) {
    const { input, output } = terminal(true);
    let shown = '';
    output.on('data', (text) => ((shown += text), setImmediate(() => reply(input))));
    const answer = profileControls(profile, '.', { input, output }).servers[control.name]({}, control);
    return answer.then((text) => ({ text, shown }));
  }

  it('is asked until there is an answer', async () => {
    const lines = ['\n', ' 12345 \n'];
    const { text, shown } = await ask(READ_DECODER, (input) => input.write(lines.shift()));
    expect(text).toBe('12345');
    expect(shown.split(READ_DECODER.prompt({}))).toHaveLength(3);
  });

  it.each([
    ['skips', (input) => input.write('Skip\n')],
    ['ends the input', (input) => input.end()],
  ])('gives NOT_TESTED if he or she %s', async (_way, reply) => {
    await expect(ask(STOP_TRANSMITTING, reply)).rejects.toThrow(NotTested);
  });
});

it('refuses an unknown control, with the nearest', () => {
  expect(() => profileWith({ 'read-decodr': 'operator' })).toThrow('Did you mean "read-decoder"?');
});
