import type { AdapterContext, Connection } from '../../../src/bench/adapter';
import { serve } from '../../../src/bench/controls/control';
import { restartControlChannel } from '../../../src/bench/controls/trunking';
import { audioPort } from './audio-port';
import { installOptions } from './options';
import { Tsc } from './tsc';
import { TSC_VARIATIONS } from './variations';

const RESTART_PAUSE_S = 0.5;

/** The TSC that a profile describes, with the options that it claims and the variations that are asked for. */
export function buildTsc({ profile, variations }: Pick<AdapterContext, 'profile' | 'variations'>): Tsc {
  const tsc = new Tsc(profile.trunking);
  tsc.addControls(serve(restartControlChannel, () => tsc.sites[0].interruptControl(RESTART_PAUSE_S)));
  installOptions(tsc);
  for (const variation of TSC_VARIATIONS) if (variations.includes(variation.name)) variation.install?.(tsc);
  return tsc;
}

export function connectTsc(context: AdapterContext): Connection {
  const tsc = buildTsc(context);
  return {
    simulated: true,
    perScenario: true,
    signals: ['audio'],
    controls: tsc.controls,
    open: () => audioPort(tsc),
    close: () => undefined,
  };
}
