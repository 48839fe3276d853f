import type { Trial } from '../../../bench/trial';
import { Failure, Inconclusive, NotTested } from '../../../bench/verdict';
import {
  type Address,
  DIVERTI,
  type ExtendedAddress,
  EXTENSION_OFFSET,
  formatAddress,
  formatExtendedAddress,
  matches,
  type Message,
  sameAddress,
  SAMIS_DIGITS,
  samisFor,
} from '../../../codec/mpt1327';
import type { Heard } from '../../heard/transcript';
import { dial, dialAddress } from '../../procedures/dialling';
import {
  awaitOutcome,
  expectOutcome,
  requestAfresh,
  requireDeclared,
  settingsOf,
} from '../../procedures/outcomes';
import { requestFor } from '../../procedures/requests';
import { tidyUp } from '../../procedures/tidy-up';
import type { Radio } from '../../radio/radio';
import type { Request } from '../../radio/request';
import type { Tester } from '../../tester';
import { destinationIn, isDestination, partyDestination, prearranged } from './destinations';

/** `ident` is set if the request needs no extended addressing. */
export interface DiversionTarget {
  to: ExtendedAddress;
  ident?: number;
}

type Finder = (tester: Tester, requester: Radio) => DiversionTarget | undefined;

function pstnNumber(isLong: boolean): Finder {
  return ({ trunking }) => {
    const numbers = trunking.options.generalPstnCalls?.numbers.filter(
      ({ length }) => length > SAMIS_DIGITS === isLong,
    );
    const digits = numbers?.toSorted((one, other) => one.length - other.length).at(-1);
    return digits === undefined ? undefined : { to: { kind: 'pstn', digits } };
  };
}

/** The destinations beyond a gateway, with numbers from the settings of the options that call them. */
export const NUMBERS: Record<string, Finder> = {
  'a PABX extension': ({
    trunking: {
      options: { pabxCalls },
    },
  }) => {
    const extension = pabxCalls?.extensions.at(-1);
    if (!pabxCalls || extension === undefined) return undefined;
    return {
      to: {
        kind: 'pabxExtension',
        exchange: (pabxCalls.exchanges.at(-1) ?? 1) - 1,
        number: extension - EXTENSION_OFFSET,
      },
    };
  },
  'a long PABX number': ({ trunking }) => {
    const digits = trunking.options.pabxCalls?.longNumber;
    return digits === undefined ? undefined : { to: { kind: 'pabx', digits } };
  },
  'a PSTN number of up to 9 digits': pstnNumber(false),
  'a PSTN number of 10 to 31 digits': pstnNumber(true),
  'a prearranged PSTN number': ({ trunking }, { address }) => {
    const ident = trunking.options.prearrangedPstnCalls?.numbers.find(({ caller }) =>
      sameAddress(caller, address),
    )?.ident;
    return ident === undefined ? undefined : { ident, to: prearranged(trunking, address, ident)! };
  },
};

/** By the words that a scenario used for them. */
const destinations = (): Map<string, DiversionTarget> => new Map();

function requireOffered(trial: Trial, kind: 'groups' | 'interprefix' | 'pabx' | 'pstn'): void {
  requireDeclared(
    settingsOf(trial, 'callDiversion').destinations.includes(kind),
    `${kind} among the destinations of diversion`,
  );
}

function findDestination(tester: Tester, requester: Radio, words: string): DiversionTarget {
  if (words in NUMBERS) {
    requireOffered(tester.trial, words.includes('PABX') ? 'pabx' : 'pstn');
    const found = NUMBERS[words](tester, requester);
    if (found) return found;
    throw new NotTested(`Needs ${words} that ${formatAddress(requester.address)} may call, in the profile.`);
  }
  const { address } = tester.radio(words);
  const to = partyDestination(tester.trunking, address);
  if (to.kind === 'interprefix' && to.isGroup) requireOffered(tester.trial, 'groups');
  if (address.prefix === requester.address.prefix) return { to, ident: address.ident };
  requireOffered(tester.trial, 'interprefix');
  return { to };
}

/** A unit or a group as the destination in a requester's RQT. */
export function targetFor({ trunking }: Tester, requester: Radio, address: Address): DiversionTarget {
  return {
    to: partyDestination(trunking, address),
    ident: address.prefix === requester.address.prefix ? address.ident : undefined,
  };
}

