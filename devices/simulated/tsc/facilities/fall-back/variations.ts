import { setFallBack } from '../../../../../src/bench/controls/calls';
import { serve } from '../../../../../src/bench/controls/control';
import { message } from '../../../../../src/codec/mpt1327';
import { checkCalledUnit } from '../../calls/availability';
import type { Tsc } from '../../model';
import {
  fault,
  hiddenFault,
  ignoring,
  type Install,
  policies,
  replacing,
  variant,
} from '../../variations/tools';

const FALL_BACK = { clauses: ['MPT1347:C2.fall-back'] };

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

export const FALL_BACK_VARIATIONS = [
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
  hiddenFault('no-timer-in-fall-back', 'Leaves a silent call on the air in fall-back.', (tsc) => {
    const { inactivityS } = tsc.policy;
    whenSet((on, set, { policy }) => {
      set(on);
      policy.inactivityS = on ? Infinity : inactivityS;
    })(tsc);
  }),
  hiddenFault(
    'fall-back-garbles-data-call',
    'In fall-back, answers a request for a data call with an ACK that means nothing for it.',
    replacing('GTC', (sent, { site }) => {
      const { D, PFIX, IDENT1, IDENT2 } = sent.fields;
      return D && site.isInFallBack ? message('ACK', { PFIX, IDENT1, IDENT2, QUAL: 0 }) : sent;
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
