// Call diversion (MPT 1347 8.3). A cancellation is an ordinary request: RQT(DIV=1).
import { defineParameterType, Given, Then, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { NotTested } from '../../src/bench/verdict';
import {
  askForDiversion,
  expectDiverted,
  NUMBERS,
} from '../../src/tester/facilities/call-diversion/procedures';
import { precondition } from '../../src/tester/procedures/expect';
import { expectOutcome, requireDeclared, settingsOf } from '../../src/tester/procedures/outcomes';
import { latestRequest } from '../../src/tester/procedures/requests';
import { switchOn } from '../../src/tester/procedures/units';
import type { Request } from '../../src/tester/radio/request';
import { testerOf } from '../../src/tester/session';
import { requirementOf, type Source } from './citations';
import './parameters';

/** The letter of a radio or a group, or a kind of number. */
defineParameterType({ name: 'recipient', regexp: ['[A-Z]', ...Object.keys(NUMBERS)], useForSnippets: false });

async function ask(
  { trial }: World,
  [requester, blocked]: string[],
  words: string,
  SD?: number,
): Promise<Request> {
  const tester = await testerOf(trial);
  return askForDiversion(tester, {
    requester: tester.radio(requester),
    blocked: tester.radio(blocked),
    words,
    SD,
  });
}

Given('the TSC declares that a chain of diversions is {word}', function (this: World, measure: string) {
  const { chains } = settingsOf(this.trial, 'callDiversion');
  if (chains.length === 0)
    throw new NotTested("Needs the TSC's measure against chains among the settings of call-diversion.");
  requireDeclared(
    chains.some((declared) => declared === measure),
    `that a chain of diversions is ${measure}`,
  );
});

Given('radio {radio} may divert the calls of others', async function (this: World, name: string) {
  const { thirdParty } = settingsOf(this.trial, 'callDiversion');
  requireDeclared(thirdParty, 'third-party diversion');
  await switchOn(await testerOf(this.trial), name, thirdParty);
});

Given(
  '{radio} has diverted its calls to {recipient}',
  async function (this: World, name: string, words: string) {
    const tester = await testerOf(this.trial);
    await precondition(`${name}'s calls are diverted`, async () => {
      const made = await ask(this, [name, name], words);
      await expectOutcome(
        tester,
        made,
        [{ name: 'ACK', fields: { QUAL: 0 } }],
        'MPT 1327 12.1.5: the diversion is accepted',
      );
    });
  },
);

// In the order of the values of SD.
for (const [SD, calls] of ['calls', 'speech calls', 'data calls'].entries()) {
  When(
    `{radio} asks for its ${calls} to be diverted to {recipient}`,
    async function (this: World, name: string, words: string) {
      await ask(this, [name, name], words, SD);
    },
  );
}

When(
  "{radio} asks for {radio}'s calls to be diverted to {recipient}",
  async function (this: World, name: string, blocked: string, words: string) {
    await ask(this, [name, blocked], words);
  },
);

Then(
  '{radio} is told to call {recipient} instead{source}',
  async function (this: World, name: string, words: string, source: Source) {
    const tester = await testerOf(this.trial);
    const requirement = requirementOf(
      source,
      'a call to a diverted address is answered by ACKT, with the destination',
    );
    await expectDiverted(tester, latestRequest(tester, name), words, requirement);
    this.trial.findings.pass(requirement);
  },
);
