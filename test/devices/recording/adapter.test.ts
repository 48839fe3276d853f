import { join as joinPath } from 'node:path';
import { expect, test } from 'vitest';
import { connectRecording } from '../../../devices/recording';
import { loadProfile } from '../../../src/bench/profile/load';
import { Random } from '../../../src/dsp/random';
import { encodeWav } from '../../../src/dsp/wav-writer';
import { ROOT, scratch } from '../../cli';
import { ALH, burst, join, MAINT, slots, tone } from '../../src/dsp/ffsk/signals';

const CONTROL = burst(slots(10));
const REQUEST = burst([MAINT], { start: 3000 });
const random = new Random(1);
const hiss = (level) => CONTROL.map(() => level * random.gaussian());

async function open(tracks, layout) {
  const path = joinPath(scratch({ 'a.wav': encodeWav(tracks, 9600) }), 'a.wav');
  const profile = loadProfile(joinPath(ROOT, 'devices/recording/example.yaml'));
  const connection = await connectRecording({ path, layout }, { profile });
  return connection.open({ signal: 'audio' });
}

/** Each lane's role and channel, and the track that it plays. */
async function lanesOf(tracks, layout) {
  const port = await open(tracks, layout);
  const heard = port.lanes.map(() => []);
  for (let block; (block = await port.exchange([]));)
    block.forEach((samples, lane) => heard[lane].push(...samples));
  await port.close();
  const plays = (lane) => (track) =>
    heard[lane].every((sample, at) => Math.abs(sample - (track[at] ?? 0)) < 1e-4);
  expect(heard[0].length).toBeGreaterThanOrEqual(Math.max(...tracks.map(({ length }) => length)));
  return port.lanes
    .map(({ role, chan }, lane) => `${role}:${chan}=${tracks.findIndex(plays(lane))}`)
    .join(' ');
}

test.each([
  ['mono', [join(CONTROL, CONTROL)], 'air:11=0'],
  ['two directions', [CONTROL, REQUEST], 'air:11=0 return:11=1'],
  ['a faint return channel', [CONTROL, REQUEST.map((sample) => sample / 300)], 'air:11=0 return:11=1'],
  ['tracks alike', [CONTROL, CONTROL.map((sample) => -sample / 2)], 'air:11=0'],
  ['tracks alike but for a delay', [CONTROL, join(new Float32Array(2), CONTROL)], 'air:11=0'],
  ['tones alike', [tone(1000, 5000), tone(1000, 5000).map((sample) => sample / 2)], 'air:11=0'],
  ['a silent right', [CONTROL, []], 'air:11=0'],
  ['a left of hiss and offset', [hiss(0.003).map((sample) => sample + 0.2), tone(1000, 5000)], 'air:11=1'],
  ['a control channel beside loud noise', [hiss(0.2), CONTROL], 'air:11=1'],
  [
    'two radio channels',
    [CONTROL, REQUEST, burst([ALH]), hiss(0.1)],
    'air:11=0 return:11=1 air:12=2 return:12=3',
  ],
])('lays out %s by itself', async (_, tracks, expected) => {
  expect(await lanesOf(tracks)).toBe(expected);
});

test.each([
  ['return,none,forward', 'return:11=0 air:11=2'],
  ['Forward:11, skip, forward', 'air:11=0 air:12=2'],
  ['forward:500,return:500,none', 'air:500=0 return:500=1'],
])('follows --layout %s', async (layout, expected) => {
  expect(await lanesOf([CONTROL, REQUEST, hiss(0.1)], layout)).toBe(expected);
});

test.each([
  ['forward', 'it has 1, and the recording has 2'],
  ['forward,up', '"up" in --layout'],
  ['forward:1024,none', '"forward:1024" in --layout'],
  ['none,none', 'leaves out every track'],
])('refuses --layout %s', async (layout, complaint) => {
  await expect(open([CONTROL, REQUEST], layout)).rejects.toThrow(complaint);
});

test('refuses a stream, which could not be read twice', async () => {
  await expect(connectRecording({ path: '-' }, {})).rejects.toThrow('must be a file');
});
