import { describe, expect, it } from 'vitest';
import { ANSWER_LINE, HANG_UP_LINE, LINES } from '../../../../src/bench/controls/lines';
import { INCI, message, TSCI } from '../../../../src/codec/mpt1327';
import { awaitClear, hangUp, setUpCall } from '../../../../src/tester/procedures/calls';
import { expectMode, forceFallBack } from '../../../../src/tester/facilities/fall-back/procedures';
import {
  awaitIncludeOutcome,
  requestOnTraffic,
} from '../../../../src/tester/facilities/include-calls/procedures';
import { request, requestFor } from '../../../../src/tester/procedures/requests';
import { switchOn } from '../../../../src/tester/procedures/units';
import { A_TO_B, aloha, profileWith, simulated } from '../bench';
import { noise, rule, verdict } from '../monitor/traffic';

const claiming = (option) => `options: { ${option}: true }`;
const rqs = (fields = {}) => message('RQS', { ...A_TO_B, ...fields });
const ahy = (fields = {}) => message('AHY', { ...A_TO_B, ...fields });
const gtc = (fields = {}) => message('GTC', { ...A_TO_B, CHAN: 37, ...fields });
const ack = (name, QUAL = 0) => message(name, { ...A_TO_B, QUAL });

describe('a data call on a recording', () => {
  const dataBit = rule('every AHY and GTC for a data call');
  const call = (D) => ({
    returned: { 12: rqs({ DT: 1 }), 14: ack('ACK') },
    forward: { 14: ahy({ D: 1 }), 16: gtc({ D }) },
  });

  it('is judged on its D bit, whether or not the option is claimed', () => {
    expect(verdict(dataBit, { ...call(1), trunking: claiming('nonStandardData') })).toBe('kept');
    expect(verdict(dataBit, { ...call(0), trunking: claiming('nonStandardData') })).toBe('broken');
    expect(verdict(dataBit, call(0))).toBe('broken');
  });

  it('earns no pass from a refusal, when there is no profile', () => {
    const refused = { returned: { 12: rqs({ DT: 1 }) }, forward: { 14: ack('ACKX') }, declared: false };
    expect(verdict(rule('each request for a data call'), refused)).toBe('undecided');
  });
});

describe('a ringing call on a recording', () => {
  const waits = rule('a ringing call gets a channel only');
  const offHook = message('RQQ', { PFIX: 10, IDENT1: TSCI, IDENT2: 1002, STATUS: 0 });
  const call = (more) => ({
    returned: { 12: rqs(), 14: ack('ACKI'), ...more },
    forward: { 14: ahy({ CHECK: 1 }), 30: gtc() },
    trunking: claiming('setUpProgress'),
  });

  it('must wait for off-hook', () => {
    expect(verdict(waits, call({ 28: offHook }))).toBe('kept');
    expect(verdict(waits, call())).toBe('broken');
  });

  it('is not failed if the off-hook may have been lost in noise', () => {
    expect(verdict(waits, { ...call({ 28: offHook }), spoil: noise(1, 3.1, 3.2) })).toBe('undecided');
  });
});

describe('fall-back on a recording', () => {
  const idle = aloha({ N: 1 }, 'ALHF');
  const onlyAlhf = rule('the only Aloha message in fall-back');

  it('may end, but not lapse', () => {
    const normal = (slots) => Object.fromEntries(slots.map((slot) => [slot, aloha({ N: 1 })]));
    expect(verdict(onlyAlhf, { idle, declared: false, forward: normal([57, 58, 59]) })).toBe('kept');
    expect(verdict(onlyAlhf, { idle, declared: false, forward: normal([30]) })).toBe('broken');
  });

  it('lets a dedicated control channel carry a call', () => {
    const declaredChannel = rule('GTC names a declared traffic channel');
    expect(verdict(declaredChannel, { idle, forward: { 20: gtc({ CHAN: 21 }) } })).toBe('kept');
    expect(verdict(declaredChannel, { forward: { 20: gtc({ CHAN: 21 }) } })).toBe('broken');
  });
});

describe('the settings', () => {
  it('refuse a queue that holds nothing, and a broadcast with no interval', () => {
    expect(() => profileWith('options: { callQueueing: { queuesFor: [] } }')).toThrow(
      /channel, party or both/,
    );
    expect(() => profileWith('options: { maintMessages: { broadcast: { periodicS: 5 } } }')).toThrow(
      /everyS/,
    );
  });

  it('must fit the rest of the profile of the simulated TSC', () => {
    const withOptions = (options) => () => simulated({ declare: (trunking) => (trunking.options = options) });
    expect(withOptions({ fallBack: { chan: 999 } })).toThrow(/fall-back "chan", 999/);
  });
});

describe('against the simulated TSC', () => {
  async function bench(options) {
    const open = simulated({ declare: (trunking) => (trunking.options = options) });
    const tester = await open();
    return { open, tester, a: await switchOn(tester, 'A'), b: await switchOn(tester, 'B') };
  }

  it('a scenario that ends in the midst of a fall-back call leaves a normal control channel', async () => {
    const { open, tester, a, b } = await bench({ fallBack: {} });
    await forceFallBack(tester);
    await expectMode(tester, 'fall-back', 'ALHF');
    expect((await setUpCall(tester, a, b)).channel.chan).toBe(21);
    await tester.trial.end();

    const next = await open();
    const call = await setUpCall(next, await switchOn(next, 'A'), await switchOn(next, 'B'));
    expect([next.control.aloha.name, call.channel.chan]).toEqual(['ALH', 37]);
  });

  it('a special mode of emergency service gets ACKE and then ACKX', async () => {
    const { tester, a, b } = await bench({ emergencyCalls: { preEmpts: false } });
    const made = await request(tester, a, requestFor(a, 'RQE', b.address.ident, { FLAG2: 1 }));
    await tester.wait(1);
    expect([made.response.message.name, made.conclusion.message.name]).toEqual(['ACKE', 'ACKX']);
  });

  it('an included line unit counts as a party until it hangs up', async () => {
    const unit = { prefix: 10, ident: 5001 };
    const { tester, a, b } = await bench({ includeCalls: {}, lineUnitCalls: { units: [unit] } });
    const call = await setUpCall(tester, a, b);
    await requestOnTraffic(tester, a, rqs({ IDENT1: unit.ident, LEVEL: 1 }));
    expect((await awaitIncludeOutcome(tester, a)).message.name).toBe('ACK');
    expect(tester.scene().sent({ name: 'GTC', fields: { IDENT2: INCI } })).toEqual([]);
    await tester.trial.control(ANSWER_LINE, { line: LINES.unit(unit) });

    await hangUp(tester, a);
    expect(await awaitClear(tester, call, 2)).toBeUndefined();
    await tester.trial.control(HANG_UP_LINE, { line: LINES.unit(unit) });
    expect(await awaitClear(tester, call, 1)).toBeDefined();
  });
});
