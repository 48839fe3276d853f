// Status messages (MPT 1327 section 13).
import { Then } from '@cucumber/cucumber';
import { readStatus } from '../../src/bench/controls/subscribers';
import type { World } from '../../src/bench/trial';
import { BenchTrouble } from '../../src/bench/verdict';
import { formatAddress } from '../../src/codec/mpt1327';
import { testerOf } from '../../src/tester/session';
import { requirementOf, type Source } from './citations';
import './parameters';

Then(
  "the TSC's record has status {int} for {radio}{source}",
  async function (this: World, status: number, name: string, source: Source) {
    const { trial } = this;
    const unit = formatAddress((await testerOf(trial)).radio(name).address);
    const seen = await trial.control(readStatus, { unit });
    if (!/^(\d+|none)$/i.test(seen)) throw new BenchTrouble(`"${seen}" is not ${readStatus.answer}.`);
    const requirement = requirementOf(source, 'the TSC has accepted the status that it acknowledged');
    trial.findings.check(Number(seen) === status, { requirement, expected: `status ${status}`, seen });
  },
);
