import { checkSecurityNumber } from '../../../bench/controls/subscribers';
import { Inconclusive, NotTested } from '../../../bench/verdict';
import { formatAddress, formatMessage, type SecurityNumber, securitySamis } from '../../../codec/mpt1327';
import { respondent } from '../../addressing';
import type { Heard } from '../../heard/transcript';
import { awaitClear, expectConnection } from '../../procedures/calls';
import { awaitMessage, failForLack } from '../../procedures/expect';
import { awaitOutcome, requestAfresh, settingsOf } from '../../procedures/outcomes';
import { requestFor } from '../../procedures/requests';
import { tidyUp } from '../../procedures/tidy-up';
import type { Radio } from '../../radio/radio';
import { asksForNumber, listedNumber } from '../../radio/replies/security-number';
import type { Tester } from '../../tester';
import { clearingTimeS, SLOT_S } from '../../timing';

/** Time for the reply to AHYC, and for a repeat or two. */
const REPLYING_S = 8 * SLOT_S;

export function numberOf({ trunking }: Tester, { name, address }: Radio): SecurityNumber {
  const number = listedNumber(trunking, address);
  if (number) return number;
  throw new NotTested(`Needs the security number of ${name}, ${formatAddress(address)}, in the profile.`);
}

export async function askForCheck(tester: Tester, { address }: Radio): Promise<void> {
  tester.markControl();
  await tester.trial.control(checkSecurityNumber, { unit: formatAddress(address) });
}

async function awaitCheck(tester: Tester, radio: Radio, fromS: number): Promise<void> {
  const { setUpS } = tester.trunking.timers;
  await awaitMessage(
    tester,
    ({ message }) => message.name === 'AHYC' && radio.is(respondent(message)),
    fromS,
    setUpS,
  );
  await tester.wait(REPLYING_S);
}

/** A unit in a call cannot hear the control channel. */
export async function expectCheckInCall(tester: Tester, radio: Radio, requirement: string): Promise<void> {
  const { gtc, channel } = radio.lastCall!;
  const isCheck = (heard: Heard): boolean =>
    heard.onTraffic && asksForNumber(heard.message) && radio.is(respondent(heard.message));
  if (await awaitMessage(tester, isCheck, gtc.endS, tester.trunking.timers.setUpS)) return;
  const breach = { requirement, expected: `AHYC on CHAN ${gtc.message.fields.CHAN}`, seen: 'none there' };
  await failForLack(tester, gtc.endS, breach, [channel!.heard]);
}

/** Brings about a check that is not part of a call. False if the TSC has refused the unit's registration. */
async function provokeCheck(tester: Tester, radio: Radio): Promise<boolean> {
  const { checkedOn } = settingsOf(tester.trial, 'security');
  if (checkedOn === 'calls') return true;
  const fromS = tester.air.nowS;
  if (checkedOn === 'demand') await askForCheck(tester, radio);
  else if (!tester.trunking.options.registration)
    throw new NotTested('Security is checked on registration, which the profile does not claim.');
  else await awaitOutcome(tester, await requestAfresh(tester, radio, requestFor(radio, 'RQR', 0)));
  await awaitCheck(tester, radio, fromS);
  return checkedOn === 'demand' || radio.request?.conclusion?.message.name === 'ACK';
}

/** Does what the profile says makes the TSC check a unit, and asks for a call unless it is refused first. */
export async function seekService(tester: Tester, caller: Radio, called: Radio): Promise<void> {
  numberOf(tester, caller);
  const fromS = tester.air.nowS;
  if (await provokeCheck(tester, caller)) {
    await awaitOutcome(
      tester,
      await requestAfresh(tester, caller, requestFor(caller, 'RQS', called.address.ident)),
    );
    await awaitCheck(tester, caller, fromS);
  }
  tester.sinceS = fromS;
}

/** The unit gives its listed number with one bit changed. Afterwards the TSC is given the right one. */
export function falsifyNumber(tester: Tester, radio: Radio, part: keyof SecurityNumber, bit: number): void {
  const number = numberOf(tester, radio);
  const samis = securitySamis({ ...number, [part]: number[part] ^ bit });
  radio.policies.push((_, { message }) => (asksForNumber(message) ? [samis] : undefined));
  tester.trial.afterwards(async () => {
    await tidyUp(tester);
    if (await provokeCheck(tester, radio)) return;
    tester.trial.findings.observe(
      `${formatAddress(radio.address)} is still refused with its listed number. Restore it at the TSC.`,
    );
  });
}

/** Refusal is ACKX or ACKV, no call at all, or a call that is cleared as soon as the number is known. */
export async function expectDeclaredTreatment(
  tester: Tester,
  caller: Radio,
  called: Radio,
  requirement: string,
): Promise<void> {
  const { lastCall, request } = caller;
  if (settingsOf(tester.trial, 'security').wrongNumber === 'served')
    return void (await expectConnection(tester, [caller, called]));
  if (!lastCall) {
    if (!request?.response) throw new Inconclusive(`${caller.name}'s request was never answered.`);
    const told = request.conclusion && formatMessage(request.conclusion.message);
    return tester.trial.findings.observe(
      `With a wrong number, ${caller.name} was sent ${told ?? 'no outcome'}.`,
    );
  }
  const fromS = tester.air.nowS;
  if (await awaitClear(tester, lastCall, clearingTimeS(tester.trunking))) return;
  const breach = {
    requirement,
    expected: 'a refusal, or CLEAR',
    seen: `${formatMessage(lastCall.gtc.message)}, and the call went on`,
  };
  await failForLack(tester, fromS, breach, [lastCall.channel!.heard]);
}
