import { expect, it } from 'vitest';
import { BenchTrouble, Failure, Inconclusive } from '../../../../src/bench/verdict';
import { Random } from '../../../../src/dsp/random';
import { callOf, expectClear, hangUp, setUpCall } from '../../../../src/tester/procedures/calls';
import { expectMessage, expectNoMessage } from '../../../../src/tester/procedures/expect';
import { expectAnswer, probeFrom, request, requestFor } from '../../../../src/tester/procedures/requests';
import { isHeard } from '../../../../src/tester/procedures/speech';
import { switchOn } from '../../../../src/tester/procedures/units';
import { delayed, simulated } from '../bench';

const GTC = [{ name: 'GTC' }];
const oneChannel = ({ channels }) => Object.assign(channels, { traffic: [], dedicated: false });
const pair = async (tester) => [await switchOn(tester, 'A'), await switchOn(tester, 'B')];

async function ended({ trial }) {
  await trial.end();
  expect(trial.findings.outcomes).toEqual([]);
  return trial.findings.rules.flatMap(({ breaches }) => breaches);
}

/** From `fromS` on, the tester hears `fill` instead of the TSC. */
const overlaid = (fromS, fill) => (port) => {
  let samples = 0;
  const exchange = (sent) => {
    const block = port.exchange(sent);
    return (samples += port.blockSamples) / port.sampleRate < fromS
      ? block
      : block.map((lane) => lane.map(fill));
  };
  return { ...port, exchange };
};

it.each([
  ['several channels', {}],
  ['one channel', { declare: oneChannel }],
  ['a round trip of 37 ms and a loopback', { wrap: (port) => delayed(port, 0.037, { loopback: true }) }],
])('makes, uses and clears a call on a bench with %s', async (_name, bench) => {
  const tester = await simulated(bench)();
  const [a, b] = await pair(tester);
  const call = await setUpCall(tester, a, b);
  expect([await isHeard(tester, a, b), await isHeard(tester, b, a)]).toEqual([true, true]);
  await expectClear(tester, call, (await hangUp(tester, b)) + 2, 'clears');
  expect(a.call).toBeUndefined();
  await setUpCall(tester, b, a);
  expect(await ended(tester)).toEqual([]);
  expect(tester.trial.findings.log).toContainEqual(
    expect.objectContaining({ from: 'B', label: 'MAINT Disconnect' }),
  );
});

it('follows a control channel that moves when it is given to a call', async () => {
  const declare = ({ channels }) => Object.assign(channels, { traffic: [37], dedicated: false });
  const tester = await simulated({ declare })();
  const [a, b, c, d] = [...(await pair(tester)), await switchOn(tester, 'C'), await switchOn(tester, 'D')];
  await setUpCall(tester, a, b);
  await setUpCall(tester, c, d);
  expect(callOf(c).channel.chan).toBe(21);
  await hangUp(tester, a);
  await tester.wait(2);
  await setUpCall(tester, b, a);
  expect(b.control.chan).toBe(37);
  expect(await ended(tester)).toEqual([]);
});

it('leaves a long-lived TSC with no call and no queued request', async () => {
  const open = simulated({ declare: ({ timers }) => (timers.inactivityS = 60) });
  const first = await open();
  const [a, b] = await pair(first);
  const c = await switchOn(first, 'C');
  await setUpCall(first, a, b);
  await expectAnswer(first, await request(first, c, requestFor(c, 'RQS', b.address.ident)));
  c.behaviour.switchedOn = false;
  await ended(first);

  const second = await open();
  const [again, called] = await pair(second);
  await expectNoMessage(second, [{ name: ['AHY', 'GTC', 'ACKV'] }], 'nothing is left', 3);
  expect((await setUpCall(second, again, called)).channel.chan).toBe(37);
});

it('finds from the loopback that it was late, though the TSC answered', async () => {
  const tester = await simulated({
    wrap: (port) => delayed(port, 0.01, { loopback: true, lateS: 0.0033 }),
  })();
  const [a, b] = await pair(tester);
  await expect(setUpCall(tester, a, b).then(() => tester.wait(1))).rejects.toThrow(BenchTrouble);
});

it('rehearses a call over a long round trip, and needs no rehearsal for a request alone', async () => {
  const tester = await simulated({ wrap: (port) => delayed(port, 0.3) })();
  const [a, b] = await pair(tester);
  expect((await expectAnswer(tester, await request(tester, a, probeFrom(a, tester)))).message.name).toBe(
    'ACK',
  );
  expect(tester.trial.findings.rehearsal).toBe(false);
  await expect(setUpCall(tester, a, b)).rejects.toThrow(BenchTrouble);
  expect(tester.trial.findings.rehearsal).toBe(true);
});

it('fails a TSC for a missing message only if it was heard throughout', async () => {
  const random = new Random(1);
  const expectGtc = async (wrap) => {
    const tester = await simulated({ wrap })();
    await pair(tester);
    return expectMessage(tester, GTC, 'sends GTC', 3);
  };
  await expect(expectGtc((port) => port)).rejects.toThrow(Failure);
  await expect(expectGtc(overlaid(2, () => 0))).rejects.toThrow(/gone off the air/);
  await expect(expectGtc(overlaid(2, () => 0.2 * random.gaussian()))).rejects.toThrow(/could not be decoded/);
});

it('never passes on silence or babble', async () => {
  const random = new Random(2);
  for (const fill of [() => 0, () => 0.3 * random.gaussian()]) {
    await expect(switchOn(await simulated({ wrap: overlaid(0, fill) })(), 'A')).rejects.toThrow(
      /No control channel/,
    );
    const tester = await simulated({ wrap: overlaid(1.5, fill) })();
    await pair(tester);
    await expect(expectNoMessage(tester, GTC, 'sends no GTC', 2)).rejects.toThrow(Inconclusive);
  }
});
