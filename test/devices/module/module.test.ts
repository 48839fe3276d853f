import { expect, test } from 'vitest';
import { UserError } from '../../../src/errors';
import { scratch } from '../../cli';
import { connectTo } from '../bench';

test.each([
  ['is missing', undefined, /Cannot load .*adapter\.js: no such file/],
  ['throws', 'throw new Error("no licence")', /Cannot load .*adapter\.js: no licence/],
  ['has no connect', 'exports.open = 1', /adapter\.js: .* must export a function called "connect"/],
  ['returns too little', 'exports.connect = () => ({})', /adapter\.js: .* needs "simulated"/],
  ['cannot connect', 'exports.connect = () => { throw new Error("no cable") }', /adapter\.js: .*no cable/],
])('a module that %s is refused by name', async (_, source, message) => {
  const folder = scratch(source && { 'adapter.js': source });
  const error = await connectTo({ type: 'module', path: 'adapter.js' }, {}, folder).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toMatch(message);
});
