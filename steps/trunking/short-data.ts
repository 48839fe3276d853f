// Short data messages (MPT 1347 section 14).
import { defineParameterType, Given, Then, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import type { ShortDataFormat } from '../../src/codec/mpt1327';
import { identOf } from '../../src/tester/notation';
import {
  corruptSegment,
  expectDelivery,
  randomData,
  sendShortData,
} from '../../src/tester/facilities/short-data/procedures';
import { testerOf } from '../../src/tester/session';
import { requirementOf, type Source } from './citations';
import './parameters';

const FORMATS: Record<string, ShortDataFormat> = {
  'free-format bits': 'free',
  'binary digits': 'binary',
  'BCD characters': 'bcd',
  'Telex characters': 'telex',
  'ASCII characters': 'ascii',
};

defineParameterType({
  name: 'characters',
  regexp: Object.keys(FORMATS),
  useForSnippets: false,
  transformer: (words) => FORMATS[words],
});

Given('segment {int} is corrupted the first time that it is sent', function (this: World, number: number) {
  corruptSegment(this.trial, number);
});

When(
  '{radio} sends {int} {characters} to {party}',
  async function (this: World, name: string, length: number, format: ShortDataFormat, party: string) {
    const tester = await testerOf(this.trial);
    const caller = tester.radio(name);
    const named = tester.radios.find((radio) => radio.name === party);
    const called = named?.address ?? { prefix: caller.address.prefix, ident: identOf(tester, party) };
    await sendShortData(
      tester,
      caller,
      called,
      randomData(tester.random(`short data ${caller.requestCount}`), format, length),
    );
  },
);

for (const [phrase, mayFail] of [
  ['the short data is delivered unchanged', false],
  ['the short data is delivered unchanged, or not reported as delivered', true],
] as const) {
  Then(`${phrase}{source}`, async function (this: World, source: Source) {
    const requirement = requirementOf(source, phrase);
    await expectDelivery(await testerOf(this.trial), requirement, mayFail);
    this.trial.findings.pass(requirement);
  });
}
