import { setSys } from '../../../bench/controls/site';
import {
  demandRegistration,
  forgetRegistration,
  readRegistration,
} from '../../../bench/controls/subscribers';
import { BenchTrouble, Inconclusive, NotTested } from '../../../bench/verdict';
import {
  ccscContainsSync,
  decodeSys,
  encodeSys,
  fieldOf,
  formatAddress,
  formatPattern,
  formatSys,
  matches,
  type Message,
  nddBits,
  nddSubfield,
  type Pattern,
  REGI,
} from '../../../codec/mpt1327';
import type { Heard } from '../../heard/transcript';
import { CONVINCING_SILENCES } from '../../monitor/answers';
import { isCcsc } from '../../monitor/slots';
import {
  awaitMessage,
  expectMessage,
  failForLack,
  precondition,
  signallingSince,
} from '../../procedures/expect';
import {
  awaitOutcome,
  expectNoOtherOutcome,
  expectOutcome,
  REPEATS_S,
  settingsOf,
} from '../../procedures/outcomes';
import { request, requestFor } from '../../procedures/requests';
import { tidyUp } from '../../procedures/tidy-up';
import type { LiveChannel } from '../../radio/live-channel';
import type { Radio } from '../../radio/radio';
import type { Request } from '../../radio/request';
import { matchesAny, validResponses } from '../../responses';
import type { Tester } from '../../tester';
import { SLOT_S } from '../../timing';
import { isRecorded } from './rules';

/** WAIT+1 slots at the most, after the slot of the reply. */
const DECISION_S = 18 * SLOT_S;
/** An operator may confirm a change before it is on the air. */
const RECONFIGURING_S = 120;

function declaredCode({ trunking: { sys, la } }: Tester): { sys: number; la: number } {
  if (sys === undefined || la === undefined)
    throw new NotTested('Needs trunking.sys and trunking.la in the profile.');
  return { sys, la };
}

/** The AREA of the site under test, or of another. It is 0 if LA is. */
export function areaOf(tester: Tester, sys?: number): number {
  const declared = declaredCode(tester);
  return nddSubfield(sys ?? declared.sys, declared.la);
}

/** The AREA of the unit's prime registration, as the operator reads it. */
export async function registeredArea({ trial }: Tester, { address }: Radio): Promise<number | 'none'> {
  const answer = await trial.control(readRegistration, { unit: formatAddress(address) });
  if (/^\d+$/.test(answer)) return Number(answer);
  if (answer.toLowerCase() === 'none') return 'none';
  throw new BenchTrouble(`"${answer}" is not ${readRegistration.answer}.`);
}

/** Whether a plan may use the unit's record. Nothing is asked of an operator, who would be asked very often. */
function hasRecord(tester: Tester, radio: Radio): boolean {
  const { trial, trunking, site } = tester;
  return (
    [readRegistration, forgetRegistration].every(
      (control) => trial.has(control) && !trial.byOperator(control),
    ) &&
    trunking.options.registration !== undefined &&
    trunking.sys !== undefined &&
    Boolean(trunking.la) &&
    radio.hunt[0] === site[0] &&
    areaOf(tester) !== 0
  );
}

/** So that the RQR which follows has something to change. */
export async function eraseRecord(tester: Tester, radio: Radio): Promise<void> {
  if (!hasRecord(tester, radio)) return;
  // Until then, the TSC may take it for a repeat of the last.
  const last = radio.requests.findLast(({ message }) => message.name === 'RQR')?.conclusion;
  if (last) await tester.wait(last.endS + REPEATS_S - tester.air.nowS);
  await tester.trial.control(forgetRegistration, { unit: formatAddress(radio.address) });
  radio.isRegistered = false;
}

/** After an accepted RQR. */
export async function expectRegistered(tester: Tester, radio: Radio): Promise<void> {
  if (!hasRecord(tester, radio)) return;
  radio.isRegistered = true;
  // The record may lag behind the acknowledgement.
  if ((await registeredArea(tester, radio)) !== areaOf(tester)) await tester.wait(REPEATS_S);
  const recorded = await registeredArea(tester, radio);
  tester.experience(
    isRecorded,
    recorded === areaOf(tester) || {
      sent: `RQR from ${formatAddress(radio.address)}, which was accepted`,
      expected: `AREA ${areaOf(tester)}`,
      seen: `${recorded} in the record`,
      atS: tester.air.nowS,
    },
  );
}

export async function askForDemand(tester: Tester, { address }: Radio): Promise<void> {
  tester.markControl();
  await tester.trial.control(demandRegistration, { unit: formatAddress(address) });
}

/** A demanded RQR is sent only once, and may be lost. So the demand is made again before silence counts. */
export async function expectDemandedRegistration(
  tester: Tester,
  radio: Radio,
  requirement: string,
  name: 'ACK' | 'ACKX' = 'ACK',
): Promise<void> {
  const { prefix: PFIX, ident } = radio.address;
  const demand: Pattern = { name: 'ALHR', fields: { PFIX, IDENT1: ident, M: 20 } };
  const fields = { PFIX, IDENT1: REGI, IDENT2: ident, QUAL: 0 };
  const isDecision = ({ message }: Heard): boolean => matches(message, { name: ['ACK', 'ACKX'], fields });
  const fromS = tester.air.nowS;
  for (let demands = 0; demands < CONVINCING_SILENCES; demands++) {
    await askForDemand(tester, radio);
    const { endS } = await expectMessage(tester, [demand], requirement);
    const decision = await awaitMessage(tester, isDecision, endS, DECISION_S);
    if (decision?.message.name === name) return;
    if (decision) break;
  }
  await failForLack(tester, fromS, {
    requirement,
    expected: formatPattern({ name, fields }),
    seen: signallingSince(tester, fromS),
  });
}

