import { expect, it } from 'vitest';
import { IPFIXI, message, SYSDEF, TSCI } from '../../../../src/codec/mpt1327';
import { A_TO_B, aloha, SYS } from '../bench';
import { rule, verdict } from '../monitor/traffic';

const claiming = (option) => `options: { ${option}: true }`;

it('allows ALHR to a TSC with registration, and to any TSC for one unit', () => {
  const alhr = rule('a TSC without registration');
  const forward = { 10: aloha({}, 'ALHR') };
  expect(verdict(alhr, { forward })).toBe('broken');
  expect(verdict(alhr, { forward, trunking: claiming('registration') })).toBe('undecided');
  expect(verdict(alhr, { forward, declared: false })).toBe('undecided');
  expect(verdict(alhr, { forward: { 10: aloha({ PFIX: 10, IDENT1: 1001, M: 20, N: 1 }, 'ALHR') } })).toBe(
    'kept',
  );
});

it('takes another LAB for the same system', () => {
  const naming = (code) => ({
    forward: { 10: message('BCAST', { SYSDEF: SYSDEF.maintenance, SYS: code }) },
    trunking: claiming('maintMessages'),
  });
  expect(verdict(rule('call maintenance parameters are'), naming(SYS ^ 0b110))).toBe('kept');
  expect(verdict(rule('call maintenance parameters are'), naming(SYS ^ 0b1000))).toBe('broken');
});

it.each([
  [0, false, 'kept'],
  [1, true, 'kept'],
  [0, true, 'broken'],
  [1, false, 'broken'],
])('AD = %i where appending is %s is %s', (AD, appends, expected) => {
  const ahoy = message('AHY', { ...A_TO_B, IDENT2: IPFIXI, AD });
  const data = [message('AHY_DATA', { FORM: 0, PFIX2: 20, IDENT2: 2001 }), message('FILLER')];
  expect(verdict(rule('AD in AHY'), { forward: { 10: ahoy, ...(appends && { 11: data }) } })).toBe(expected);
});

it('lets AHYX answer the RQX of a status only beside ACK, or for a call that may still be held', () => {
  const aborting = (forward, returned = {}) =>
    verdict(rule('RQX for a transaction'), {
      returned: { 15: message('RQQ', { ...A_TO_B, STATUS: 5 }), 20: message('RQX', A_TO_B), ...returned },
      forward: { 22: message('AHYX', A_TO_B), ...forward },
      trunking: claiming('statusCalls'),
    });
  expect(aborting({})).toBe('broken');
  expect(aborting({ 24: message('ACK', { ...A_TO_B, QUAL: 1 }) })).toBe('kept');
  expect(aborting({}, { 10: message('RQS', A_TO_B) })).toBe('undecided');
});

it("lets a hook signal be acknowledged after the old call's AHY, but not after a new call's", () => {
  const hook = { PFIX: 10, IDENT1: TSCI, IDENT2: 1002 };
  const fromC = { ...A_TO_B, IDENT2: 1003 };
  const checking = (idents, slot) =>
    verdict(rule('a hook signal is not'), {
      returned: {
        10: message('RQS', A_TO_B),
        20: message('RQQ', { ...hook, STATUS: 31 }),
        24: message('RQS', fromC),
      },
      forward: { 12: message('AHY', A_TO_B), 30: message('AHY', idents), [slot]: message('ACK', hook) },
      trunking: claiming('setUpProgress'),
    });
  expect(checking(fromC, 22)).toBe('kept');
  expect(checking(fromC, 34)).toBe('kept');
  expect(checking(fromC, 44)).toBe('broken');
  expect(checking(A_TO_B, 44)).toBe('undecided');
});
