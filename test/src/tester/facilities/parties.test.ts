import { describe, expect, it } from 'vitest';
import { buildTsc } from '../../../../devices/simulated/tsc/connect';
import { READ_LINE } from '../../../../src/bench/controls/lines';
import { BenchTrouble, NotTested } from '../../../../src/bench/verdict';
import { ALLI, IPFIXI, message, PSTNGI, samisFor } from '../../../../src/codec/mpt1327';
import { destinationOf } from '../../../../src/tester/procedures/destinations';
import { LineSide } from '../../../../src/tester/procedures/line-side';
import { switchOn } from '../../../../src/tester/procedures/units';
import { aloha, profileWith, simulated } from '../bench';
import { noise, rule, verdict } from '../monitor/traffic';

describe('interprefix calls on a recording', () => {
  const FOR_CALLER = { PFIX: 10, IDENT1: IPFIXI, IDENT2: 1001 };
  const [samis] = samisFor({ kind: 'interprefix', address: { prefix: 20, ident: 6002 } });
  const toGroup = (CHAN = 37) => message('GTC', { PFIX: 20, IDENT1: 6002, IDENT2: IPFIXI, CHAN });
  const toCaller = message('GTC', { ...FOR_CALLER, CHAN: 37 });
  const setUp = (gtcs, changes = {}) => ({
    slots: 70,
    trunking: 'groups: 20/6002, options: { interprefixCalls: true }',
    forward: { 12: message('AHYC', { ...FOR_CALLER, SLOTS: 1 }), ...gtcs },
    returned: { 10: message('RQS', FOR_CALLER), 12: samis },
    ...changes,
  });
  const pair = rule('has a GTC for each party');

  it.each([
    ['the called party first', { 14: toGroup(), 15: toCaller }, 'kept'],
    ['the caller first, and a gap', { 14: toCaller, 30: toGroup() }, 'kept'],
    ['two channels', { 14: toGroup(38), 15: toCaller }, 'broken'],
    ['the caller alone', { 14: toCaller }, 'broken'],
    ['no GTC at all', {}, 'undecided'],
  ])('judges GTC for %s', (_, gtcs, expected) => {
    expect(verdict(pair, setUp(gtcs))).toBe(expected);
  });

  it('does not miss a GTC that noise may have hidden, or that an unlisted party may not need', () => {
    expect(verdict(pair, setUp({ 14: toCaller }, { spoil: noise(0, 2, 2.3) }))).toBe('kept');
    const unlisted = { trunking: 'options: { interprefixCalls: true }' };
    expect(verdict(pair, setUp({ 14: toCaller }, unlisted))).toBe('kept');
  });

  it('judges such a call with no profile, and with one that does not claim it', () => {
    const gtcs = { 14: toGroup(), 15: toCaller };
    expect(verdict(pair, setUp(gtcs, { trunking: '', declared: false }))).toBe('kept');
    expect(verdict(pair, setUp(gtcs, { trunking: '' }))).toBe('kept');
  });
});

describe('other calls on a recording', () => {
  it('needs an answer to a system-wide request only if the option is claimed', () => {
    const rqs = message('RQS', { PFIX: 10, IDENT1: ALLI, IDENT2: 1001 });
    const ignored = { returned: { 10: rqs, 16: rqs, 22: rqs } };
    const answered = rule('RQX for a system-wide call get');
    expect(verdict(answered, { ...ignored, trunking: 'options: { systemWideCalls: true }' })).toBe('broken');
    expect(verdict(answered, { ...ignored, declared: false })).toBe('undecided');
  });

  it('lets the second slot of a long number be withdrawn, or lie outside any frame', () => {
    const ahyc = message('AHYC', { PFIX: 10, IDENT1: PSTNGI, IDENT2: 1001, SLOTS: 2, DESC: 1 });
    const followedBy = (next) =>
      verdict(rule('both return slots'), { forward: { 12: ahyc, 13: next }, declared: false });
    expect([message('AHY'), aloha({ N: 0 }), aloha({ N: 1 })].map(followedBy)).toEqual([
      'kept',
      'kept',
      'broken',
    ]);
  });

  it('does not miss a check that may have come before the recording began', () => {
    const idents = { PFIX: 10, IDENT1: 1002, IDENT2: PSTNGI };
    const gtc = message('GTC', { ...idents, CHAN: 37 });
    const heard = (forward, returned = {}) =>
      verdict(rule('GTC for a call from the PSTN only once'), {
        forward,
        returned,
        trunking: 'options: { callsFromPstn: true }',
      });
    const checked = { 12: message('AHY', idents), 14: gtc };
    expect(heard({ 14: gtc })).toBe('undecided');
    expect(heard(checked, { 12: message('ACK', idents) })).toBe('kept');
    expect(heard(checked, { 12: message('ACKX', idents) })).toBe('broken');
  });
});

describe('the settings', () => {
  it('keeps the leading zero of a number, and refuses one that is not digits or is too long', () => {
    const numbers = (list) => profileWith(`options: { generalPstnCalls: { numbers: [${list}] } }`);
    expect(numbers('01632 960-789').trunking.options.generalPstnCalls?.numbers).toEqual(['01632960789']);
    expect(() => numbers('+44 1632')).toThrow(/not a number of 1 to 31 digits/);
    expect(() => numbers('1'.repeat(32))).toThrow(/not a number of 1 to 31 digits/);
  });

  it('refuses to simulate two sites on one channel', () => {
    const profile = profileWith('options: { twoBaseCalls: { sys: 1, channels: { control: 37 } } }');
    expect(() => buildTsc({ profile, variations: [] })).toThrow(/Both sites have CHAN 37/);
  });
});

describe('the line side', () => {
  async function dialled(pabxCalls = {}) {
    const settings = {
      exchanges: [3],
      extensions: [2345],
      extensionDigits: 4,
      operator: false,
      ...pabxCalls,
    };
    const tester = await simulated({ declare: (trunking) => (trunking.options.pabxCalls = settings) })();
    const radio = await switchOn(tester, 'A');
    return { tester, radio, destination: () => destinationOf(tester, radio, 'a PABX extension') };
  }

  it('codes an extension as MPT 1347 8.2.1 ii does', async () => {
    const { destination } = await dialled();
    expect(destination()).toMatchObject({
      line: 'PABX 3',
      ident: 1345,
      fields: { EXT: 1, FLAG1: 1, FLAG2: 0 },
    });
  });

  it('is not tested without a number to ring', async () => {
    const { destination } = await dialled({ extensions: [] });
    expect(destination).toThrow(NotTested);
  });

  it('takes an answer that it cannot read for bench trouble, and leaves the line on-hook', async () => {
    const { tester, radio, destination } = await dialled();
    const { trial } = tester;
    const side = await LineSide.dial(tester, radio, destination());
    const control = trial.control.bind(trial);
    trial.control = async () => '';
    await expect(side.expectNoOffer('none')).rejects.toThrow(BenchTrouble);
    trial.control = control;
    expect(await control(READ_LINE, { line: 'PABX 3' })).toBe('2345');
    await trial.end();
    expect(await control(READ_LINE, { line: 'PABX 3' })).toBe('none');
  });
});
