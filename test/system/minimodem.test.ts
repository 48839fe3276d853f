import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mptc, scratch } from '../cli';

const MODEM = ['-M', '1200', '-S', '1800', '--startbits', '0', '--stopbits', '0'];
const CODEWORDS = ['FFAAAC01B00063C9', '510905D1AAAAC4D7', 'FFAAAC01B0048335'];
const bitsOf = (hex) =>
  BigInt(`0x${hex}`)
    .toString(2)
    .padStart(4 * hex.length, '0');

test('minimodem decodes our FFSK', async () => {
  const path = join(scratch(), 'ours.wav');
  await mptc([
    'generate',
    'ffsk',
    CODEWORDS[0],
    '--control-channel',
    '0x5109',
    '--repeat',
    '30',
    '--out',
    path,
  ]);
  const args = ['--rx', ...MODEM, '--binary-raw', '32', '-c', '1', '-l', 'inf', '-q', '-f', path, '1200'];
  const bits = execFileSync('minimodem', args, { encoding: 'utf8' }).replace(/\s/g, '');
  expect(bits).toContain(bitsOf(CODEWORDS[1] + CODEWORDS[0]).repeat(28));
});

test("we decode minimodem's FFSK", async () => {
  const path = join(scratch(), 'theirs.wav');
  // It sends the low bit of each byte first.
  const bytes = bitsOf(`AAAAC4D7${CODEWORDS.join('')}FF`).match(/.{8}/g);
  const input = Buffer.from(bytes.map((byte) => parseInt([...byte].reverse().join(''), 2)));
  execFileSync('minimodem', ['--tx', ...MODEM, '-f', path, '1200'], { input });
  const { stdout } = await mptc(['decode', path]);
  expect(stdout.match(/[0-9A-F]{16}/g)).toEqual(CODEWORDS);
});
