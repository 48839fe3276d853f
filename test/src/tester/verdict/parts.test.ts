import { expect, it } from 'vitest';
import { Findings } from '../../../../src/bench/findings';
import { message } from '../../../../src/codec/mpt1327';
import { Docket } from '../../../../src/tester/verdict/docket';
import { A_TO_B } from '../bench';
import { recording } from '../monitor/traffic';

async function partsOf(words, traffic) {
  const findings = new Findings();
  const docket = new Docket(findings);
  await docket.hear(recording(traffic));
  docket.close();
  return findings.rules.filter(({ name }) => name.startsWith(words)).flatMap(({ parts }) => parts ?? []);
}

it('counts a late answer against its own kind of request only', async () => {
  const status = { PFIX: 10, IDENT1: 1001, IDENT2: 1002 };
  const traffic = {
    returned: { 10: message('RQS', A_TO_B), 30: message('RQQ', { ...status, STATUS: 5 }) },
    forward: { 12: message('ACKX', A_TO_B), 40: message('ACKX', status) },
    trunking: 'options: { statusCalls: true }',
  };
  expect(await partsOf('each request gets a valid response', traffic)).toEqual([
    { 'RQS short': [1, 0], 'RQQ short': [1, 1] },
  ]);
});

it('counts a wrong D against the requirement on D, and not the one on addresses', async () => {
  const traffic = {
    returned: { 10: message('RQS', A_TO_B) },
    forward: { 12: message('GTC', { ...A_TO_B, CHAN: 37, D: 1 }) },
  };
  expect(await partsOf('GTC names the called unit', traffic)).toEqual([{ 'bit D': [1, 1] }]);
});

it('counts a time-out only if the timer ran out while it was heard', async () => {
  const refused = (twS) => ({
    slots: 130,
    returned: { 10: message('RQS', A_TO_B) },
    forward: { 12: message('ACKX', A_TO_B) },
    trunking: `timers: { twS: ${twS} }`,
  });
  expect(await partsOf('nothing but AHYX', refused(10))).toEqual([{ RQS: [1, 0] }]);
  expect(await partsOf('nothing but AHYX', refused(60))).toEqual([{}]);
});