/** The TSC may refuse the call, or make the unit register and then serve it (MPT 1327 8.2.2.1). */
export async function expectNoServiceUnregistered(
  tester: Tester,
  made: Request,
  requirement: string,
): Promise<void> {
  const outcome = await awaitOutcome(tester, made);
  const accepted = {
    name: 'ACK',
    fields: { IDENT1: REGI, IDENT2: fieldOf(made.message, 'IDENT2'), QUAL: 0 },
  } as const;
  if (outcome && tester.scene().sent(accepted, made.madeAtS, outcome.startS).length > 0) {
    return tester.trial.findings.observe('The TSC had the unit register before it went on with the call.');
  }
  await expectNoOtherOutcome(tester, made, [{ name: ['ACKX', 'ACKV'] }], requirement);
}

async function radiate(tester: Tester, sys: number, original?: number): Promise<void> {
  const undo = () => (original === undefined ? undefined : { control: setSys, args: { sys: original } });
  await tester.trial.control({ ...setSys, undo }, { sys });
  const isRadiated = (): boolean => tester.control?.heard.words.findLast(isCcsc)?.message.fields.SYS === sys;
  if (await tester.until(isRadiated, RECONFIGURING_S)) return;
  throw new Inconclusive(`SYS ${formatSys(sys)} was not heard in ${RECONFIGURING_S} s.`);
}

/** Has the site radiate its own code with AREA 0 until the scenario ends, unless it always does. */
export async function zeroArea(tester: Tester): Promise<void> {
  if (areaOf(tester) === 0) return;
  const { sys, la } = declaredCode(tester);
  const fields = decodeSys(sys);
  const zeroed = encodeSys({ ...fields, NDD: fields.NDD % 2 ** (nddBits(sys) - la) });
  if (ccscContainsSync(zeroed))
    throw new NotTested(`SYS ${formatSys(zeroed)}, with AREA 0, is not a permitted code.`);
  tester.trial.require(setSys);
  tester.trial.afterwards(() => radiate(tester, sys));
  await radiate(tester, zeroed, sys);
}

/** Takes a unit to a control channel, where it registers. */
async function registerOn(tester: Tester, radio: Radio, channels: readonly LiveChannel[]): Promise<void> {
  radio.hunt = channels;
  radio.control = channels.find(({ isControl }) => isControl);
  const made = await request(tester, radio, requestFor(radio, 'RQR', REGI));
  await expectOutcome(tester, made, [{ name: 'ACK' }], 'MPT 1347 10.2.1: a registration is accepted');
}

/** The unit registers at the second site and comes back unannounced, so that this AREA is its secondary one. */
export async function roam(tester: Tester, radio: Radio): Promise<void> {
  const { trial, site } = tester;
  const { sys, channels } = settingsOf(trial, 'twoBaseCalls');
  const away = tester.channels.filter(({ chan }) => chan !== undefined && chan === channels.control);
  trial.require(readRegistration);
  if (sys === undefined || away.length === 0)
    throw new NotTested("Needs the second site's SYS, and its control channel on the bench.");
  const areas = [areaOf(tester), areaOf(tester, sys)];
  if (areas[0] === areas[1] || areas.includes(0))
    throw new NotTested('Needs two sites with AREA codes that differ and are not zero.');
  trial.afterwards(async () => {
    await tidyUp(tester);
    await precondition(`${radio.name} is registered at home again`, () => registerOn(tester, radio, site));
  });
  await precondition(`${radio.name} has registered at the second site`, () =>
    registerOn(tester, radio, away),
  );
  if (!away[0].heard.words.some((word) => isCcsc(word) && word.message.fields.SYS === sys))
    throw new Inconclusive(`The second site does not radiate the declared SYS ${formatSys(sys)}.`);
  const recorded = await registeredArea(tester, radio);
  trial.findings.check(recorded === areas[1], {
    requirement: 'MPT 1347 10.2.1: the registration record is brought up to date',
    sent: 'RQR on the second site',
    expected: `AREA ${areas[1]}`,
    seen: `${recorded} in the record`,
  });
  radio.hunt = site;
  radio.control = tester.control;
}

/** A unit with an emergency answers the demand with its RQE, which needs its response like any other (MPT 1327 8.3.1). */
export async function expectEmergencyOnDemand(
  tester: Tester,
  radio: Radio,
  called: Radio,
  requirement: string,
): Promise<void> {
  const rqe = requestFor(radio, 'RQE', called.address.ident) as Message<'RQE'>;
  radio.policies.unshift((_, { message }) => (message.name === 'ALHR' ? [rqe] : undefined));
  const fromS = tester.air.nowS;
  for (let demands = 0; demands < CONVINCING_SILENCES; demands++) {
    await askForDemand(tester, radio);
    const { endS } = await expectMessage(
      tester,
      [{ name: 'ALHR', fields: { IDENT1: radio.address.ident, M: 20 } }],
      requirement,
    );
    if (
      await awaitMessage(tester, ({ message }) => matchesAny(message, validResponses(rqe)), endS, DECISION_S)
    )
      return void (await tester.until(() => radio.call !== undefined, tester.trunking.timers.setUpS));
  }
  await failForLack(tester, fromS, {
    requirement,
    expected: 'ACKE, AHY or GTC',
    seen: signallingSince(tester, fromS),
  });
}
