import { expect, it } from 'vitest';
import { DIVERTI, message, SYSDEF } from '../../../../src/codec/mpt1327';
import { fromTsc } from '../../../../src/tester/heard/transcript';
import { monitor } from '../../../../src/tester/monitor';
import { A_TO_B, aloha, profileWith, SYS } from '../bench';
import { recording, rule, verdict } from './traffic';

const claiming = (options) => `options: { ${options} }`;

const RQQ = message('RQQ', { ...A_TO_B, STATUS: 5 });
const AHYQ = message('AHYQ', { ...A_TO_B, STATUS: 5 });
const ACK = message('ACK', A_TO_B);
const unanswered = {
  returned: { 10: RQQ },
  forward: { 12: AHYQ, 15: ACK },
  trunking: claiming('statusCalls: true'),
};

it('holds a false report of delivery against a TSC only if the called unit would have been heard', () => {
  const success = rule('a status is acknowledged as delivered');
  expect(verdict(success, { ...unanswered, returned: { 10: RQQ, 12: ACK } })).toBe('kept');
  expect(verdict(success, unanswered)).toBe('broken');
  expect(verdict(success, { ...unanswered, trunking: '', declared: false })).toBe('undecided');
});

it('does not take the refusal of an option for a sign that it is fitted', () => {
  const answered = rule('RQQ gets a valid response');
  const answering = (name) => ({
    returned: { 10: RQQ },
    forward: { 12: message(name, A_TO_B) },
    declared: false,
  });
  expect(verdict(answered, answering('ACK'))).toBe('kept');
  expect(verdict(answered, answering('ACKX'))).toBe('undecided');
});

it('lets a TSC with no AREA invite a group to register, but not demand it of a unit', () => {
  const inviting = (IDENT1) => ({
    forward: { 10: aloha({ PFIX: 10, IDENT1, M: 20, N: 1 }, 'ALHR') },
    trunking: `la: 0, ${claiming('registration: true')}`,
  });
  expect(verdict(rule('registration is not demanded'), inviting(1001))).toBe('broken');
  expect(verdict(rule('registration is not demanded'), inviting(6001))).toBe('undecided');
});

it('lets a unit that is waiting be signalled to after vote now advice', () => {
  const vote = message('BCAST', { SYSDEF: SYSDEF.voteNow, SYS, CHAN: 99 });
  const calling = (POINT) => ({ forward: { 20: vote, 21: message('AHY', { ...A_TO_B, POINT }) } });
  expect(verdict(rule('no idle unit is called'), calling(1))).toBe('kept');
  expect(verdict(rule('no idle unit is called'), calling(0))).toBe('broken');
});

it('forgets a diversion that a request of unknown outcome may have changed', () => {
  const diverting = { PFIX: 10, IDENT1: 1003, IDENT2: 1002 };
  const traffic = {
    returned: { 10: message('RQT', diverting), 40: message('RQS', A_TO_B) },
    forward: { 12: message('ACK', diverting), 42: message('GTC', { ...A_TO_B, CHAN: 37 }) },
    trunking: claiming('callDiversion: true'),
  };
  const cancelling = message('RQT', { PFIX: 10, IDENT1: DIVERTI, IDENT2: 1003, DIV: 1 });
  expect(verdict(rule('a call gets ACKT'), traffic)).toBe('broken');
  expect(
    verdict(rule('a call gets ACKT'), { ...traffic, returned: { ...traffic.returned, 25: cancelling } }),
  ).toBe('undecided');
});

it('finds fault only once with a GTC for a call that was cancelled as it rang', () => {
  const scene = recording({
    returned: { 10: message('RQS', A_TO_B), 12: message('ACKI', A_TO_B), 20: message('RQX', A_TO_B) },
    forward: {
      12: message('AHY', { ...A_TO_B, CHECK: 1 }),
      22: message('ACK', { ...A_TO_B, QUAL: 1 }),
      30: message('GTC', { ...A_TO_B, CHAN: 37 }),
    },
    trunking: claiming('setUpProgress: true'),
  });
  const brokenAmong = (...words) =>
    monitor(
      scene,
      words.flatMap((one) => rule(one).rules),
    ).flatMap(({ offences }) => offences.map(({ rule }) => rule.clause));
  expect(brokenAmong('a ringing call gets')).toEqual(['MPT1347:C2.set-up-progress']);
  expect(brokenAmong('a ringing call gets', 'no GTC follows for a call whose')).toEqual([
    'MPT1347:C1.call-cancellation',
  ]);
});

it("does not take a unit's message for the TSC's when it is relayed to another site", () => {
  const heard = (channel, direction, startS, onTraffic) => ({
    channel,
    direction,
    startS,
    endS: startS + 0.05,
    onTraffic,
    value: 1n,
  });
  const forward = heard('near', 'forward', 1.1, true);
  expect(fromTsc({ messages: [heard('far', 'return', 1, true), forward] })).toEqual([]);
  expect(fromTsc({ messages: [heard('control', 'return', 1, false), forward] })).toEqual([forward]);
});

it.each([
  ['security: { numbers: { unit: 10/1, number: 1/2/3 } }', /manufacturer\/model\/serial/],
  ['security: { numbers: { unit: 10/1, number: 1/16/3/4 } }', /16 is out of range/],
  ['callRestriction: { barred: { caller: 10/1, from: 10/9, to: 10/5 } }', /ends before it begins/],
])('refuses the setting %s', (options, cause) => {
  expect(() => profileWith(claiming(options))).toThrow(cause);
});
