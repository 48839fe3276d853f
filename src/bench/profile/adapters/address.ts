import { parsed, parseInteger } from '../values';

export interface Address {
  host: string;
  port: number;
}

/** Reads "5327", "bench.local:5327" or "[::1]:5327". A port alone is on loopback. */
export function parseAddress(source: string, lowestPort = 1): Address {
  const match = /^(?:tcp:\/\/)?(?:(?:\[([\da-f:.]+)\]|([\w.-]+)):)?(\d+)$/i.exec(source);
  if (!match) throw new Error(`"${source}" is not a TCP address. Write it like 127.0.0.1:5327`);
  const [, ipv6, name, port] = match;
  return { host: ipv6 ?? name ?? '127.0.0.1', port: parseInteger(port, { min: lowestPort, max: 65_535 }) };
}

export function formatAddress({ host, port }: Address): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

export const address = parsed(parseAddress);
