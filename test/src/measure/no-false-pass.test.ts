import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { connectRadio } from '../../../devices/simulated/radio';
import { connectTsc } from '../../../devices/simulated/tsc/connect';
import { TRANSMIT } from '../../../src/bench/controls/radio';
import { parseProfile } from '../../../src/bench/profile/load';
import { Trial } from '../../../src/bench/trial';
import { readPeakModulation } from '../../../src/measure/base-station/speech';
import { readCarrierError } from '../../../src/measure/base-station/tuning';
import { readResponse } from '../../../src/measure/dcs/encoder';
import { DecoderBench } from '../../../src/measure/ffsk/decoder';
import { SelcallBench } from '../../../src/measure/selcall/decoder';
import { testSet } from '../../../src/measure/test-set';
import { mptc, readResults, ROOT, scratch } from '../../cli';

const yamlOf = (device) => readFileSync(join(ROOT, 'devices', 'simulated', `${device}.yaml`), 'utf8');

/** A simulated device. `spoil` may change each block that comes from it, given the block that was sent. */
function trialOn(device, { controls = {}, spoil = undefined } = {}) {
  const profile = parseProfile(yamlOf(device), 'bench.yaml');
  const connect = device === 'tsc' ? connectTsc : connectRadio;
  const connection = connect({ profile, seed: 1, variations: [], folder: '.' });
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
    connection: { ...connection, open },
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

test('words are not an approval number', async () => {
  const yaml = yamlOf('tsc').replace(/mpt1323Approval:.*/, 'mpt1323Approval: applied for in 2024');
  const folder = scratch({ 'bench.yaml': yaml.replace(/sendFullScaleDbuv:.*/, '') });
  const args = ['--bench', join(folder, 'bench.yaml'), '--out', folder, '--no-report'];
  await mptc(['run', '--clause', 'MPT1347:C1.reception', ...args]);
  const { scenarios } = readResults(folder).clauses.find(({ id }) => id === 'MPT1347:C1.reception');
  expect(scenarios.find(({ name }) => name.startsWith('Type approval')).verdict).toBe('FAIL');
});
