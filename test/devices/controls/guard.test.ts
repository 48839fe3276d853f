import { expect, it, vi } from 'vitest';
import { benchWith, KEY, own, PATIENCE, profileWith, terminal, UNKEY } from './bench';

const logged = { command: 'echo $MPTC_CONTROL $MPTC_ON $MPTC_TO >> log' };
const radio = { transmit: logged, 'stop-transmitting': logged };
const HEAT = own('heat', { undo: ({ to }) => (to === 20 ? undefined : { control: HEAT, args: { to: 20 } }) });

function hearWarnings() {
  const write = vi.spyOn(process.stderr, 'write').mockImplementation(() => true);
  return () => {
    const said = write.mock.calls.join('');
    write.mockRestore();
    return said;
  };
}

it('unkeys at the end of a scenario, and undoes the rest at the end of the run, latest first', async () => {
  const { call, controls, guard, log } = benchWith({
    ...radio,
    own: { heat: logged, lamp: logged, 'fan-on': { ...logged, undo: 'fan-off' }, 'fan-off': logged },
  });
  await call(HEAT, { to: 55 });
  await call(HEAT, { to: -10 });
  await call(own('lamp'), { on: true });
  await call(own('fan-on'));
  await call(KEY);
  expect(guard.keyed).toBe('yes');
  await controls.settle(false);
  expect([guard.keyed, log().slice(5)]).toEqual(['no', ['stop-transmitting']]);
  await controls.close();
  expect(log().slice(6)).toEqual(['fan-off', 'lamp false', 'heat 20']);
});

it('does not undo what has been undone', async () => {
  const { call, controls, log } = benchWith({ ...radio, own: { heat: logged, lamp: logged } });
  await call(KEY);
  await call(UNKEY);
  await call(HEAT, { to: 55 });
  await call(HEAT, { to: 20, soakS: 5 });
  for (const to of [1, 2]) await call(own('lamp'), { on: true, to });
  await call(own('lamp'), { to: 1, on: false });
  await controls.close();
  expect(log().slice(7)).toEqual(['lamp false 2']);
});

it('unkeys after a keying that failed, and keys nothing that it could not unkey', async () => {
  const failing = benchWith({ ...radio, transmit: { command: 'exit 1' } });
  await expect(failing.call(KEY)).rejects.toMatchObject({ verdict: 'INCONCLUSIVE' });
  await failing.controls.settle(false);
  expect(failing.log()).toEqual(['stop-transmitting']);

  const oneWay = benchWith({ transmit: logged });
  await expect(oneWay.call(KEY)).rejects.toMatchObject({ verdict: 'NOT_TESTED' });
  expect(oneWay.log()).toEqual([]);
});

it('tries an unkeying again, and goes on if that works', async () => {
  const flaky = { command: 'test -e tried || { touch tried; exit 1; }' };
  const { call, controls, guard } = benchWith({ ...radio, 'stop-transmitting': flaky });
  await call(KEY);
  await expect(call(UNKEY)).rejects.toMatchObject({ verdict: 'INCONCLUSIVE' });
  await controls.settle(false);
  expect(guard.keyed).toBe('no');
});

it('stops the run loudly if unkeying fails, and still restores the rest', async () => {
  const stuck = { command: 'echo relay stuck >&2; exit 1' };
  const { call, controls, guard, log } = benchWith({
    ...radio,
    'stop-transmitting': stuck,
    own: { heat: logged },
  });
  await call(HEAT, { to: 55 });
  await call(KEY);
  const said = hearWarnings();
  const warning = /MAY STILL BE KEYED.*relay stuck.*Do stop-transmitting/;
  await expect(call(UNKEY)).rejects.toThrow(warning);
  expect(said()).toMatch(warning);
  await expect(call(KEY)).rejects.toThrow(warning);
  await expect(controls.settle(false)).rejects.toThrow(warning);
  expect(guard.keyed).toBe('maybe');
  await expect.poll(log, PATIENCE).toEqual(['heat 55', 'transmit', 'heat 20']);
});

it('ends a keying that is still going on before it unkeys, and then refuses everything', async () => {
  const slow = { command: 'echo begun >> log; sleep 600; echo keyed >> log' };
  const { call, guard, log } = benchWith({ ...radio, transmit: slow });
  const keying = expect(call(KEY)).rejects.toThrow('The run was stopped.');
  await expect.poll(log, PATIENCE).toEqual(['begun']);
  await guard.switchOff();
  await keying;
  await expect(call(KEY)).rejects.toThrow('The run was stopped.');
  expect([guard.keyed, log()]).toEqual(['no', ['begun', 'stop-transmitting']]);
});

it("undoes a device's own control before its connection closes", async () => {
  const { controls } = benchWith({});
  const calls = [];
  const connection = { simulated: false, controls: { lamp: (args) => void calls.push(args.on) } };
  const servers = controls.over(connection, { profile: profileWith({}), folder: '.' });
  await servers.lamp({ on: true }, own('lamp'));
  await controls.settle(false);
  expect(calls).toEqual([true]);
  await controls.settle(true);
  expect(calls).toEqual([true, false]);
});

it('takes an operator who skips the unkeying for a failure, but not one who skips the keying', async () => {
  const tty = terminal(true);
  const replies = ['skip', '', 'skip'];
  tty.output.on('data', () => setImmediate(() => tty.input.write(`${replies.shift()}\n`)));
  const { call, guard } = benchWith({ default: 'operator' }, { tty });
  await expect(call(KEY)).rejects.toMatchObject({ verdict: 'NOT_TESTED' });
  expect(guard.keyed).toBe('no');
  await call(KEY);
  const said = hearWarnings();
  await expect(call(UNKEY)).rejects.toThrow('MAY STILL BE KEYED');
  said();
});

it('gives each call to the first server that fits', async () => {
  const echo = (word, when) => ({ command: `echo ${word}`, when });
  const { call } = benchWith({
    own: { read: [echo('one', { name: 'FFSK Deviation' }), echo('two', { chan: [2, 3] })] },
  });
  expect(await call(own('read'), { name: 'ffsk deviation', chan: 2 })).toBe('one');
  expect(await call(own('read'), { name: 'other', chan: 3 })).toBe('two');
  await expect(call(own('read'), { chan: 4 })).rejects.toThrow(
    'The bench has no "read" control for chan "4".',
  );
});

it.each([
  [{ 'read-decodr': 'operator' }, 'Did you mean "read-decoder"?'],
  [{ own: { fan: { command: 'x', undo: 'fan-of' }, 'fan-off': 'operator' } }, 'Did you mean "fan-off"?'],
  [{ transmit: { scpi: 'OUTP ON' } }, 'needs an instrument'],
  [{ instruments: { psu: { tcp: 1 } }, transmit: { scpi: 'X', instrument: 'pus' } }, 'Did you mean "psu"?'],
  [{ instruments: { psu: { tcp: 1 } }, transmit: { scpi: 'VOLT 1;OUTP ON' } }, 'has several commands'],
  [{ instruments: { psu: { tcp: 1 } }, 'enter-value': { scpi: 'MEAS?' } }, 'needs "when: { name'],
])('refuses %j', (controls, message) => {
  expect(() => profileWith(controls)).toThrow(message);
});
