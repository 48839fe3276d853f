import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, expect, it, vi } from 'vitest';
import { BenchTrouble } from '../../../../src/bench/verdict';
import { setUpCall } from '../../../../src/tester/procedures/calls';
import { request, requestFor } from '../../../../src/tester/procedures/requests';
import { tidyUpOrRest } from '../../../../src/tester/procedures/rest';
import { switchOn } from '../../../../src/tester/procedures/units';
import { simulated } from '../bench';

vi.mock('node:timers/promises', async (original) => ({ ...(await original()), setTimeout: vi.fn() }));
vi.useFakeTimers({ toFake: ['Date'] });
beforeEach(() => void vi.mocked(sleep).mockClear());

const TIMERS = { twS: 20, inactivityS: 10 };
/** The inactivity time, with 10 % and 2 s to spare. */
const IDLE_S = 13;

const nothing = async () => {};
const call = (tester, a, b) => setUpCall(tester, a, b);
const ask = (name) => (tester, a, b) => request(tester, a, requestFor(a, name, b.address.ident));

/** How long the next scenario waits, after one that has done `act`. */
async function restS(act, { lost = true, realTime = true } = {}) {
  let isLost = false;
  const wrap = (port) => ({
    ...port,
    exchange(sent) {
      if (isLost) throw new BenchTrouble('the card was lost.');
      return port.exchange(sent);
    },
  });
  const tester = await simulated({ wrap, declare: ({ timers }) => Object.assign(timers, TIMERS) })();
  await act(tester, await switchOn(tester, 'A'), await switchOn(tester, 'B'));
  isLost = lost;
  tester.air.port.realTime = realTime && lost;
  if (lost) await expect(tidyUpOrRest(tester)).rejects.toThrow(BenchTrouble);
  else await tidyUpOrRest(tester);
  // The next scenario may be a retry, which shares nothing with this one.
  await simulated()();
  return (vi.mocked(sleep).mock.calls[0]?.[0] ?? 0) / 1000;
}

it.each([
  ['the inactivity time, after a call', call, IDLE_S],
  ['TW as well, after a request that may be queued', ask('RQS'), TIMERS.twS + IDLE_S],
  ['no TW, after a cancellation', ask('RQX'), IDLE_S],
  ['nothing, if the radios had sent nothing', nothing, 0],
])('when the bench is lost, waits out %s', async (_name, act, expectedS) => {
  expect(await restS(act)).toBeCloseTo(expectedS);
});

// An instrument or a user's step may have opened the port, which then runs on through the rest.
it.each(['audio', 'iq'])(
  'keeps the time of a port that was open before the tester, on %s',
  async (signal) => {
    const tester = await simulated()(async (trial) => (await trial.air({ signal })).wait(3.3), { signal });
    const { gtc } = await setUpCall(tester, await switchOn(tester, 'A'), await switchOn(tester, 'B'));
    expect(gtc.startS).toBeGreaterThan(3.3);
    await tester.trial.end();
    expect(tester.trial.findings.sightings).toEqual([]);
    expect(tester.trial.findings.stopped).toBeUndefined();
  },
);

it('does not wait after a scenario that tidied up', async () => {
  expect(await restS(call, { lost: false })).toBe(0);
});

it('does not wait for a device whose time stands still without the bench', async () => {
  expect(await restS(call, { realTime: false })).toBe(0);
});