/** A real TSC keeps a diversion for ever, and it would turn away the calls of every later scenario. */
async function undo(tester: Tester, requester: Radio, blocked: Address, made: Request): Promise<void> {
  const isHeld = made.conclusion
    ? made.conclusion.message.name !== 'ACKX'
    : made.response !== undefined || tester.trunking.options.callDiversion;
  if (made.transmissions.length === 0 || !isHeld) return;
  await tidyUp(tester, { isLast: false });
  requester.behaviour.switchedOn = true;
  const cancellation = requestFor(requester, 'RQT', dialAddress(requester, blocked), { DIV: 1 });
  const outcome = await awaitOutcome(tester, await requestAfresh(tester, requester, cancellation));
  if (outcome?.message.name === 'ACK' || !made.response) return;
  const warning = `The TSC did not confirm that ${formatAddress(blocked)} is no longer diverted. Check it at the TSC.`;
  // A TSC may refuse to cancel a diversion that it no longer holds.
  if (outcome?.message.name !== 'ACKX') throw new Inconclusive(warning);
  tester.trial.findings.observe(warning);
}

function undoings(trial: Trial): Set<() => Promise<void>> {
  const pending = new Set<() => Promise<void>>();
  trial.afterwards(async () => {
    for (const undoing of [...pending].reverse()) await undoing();
  });
  return pending;
}

/** Sends RQT. The diversion is cancelled by `undo`, or else when the scenario ends. */
export async function requestDiversion(
  tester: Tester,
  {
    requester,
    blocked,
    destination,
    SD,
  }: { requester: Radio; blocked: Address; destination: DiversionTarget; SD: number },
): Promise<{ made: Request; undo: () => Promise<void> }> {
  const { to, ident = dial(requester, to) } = destination;
  const FLAG1 = destination.ident === undefined && samisFor(to).length > 1 ? 1 : 0;
  const invitation = { name: 'AHYC', fields: { IDENT1: DIVERTI, DESC: 0, SLOTS: 1 } } as const;
  if (!requester.is(blocked)) {
    requester.policies.unshift((_, { message }) =>
      matches(message, invitation) ? samisFor({ kind: 'interprefix', address: blocked }) : undefined,
    );
  }
  const rqt = requestFor(requester, 'RQT', ident, { SD, FLAG1, FLAG2: requester.is(blocked) ? 0 : 1 });
  const pending = tester.trial.part(undoings);
  const undoing = async (): Promise<void> => {
    const made = requester.requests.findLast(({ message }) => message === rqt);
    if (pending.delete(undoing) && made) await undo(tester, requester, blocked, made);
  };
  pending.add(undoing);
  return { made: await requestAfresh(tester, requester, rqt), undo: undoing };
}

export async function askForDiversion(
  tester: Tester,
  { requester, blocked, words, SD = 0 }: { requester: Radio; blocked: Radio; words: string; SD?: number },
): Promise<Request> {
  const destination = findDestination(tester, requester, words);
  tester.trial.part(destinations).set(words, destination);
  return (await requestDiversion(tester, { requester, blocked: blocked.address, destination, SD })).made;
}

export async function expectDiverted(
  tester: Tester,
  made: Request,
  words: string,
  requirement: string,
): Promise<void> {
  const wanted = tester.trial.part(destinations).get(words)?.to;
  if (!wanted) throw new Error(`no step has asked for a diversion to ${words}`);
  const ackt = (await expectOutcome(
    tester,
    made,
    [{ name: 'ACKT', fields: { QUAL: 0 } }],
    requirement,
  )) as Heard<Message<'ACKT'>>;
  const given = destinationIn(tester.trunking, ackt);
  if (!given)
    throw new Inconclusive(
      'ACKT had a data codeword that could not be read, or a short-form ident that the profile does not list.',
    );
  if (isDestination(given, wanted)) return;
  throw new Failure({
    requirement,
    expected: `ACKT to ${formatExtendedAddress(wanted)}`,
    seen: `ACKT to ${formatExtendedAddress(given)}`,
    atS: ackt.startS,
  });
}
