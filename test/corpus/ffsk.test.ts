import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mptc, ROOT } from '../cli';

const CORPUS = join(ROOT, '../shared/corpus');
/** Less than a codeword. */
const SAME_TIME_S = 0.02;

function listedFor(file) {
  const [header, ...rows] = readFileSync(join(CORPUS, file.replace(/\.\w+$/, '.tsv')), 'utf8')
    .trim()
    .split('\n')
    .map((row) => row.split('\t'));
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}

/** MP3 decoders differ in how much they drop at the start. */
function delayS(lines, listed) {
  const delays = lines.slice(0, 4).flatMap((line) =>
    listed
      .slice(0, 4)
      .filter(({ hex }) => hex === line.hex)
      .map((row) => row.time_s - line.time),
  );
  const score = (delay) => lines.filter((line) => listed.some(matches(line, delay))).length;
  return delays.reduce((best, delay) => (score(delay) > score(best) ? delay : best));
}

const matches = (line, delay) => (row) =>
  row.hex === line.hex && Math.abs(row.time_s - delay - line.time) < SAME_TIME_S;

test.each([
  'ffsk/control-channel.mp3',
  'ffsk/traffic-channel.mp3',
  'ffsk/traffic-channel-gtc.mp3',
  'ffsk/french-control-channel.mp3',
  'tsc/idle.flac',
  'tsc/line-call.flac',
  'tsc/registration.flac',
])('finds 98 percent of the codewords in %s, and invents none', async (file) => {
  const { code, stdout, stderr } = await mptc(['decode', join(CORPUS, file), '--json']);
  expect([code, stderr]).toEqual([0, '']);
  const lines = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const listed = listedFor(file);
  const delay = delayS(lines, listed);
  const found = listed.filter((row) => lines.some((line) => matches(line, delay)(row)));
  expect(found.length).toBeGreaterThanOrEqual(0.98 * listed.length);

  // The lists leave out a few codewords, but each of those is one that the channel repeats.
  const known = new Map(listed.map((row) => [row.hex, row]));
  for (const line of lines) {
    const row = listed.find(matches(line, delay)) ?? known.get(line.hex);
    expect(line).toMatchObject({ hex: row?.hex, message: row?.name, direction: row?.direction ?? 'forward' });
    if (row.sync?.endsWith('-FR')) expect(line.variant).toBe('french');
  }
  expect(lines.map(({ time }) => time)).toEqual(lines.map(({ time }) => time).sort((a, b) => a - b));
});
