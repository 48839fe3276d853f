import { STOP_TRANSMITTING, TRANSMIT } from '../bench/controls/radio';
import type { Trial } from '../bench/trial';
import { Inconclusive } from '../bench/verdict';
import { mean } from '../dsp/statistics';
import { stopTransmitting, transmit, type Moment, type NamedSignal } from './keying';
import type { TestSet } from './test-set';
import { LaneTape, peakOf, type Trace } from './trace';

export { excerpt } from './trace';

/** An operator may take a while to say that the key has been pressed. */
const MAX_TRACE_S = 60;
/** Long enough to show a signal that was there already. */
const BEFORE_S = 0.1;
/** After an earlier signal: time for its turn-off tone or its tail to end. */
const UNKEYING_S = 0.6;
/** A radio has this long to start and finish what it was asked to send. */
const PATIENCE_S = 12;
/** A step on the PTT lane stands this far above what was there before, and above nothing. */
const TRIGGER = { overNoise: 8, least: 0.005, filterS: 0.0002 };

/**
 * Records from before the transmitter is keyed until `durationS` after, and on until `isWhole` is content, since a
 * radio may take its time.
 */
export async function recordKeying(
  trial: Trial,
  { air, meter, sampleRate }: TestSet,
  signal: NamedSignal,
  durationS: number,
  isWhole: (trace: Trace) => boolean = () => true,
): Promise<{ trace: Trace; keyed: Moment }> {
  trial.require(TRANSMIT, STOP_TRANSMITTING);
  if (await stopTransmitting(trial)) await air.wait(UNKEYING_S);
  const heard = new LaneTape(air, air.lane('air'), MAX_TRACE_S);
  const ptt = air.has('ptt') ? new LaneTape(air, air.lane('ptt'), MAX_TRACE_S) : undefined;
  try {
    await air.wait(BEFORE_S);
    const asked = await transmit(trial, signal);
    let trace: Trace;
    let waitedS = 0;
    do {
      const moreS = Math.max(durationS, waitedS);
      await air.wait(moreS);
      waitedS += moreS;
      trace = meter.traceOf(heard.read());
    } while (!isWhole(trace) && waitedS < PATIENCE_S);
    const triggered = ptt && triggerIn(ptt.read(), sampleRate);
    if (ptt && !triggered)
      trial.findings.observe('The PTT lane showed no step, so keying is timed by the control.');
    return { keyed: triggered ?? asked, trace };
  } finally {
    heard.stop();
    ptt?.stop();
  }
}

/** The first step or spike on a lane that began at rest, either way up. Contacts may bounce after it. */
export function triggerIn(
  { samples, startS }: ReturnType<LaneTape['read']>,
  sampleRate: number,
): Moment | undefined {
  const idle = samples.subarray(0, Math.round(BEFORE_S * sampleRate));
  const rest = mean(idle);
  const swings = samples.map((value) => Math.abs(value - rest));
  const [noise, height] = [peakOf(swings.subarray(0, idle.length)), peakOf(swings)];
  if (height < Math.max(TRIGGER.least, TRIGGER.overNoise * noise)) return undefined;
  const [early, late] = [0.25, 0.5].map((share) => swings.findIndex((swing) => swing > share * height));
  return {
    atS: startS + (early + late - 1) / 2 / sampleRate,
    uncertaintyS: (late - early + 1) / 2 / sampleRate + TRIGGER.filterS,
  };
}

/** A transmitter that was on all along would seem to respond at once. */
export function requireIdleBefore(wasSending: boolean): void {
  if (wasSending) throw new Inconclusive('The signal was there before the radio was keyed.');
}
