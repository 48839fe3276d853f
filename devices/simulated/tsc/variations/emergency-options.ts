// Faults and variants of emergency calls and fall-back.
import { readEmergencyLog, setFallBack } from '../../../../src/bench/controls/call-supervision';
import { serve } from '../../../../src/bench/controls/control';
import { isUserIdent, message, sameAddress } from '../../../../src/codec/mpt1327';
import { checkCalledUnit } from '../calls/availability';
import { serveCall } from '../calls/set-up';
import type { Tsc } from '../tsc';
import {
  dropping,
  fault,
  hiddenFault,
  ignoring,
  type Install,
  policies,
  replacing,
  rewriting,
  together,
  variant,
} from './tools';

const EMERGENCY = { clauses: ['MPT1347:C2.emergency-calls'] };
const FALL_BACK = { clauses: ['MPT1347:C2.fall-back'] };

/** Lets the first AHY or GTC of a short addressing call serve as the response. */
const withoutAcke: Install = ({ requests }) =>
  requests.handle('RQE', (transaction) =>
    isUserIdent(transaction.ident1) ? serveCall(transaction) : undefined,
  );

const unchecked = policies(({ checkAvailability }) => ({
  checkAvailability: (call) => (call.E ? undefined : checkAvailability(call)),
}));

const keepsPreviousCall: Install = ({ events, requests: { held } }) =>
  events.on('heard', ({ message: { name, fields } }) => {
    if (name !== 'RQE') return;
    const sender = { prefix: fields.PFIX, ident: fields.IDENT2 };
    for (const transaction of held) if (sameAddress(transaction.caller, sender)) held.delete(transaction);
  });

const EMERGENCY_CALLS = [
  fault(
    'ignores-rqe',
    'Does not hear RQE.',
    ignoring(({ name }) => name === 'RQE'),
  ),
  fault(
    'acki-for-rqe',
    'Answers RQE as it would RQS.',
    together(
      replacing('ACKE', ({ fields }) => message('ACKI', { ...fields, QUAL: 1 })),
      rewriting('AHY', { E: 0 }),
      policies({ checkAvailability: ({ tsc }) => tsc.clock.sleep(10) }),
    ),
  ),
  hiddenFault('gtc-for-acke', 'Lets GTC answer any RQE, even for a PABX.', dropping('ACKE')),
  fault('emergency-ahy-without-e', 'AHY has E = 0 for an emergency call.', rewriting('AHY', { E: 0 })),
  fault('keeps-previous-call', 'Goes on with the call that a unit gave up for RQE.', keepsPreviousCall),
  hiddenFault('no-emergency-log', 'Logs no emergency call.', (tsc) =>
    tsc.addControls(serve(readEmergencyLog, () => '0')),
  ),
  hiddenFault(
    'no-pre-emption',
    'Leaves an emergency call to wait for a channel.',
    policies({ whenHeldUp: () => undefined }),
  ),
  variant('emergency-ahy-first', 'Answers RQE with the AHY to the called unit.', withoutAcke, EMERGENCY),
  variant(
    'emergency-gtc-first',
    'Answers RQE with GTC, unchecked.',
    together(withoutAcke, unchecked),
    EMERGENCY,
  ),
  variant('emergency-waits', 'Pre-empts no call.', undefined, {
    ...EMERGENCY,
    declare: ({ trunking }) => void (trunking.options.emergencyCalls = { preEmpts: false }),
  }),
];

/** Comes between the operator and the TSC. `set` is the control as it was. */
function whenSet(act: (on: boolean, set: (on: boolean) => void, tsc: Tsc) => void): Install {
  return (tsc) => {
    const server = tsc.controls[setFallBack.name]!;
    const set = (on: boolean): void => void server({ on }, setFallBack);
    tsc.addControls(serve(setFallBack, ({ on }) => act(on, set, tsc)));
  };
}

const mixesAlohas: Install = (tsc) => {
  let count = 0;
  replacing('ALHF', (sent) => (++count % 8 === 0 ? message('ALH', sent.fields) : sent))(tsc);
};

const FALL_BACK_MODE = [
  hiddenFault(
    'no-alhf',
    'Sends ALH in fall-back.',
    replacing('ALHF', ({ fields }) => message('ALH', fields)),
  ),
  fault('mixes-alohas', 'Sends ALH now and then in fall-back.', mixesAlohas),
  fault(
    'deaf-in-fall-back',
    'Hears no request in fall-back.',
    ignoring((_, { site }) => site.isInFallBack),
  ),
  hiddenFault(
    'stays-in-fall-back',
    'Never leaves fall-back.',
    whenSet((_, set) => set(true)),
  ),
  hiddenFault(
    'fall-back-ends-with-call',
    'Leaves fall-back when a call ends.',
    whenSet((on, set, { events }) => {
      set(on);
      events.once('ended', () => set(false));
    }),
  ),
  variant(
    'fall-back-checks',
    'Checks the called unit in fall-back too.',
    policies(({ checkAvailability }) => ({
      checkAvailability: (call) =>
        call.called.sites[0]?.isInFallBack ? checkCalledUnit(call) : checkAvailability(call),
    })),
    FALL_BACK,
  ),
  variant(
    'fall-back-keeps-channels',
    'Goes on allocating its traffic channels in fall-back.',
    whenSet((on, set, { sites: [{ radios }] }) => {
      set(on);
      for (const radio of radios) radio.inService = true;
    }),
    FALL_BACK,
  ),
  variant('fall-back-elsewhere', 'Falls back to a traffic channel.', undefined, {
    ...FALL_BACK,
    declare: ({ trunking }) => void (trunking.options.fallBack = { chan: trunking.channels.traffic.at(-1) }),
  }),
];

export const EMERGENCY_OPTION_VARIATIONS = [...EMERGENCY_CALLS, ...FALL_BACK_MODE];
