import { join } from 'node:path';
import { connectTsc } from '../../../devices/simulated/tsc/connect';
import { loadProfile, parseProfile } from '../../../src/bench/profile/load';
import { Trial } from '../../../src/bench/trial';
import { encode, message, messageBits, SYNC, toBits } from '../../../src/codec/mpt1327';
import { modulate, receiveAll } from '../../../src/dsp/ffsk';
import { testerOf } from '../../../src/tester/session';

export const A = { prefix: 10, ident: 1001 };
export const B = { prefix: 10, ident: 1002 };
export const A_TO_B = { PFIX: 10, IDENT1: 1002, IDENT2: 1001 };
export const SYS = 0x4151;
export const CCSC = message('CCSC', { SYS });
export const aloha = (fields = {}, name = 'ALH') => message(name, { CHAN4: 5, WT: 2, ...fields });

export function profileWith(trunking = '') {
  const base = 'sys: 0x4151, channels: { control: 21, traffic: 37 }, units: [10/1001, 10/1002]';
  return parseProfile(`device: { kind: tsc, name: test }\ntrunking: { ${base}, ${trunking} }`, 'test.yaml');
}

export function trialOn(connection, profile, seed = 1) {
  const { controls } = connection;
  return new Trial({
    clause: 'MPT1347:test',
    seed,
    profile,
    connection,
    controls,
    declared: true,
    shared: new Map(),
  });
}

const connectionTo = (port) => ({ signals: ['audio'], controls: {}, open: () => port, close() {} });

/** The bits of a control channel. Each slot is an address codeword, or the pair of codewords that fills it. */
export function controlBits([first, ...slots]) {
  const words = slots.flatMap((slot) => (Array.isArray(slot) ? slot : [CCSC, slot]));
  return [...messageBits(SYNC, [encode(first)]), ...words.flatMap((word) => toBits(encode(word))), 0];
}

/** When the slot after the nth address codeword of `controlBits` begins. */
export const slotS = (index) => (96 + 128 * index) / 1200;

/** A TSC that sends a fixed sequence of slots and keeps what it is sent, which `returned` decodes. */
export async function scripted(
  slots,
  { sampleRate = 9600, blockSamples = 32, leadS = 0, seed = 1, edit = (bits) => bits } = {},
) {
  const forward = modulate(edit(controlBits(slots)), sampleRate);
  const leadSamples = Math.round(leadS * sampleRate);
  const tape = new Float32Array(forward.length + 2 * sampleRate);
  let at = 0;
  const port = {
    ...{ sampleRate, blockSamples, leadSamples, realTime: false },
    lanes: [{ role: 'air', signal: 'audio', chan: 21 }],
    exchange([sent]) {
      if (at + leadSamples + blockSamples <= tape.length) tape.set(sent, at + leadSamples);
      const block = new Float32Array(blockSamples);
      block.set(forward.subarray(at, (at += blockSamples)));
      return [block];
    },
  };
  const tester = await testerOf(trialOn(connectionTo(port), profileWith(), seed));
  const returned = () =>
    receiveAll(tape, sampleRate).codewords.map(({ value, startSample }) => {
      const preambleBits = (1200 * startSample) / sampleRate - 32 - 96;
      return { value, slot: Math.floor(preambleBits / 128), preambleBit: preambleBits % 128 };
    });
  return { tester, returned, play: () => tester.wait(forward.length / sampleRate + 0.2 - tester.air.nowS) };
}

/** The simulated TSC, which outlives any number of trials. `wrap` may put something between it and the tester. */
export function simulated({ variations = [], declare = (trunking) => trunking, wrap = (port) => port } = {}) {
  const profile = loadProfile(join(__dirname, '../../../devices/simulated/tsc.yaml'));
  profile.trunking.options = {};
  declare(profile.trunking);
  const device = connectTsc({ profile, variations, seed: 1, folder: '.' });
  const connection = { ...device, open: (request) => wrap(device.open(request)) };
  return async (before = async () => {}, request) => {
    const trial = trialOn(connection, profile);
    await before(trial);
    return testerOf(trial, request);
  };
}

/** Gives a port a round trip, and perhaps a loopback. `lateS` is a further delay that the tester is not told of. */
export function delayed(port, leadS, { loopback = false, lateS = 0 } = {}) {
  const blocks = (seconds) => Math.round((seconds * port.sampleRate) / port.blockSamples);
  const silence = () => port.lanes.map(() => new Float32Array(port.blockSamples));
  const queue = Array.from({ length: blocks(leadS) + blocks(lateS) }, silence);
  return {
    ...port,
    leadSamples: blocks(leadS) * port.blockSamples,
    lanes: loopback ? [...port.lanes, { role: 'return', signal: 'audio' }] : port.lanes,
    exchange(sent) {
      queue.push(sent.map((samples) => samples.slice()));
      const due = queue.shift();
      return [...port.exchange(due), due[0]];
    },
  };
}
