import { request } from 'node:http';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { serve } from '../../../src/station/server';

const commands = [];
let server;
beforeAll(async () => {
  server = await serve({ state: () => ({}), command: (name, body) => commands.push([name, body]) > 0 });
});
afterAll(() => server.close());

function statusOf(path, { body, ...options } = {}) {
  return new Promise((resolve, reject) => {
    request(new URL(path, server.address), options, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end(body);
  });
}

it('serves the page and takes a command at its own address', async () => {
  const { origin, hostname } = new URL(server.address);
  expect([hostname, await statusOf(''), await statusOf('page.mjs'), await statusOf('index.ts')]).toEqual([
    '127.0.0.1',
    200,
    200,
    404,
  ]);
  expect(await statusOf('pause', { method: 'POST', headers: { origin }, body: '{"on":true}' })).toBe(200);
  expect(commands.splice(0)).toEqual([['pause', { on: true }]]);
});

it.each([
  ['no token', '/stop', {}, 403],
  ['a wrong token', `/${'0'.repeat(36)}/stop`, {}, 403],
  ['another host', 'stop', { headers: { host: 'other.invalid' } }, 403],
  ['another origin', 'stop', { headers: { origin: 'http://other.invalid' } }, 403],
  ['a hidden origin', 'stop', { headers: { origin: 'null' } }, 403],
  ['no JSON', 'stop', { body: '{' }, 400],
  ['too much', 'reply', { body: JSON.stringify({ text: 'x'.repeat(20_000) }) }, 400],
  ['GET', 'stop', { method: 'GET' }, 404],
])('does nothing for a command with %s', async (_what, path, options, status) => {
  expect([await statusOf(path, { method: 'POST', ...options }), commands]).toEqual([status, []]);
});
