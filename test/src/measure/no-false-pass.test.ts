import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { connectRadio } from '../../../devices/simulated/radio';
import { connectTsc } from '../../../devices/simulated/tsc/connect';
import { TRANSMIT } from '../../../src/bench/controls/radio';
import { parseProfile } from '../../../src/bench/profile/load';
import { Trial } from '../../../src/bench/trial';
import { Random } from '../../../src/dsp/random';
import { readPeakModulation } from '../../../src/measure/base-station/speech';
import { readCarrierError } from '../../../src/measure/base-station/tuning';
import { DcsBench } from '../../../src/measure/dcs/decoder';
import { readResponse } from '../../../src/measure/dcs/encoder';
import { checkWord } from '../../../src/measure/dcs/word';
import { DecoderBench, disguisedAs } from '../../../src/measure/ffsk/decoder';
import { SelcallBench } from '../../../src/measure/selcall/decoder';
import { measureResponse } from '../../../src/measure/selcall/start';
import { testSet } from '../../../src/measure/test-set';
import { ROOT } from '../../cli';

const yamlOf = (device) => readFileSync(join(ROOT, 'devices', 'simulated', `${device}.yaml`), 'utf8');

/** A simulated device. `spoil` may change each block that comes from it, given the block that was sent. */
function trialOn(
  device,
  { controls = {}, spoil = undefined, variations = [], signals = ['audio', 'iq'] } = {},
) {
  const profile = parseProfile(yamlOf(device), 'bench.yaml');
  const connect = device === 'tsc' ? connectTsc : connectRadio;
  const connection = connect({ profile, seed: 1, variations, folder: '.' });
  const open = async (request) => {
    const port = await connection.open(request);
    const exchange = (sent) => {
      const heard = port.exchange(sent);
      spoil?.(sent, heard);
      return heard;
    };
    return { ...port, exchange };
  };
  return new Trial({
    clause: 'MPT1317:4.1',
    seed: 1,
    profile,
    connection: { ...connection, open, signals },
    controls: { ...connection.controls, ...controls },
    declared: true,
    shared: new Map(),
  });
}

const inconclusive = (text) => ({ verdict: 'INCONCLUSIVE', message: expect.stringContaining(text) });

test('a lamp that is stuck on does not prove that an FFSK decoder works', async () => {
  const trial = trialOn('radio', { controls: { 'read-decoder': () => trial.profile.radio.testMessage } });
  const bench = await DecoderBench.open(trial, 'audio');
  await expect(bench.requireWorking()).rejects.toMatchObject(inconclusive('goes on showing'));
});

test.each(['off', '0', 'Error 42: no such port'])('"%s" is not a decoder operating', async (answer) => {
  const trial = trialOn('radio', { controls: { 'read-decoder': () => answer } });
  await expect(SelcallBench.open(trial, 'audio', 'ccir', 0.7)).rejects.toMatchObject(inconclusive(answer));
});

test('a transmitter that was keyed all along has no response time', async () => {
  const trial = trialOn('radio');
  const { air } = await testSet(trial, 'rf');
  await trial.control(TRANSMIT, { signal: 'dcs', setting: '023', description: '' });
  await air.wait(1);
  await expect(readResponse(trial, 0.9)).rejects.toMatchObject(inconclusive('before the radio was keyed'));
});

test('a spur on a channel that was never keyed is not its carrier', async () => {
  const spur = (_, heard) => heard[1].forEach((_value, index) => (heard[1][index] = index % 2 ? 0 : 0.001));
  const trial = trialOn('tsc', { spoil: spur });
  const { air } = await testSet(trial, 'rf', 37_500);
  const limit = { name: 'carrier', unit: 'Hz', low: -1000, high: 1000, source: '' };
  await expect(readCarrierError(trial, limit, air.port.lanes[1].chan)).rejects.toMatchObject(
    inconclusive('No carrier'),
  );
});

test('a transmitter that shuts down when overdriven does not pass for peak deviation', async () => {
  const trip = (sent, heard) => sent.at(-1).some((value) => value > 0.3) && heard[0].fill(0);
  await expect(readPeakModulation(trialOn('tsc', { spoil: trip }), 2500, 21)).rejects.toMatchObject(
    inconclusive('overdriven'),
  );
});

test('a profile that departs from MPT 1316 cannot pass a test that goes by it', async () => {
  const outcomeWith = async (selcall) => {
    const trial = trialOn('radio');
    Object.assign(trial.profile.selcall, selcall);
    await (await SelcallBench.open(trial, 'audio', 'ccir', 0.7)).checkIdle('idle', 0.1, 0.1);
    return trial.findings.outcome().verdict;
  };
  expect(await outcomeWith({ tables: { ccir: { toneS: 0.105, tonesHz: { B: 900 } } } })).toBe('PASS');
  expect(await outcomeWith({ tables: { ccir: { tonesHz: { 7: 1690 } } } })).toBe('INCONCLUSIVE');
  expect(await outcomeWith({ tables: { ccir: { toneS: 0.2, tonesHz: {} } } })).toBe('INCONCLUSIVE');
  expect(await outcomeWith({ preEmphasis: true, referenceHz: 1000 })).toBe('INCONCLUSIVE');
});

test('a declared rise time cannot pass a slow encoder', async () => {
  const trial = trialOn('radio', { variations: ['selcall-slow-carrier'], signals: ['audio'] });
  trial.profile.selcall.rfRiseS = 1;
  await expect(measureResponse(trial, 'ccir', 90, 150)).rejects.toMatchObject(inconclusive('rfRiseS'));
});

describe('DCS polarity', () => {
  const turnOver = (_, [audio]) => audio.forEach((value, index) => (audio[index] = -value));

  test('may be reversed by an audio path, for every code', async () => {
    const trial = trialOn('radio', { signals: ['audio'], spoil: turnOver });
    await checkWord(trial, '023');
    expect(trial.findings.outcome().verdict).toBe('PASS');
  });

  test.each([undefined, turnOver])('is not reversed for one code alone', async (spoil) => {
    const trial = trialOn('radio', { variations: ['dcs-one-inverted'], signals: ['audio'], spoil });
    const both = checkWord(trial, '023').then(() => checkWord(trial, '025'));
    await expect(both).rejects.toMatchObject({
      verdict: 'FAIL',
      message: expect.stringContaining('one polarity'),
    });
  });
});

test('a lamp shows whether check bits are heeded', async () => {
  const wrongWith = async (variations) => {
    const bench = await DecoderBench.open(
      trialOn('radio', { variations: ['radio-decoder-lane', ...variations] }),
      'audio',
    );
    const [meant, damaged] = disguisedAs(bench.own, 1, new Random(1));
    return (await bench.wrongResponses([{ meant, audio: () => bench.shortMessage(damaged) }])).length;
  };
  expect([await wrongWith(['ffsk-repairs']), await wrongWith(['ffsk-unchecked'])]).toEqual([0, 1]);
});

test('a squelch that hangs on is caught by counting', async () => {
  const bench = await DcsBench.open(
    trialOn('radio', { variations: ['radio-decoder-counted', 'dcs-hangs'] }),
    'audio',
  );
  await expect(bench.checkCloses(1)).rejects.toMatchObject({ verdict: 'FAIL' });
});
