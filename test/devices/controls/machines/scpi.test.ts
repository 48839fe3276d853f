import { expect, it } from 'vitest';
import { runScpi } from '../../../../devices/controls/machines/scpi';
import { agrees, isNoReading, tidy } from '../../../../devices/controls/machines/scpi-values';
import { mockServer } from '../../bench';
import { profileWith } from '../bench';
import { attend, mockInstrument, mockPrologix } from '../mock-instrument';

async function scriptOn(device, settings = {}, instruments = { psu: {} }) {
  const tcp = await mockServer((socket) => attend(device, socket.setNoDelay()));
  const all = Object.entries(instruments).map(([name, own]) => [
    name,
    { tcp, timeoutS: 60, ...settings, ...own },
  ]);
  return (server, args = {}, undoing = false) => {
    const { controls } = profileWith({ instruments: Object.fromEntries(all), own: { it: server } });
    const job = { settings: controls.own.it, instruments: controls.instruments, name: 'it', args, undoing };
    return runScpi(job, new AbortController().signal);
  };
}

it('identifies, empties the error queue, reads each setting back, and answers from the replies', async () => {
  const psu = mockInstrument({ replies: { 'MEAS:VOLT?': '+1.55980E+01' } });
  const run = await scriptOn(psu);
  const server = { scpi: ['VOLT {volts}', 'MEAS:VOLT?'], answer: '{reply} V; {identity}' };
  expect(await run(server, { volts: 15.6 })).toBe('15.598 V; ACME,PSU,17,1.0');
  const checked = ['VOLT 15.6', 'VOLT?', 'MEAS:VOLT?'].flatMap((line) => [line, 'SYST:ERR?']);
  expect(psu.heard).toEqual(['*IDN?', 'SYST:ERR?', 'SYST:ERR?', ...checked]);
});

it.each([
  [{ deaf: ['VOLT'] }, 'VOLT 5', '"VOLT 5" did not take effect: "VOLT?" answers 0'],
  [{ refused: ['VOLT'] }, 'VOLT 5', '"VOLT 5" gave the error -222,"Data out of range"'],
  [{ replies: { 'MEAS?': '+9.91000E+37' } }, 'MEAS?', 'has no valid reading'],
  [{ replies: { 'SYST:ERR?': '-350,"Queue overflow"' } }, 'VOLT 5', 'keeps answering'],
  [{}, { ask: 'TEMP?', until: '55', everyS: 0.01, timeoutS: 0.03 }, 'answers 0, and not 55'],
  [{}, 'VOLT {volt}', 'has {volt}, which is not one of: volts'],
])('fails on an instrument that is %j', async (quirks, step, message) => {
  const run = await scriptOn(mockInstrument(quirks));
  await expect(run({ scpi: [step] }, { volts: 1 })).rejects.toThrow(message);
});

it('gives up on a silent query, and never takes its late reply for the next', async () => {
  let answer;
  const late = () => new Promise((resolve) => (answer = resolve));
  const psu = mockInstrument({ replies: { 'SLOW?': late, 'FAST?': () => (answer('1'), '2') } });
  const run = await scriptOn(psu, {}, { patient: {}, hasty: { timeoutS: 0.05 } });
  await run({ instrument: 'patient', scpi: '*CLS' });
  await expect(run({ instrument: 'hasty', scpi: 'SLOW?' })).rejects.toThrow(
    'did not answer "SLOW?" in 0.05 s',
  );
  expect(await run({ instrument: 'patient', scpi: 'FAST?' })).toBe('2');
});

it.each([
  ['CODE {code}', '1;:OUTP ON'],
  ['CODE {code}', '1\nOUTP ON'],
  ['CODE {code}', '1\r++rst'],
  ["CODE '{code}'", "1' '"],
  ['CODE {code}', '#9999'],
  ['CODE {code}', '1,2'],
  ['{code}', '*RST'],
  ['OUTP{code}:STAT 0', ' ON'],
])('sends nothing at all if %s would get %j', async (template, code) => {
  const psu = mockInstrument();
  const run = await scriptOn(psu);
  await expect(run({ scpi: ['VOLT 1', template] }, { code })).rejects.toThrow('cannot safely go into');
  expect(psu.heard).toEqual([]);
});

it('waits for a reading to settle, but not in an undoing, which also goes on past a failure', async () => {
  const readings = ['20', '9.91E37', '54.2'];
  const oven = mockInstrument({ replies: { 'TEMP?': () => readings.shift() }, refused: ['FAN'] });
  const run = await scriptOn(oven);
  const settle = { ask: 'TEMP?', until: '{to}', within: 1, everyS: 0.01 };
  expect(await run({ scpi: [settle, { waitS: '{soakS}' }], answer: '{reply}' }, { to: 55, soakS: 0 })).toBe(
    '54.2',
  );
  await expect(run({ scpi: ['FAN 0', settle, 'HEAT OFF'] }, { to: 20 }, true)).rejects.toThrow('FAN 0');
  expect(oven.settings).toEqual({ HEAT: 'OFF' });
});

it('sends an undoing to an instrument that no longer answers', async () => {
  const psu = mockInstrument({ replies: { '*IDN?': null } });
  const run = await scriptOn(psu, { timeoutS: 0.5 });
  await expect(run({ scpi: 'OUTP OFF' }, {}, true)).rejects.toThrow('did not answer');
  await expect.poll(() => psu.settings).toEqual({ OUTP: 'OFF' });
});

it('reaches two instruments through one Prologix adapter', async () => {
  const [psu, set] = [mockInstrument(), mockInstrument({ identity: 'HP,8920A,1,A' })];
  const run = await scriptOn(mockPrologix({ 5: psu, 14: set }), {}, { psu: { gpib: 5 }, set: { gpib: 14 } });
  const scpi = [
    'VOLT 1E+1',
    { instrument: 'set', send: "FILT '15kHz LPF'" },
    { instrument: 'set', ask: 'FILT?' },
  ];
  expect(await run({ instrument: 'psu', scpi, answer: '{reply} {identity}' })).toBe('15kHz LPF HP,8920A,1,A');
  expect([psu.settings, set.settings]).toEqual([{ VOLT: '1E+1' }, { FILT: "'15kHz LPF'" }]);
});

it.each([
  ['ON', '1', true],
  ['0', 'OFF', true],
  ['ON', '0', false],
  ['201.5 MHZ', '+2.01500000E+008', true],
  ['201.5 MHZ', '+2.01512500E+008', false],
  ['500 MV', '0.5', true],
  ['15.64', '15.6', true],
  ['15.6', '15.8', false],
  ['0.4', '0', false],
  ['EXTernal', 'EXT', true],
  ['CH1', 'CH12', false],
  ["'RF Out'", '"RF Out"', true],
  ['1,2', '1', false],
])('holds that %s read back as %s is %s', (sent, reply, isSame) => {
  expect(agrees(sent, reply)).toBe(isSame);
});

it('tells figures from codes', () => {
  expect(['+1.5E+01', '+17', '023', '1E345', '"busy"'].map(tidy)).toEqual([
    '15',
    '17',
    '023',
    '1E345',
    'busy',
  ]);
  const replies = ['9.91E37', '-9.9E+037', '1,+9.91000000E+37', '9.91E3', '1E345'];
  expect(replies.map(isNoReading)).toEqual([true, true, true, false, false]);
});
