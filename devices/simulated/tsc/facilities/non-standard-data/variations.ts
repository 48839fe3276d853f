import { encode } from '../../../../../src/codec/mpt1327';
import {
  breaks,
  fault,
  hiddenFault,
  ignoring,
  type Install,
  policies,
  rewriting,
} from '../../variations/tools';

const MAINT_AWAITED_S = 4;

const ignoresRepeats: Install = (tsc) => {
  const asked = new Set<bigint>();
  ignoring((received) => {
    const isRepeat = ['RQS', 'RQE'].includes(received.name) && asked.has(encode(received));
    asked.add(encode(received));
    return isRepeat;
  })(tsc);
};

const dataNeedsMaint = policies(({ hasExpired }, { clock, events }) => {
  let lastMaintS = 0;
  events.on('heard', ({ message: { name } }) => name === 'MAINT' && (lastMaintS = clock.nowS));
  return {
    hasExpired: (call) =>
      hasExpired(call) || clock.nowS > Math.max(lastMaintS, call.connectedS) + MAINT_AWAITED_S,
  };
});

export const NON_STANDARD_DATA_VARIATIONS = [
  fault(
    'data-ahy-for-speech',
    'AHY has D = 0 for a data call.',
    rewriting('AHY', { D: 0 }),
    breaks('C2.short-data'),
  ),
  fault('data-gtc-for-speech', 'GTC has D = 0 for a data call.', rewriting('GTC', { D: 0 })),
  hiddenFault('data-needs-maint', 'Clears a data call in which no MAINT comes.', dataNeedsMaint),
  fault(
    'ignores-repeats',
    'Does not answer a request for a call a second time.',
    ignoresRepeats,
    breaks('C1.mpt1327-conformity', 'C1.individual-calls'),
  ),
];
