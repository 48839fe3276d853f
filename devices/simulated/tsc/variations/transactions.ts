import { encode, type RequestName } from '../../../../src/codec/mpt1327';
import type { Tsc } from '../model';
import { fault, ignoring, type Install, policies, together, type TscVariation, variant } from './tools';

/** The requests that are served on the control channel alone, and their clauses. */
const CLAUSES = {
  RQR: 'MPT1347:10',
  RQQ: 'MPT1347:C2.status-calls',
  RQC: 'MPT1347:C2.short-data',
  RQT: 'MPT1347:C2.call-diversion',
} as const;

/** Later than any unit may be counted on to wait, and sooner than the slowest gives up. */
const LATE_SHARE = 1.05;

function delaying(name: RequestName, delayS: (holdS: number) => number): Install {
  return (tsc) => {
    const { holdS } = tsc.policy;
    tsc.hooks.admission.push((transaction) =>
      transaction.request.name === name ? tsc.clock.sleep(delayS(holdS(transaction))) : undefined,
    );
  };
}

function ignoringRepeats(name: RequestName): Install {
  return (tsc) => {
    const heard = new Set<bigint>();
    ignoring((received) => {
      const isRepeat = received.name === name && heard.has(encode(received));
      heard.add(encode(received));
      return isRepeat;
    })(tsc);
  };
}

/** Sends each final acknowledgement twice, as in the examples of MPT 1327 13 and 14. */
function repeatAcknowledgements({ events }: Tsc): void {
  const repeats = new WeakSet<object>();
  events.on('sent', (words, link) => {
    if (!['ACK', 'ACKX', 'ACKV', 'ACKT'].includes(words[0].name) || repeats.has(words[0])) return;
    repeats.add(words[0]);
    link.post(words);
  });
}

function faultsOf(name: RequestName): TscVariation[] {
  const request = name.toLowerCase();
  return [
    fault(
      `ignores-${request}`,
      `Neither answers nor obeys ${name}.`,
      ignoring((received) => received.name === name),
    ),
    fault(
      `ignores-repeated-${request}`,
      `Does not answer ${name} when it comes again.`,
      ignoringRepeats(name),
    ),
    fault(
      `late-${request}-outcome`,
      `Goes on with ${name} when the unit's timer may have run out.`,
      together(
        delaying(name, (holdS) => LATE_SHARE * holdS),
        policies({ holdS: () => Infinity }),
      ),
    ),
  ];
}

const NAMES = Object.keys(CLAUSES) as (keyof typeof CLAUSES)[];
const THEIR_ROWS = { clauses: Object.values(CLAUSES) };

export const TRANSACTIONS_VARIATIONS = [
  ...NAMES.flatMap(faultsOf),
  variant(
    'slow-transactions',
    'Answers with ACKI, and takes a second over each transaction.',
    together(...NAMES.map((name) => delaying(name, () => 1))),
    THEIR_ROWS,
  ),
  variant('repeats-outcomes', 'Sends each final acknowledgement twice.', repeatAcknowledgements, THEIR_ROWS),
  variant('never-repeats', 'Gives up a transaction at the first lost reply.', policies({ tries: 1 }), {
    clauses: [...THEIR_ROWS.clauses, 'MPT1347:C2.security'],
  }),
];
