import { expect, it } from 'vitest';
import { parseProfile } from '../../../../src/bench/profile/load';

const read = (trunking) =>
  parseProfile(`device: { kind: tsc, name: x }\ntrunking:\n  ${trunking}`, 'p.yaml').trunking;

it.each(['0x5109', '20745', '5109h', '{ net: 1, ndd: 33, lab: 1 }'])('reads SYS from %s', (sys) => {
  expect(read(`sys: ${sys}`).sys).toBe(0x5109);
});

it.each([
  ['12', '{}', 12],
  ['channel 69', '{ subBand: 1 }', 524],
  ['201.35 MHz', '{}', 12],
  ['420.05 MHz', '{ baseHz: 420 MHz, stepHz: 25 kHz }', 3],
  ['165.1 MHz', '{ table: [{ chan: 700, transmitHz: 165.1 MHz }] }', 700],
])('reads the channel %s under the plan %s', (control, plan, chan) => {
  expect(read(`channels: { control: ${control}, plan: ${plan} }`).channels.control).toBe(chan);
});

it('takes a control channel that is listed for traffic as not dedicated', () => {
  expect(read('channels: { control: 1, traffic: [1, 2] }').channels).toMatchObject({
    traffic: [2],
    dedicated: false,
  });
});

it('reads both forms of address, and only the options that are claimed', () => {
  expect(read('units: [10/1001, 201/2510/32]').units).toEqual([
    { prefix: 10, ident: 1001 },
    { prefix: 1, ident: 1032 },
  ]);
  expect(read('options: { standard-data: yes, call-back: no }').options).toEqual({ standardData: {} });
});

it.each([
  ['sys: 2E1C', /p.yaml:3: .*Write 0x2E1C/],
  ['sys: { opid: 3, ndd: 16 }', /only 4 bits/],
  ['channels: { control: channel 69 }', /control.*subBand/],
  ['channels: { traffic: [1, 150 MHz] }', /traffic\[2\].*no channel/],
  ['units: [10/8101]', /1 to 8100/],
  ['options: { standard-dat: true }', /Did you mean "standardData"/],
  ['options: { standard-data: maybe }', /neither true nor false/],
])('refuses %s', (trunking, cause) => {
  expect(() => read(trunking)).toThrow(cause);
});
