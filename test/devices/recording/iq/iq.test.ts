import fc from 'fast-check';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { channelsOf } from '../../../../devices/recording/iq/channels';
import { openRecording } from '../../../../devices/recording/iq/open';
import { namedOffsets } from '../../../../devices/recording/iq/tuning';
import { demodulate } from '../../../../devices/recording/iq/demodulate';
import { parseSigmf } from '../../../../devices/recording/iq/sigmf';
import { burstBits } from '../../../../src/codec/mpt1327/burst';
import { fromHex, SYNC, toBits } from '../../../../src/codec/mpt1327/codeword';
import { modulate, receiveAll } from '../../../../src/dsp/ffsk';
import { FmModulator } from '../../../../src/dsp/fm';
import { encodeSigmf } from '../../../../src/dsp/sigmf-writer';
import { encodeWav } from '../../../../src/dsp/wav-writer';
import { UserError } from '../../../../src/errors';
import { mptc, readResults, scratch } from '../../../cli';

const RATE = 250_000;
const ALH = 'FFAAAC01B00063C9';

/** A burst at 0.02 s on a carrier 75 kHz below the centre, beside a stronger one in the next channel. */
function span() {
  const audio = modulate(burstBits(SYNC, [[fromHex(ALH)]]), RATE, { amplitude: 1 }, 0.02 * RATE);
  const iq = new Float32Array(2 * 0.15 * RATE);
  for (let at = 0, turns = 0; at < iq.length / 2; at++) {
    turns += (-75_000 + 1500 * (audio[at] ?? 0)) / RATE;
    const [wanted, other] = [2 * Math.PI * turns, (2 * Math.PI * -62_500 * at) / RATE];
    iq[2 * at] = 0.1 * Math.cos(wanted) + 0.7 * Math.cos(other);
    iq[2 * at + 1] = 0.1 * Math.sin(wanted) + 0.7 * Math.sin(other);
  }
  return iq;
}

async function openIqChannels(path, options) {
  const file = await openRecording(path, options);
  try {
    const offsets = namedOffsets(file, options) ?? [0];
    return channelsOf(
      file,
      offsets.map((channelHz) => ({ channelHz, shiftHz: 0 })),
      options,
    );
  } catch (error) {
    await file.close();
    throw error;
  }
}

const samples = span();
const { meta, data } = encodeSigmf({ title: 'Test', sampleRate: RATE, centreHz: 165e6, samples });
const part = (first) => samples.filter((_, index) => index % 2 === first);
const folder = scratch({
  'a.sigmf-meta': meta,
  'a.sigmf-data': data,
  'a.cf32': data,
  'a.sigmf': data,
  'a.sdriq': data,
  'a.cu8': Uint8Array.from(samples, (value) => Math.round(127.5 + 127.5 * value)),
  'a.cs8': Int8Array.from(samples, (value) => Math.round(127 * value)),
  'a.bin': Int16Array.from(samples, (value) => Math.round(32_767 * value)),
  'a.wav': encodeWav([part(0), part(1)], RATE),
  'mono.wav': encodeWav([part(0)], RATE),
  'empty.cu8': '',
  'lone.sigmf-meta': meta,
  'huge.sigmf-meta': Buffer.alloc(17 * 2 ** 20, ' '),
});

test.each(['a.sigmf-meta --frequency 164.925M', 'a.cu8 --rate 250k --centre 165MHz --frequency 164925kHz'])(
  'decode %s',
  async (args) => {
    const { stdout } = await mptc(['decode', ...args.split(' '), '--mode', 'ffsk', '--json'], {
      cwd: folder,
    });
    const line = JSON.parse(stdout);
    expect(line.hex).toBe(ALH);
    expect(line.time).toBeCloseTo(0.02 + 32 / 1200, 2);
  },
);

test.each([
  ['a.sigmf-data', {}],
  ['a.cf32', { rate: RATE }],
  ['a.cs8', { rate: RATE }],
  ['a.bin', { rate: RATE, format: 'cs16' }],
  ['a.wav', { iq: true }],
])('%s with %j gives the burst at its time', async (name, options) => {
  const iq = await openIqChannels(join(folder, name), { ...options, offset: [-75_000] });
  const samples = [];
  for await (const [track] of demodulate(iq, { spacingHz: 12_500, modulation: 'fm' }).blocks)
    samples.push(...track);
  const [word] = receiveAll(Float32Array.from(samples), iq.sampleRate).codewords;
  expect(word.value).toBe(fromHex(ALH));
  expect(word.startSample / iq.sampleRate).toBeCloseTo(0.02 + 32 / 1200, 3);
});

/** Returns how many values were not finite. */
async function readAll(path, options = {}) {
  const { blocks } = await openIqChannels(path, options);
  let values = 0;
  for await (const [track] of blocks) values += track.length - track.filter(Number.isFinite).length;
  return values;
}

