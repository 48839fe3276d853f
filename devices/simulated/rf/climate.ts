import type { AdapterContext } from '../../../src/bench/adapter';
import { serve, type ControlServers } from '../../../src/bench/controls/control';
import { SET_CONDITIONS } from '../../../src/bench/controls/radio';
import { traitsOf } from '../traits';
import { VARIATIONS } from '../variations';
import { REFERENCE_RF, type RfTraits, type RfVariation } from './traits';

const ROOM_C = 20;
const ROOM_HUMIDITY_PERCENT = 50;
/** The equipment's thermal time constant. */
const THERMAL_S = 500;
/** Drift for each degree, and for a supply that is twice the nominal one. */
const PER_DEGREE = { clockPpm: -0.5, carrierHz: -7, gain: -0.001, noiseFigureDb: 0.04 };
const PER_SUPPLY = { clockPpm: 10, carrierHz: 300, gain: 0.1, noiseFigureDb: -4 };

/** The chamber and the power supply, and what they do to the equipment. */
export class Climate {
  rf: RfTraits = REFERENCE_RF;
  extreme = false;
  /** The signalling clock's error, as a fraction. */
  clockError = 0;
  /** The modulator's gain for signalling. */
  gain = 1;
  readonly controls: ControlServers;
  private temperatureC = ROOM_C;
  private byLane: Partial<Record<number, RfTraits>> = {};

  constructor(
    private readonly context: AdapterContext,
    changed?: (climate: Climate) => void,
  ) {
    this.settle(0);
    this.controls = serve(SET_CONDITIONS, ({ conditions, temperatureC, supplyV, soakS }) => {
      // With no soak it is there already, although a simulated device is new for each scenario.
      const lag = soakS > 0 ? Math.exp(-soakS / THERMAL_S) : 0;
      const wasExtreme = this.extreme;
      this.temperatureC = temperatureC + (this.temperatureC - temperatureC) * lag;
      const nominalV = context.profile.power?.nominalV ?? supplyV;
      this.settle(conditions === 'normal' ? 0 : supplyV / nominalV - 1);
      if (wasExtreme || this.extreme) changed?.(this);
      return `${this.temperatureC.toFixed(1)} C ${supplyV} V${this.extreme ? '' : ` ${ROOM_HUMIDITY_PERCENT} %`}`;
    });
  }

  /** The figures of one radio channel. */
  rfOf(lane: number): RfTraits {
    return this.byLane[lane] ?? this.rf;
  }

  private settle(supply: number): void {
    const warmth = this.temperatureC - ROOM_C;
    const drift = (key: keyof typeof PER_DEGREE): number =>
      PER_DEGREE[key] * warmth + PER_SUPPLY[key] * supply;
    this.extreme = Math.abs(warmth) > 15;
    const { variations } = this.context;
    const known = VARIATIONS.filter(({ name }) => variations.includes(name)).map((each: RfVariation) => ({
      ...each,
      traits: each.rf,
      extreme: each.rfExtreme,
    }));
    const drifted = {
      ...REFERENCE_RF,
      clockPpm: REFERENCE_RF.clockPpm + drift('clockPpm'),
      carrierOffsetHz: REFERENCE_RF.carrierOffsetHz + drift('carrierHz'),
      receiverOffsetHz: REFERENCE_RF.receiverOffsetHz + drift('carrierHz'),
      dataGain: REFERENCE_RF.dataGain + drift('gain'),
      noiseFigureDb: REFERENCE_RF.noiseFigureDb + drift('noiseFigureDb'),
    };
    // A variation gives a figure as it is after any drift, so that it can sit just beside a limit.
    const traitsFor = (own?: number): RfTraits =>
      traitsOf(
        drifted,
        known.filter(({ lane = own }) => lane === own),
        variations,
        this.extreme,
      );
    this.rf = traitsFor();
    this.byLane = Object.fromEntries(
      known.flatMap(({ lane }) => (lane === undefined ? [] : [[lane, traitsFor(lane)]])),
    );
    this.clockError = this.rf.clockPpm / 1e6;
    this.gain = this.rf.dataGain;
  }
}
