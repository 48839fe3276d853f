import { breaks, fault, hiddenFault, type Install } from '../../variations/tools';

const leavesGaps: Install = ({ clock, sites: [site], trunking }) => {
  const gapS = trunking.timers.tsS + 1;
  clock.every(3, () => {
    site.interruptControl(gapS);
    return clock.sleep(gapS);
  });
};

const stopsAfterCollision: Install = ({ events, taps }) => {
  events.once('collision', () => taps.incoming.push(() => undefined));
};

export const SPECTRUM_EFFICIENCY_VARIATIONS = [
  fault('control-gaps', 'The control channel keeps going off the air for longer than TS.', leavesGaps),
  hiddenFault(
    'one-traffic-channel',
    'Uses only its first traffic channel.',
    ({ sites: [site] }) => {
      for (const radio of site.radios.slice(2)) radio.inService = false;
    },
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'stops-after-collision',
    'Hears nothing more once two requests have collided.',
    stopsAfterCollision,
  ),
];