test.each([
  ['a.cu8', {}, /a\.cu8: .*Give --rate/],
  ['a.cu8', { rate: 0 }, /sample rate is 0 Hz/],
  ['a.cu8', { rate: 1e9 }, /must be from 8 kHz to 64 MHz/],
  ['a.cu8', { rate: RATE, frequency: [165e6] }, /Give --centre/],
  ['a.bin', { rate: RATE, iq: true }, /give --format/],
  ['a.sigmf-meta', { offset: [125_000] }, /lacks the channel at 125 kHz/],
  ['a.sigmf-meta', { offset: [115_000], minSampleRate: 36_000 }, /Needs 18 kHz of the recording/],
  ['mono.wav', { iq: true }, /needs two tracks/],
  ['empty.cu8', { rate: RATE }, /holds no samples/],
  ['lone.sigmf-meta', {}, /lone\.sigmf-data: no such file/],
  ['huge.sigmf-meta', {}, /larger than 16 MiB/],
  ['a.sigmf', {}, /not a tar archive/],
  ['a.sdriq', {}, /SDRangel header/],
])('%s with %j is refused', async (name, options, message) => {
  await expect(readAll(join(folder, name), options)).rejects.toThrow(message);
});

test.each([
  [{ 'core:datatype': 'rf32_le' }, [], /core:datatype is "rf32_le"/],
  [{ 'core:num_channels': 2 }, [], /only one channel/],
  [{ 'core:dataset': '../elsewhere' }, [], /in the same folder/],
  [{}, [{ 'core:frequency': 1 }, { 'core:sample_start': 9, 'core:frequency': 2 }], /retuned at sample 9/],
])('SigMF with %j and captures %j is refused', (global, captures, message) => {
  const text = JSON.stringify({ global: { 'core:datatype': 'ci16_le', ...global }, captures });
  expect(() => parseSigmf('a.sigmf-meta', text)).toThrow(message);
});

describe('damaged SigMF is read, or refused by name', () => {
  const settings = { seed: 1347, numRuns: 150 };
  const home = scratch();
  const check = async (metaBytes, dataBytes = data.subarray(0, 4000)) => {
    writeFileSync(join(home, 'x.sigmf-meta'), metaBytes);
    writeFileSync(join(home, 'x.sigmf-data'), dataBytes);
    const outcome = await readAll(join(home, 'x.sigmf-meta')).catch((error) => error);
    if (outcome === 0) return;
    expect(outcome).toBeInstanceOf(UserError);
    expect(outcome.message).toContain(home);
  };

  test('with bytes of the metadata changed or cut off', () => {
    const place = fc.nat(meta.length - 1);
    const changes = fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 3 });
    const property = fc.asyncProperty(changes, fc.option(place, { freq: 2, nil: undefined }), (list, end) => {
      const damaged = Buffer.from(meta);
      for (const [at, byte] of list) damaged[at] = byte;
      return check(damaged.subarray(0, end));
    });
    return fc.assert(property, settings);
  });

  test('with any value in any field', () => {
    const keys = [
      'datatype',
      'sample_rate',
      'num_channels',
      'dataset',
      'header_bytes',
      'frequency',
      'sample_start',
    ];
    const value = fc.oneof(fc.jsonValue(), fc.double(), fc.integer(), fc.integer({ min: 8000, max: 64e6 }));
    const property = fc.asyncProperty(fc.constantFrom(...keys), value, (key, wrong) => {
      const json = JSON.parse(meta.toString());
      json.global[`core:${key}`] = json.captures[0][`core:${key}`] = wrong;
      return check(JSON.stringify(json));
    });
    return fc.assert(property, settings);
  });

  test('with any bytes for samples', () => {
    const bytes = fc.uint8Array({ maxLength: 5000, size: 'max' });
    return fc.assert(
      fc.asyncProperty(bytes, (dataBytes) => check(meta, dataBytes)),
      settings,
    );
  });
});

test.each([
  [1200, 'PASS'],
  [1200.2, 'FAIL'],
])('run --recording measures %f bit/s in IQ as %s', async (bitRate, verdict) => {
  const slot = [...toBits(fromHex('4151FA2BAAAAC4D7')), ...toBits(fromHex(ALH))];
  const audio = modulate(Array(30).fill(slot).flat(), 96_000, { amplitude: 1, bitRate });
  const iq = new Float32Array(2 * audio.length);
  new FmModulator(96_000, 1500).modulate(audio, iq, 0.5, 25_000);
  const cwd = scratch({ 'control.cf32': iq });
  const args = '--rate 96k --offset 25k --clock-ppm 1 --clause MPT1317:6.3 --no-report';
  await mptc(['run', '--recording', 'control.cf32', ...args.split(' ')], { cwd });
  const scenario = readResults(join(cwd, 'reports')).clauses[0].scenarios.find(({ name }) =>
    name.includes('normal'),
  );
  expect(scenario.verdict).toBe(verdict);
  expect(scenario.measurements[0].value).toBeCloseTo(bitRate, 2);
});
