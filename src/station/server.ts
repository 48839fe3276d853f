import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { messageOf, UserError } from '../errors';
import { PACKAGE_ROOT } from '../package';

export interface Service {
  state(query: URLSearchParams): unknown;
  /** False if there is no such command, or it no longer applies. */
  command(name: string, body: Record<string, unknown>): boolean;
}

const FILES = [
  ['', 'index.html', 'text/html'],
  ['page.css', 'page.css', 'text/css'],
  ['page.mjs', 'page.mjs', 'text/javascript'],
  ['drawing.mjs', 'drawing.mjs', 'text/javascript'],
];
const MAX_BODY_CHARACTERS = 16_384;
const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

type Answer = [status: number, body: string | Buffer, type?: string];

/** Serves the page on loopback, to whoever has its address. Nothing is pushed, so nothing queues for a slow page. */
export async function serve(service: Service): Promise<{ address: string; close: () => void }> {
  const token = randomBytes(18).toString('hex');
  const files = new Map<string, Answer>(
    FILES.map(([path, name, type]) => [
      path,
      [200, readFileSync(join(PACKAGE_ROOT, 'src/station/page', name)), type],
    ]),
  );

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<Answer> {
    const { host = '', origin } = request.headers;
    // Another site could reach loopback through a name of its own, or from a page of its own.
    if (![`127.0.0.1:${port}`, `localhost:${port}`].includes(host)) return [403, 'That is not this host.'];
    if (origin !== undefined && origin !== `http://${host}`) return [403, 'That is not this page.'];
    const url = new URL(request.url ?? '', `http://${host}`);
    const [, given = '', ...rest] = url.pathname.split('/');
    if (given.length !== token.length || !timingSafeEqual(Buffer.from(given), Buffer.from(token)))
      return [403, 'Use the whole address that mptc printed.'];
    const path = rest.join('/');
    if (request.method === 'POST')
      return service.command(path, await bodyOf(request)) ? [200, ''] : [409, 'That does not apply now.'];
    if (request.method !== 'GET') return [405, 'Use GET or POST.'];
    if (rest.length === 0) {
      response.setHeader('Location', `/${token}/`);
      return [308, ''];
    }
    if (path === 'state') return [200, JSON.stringify(service.state(url.searchParams)), 'application/json'];
    return files.get(path) ?? [404, 'There is no such page.'];
  }

  const server = createServer((request, response) => {
    void answer(request, response)
      .catch((error: unknown): Answer => [400, messageOf(error)])
      .then(([status, body, type = 'text/plain']) =>
        response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body),
      );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening').catch((error: unknown) => {
    throw new UserError(`Cannot serve the station page: ${messageOf(error)}`);
  });
  const { port } = server.address() as AddressInfo;
  return { address: `http://127.0.0.1:${port}/${token}/`, close: () => server.close().closeAllConnections() };
}

async function bodyOf(request: IncomingMessage): Promise<Record<string, unknown>> {
  let text = '';
  for await (const chunk of request.setEncoding('utf8')) {
    if (text.length <= MAX_BODY_CHARACTERS) text += chunk as string;
  }
  if (text.length > MAX_BODY_CHARACTERS) throw new Error('That is too long.');
  return { ...(JSON.parse(text || '{}') as object) };
}
