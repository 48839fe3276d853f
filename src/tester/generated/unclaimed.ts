import { formatMessage, type Message, PABXI, PSTNGI, PSTNSI_BASE } from '../../codec/mpt1327';
import { addressesIn, take } from '../addresses';
import { FACILITIES, type Facility } from '../plans/facilities';
import { PLAIN, planWith } from '../plans/plan';
import { isPossible } from '../plans/possible';
import { requestFor } from '../procedures/requests';
import { tidyUp } from '../procedures/tidy-up';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { awaitRepeatsOver, awaitResponse } from './asking';
import { fleetFor } from './fleet';
import { expectService, playOnce } from './play';

/** Requests for a line. No number is given, and a short PABX number is a radio's ident, which must not ring. */
const TO_LINES: Partial<Record<Facility, ((caller: Radio, other: Radio) => Message)[]>> = {
  pabxCalls: [
    (caller, other) => requestFor(caller, 'RQS', other.address.ident, { EXT: 1 }),
    (caller) => requestFor(caller, 'RQS', PABXI),
  ],
  prearrangedPstnCalls: [(caller) => requestFor(caller, 'RQS', PSTNSI_BASE + 15)],
  generalPstnCalls: [0, 1].map((FLAG1) => (caller) => requestFor(caller, 'RQS', PSTNGI, { FLAG1 })),
};

/** The options that a radio can ask for without any setting in the profile. */
export const ASKABLE = [
  ...[
    'registration',
    'statusCalls',
    'shortData',
    'includeCalls',
    'callDiversion',
    'systemWideCalls',
    'interprefixCalls',
    'emergencyCalls',
    'nonStandardData',
  ],
  ...Object.keys(TO_LINES),
] as Facility[];

/** Sends a request that the TSC may refuse or ignore, and withdraws it. */
export async function askIdly(tester: Tester, radio: Radio, request: Message): Promise<void> {
  await awaitRepeatsOver(tester, radio);
  const made = radio.send(request, 2);
  await awaitResponse(tester, { radio, made });
  await tester.until(() => !made.isOpen, 2);
  const told = made.conclusion ?? made.response;
  tester.trial.findings.observe(
    `${formatMessage(request)} ${told ? `was answered by ${told.message.name}` : 'got no response'}.`,
  );
  await tidyUp(tester, { isLast: false });
}

/** The TSC may refuse or be silent. Whatever it does send is held to the rules, and it must stay in service. */
export async function askForUnclaimed(tester: Tester, option: Facility): Promise<void> {
  const fleet = fleetFor(tester);
  const requests = TO_LINES[option];
  if (requests) {
    for (const request of requests) {
      const caller = await fleet.nextRested();
      await askIdly(tester, caller, request(caller, await fleet.next()));
      fleet.takeBack();
    }
  } else {
    const plan = planWith({ ...FACILITIES[option], ...(option === 'registration' && { to: 'tsc' }) });
    const hasThird = take(3, addressesIn(tester.trunking, fleet.home)).length === 3;
    if (hasThird || (option !== 'includeCalls' && option !== 'callDiversion'))
      await playOnce(tester, plan, false);
    if (
      option === 'statusCalls' ||
      option === 'shortData' ||
      option === 'emergencyCalls' ||
      option === 'nonStandardData'
    )
      await playOnce(tester, { ...plan, called: 'off' }, false);
  }
  await expectService(tester, PLAIN);
}

/** Options that a call on the only channel can use, with no line and no other call. */
const SELF_CONTAINED: Facility[] = [
  'nonStandardData',
  'emergencyCalls',
  'conversationalGroupCalls',
  'interprefixCalls',
  'statusCalls',
  'shortData',
];

/** For a TSC that need not serve them just now. */
export async function askForClaimed(tester: Tester): Promise<void> {
  for (const plan of SELF_CONTAINED.map((option) => planWith({ ...FACILITIES[option] })))
    if (isPossible(plan, tester.trunking)) await playOnce(tester, plan, false, plan.priority !== 'emergency');
  await expectService(tester, PLAIN);
}
