import { expect, it } from 'vitest';
import { DUMMYI, fieldOf, isAloha, segmentControl } from '../../../../../src/codec/mpt1327';
import {
  corruptSegment,
  expectDelivery,
  sendShortData,
} from '../../../../../src/tester/facilities/short-data/procedures';
import { switchOn } from '../../../../../src/tester/procedures/units';
import { acknowledge } from '../../../../../src/tester/radio/replies';
import { A_TO_B, B, simulated } from '../../bench';

const SETTINGS = { multipleSegments: true, toGroups: false, toTsc: false, tgiS: 2, tggS: 4 };
const SHOWN = { RQC: ['SLOTS'], AHY: ['POINT'], AHYC: ['DESC', 'SLOTS'], HEAD: ['LEN'] };

function describeStep({ sender = 'TSC', message, data }) {
  const fields = (SHOWN[message.name] ?? ['QUAL']).map((field) => `${field}=${fieldOf(message, field)}`);
  const control = data.length > 2 && segmentControl(data.slice(0, 3));
  const links = control ? [`NSEG=${control.NSEG}`, `CSEG=${control.CSEG}`] : [];
  return [sender, message.name, ...fields, ...links, ...(data.includes(undefined) ? ['corrupt'] : [])].join(
    ' ',
  );
}

it('reproduces the 21 steps of the example in MPT 1347 14.5', async () => {
  const tester = await simulated({ declare: ({ options }) => (options.shortData = SETTINGS) })();
  const [caller, called] = [await switchOn(tester, 'A'), await switchOn(tester, 'B')];
  // The called unit wants the first segment again, and misses the second.
  const replies = [acknowledge('ACKB', 1, A_TO_B), undefined, []];
  called.policies.push((_, { message }) => (message.name === 'HEAD' ? replies.shift() : undefined));
  corruptSegment(tester.trial, 2);

  const text = 'Sixty characters make two full segments and then a short one';
  await sendShortData(tester, caller, B, { format: 'ascii', text });
  await expectDelivery(tester, 'the message is delivered', false);

  const isIdle = ({ message }) => isAloha(message) || fieldOf(message, 'IDENT1') === DUMMYI;
  expect(tester.transcript.messages.filter((heard) => !isIdle(heard)).map(describeStep)).toEqual([
    'A RQC SLOTS=3',
    'TSC AHY POINT=0',
    'B ACK QUAL=0',
    'TSC AHYC DESC=4 SLOTS=3',
    'A HEAD LEN=3 NSEG=2 CSEG=1',
    'TSC AHYC DESC=5 SLOTS=3',
    'A HEAD LEN=3 NSEG=1 CSEG=0 corrupt',
    'TSC AHYC DESC=5 SLOTS=3',
    'A HEAD LEN=3 NSEG=1 CSEG=0',
    'TSC AHYC DESC=6 SLOTS=2',
    'A HEAD LEN=1',
    'TSC HEAD LEN=3 NSEG=2 CSEG=1',
    'B ACKB QUAL=1',
    'TSC HEAD LEN=3 NSEG=2 CSEG=1',
    'B ACK QUAL=0',
    'TSC HEAD LEN=3 NSEG=1 CSEG=0',
    'TSC HEAD LEN=3 NSEG=1 CSEG=0',
    'B ACK QUAL=0',
    'TSC HEAD LEN=1',
    'B ACK QUAL=0',
    'TSC ACK QUAL=0',
  ]);
  await tester.trial.end();
  expect(tester.trial.findings.rules.flatMap(({ breaches }) => breaches)).toEqual([]);
});
