import { once } from 'node:events';
import { join as joinPath } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  diversionData,
  encode,
  headFor,
  IPFIXI,
  message,
  PSTNGI,
  samisFor,
  segmentsOf,
  TSCI,
} from '../../../src/codec/mpt1327';
import { encodeWav } from '../../../src/dsp/wav-writer';
import { mptc, scratch } from '../../cli';
import { ALH, burst, CCSC, join, slots } from '../../src/dsp/ffsk/signals';

const parse = (stdout) =>
  stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const saved = (...tracks) => joinPath(scratch({ 'a.wav': encodeWav(tracks, 9600) }), 'a.wav');
const decoded = async (path, ...args) => parse((await mptc(['decode', path, '--json', ...args])).stdout);
const burstOf = (...messages) => burst(messages.map(encode));
const summary = (lines) => lines.map(({ message: name, track }) => `${name}/${track}`).join(' ');

const AHY = burstOf(message('AHY', { PFIX: 1, IDENT1: 2, IDENT2: 3 }));
const later = (samples) => join(new Float32Array(1024), samples);

describe.concurrent('decode', () => {
  test('prints the time, the hex and the fields of each codeword', async () => {
    expect(await decoded(saved(burst([ALH, CCSC], { start: 960 - 32 * 8 })))).toMatchObject([
      {
        time: 0.1,
        mode: 'ffsk',
        hex: 'FFAAAC01B00063C9',
        message: 'ALH',
        fields: { PFIX: 127, IDENT1: 5461 },
      },
      { time: 0.153, message: 'CCSC', fields: { SYS: 0x5109 } },
    ]);
  });

  test.each([
    ['a signal on the left', [AHY, []], [], 'AHY/1'],
    ['a signal on the right', [[], AHY], [], 'AHY/2'],
    ['two tracks alike', [AHY, join(new Float32Array(3), AHY)], [], 'AHY/1'],
    ['both directions', [burst(slots(1)), later(AHY)], [], 'ALH/1 CCSC/1 ALH/1 RQS/2'],
    ['a given direction', [[], AHY], ['--direction', 'return'], 'RQS/2'],
    ['a given layout', [AHY, later(AHY), AHY], ['--layout', 'return,forward,none'], 'RQS/1 AHY/2'],
  ])('reads %s', async (_, tracks, args, expected) => {
    expect(summary(await decoded(saved(...tracks), ...args))).toBe(expected);
  });

  test('prints a failed codeword only when asked', async () => {
    const path = saved(burst([ALH ^ 1n]));
    expect(await mptc(['decode', path])).toEqual({
      code: 0,
      stdout: '',
      stderr: expect.stringMatching(/^No signalling was found.\n.*--failed prints them/),
    });
    expect(await decoded(path, '--failed')).toMatchObject([
      { failed: 'bad-check-bits', bits: 'FFAAAC01B00063C8' },
    ]);
  });

  test('joins the segments of short data, and takes a repeat once', async () => {
    const text = 'Meet at the north gate at "ten", and bring the ladder';
    const [first, second, third] = segmentsOf({ format: 'ascii', text });
    const party = { prefix: 1, ident: 2 };
    const bursts = [first, second, second, third].map((segment) =>
      burstOf(headFor(party, party, segment), ...segment),
    );
    const lines = (await decoded(saved(join(...bursts)))).filter((line) => 'text' in line);
    expect(lines.map(({ segmentsToCome }) => segmentsToCome)).toEqual([2, 1, 1, 0]);
    expect(lines[3]).toMatchObject({ message: 'HEAD_DATA', format: 'ascii', text });
  });

  test('prints dialled digits', async () => {
    const number = { kind: 'pstn', digits: '0044207946012345' };
    const diversion = burstOf(message('ACKT', { IDENT1: PSTNGI }), ...diversionData(number));
    const lines = await decoded(saved(diversion, later(burstOf(...samisFor(number)))));
    expect(lines.filter(({ digits }) => digits)).toMatchObject([
      { digits: number.digits, divertedTo: `PSTN ${number.digits}` },
      { digits: number.digits, called: `PSTN ${number.digits}` },
    ]);
  });

  test.each([
    [{ IDENT1: IPFIXI, IDENT2: 5 }, '3/77'],
    [{ IDENT1: 5, IDENT2: TSCI }, undefined],
  ])('reads a SAMIS as its AHYC asked: %o', async (fields, called) => {
    const samis = burstOf(...samisFor({ kind: 'interprefix', address: { prefix: 3, ident: 77 } }));
    const lines = await decoded(saved(burstOf(message('AHYC', fields)), later(samis)));
    expect([lines[1].message, lines[1].called]).toEqual(['SAMIS', called]);
  });

  test('prints from standard input while it is still open, and stops quietly when its reader does', async () => {
    const run = mptc(['decode', '-', '--rate', '9600', '--format', 'f32', '--mode', 'ffsk'], {
      stdio: 'pipe',
    });
    const samples = new Uint8Array(burst(slots(10)).buffer);
    run.child.stdin.on('error', () => undefined).write(samples);
    await once(run.child.stdout, 'data');
    run.child.stdout.destroy();
    await once(run.child.stdout, 'close');
    run.child.stdin.write(samples);
    expect(await run).toMatchObject({ code: 0, stderr: '' });
  });

  test('names a file that is missing', async () => {
    expect(await mptc(['decode', 'nowhere.wav'])).toMatchObject({
      code: 2,
      stderr: 'Cannot read nowhere.wav: no such file or folder.\n',
    });
  });
});

describe.concurrent('generate ffsk', () => {
  async function generated(...args) {
    const path = joinPath(scratch(), 'out.wav');
    expect(await mptc(['generate', 'ffsk', ...args, '--out', path, '--rate', '8000'])).toMatchObject({
      code: 0,
    });
    return decoded(path);
  }

  test('takes names and fields, or hex with or without check bits', async () => {
    const lines = await generated(
      'clear CHAN=336 cont=0x108',
      'AA0844680AAA',
      'AA0844680AAA3168',
      '--traffic',
      '--french',
    );
    expect(lines).toMatchObject(Array(3).fill({ hex: 'AA0844680AAA3168', sync: 'SYNT', variant: 'french' }));
  });

  test('lays messages out in the slots of a control channel', async () => {
    const lines = await generated(
      'AHY IDENT1=ALLI AD=1',
      'AHY_DATA',
      '--control-channel',
      '0x5109',
      '--slots',
      '3',
    );
    expect(lines.map((line) => line.message).join(' ')).toBe('ALH CCSC AHY AHY_DATA FILLER CCSC ALH');
    expect(lines[1].hex).toBe('510905D1AAAAC4D7');
  });

  test.each([
    [['ALHH'], /nearest message is ALH/],
    [['ALH N=16'], /N must be a whole number from 0 to 15/],
    [['ALH X=1'], /ALH has no field X/],
    [['ALH N=one'], /"one" is no value for N/],
    [[], /Give a message/],
    [['ALH', '--repeat', '10000', '--gap', '600'], /the most is 1800 s/],
  ])('refuses %j', async (args, complaint) => {
    const { code, stderr } = await mptc([
      'generate',
      'ffsk',
      ...args,
      '--out',
      joinPath(scratch(), 'out.wav'),
    ]);
    expect([code, stderr]).toEqual([2, expect.stringMatching(complaint)]);
  });
});
