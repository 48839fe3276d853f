import type { Profile } from '../../../../../src/bench/profile/schema';
import { addressBits, DUMMYI, isUserIdent, matches, TSCI } from '../../../../../src/codec/mpt1327';
import type { Call, Tsc } from '../../model';
import type { Procedure } from '../../procedure';
import {
  breaks,
  dropping,
  fault,
  hiddenFault,
  type Install,
  replacing,
  rewriting,
  variant,
} from '../../variations/tools';
import { guardOf } from './behaviour';

type Settings = NonNullable<Profile['trunking']['options']['security']>;

function declaring(
  changes: Partial<Settings>,
  clauses: string[] | undefined,
): { declare(profile: Profile): void; clauses?: string[] } {
  return { clauses, declare: ({ trunking }) => void Object.assign(trunking.options.security!, changes) };
}

const ROW = ['MPT1347:C2.security'];

function changing(changes: Partial<ReturnType<typeof guardOf>>): Install {
  return (tsc) => void Object.assign(guardOf(tsc), changes);
}

/** Refuses for good any unit that had to be asked twice running. */
function lockOutSlowUnits(tsc: Tsc): void {
  const lockedOut = new Set<number>();
  let unanswered: number | undefined;
  tsc.events.on('heard', () => (unanswered = undefined));
  tsc.events.on('sent', ([sent]) => {
    if (!matches(sent, { name: 'AHYC', fields: { IDENT2: TSCI } })) return;
    const unit = addressBits({ prefix: sent.fields.PFIX, ident: sent.fields.IDENT1 });
    if (unit === unanswered) lockedOut.add(unit);
    unanswered = unit;
  });
  guardOf(tsc).refuses = (unit) => lockedOut.has(addressBits(unit));
}

/** AHYC is itself a valid response to RQR (MPT 1347 10.2.1 v). */
function answerRqrWithAhyc({ hooks }: Tsc): void {
  hooks.admission.unshift((transaction) => {
    if (transaction.request.name === 'RQR') transaction.link.debts.delete(transaction);
  });
}

function checkOnTrafficChannel(tsc: Tsc): void {
  const guard = guardOf(tsc);
  const check = guard.check.bind(guard);
  guard.check = function* (unit, link) {
    if (link.kind === 'traffic') yield* check(unit, link);
    else guard.suspects.delete(addressBits(unit));
  };
  function* checkCaller({ caller }: Call): Procedure {
    yield* tsc.clock.sleep(0.2);
    yield* guard.checkWhereItIs(caller.address);
  }
  tsc.events.on('connected', (call) => tsc.clock.spawn(checkCaller(call)));
}

export const SECURITY_VARIATIONS = [
  hiddenFault('never-interrogates', 'Never asks for a security number.', dropping('AHYC', { IDENT2: TSCI })),
  fault(
    'wrong-interrogator',
    'Asks for a security number with DUMMYI in IDENT2.',
    rewriting('AHYC', ({ fields }) => (isUserIdent(fields.IDENT1) ? { IDENT2: DUMMYI } : {})),
  ),
  hiddenFault(
    'rejects-listed-number',
    'Takes every security number for a wrong one.',
    changing({ isRight: () => false }),
    breaks('10', 'C1.individual-calls', 'C2.status-calls', 'C2.security'),
  ),
  fault(
    'serves-wrong-number',
    'Takes every security number for the right one.',
    changing({ isRight: () => true }),
  ),
  hiddenFault(
    'locks-out-after-lost-number',
    'Refuses a unit for good once its reply to AHYC is lost.',
    lockOutSlowUnits,
    breaks('10'),
  ),
  hiddenFault(
    'no-interrogation-in-call',
    'Sends no AHYC on a traffic channel.',
    replacing('AHYC', (sent, { kind }) => (kind === 'traffic' ? undefined : sent)),
  ),
  variant(
    'checks-each-caller',
    'Asks for the security number before each call.',
    undefined,
    declaring({ checkedOn: 'calls' }, undefined),
  ),
  variant(
    'checks-in-call',
    "Asks for the caller's security number on the traffic channel.",
    checkOnTrafficChannel,
    declaring({ checkedOn: 'calls' }, ROW),
  ),
  variant(
    'checks-on-demand',
    'Asks for a security number only when told to.',
    undefined,
    declaring({ checkedOn: 'demand' }, ROW),
  ),
  variant(
    'tolerates-wrong-number',
    'Reads security numbers, and serves a unit whatever it gives.',
    undefined,
    declaring({ wrongNumber: 'served' }, ROW),
  ),
  variant('ahyc-answers-rqr', 'Answers RQR with the demand for a security number.', answerRqrWithAhyc, {
    clauses: [...ROW, 'MPT1347:10'],
  }),
];
