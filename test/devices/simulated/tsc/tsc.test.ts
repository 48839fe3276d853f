import { describe, expect, it } from 'vitest';
import { demandAddress } from '../../../../devices/simulated/tsc/requests/called-party';
import { VARIANTS } from '../../../../devices/simulated/tsc/facilities/mpt1327-conformity/variants';
import { burstBits, encode, frameSlots, PSTNGI, samisFor, SYNC } from '../../../../src/codec/mpt1327';
import { PFIX, ScriptedBench } from './scripted-bench';

const noise = (count) => Array.from({ length: count }, (_, index) => ((index * index * 7) >> 2) & 1);

describe('the simulated TSC', () => {
  it('starts with an address codeword, then keeps to slots of 128 bits', () => {
    const { log } = new ScriptedBench().run(2);
    expect(log.map(({ name }) => name).slice(0, 5)).toEqual(['ALH', 'CCSC', 'ALH', 'CCSC', 'ALH']);
    expect(log.map(({ start }) => start - log[0].start)).toEqual(log.map((_, index) => 64 * index));
  });

  it.each([29, 42])('answers in the next slot a request whose preamble starts at bit %i', (preambleBit) => {
    const bench = new ScriptedBench();
    const slotEnd = bench.request('RQS', { IDENT1: 2, IDENT2: 1 }, preambleBit);
    expect(bench.run(0.5).sent('AHY')[0]).toMatchObject({
      start: slotEnd + 64,
      fields: { IDENT1: 2, POINT: 0 },
    });
  });

  it('sets a call up, relays audio, and clears only on a valid Disconnect', () => {
    const bench = new ScriptedBench();
    const chan = bench.call(1, 2);
    const lane = bench.tsc.chans.indexOf(chan);
    bench.disconnect(chan, 3).disconnect(chan, 1, chan + 1);
    expect(bench.energy[lane]).toBe(0);
    bench.transmit(chan, new Array(600).fill(1));
    expect(bench.run(1).energy[lane]).toBeCloseTo(600, -1);
    expect(bench.disconnect(chan, 2).sent('CLEAR', { CHAN: chan, CONT: bench.tsc.chans[0] })).toHaveLength(3);
    expect(bench.call(3, 4)).toBe(chan);
  });

  it('gives up on an absent unit after three tries', () => {
    const bench = new ScriptedBench();
    bench.request('RQS', { IDENT1: 2, IDENT2: 1 });
    const names = bench
      .run(2)
      .sent(['AHY', 'ACKV', 'GTC'])
      .map(({ name }) => name);
    expect(names).toEqual(['AHY', 'AHY', 'AHY', 'ACKV']);
  });

  it('queues a call to a busy unit, amalgamates its twin, and allocates one channel', () => {
    const bench = new ScriptedBench();
    const chans = [bench.call(1, 2), bench.call(3, 4), bench.call(5, 6)];
    expect([bench.call(7, 8), bench.call(8, 7)]).toEqual([undefined, undefined]);
    bench.disconnect(chans[1], 3).run(6);
    expect(bench.sent('GTC', { IDENT1: [7, 8] })).toHaveLength(1);
  });

  it('sends no GTC for a cancelled call', () => {
    const bench = new ScriptedBench();
    const chan = bench.call(1, 2);
    bench.call(3, 2);
    bench.request('RQX', { IDENT1: 2, IDENT2: 3 });
    bench.run(1).disconnect(chan, 1).run(1);
    expect(bench.sent(['ACK', 'AHY', 'GTC'], { IDENT2: 3 })).toMatchObject([
      { name: 'ACK', fields: { QUAL: 1 } },
    ]);
  });

  it('abandons a queued call before the caller does', () => {
    const bench = new ScriptedBench();
    bench.tsc.policy.inactivityS = Infinity;
    bench.call(1, 2);
    const requested = bench.request('RQS', { IDENT1: 2, IDENT2: 3 });
    const [refusal] = bench.run(20).sent('ACKV', { IDENT2: 3, QUAL: 0 });
    expect((refusal.end - requested) / 1200).toBeLessThan(0.9 * bench.tsc.trunking.timers.twS);
  });

  it('lengthens its frames while slots collide, and shortens them afterwards', () => {
    const bench = new ScriptedBench().run(0.3);
    bench.transmit(bench.tsc.chans[0], noise(1200));
    const lengths = bench.run(15).log.map(frameSlots).filter(Boolean);
    expect(Math.max(...lengths)).toBeGreaterThan(9);
    expect(lengths.at(-1)).toBe(lengths[0]);
  });

  it('reserves the second slot of a reply, and reads the digits in it', () => {
    const bench = new ScriptedBench();
    const called = { kind: 'pstn', digits: '0123456789*#0123456789' } as const;
    let dialled;
    bench.tsc.requests.handle('RQS', function* (transaction) {
      dialled = yield* demandAddress(transaction);
    });
    const slotEnd = bench.request('RQS', { IDENT1: PSTNGI, IDENT2: 1, FLAG1: 1 });
    bench.transmit(bench.tsc.chans[0], burstBits(SYNC, [samisFor(called).map(encode)]), slotEnd + 128 + 42);
    expect(bench.run(1).sent(['AHYC', 'AHY'])).toMatchObject([
      { start: slotEnd + 64, fields: { PFIX, SLOTS: 2, DESC: 1 } },
      { start: slotEnd + 192, fields: { IDENT1: 0, IDENT2: 0 } },
    ]);
    expect(dialled).toEqual(called);
  });

  it('gives a non-dedicated control channel to the last call, and resumes on the first channel freed', () => {
    const bench = new ScriptedBench(['tsc-non-dedicated']);
    bench.tsc.policy.inactivityS = Infinity;
    const chans = [1, 3, 5, 7].map((ident) => bench.call(ident, ident + 1));
    expect(chans[3]).toBe(bench.tsc.chans[0]);
    expect(bench.nowBits - bench.sent('CCSC').at(-1).end).toBeGreaterThan(600);
    bench.disconnect(chans[1], 3);
    expect(bench.sent('CLEAR')[0].fields.CONT).toBe(chans[1]);
    expect(bench.sent('CCSC').at(-1).chan).toBe(chans[1]);
  });

  it.each(VARIANTS)('completes a call as $name', ({ name }) => {
    const bench = new ScriptedBench([name]);
    bench.call(1, 2);
    const [{ fields }] = bench.run(2).sent('GTC');
    expect(bench.disconnect(fields.CHAN, 1).sent('CLEAR').length).toBeGreaterThan(1);
  });
});
