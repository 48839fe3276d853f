import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CODEWORD_BITS, encode, message, toBits } from '../../src/codec/mpt1327';
import { modulate } from '../../src/dsp/ffsk';
import { mptc, ROOT, scratch } from '../cli';
import { mockServer } from '../devices/bench';

const SIMULATED = readFileSync(join(ROOT, 'devices/simulated/tsc.yaml'), 'utf8');

it("lists the clauses that a bench can test, from the scenarios' own needs", async () => {
  const muteBench = `exports.connect = () => ({ simulated: false, perScenario: false, signals: ['audio'], controls: {}, close() {}, open: () => ({
    sampleRate: 8000, blockSamples: 80, leadSamples: 0, receiveOnly: 'It cannot send.', exchange: (sent) => sent,
    lanes: [{ role: 'air', signal: 'audio' }, { role: 'air', signal: 'audio' }] }) });`;
  const text = readFileSync(join(ROOT, 'devices/simulated/tsc.yaml'), 'utf8');
  const cwd = scratch({
    'own.js': muteBench,
    'bench.yaml': text.replace('type: simulated', 'type: module\n  path: own.js'),
  });
  const clauses = ['sys-codes', 'disconnect'].flatMap((name) => ['--clause', `MPT1347:C1.${name}`]);
  const { code, stdout } = await mptc(['doctor', '--bench', 'bench.yaml', ...clauses], { cwd });
  expect(stdout).toMatch(/FIX +Control channel: Not heard/);
  expect(stdout).toMatch(/C1.sys-codes +all/);
  expect(stdout).toMatch(/C1.disconnect +none.*\n.*cannot send/);
  expect(code).toBe(1);
});

describe('--probe', () => {
  function probe(fault, more = '') {
    const command = `"${process.execPath}" "${join(ROOT, 'bin/mptc.js')}" serve ${fault && `--fault ${fault}`}`;
    const adapter = `type: pipe\n  command: ${JSON.stringify(command)}\n  ${more}`;
    const cwd = scratch({ 'bench.yaml': SIMULATED.replace('type: simulated', adapter) });
    return mptc(['doctor', '--bench', 'bench.yaml', '--probe', '--no-clauses', '--seconds', '1'], { cwd });
  }

  it('finds nothing in a sound TSC, even on a slow bench', async () => {
    const { code, stdout } = await probe('', 'roundTripMs: 250');
    expect(stdout).toMatch(/Round trip: 251.0 ms.*sent ahead/);
    expect(stdout).toMatch(/ok +Registration.*\nok +Cancellation.*\nok +Call: It was set up and cleared/);
    expect(code).toBe(0);
  });

  it('only notes a defect that stands in the way of nothing', async () => {
    const { code, stdout } = await probe('tsc-no-ahy');
    expect(stdout).toMatch(/ok +Call.*\nnote +Also heard: .*AHY/);
    expect(code).toBe(0);
  });

  it.each([
    ['tsc-ignores-rqr', /FIX +Registration: .*RQR.*would block/],
    ['tsc-ignores-rqx', /FIX +Cancellation: .*RQX.*block later/],
    ['tsc-no-clear', /FIX +Call: .*CLEAR.*The call was set up/],
  ])('says once what %s would block', async (fault, line) => {
    const { code, stdout } = await probe(fault);
    expect(stdout).toMatch(line);
    expect(stdout).toContain('\n1 to fix.');
    expect(code).toBe(1);
  });
});

describe('on rtl_tcp', () => {
  const RATE = 240_000;
  const CHANNEL_HZ = 201_462_500;
  const BURST_BYTES = 262_144;
  const slot = [message('CCSC', { SYS: 0x4151 }), message('ALH', { CHAN4: 5, N: 1 })].flatMap((each) => [
    ...toBits(encode(each), CODEWORD_BITS),
  ]);
  const audio = modulate([...slot, ...slot], RATE, { amplitude: 1 }).subarray(0, (256 * RATE) / 1200);

  /** As rtl_tcp, it sends whole USB buffers, and tunes by its crystal less the correction. It may lose every fifth. */
  function dongle(crystalPpm, loses = false) {
    return mockServer((socket) => {
      const settings = { 1: 100e6, 5: 0 };
      socket.on('data', (bytes) => {
        for (let at = 0; at < bytes.length; at += 5) settings[bytes[at]] = bytes.readInt32BE(at + 1);
      });
      socket.write(Buffer.from('52544c30000000050000001d', 'hex'));
      const startMs = performance.now();
      let [sample, angle] = [0, 0];
      const next = (count) =>
        setTimeout(send, startMs + (500 * count * BURST_BYTES) / RATE - performance.now(), count);
      function send(count) {
        const offsetHz = CHANNEL_HZ - settings[1] * (1 + (crystalPpm - settings[5]) / 1e6);
        const burst = Buffer.alloc(BURST_BYTES);
        for (let at = 0; at < BURST_BYTES; at += 2) {
          angle += (2 * Math.PI * (offsetHz + 1500 * audio[sample++ % audio.length])) / RATE;
          burst[at] = 128 + 60 * Math.cos(angle);
          burst[at + 1] = 128 + 60 * Math.sin(angle);
        }
        if (!loses || count % 5 !== 0) socket.write(burst);
        if (!socket.destroyed) next(count + 1);
      }
      next(1);
    });
  }

  async function examine(address, correctionPpm) {
    const profile = {
      device: { kind: 'tsc', name: 'X' },
      adapter: { type: 'rtl-tcp', address, sampleRateHz: RATE, correctionPpm },
      trunking: { sys: 0x4151, channels: { control: 21 } },
      retries: 0,
    };
    const cwd = scratch({ 'bench.yaml': JSON.stringify(profile) });
    return (await mptc(['doctor', '--bench', 'bench.yaml', '--no-clauses', '--seconds', '2'], { cwd }))
      .stdout;
  }

  it('takes bursts for no fault, measures the crystal, and tells of lost buffers', async () => {
    const address = await dongle(50);
    const lossy = await dongle(0, true);
    const [before, after, broken] = await Promise.all([
      examine(address, 0),
      examine(address, 50),
      examine(lossy, 0),
    ]);
    expect(before).toMatch(/FIX +Tuning: .* below its channel .*"correctionPpm: 50"[^]*\n1 to fix/);
    expect(after).toMatch(/ok +Control channel[^]*Nothing to fix/);
    expect(broken).toMatch(/FIX +Bench: .*behind the clock/);
  });
});
