import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { readConditions, readEntered } from '../../../src/bench/controls/answers';
import { ENTER_VALUE, SET_CONDITIONS } from '../../../src/bench/controls/radio';
import { parseProfile } from '../../../src/bench/profile/load';
import { ROOT } from '../../cli';
import { mockServer } from '../bench';
import { benchWith, PATIENCE } from './bench';
import { attend, mockInstrument, mockPrologix } from './mock-instrument';

/** The example's controls, with each instrument's address that of a mock. */
async function example(file, mocks) {
  const source = readFileSync(join(ROOT, 'examples/instruments', file), 'utf8');
  parseProfile(source, file);
  const { controls } = parse(source);
  for (const [name, mock] of Object.entries(mocks)) {
    const tcp = await mockServer((socket) => attend(mock, socket.setNoDelay()));
    Object.assign(controls.instruments[name], { tcp, timeoutS: 60 });
  }
  return benchWith(controls);
}

it('takes the chamber and supply to an extreme, and back if it is stopped in the warm-up', async () => {
  const temperature = ({ settings }) => settings[':SOURCE:CLOOP1:SPOINT'];
  const chamber = mockInstrument({
    replies: { ':UNIT:TEMPERATURE?': 'C', ':SOURCE:CLOOP1:PVALUE?': () => temperature(chamber) },
  });
  const supply = mockInstrument({ replies: { 'MEAS:VOLT?': '+1.55900E+01' } });
  const { call, guard } = await example('chamber-and-supply.yaml', { chamber, supply });
  const at = (temperatureC, supplyV, more) => ({
    ...{ conditions: 'any', temperatureC, supplyV, soakS: 0, warmUpTransmitS: 0, warmUpReceiveS: 0 },
    ...more,
  });
  const control = { ...SET_CONDITIONS, undo: () => ({ control: SET_CONDITIONS, args: at(20, 13.2) }) };

  const answer = await call(control, at(-10, 15.6, { soakS: 0.01 }));
  expect(readConditions(answer)).toEqual({ temperatureC: -10, supplyV: 15.59 });
  expect(supply.heard.filter((line) => !line.endsWith('?'))).toEqual([':OUTP 0', ':VOLT 15.6 V', ':OUTP 1']);
  expect(chamber.heard).not.toContain(':OUTPUT2:STATE ON');

  const warming = expect(call(control, at(55, 10.8, { warmUpTransmitS: 600 }))).rejects.toThrow('stopped');
  await expect.poll(() => chamber.settings[':OUTPUT2:STATE'], PATIENCE).toBe('ON');
  await guard.switchOff();
  await warming;
  await expect.poll(() => supply.settings, PATIENCE).toEqual({ ':VOLT': '13.2 V', ':OUTP': '1' });
  expect(chamber.settings).toEqual({ ':OUTPUT2:STATE': 'OFF', ':SOURCE:CLOOP1:SPOINT': '20' });
});

it('reads a deviation from the HP 8920, and says which one it was', async () => {
  const identity = 'Hewlett-Packard,8920A,US123,A.14';
  const testSet = mockInstrument({ identity, replies: { 'MEAS:AFR:FM?': '+4.00000000E+002' } });
  const { call, controls } = await example('hp8920.yaml', { hp8920: mockPrologix({ 14: testSet }) });
  expect(await controls.identify()).toEqual([
    { name: 'hp8920', address: expect.stringMatching(/GPIB 14$/), identity },
  ]);
  const answer = await call(ENTER_VALUE, { name: 'DCS deviation' });
  expect(readEntered(answer, 'Hz')).toEqual({ value: 400, uncertainty: 20, instrument: identity });
  await expect(call(ENTER_VALUE, { name: 'bit rate' })).rejects.toMatchObject({ verdict: 'NOT_TESTED' });
});
