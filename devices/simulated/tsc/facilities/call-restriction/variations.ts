import { message, sameAddress, type Address } from '../../../../../src/codec/mpt1327';
import { restrictionOf } from './behaviour';
import { fault, hiddenFault, replacing, variant, type Install } from '../../variations/tools';

type Bars = (caller: Address, called: Address) => boolean;

function barring(change: (bars: Bars, restricted: Address) => Bars): Install {
  return (tsc) => {
    const restriction = restrictionOf(tsc);
    restriction.bars = change(restriction.bars, tsc.trunking.options.callRestriction!.barred[0].caller);
  };
}

const withNeighbours = ({ prefix, ident }: Address): Address[] =>
  [-1, 0, 1].map((step) => ({ prefix, ident: ident + step }));

function onlyOnce(bars: Bars): Bars {
  let hasRefused = false;
  return (caller, called) => !hasRefused && (hasRefused = bars(caller, called));
}

export const CALL_RESTRICTION_VARIATIONS = [
  fault(
    'barred-range-narrow',
    'Lets calls through to both ends of a barred range.',
    barring((bars) => (caller, called) => withNeighbours(called).every((near) => bars(caller, near))),
  ),
  hiddenFault(
    'barred-range-wide',
    'Bars one more address at each end of a range.',
    barring((bars) => (caller, called) => withNeighbours(called).some((near) => bars(caller, near))),
  ),
  hiddenFault(
    'bars-every-caller',
    "Applies one caller's restriction to all.",
    barring((bars, restricted) => (_, called) => bars(restricted, called)),
  ),
  hiddenFault(
    'bars-both-ways',
    'Also bars calls from the range to the restricted unit.',
    barring(
      (bars, restricted) => (caller, called) =>
        bars(caller, called) || (sameAddress(called, restricted) && bars(called, caller)),
    ),
  ),
  fault('bars-only-once', 'Lets a barred call through when it is asked for again.', barring(onlyOnce)),
  variant(
    'bars-with-ackv',
    'Refuses a barred call with ACKV.',
    replacing('ACKX', ({ fields }) => message('ACKV', fields)),
    {
      clauses: ['MPT1347:C2.call-restriction'],
    },
  ),
];
