import { describe, expect, it } from 'vitest';
import { Air } from '../../../src/bench/air';
import { recordAir } from '../../../src/bench/air-recorder';
import { BenchTrouble, NotTested } from '../../../src/bench/verdict';

/** A cable from output to input, at 1000 samples a second. */
function cable(overrides = {}) {
  const port = { sampleRate: 1000, blockSamples: 10, leadSamples: 0, realTime: false, ...overrides };
  const line = new Array(port.leadSamples).fill(0);
  const exchange = ([sent]) => (line.push(...sent), [Float32Array.from(line.splice(0, port.blockSamples))]);
  const air = new Air({ lanes: [{ role: 'air', signal: 'audio', chan: 5 }], exchange, ...port });
  const heard = [];
  air.listen(0, (samples) => heard.push(...samples));
  return { air, heard };
}

describe('the sample clock', () => {
  it.each([0, 13])(
    'puts what is sent on the very sample asked for, with a lead of %i',
    async (leadSamples) => {
      const { air, heard } = cable({ leadSamples });
      const capture = recordAir(air);
      air.send(0, Float32Array.of(1, 2, 3), 0.028);
      let left = 2;
      air.send(0, (out) => (out.fill(10), --left > 0), 0.03);
      await air.wait(0.1);
      expect(heard.slice(27, 32)).toEqual([0, 1, 2, 13, 10]);
      expect([air.nowS, heard.at(-1)]).toEqual([0.1, 0]);
      const [forward, back] = capture().tracks;
      expect([forward.label, back.label, [...back.samples]]).toEqual(['forward:5', 'return:5', heard]);
    },
  );

  it('ends a wait by its guard timer or by its condition', async () => {
    const { air } = cable();
    expect([await air.until(() => false, 0.05), air.nowS]).toEqual([false, 0.05]);
    expect([await air.until(() => air.nowS >= 0.07, 1), air.nowS]).toEqual([true, 0.07]);
  });

  it('calls our own lateness bench trouble', async () => {
    const { air } = cable({ leadSamples: 30 });
    await air.wait(0.1);
    expect(() => air.send(0, Float32Array.of(1), 0.12)).toThrow(BenchTrouble);
  });

  it('does not test what the port cannot do', () => {
    const { air } = cable({ receiveOnly: 'A recording cannot send.' });
    expect(() => air.send(0, Float32Array.of(1))).toThrow(NotTested);
    expect(() => air.lane('air', 6)).toThrow('no radio channel for CHAN 6');
  });

  it('reports a slip on a real-time port even if nobody was waiting', async () => {
    const { air } = cable({ realTime: true, exchange: () => Promise.reject(new BenchTrouble('slip')) });
    await new Promise(setImmediate);
    await expect(air.close()).rejects.toThrow('slip');
  });

  it('ends every wait when a recording does', async () => {
    const { air } = cable({ exchange: () => undefined });
    expect([await air.until(() => false, Infinity), air.ended]).toEqual([false, true]);
  });
});
