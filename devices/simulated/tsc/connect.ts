import type { AdapterContext, Connection } from '../../../src/bench/adapter';
import { type ControlServer, serve } from '../../../src/bench/controls/control';
import { reset, restartControlChannel } from '../../../src/bench/controls/trunking';
import { BIT_RATE } from '../../../src/codec/mpt1327';
import type { Baseband } from '../baseband';
import { BaseStation } from '../rf/base-station';
import { Climate } from '../rf/climate';
import { openFrontEnd } from '../rf/front-end';
import { audioPort } from './audio-port';
import { installOptions } from './facilities';
import { TSC_VARIATIONS } from './facilities/variations';
import type { Tsc } from './model';
import { SimulatedTsc } from './tsc';

const RESTART_PAUSE_S = 0.5;
const SOAK_PAUSE_S = 0.25;

/** The TSC that a profile describes, with the options that it claims and the variations that are asked for. */
export function buildTsc({ profile, variations }: Pick<AdapterContext, 'profile' | 'variations'>): Tsc {
  const tsc = new SimulatedTsc(profile.trunking);
  tsc.addControls(serve(restartControlChannel, () => tsc.sites[0].interruptControl(RESTART_PAUSE_S)));
  installOptions(tsc);
  for (const variation of TSC_VARIATIONS) if (variations.includes(variation.name)) variation.install?.(tsc);
  return tsc;
}

export function connectTsc(context: AdapterContext): Connection {
  let tsc = buildTsc(context);
  const { waveform } = tsc.policy;
  const climate = new Climate(context, ({ extreme, clockError }) => {
    // The equipment is off while it soaks, and starts again on a crystal that has drifted.
    tsc.policy.waveform = extreme ? { bitRate: BIT_RATE * (1 + clockError), ...waveform } : waveform;
    tsc.sites[0].interruptControl(SOAK_PAUSE_S);
  });
  const restart = (): void => {
    const { latencyS } = tsc;
    tsc = Object.assign(buildTsc(context), { latencyS });
    tsc.sites[0].interruptControl(RESTART_PAUSE_S);
  };
  // A reset puts a new TSC behind the same port and controls.
  const controls = Object.fromEntries(
    Object.keys(tsc.controls).map((name): [string, ControlServer] => [
      name,
      (...args) => tsc.controls[name]!(...args),
    ]),
  );
  const baseband: Baseband = {
    chans: tsc.chans,
    controls,
    step: (received, sent) => tsc.step(received, sent),
  };
  const station = new BaseStation(baseband, climate, context);
  return {
    simulated: true,
    perScenario: true,
    signals: ['audio', 'iq'],
    controls: { ...controls, ...serve(reset, restart), ...climate.controls, ...station.controls },
    open(request) {
      tsc.latencyS = request.latencyS ?? 0;
      return request.signal === 'iq' ? openFrontEnd(station, request) : audioPort(baseband);
    },
    close: () => undefined,
  };
}
