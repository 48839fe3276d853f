import type { Air } from '../bench/air';
import type { Source, Transmission } from '../bench/mixer';
import type { Signal } from '../bench/port';
import type { Trial } from '../bench/trial';
import { OptionNotFitted } from '../bench/verdict';
import { requireConditions } from './conditions';
import { ModulationMeter } from './modulation-meter';
import { SignalGenerator } from './signal-generator';
import { recordLane, type Trace } from './trace';

/** `audio` needs no levels, `modulation` needs deviation or depth on a known scale, and `rf` needs the carrier. */
export type Need = 'audio' | 'modulation' | 'rf';

/** Sample rates as multiples of the channel spacing. Reading deviation needs room for every sideband. */
const IQ_RATE: Record<Need, number> = { audio: 1.5, modulation: 3, rf: 1.5 };

/** The instruments, connected to the device's first radio channel and its audio side. */
export class TestSet {
  readonly sampleRate: number;
  readonly meter: ModulationMeter;
  readonly generator: SignalGenerator;

  constructor(
    readonly air: Air,
    { profile }: Trial,
    need: Need,
  ) {
    this.sampleRate = air.port.sampleRate;
    this.meter = new ModulationMeter(air, air.lane('air'), profile, need !== 'audio');
    this.generator = new SignalGenerator(air, air.lane('air'), profile, need !== 'audio');
  }

  /** The receiver's audio output. */
  async speaker(durationS: number): Promise<Trace> {
    const { air, sampleRate } = this;
    return { sampleRate, startS: air.nowS, audio: await recordLane(air, air.lane('line'), durationS) };
  }

  /** Feeds the microphone or line input. */
  feedLine(source: Source): Transmission {
    return this.air.send(this.air.lane('line'), source);
  }
}

const opened = (): { set?: TestSet } => ({});

/** The scenario's test set. The first call decides what the port carries, so it must ask for the most. */
export async function testSet(trial: Trial, need: Need, minSampleRate = 0): Promise<TestSet> {
  requireConditions(trial);
  const state = trial.part(opened);
  if (state.set && (need !== 'rf' || state.set.meter.hasIq)) return state.set;
  const { spacingHz, modulation } = trial.profile.radio;
  // An audio port that is made from IQ is FM.
  const wantsIq = need === 'modulation' || modulation === 'am';
  const signal: Signal = need === 'rf' || (wantsIq && trial.hasIq) ? 'iq' : 'audio';
  const leastRate = Math.max(minSampleRate, signal === 'iq' ? IQ_RATE[need] * spacingHz : 0);
  const air = await trial.air({ signal, minSampleRate: leastRate || undefined });
  return (state.set = new TestSet(air, trial, need));
}

/** Ends the scenario as OPTION_NOT_FITTED if there is a profile and it does not claim the system. */
export function requireSignalling({ declared, profile }: Trial, system: string): void {
  if (!declared || profile.radio.signalling.some((fitted) => fitted === system.toLowerCase())) return;
  throw new OptionNotFitted(`The profile does not list ${system.toLowerCase()} under radio.signalling.`);
}
