import { Failure, Inconclusive } from '../../../bench/verdict';
import { CODEWORD_BITS, decode, encode, fieldOf, formatMessage, type Message } from '../../../codec/mpt1327';
import type { Random } from '../../../dsp/random';
import { fromTsc } from '../../heard/transcript';
import type { Behaviour } from '../../radio/behaviour';
import type { Radio } from '../../radio/radio';
import type { Tester } from '../../tester';
import { failForLack } from '../../procedures/expect';
import { probe, probeFrom } from '../../procedures/requests';

// What a TSC's receiver accepts is seen from whether it answers a request that leaves nothing behind.

const PROOF_ATTEMPTS = 3;
const ADDRESS_FIELDS = ['PFIX', 'IDENT1', 'IDENT2'] as const;
/** The bits of an RQX that hold its prefix and idents, and its check bits. */
const ADDRESS_BITS = [...range(2, 21), ...range(31, 43)];
const CHECK_BITS = range(49, CODEWORD_BITS);

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** Sends one request, once, with a signal that differs from the unit's usual one. True if it was answered. */
export async function isAnswered(
  tester: Tester,
  radio: Radio,
  signal: Partial<Behaviour> = {},
): Promise<boolean> {
  const usual = radio.behaviour;
  radio.behaviour = { ...usual, patienceSlots: 1, ...signal };
  try {
    const made = await probe(tester, radio, 1);
    await tester.until(() => !made.seekingAccess, tester.trunking.timers.tcS);
    return made.response !== undefined;
  } finally {
    radio.behaviour = usual;
  }
}

/** Silence says nothing about a receiver unless the TSC answers a good signal. */
export async function requireAnswering(tester: Tester, radio: Radio): Promise<void> {
  for (let attempt = 0; attempt < PROOF_ATTEMPTS; attempt++) if (await isAnswered(tester, radio)) return;
  throw new Inconclusive(`The TSC answered none of ${PROOF_ATTEMPTS} strong, well-timed requests.`);
}

interface Acceptance {
  requirement: string;
  signal: Partial<Behaviour>;
  least: number;
  attempts: number;
}

export async function expectAccepted(
  tester: Tester,
  radio: Radio,
  { requirement, signal, least, attempts }: Acceptance,
): Promise<void> {
  await requireAnswering(tester, radio);
  const fromS = tester.air.nowS;
  let answered = 0;
  for (let attempt = 0; attempt < attempts; attempt++)
    answered += Number(await isAnswered(tester, radio, signal));
  if (answered >= least)
    return tester.trial.findings.pass(`${requirement}: ${answered} of ${attempts} were answered.`);
  await requireAnswering(tester, radio);
  return failForLack(tester, fromS, {
    requirement,
    expected: `answers to ${least} of ${attempts} requests`,
    seen: `${answered}`,
  });
}

/** At least one is in the address, so that a TSC which takes the word as it is gives itself away. */
function chooseErrors(count: number, random: Random): number[] {
  const anywhere = [...ADDRESS_BITS, ...CHECK_BITS];
  const bits = new Set([ADDRESS_BITS[random.below(ADDRESS_BITS.length)]]);
  while (bits.size < count) bits.add(anywhere[random.below(anywhere.length)]);
  return [...bits];
}

/** True if an answer repeats the damage. A TSC that gets another address field wrong must not hide behind that. */
function echoesDamage(answer: Message, meant: Message, damaged: Message): boolean {
  const echoed = ADDRESS_FIELDS.filter((field) => fieldOf(answer, field) === fieldOf(damaged, field));
  return echoed.length > 1 && echoed.some((field) => fieldOf(damaged, field) !== fieldOf(meant, field));
}

export async function expectErrorsCaught(
  tester: Tester,
  radio: Radio,
  errors: number,
  attempts: number,
): Promise<void> {
  const { trial, transcript, air } = tester;
  const requirement = `MPT 1327 3.2.3: a codeword with ${errors} of its bits wrong is ignored or rightly repaired`;
  const random = trial.random('bit errors');
  const meant = probeFrom(radio, tester);
  await requireAnswering(tester, radio);
  for (let attempt = 0; attempt < attempts; attempt++) {
    const bitErrors = chooseErrors(errors, random);
    const damaged = decode(
      bitErrors.reduce((word, bit) => word ^ (1n << BigInt(CODEWORD_BITS - bit)), encode(meant)),
      'return',
    );
    const fromS = air.nowS;
    if (await isAnswered(tester, radio, { bitErrors }))
      trial.findings.observe('The TSC repairs some damaged codewords.');
    const misled = fromTsc(transcript, fromS).find(({ message }) => echoesDamage(message, meant, damaged));
    if (!misled) continue;
    const expected = `no answer, or one to ${formatMessage(meant)}`;
    throw new Failure({ requirement, expected, seen: formatMessage(misled.message), atS: misled.startS });
  }
  await requireAnswering(tester, radio);
  trial.findings.pass(requirement);
}
