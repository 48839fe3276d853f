import { OPERATED } from '../../bench/controls/radio';
import { MONITOR_CHANNEL } from '../../bench/controls/selcall';
import type { LogEntry } from '../../bench/evidence';
import { toneGain, toneTable } from '../../bench/profile/selcall';
import type { Trial } from '../../bench/trial';
import { Failure, Inconclusive } from '../../bench/verdict';
import {
  GROUP_TONE,
  REPEAT_TONE,
  STANDARD_TONES,
  tonesOf,
  type SelcallSystem,
  type ToneTable,
} from '../../codec/selcall';
import { Oscillator } from '../../dsp/oscillator';
import { modulateTones, selcallSteps } from '../../dsp/selcall/modulator';
import { CodedDecoder, showing, TEST_TONE } from '../coded-decoder';
import { DecoderOutput, type Stimulus } from '../decoder-output';
import type { Carrier } from '../signal-generator';
import type { Need } from '../test-set';
import { ownCode } from './listen';
import { noteDepartures } from './own-table';

/** Within the start interval of every system. */
const TIMING = { leadS: 0.14, tailS: 0.01 };
const CALLING_RATE = 0.8;
/** Enough for a level that is then raised by 60 dB. */
const ROUGH_TRIALS = 8;
const PROOF_CALLS = 7;
const COUNTED_INTERVAL_S = 1;
const MONITOR = { trials: 6, settleS: 0.5 };

/** Sends calls to a radio, and reads its decoder. */
export class SelcallBench extends CodedDecoder {
  private readonly own: Float32Array;

  private constructor(
    trial: Trial,
    output: DecoderOutput,
    private readonly table: ToneTable,
    modulation: number,
  ) {
    super(trial, output, ownCode(trial), `${table.name} at ${modulation}`);
    this.own = this.audioOf(this.code, modulation);
  }

  /** Its own code is sent with this much modulation. */
  static async open(
    trial: Trial,
    need: Need,
    system: SelcallSystem,
    modulation: number,
  ): Promise<SelcallBench> {
    const output = await DecoderOutput.open(trial, need, system, ownCode(trial));
    noteDepartures(trial, system, 'sent');
    return new SelcallBench(trial, output, toneTable(trial.profile, system), modulation);
  }

  successes(carriers: readonly Carrier[]): Promise<number> {
    return this.output.successes(
      carriers.map((carrier) => this.sending(this.own, carrier)),
      this.isOwn,
    );
  }

  async checkSelectivity(modulation: number, aboveDb: number): Promise<void> {
    const requirement = 'MPT 1316 6.2.3: the decoder is not operated by another code';
    const carrier = { levelDbuv: (await this.threshold(CALLING_RATE, ROUGH_TRIALS)).value + aboveDb };
    const others = nearCodes(this.code, this.table);
    const entries: LogEntry[] = [];
    const call = (code: string) => (): Promise<void> => {
      entries.push({
        atS: this.set.air.nowS,
        from: 'tester',
        to: 'radio',
        label: `${this.table.name.toUpperCase()} ${code}`,
      });
      return this.sending(this.audioOf(code, modulation), carrier)();
    };
    if (this.output.isCounted) {
      // One count settles it, if the decoder operates just as often as its own code is sent.
      const proof = new Array<string>(PROOF_CALLS).fill(this.code);
      const counted = await this.output.responses([...others, ...proof].map(call));
      this.trial.findings.log.push(...entries.splice(0));
      if (counted.length === PROOF_CALLS && counted.every(({ shown }) => shown === OPERATED))
        return this.trial.findings.pass(requirement);
    }
    const responses = await this.output.responses(others.map(call));
    for (const { to } of responses) if (to !== undefined) entries[to].alarm = true;
    this.trial.findings.log.push(...entries);
    if (responses.length > 0) {
      const [{ shown, to }] = responses;
      throw new Failure({
        requirement,
        expected: `operation on ${this.code} alone`,
        seen: `operation on ${to === undefined ? `${responses.length} of ${others.length} other codes` : others[to]}${showing(shown)}`,
        atS: entries[to ?? 0].atS,
      });
    }
    const own = this.sending(this.audioOf(this.code, modulation), carrier);
    if ((await this.output.successes([own], this.isOwn)) === 0) {
      throw new Inconclusive(
        `The decoder ignores its own code too, at ${carrier.levelDbuv.toFixed(0)} dBµV emf.`,
      );
    }
    this.trial.findings.pass(requirement);
  }

  private audioOf(code: string, amplitude: number): Float32Array {
    const steps = selcallSteps(code, this.table, { amplitude });
    for (const step of steps) step.amplitude *= toneGain(this.trial.profile, this.table, step.frequencyHz);
    return modulateTones(steps, this.set.sampleRate);
  }

  private sending(audio: Float32Array, carrier: Carrier): Stimulus {
    const intervalS = Math.max(
      this.trial.profile.selcall.callIntervalS,
      this.output.isCounted ? COUNTED_INTERVAL_S : 0,
    );
    return async () => {
      await this.set.generator.play(audio, { ...TIMING, ...carrier });
      await this.set.air.wait(intervalS);
    };
  }
}

/**
 * The code with each tone moved to the next above and below, and with each two digits swapped. The group tone is left
 * out, since a decoder may take it for any digit.
 */
export function nearCodes(code: string, { tonesHz }: ToneTable): string[] {
  const scale = [...STANDARD_TONES]
    .filter((tone) => tone !== GROUP_TONE)
    .sort((a, b) => tonesHz[a] - tonesHz[b]);
  const put = (into: string, index: number, digit: string): string =>
    into.slice(0, index) + digit + into.slice(index + 1);
  const moved = [...tonesOf(code)].flatMap((tone, index) =>
    [-1, 1].flatMap((step) => {
      const next = scale[scale.indexOf(tone) + step] as string | undefined;
      const digit = next === REPEAT_TONE ? (code[index - 1] as string | undefined) : next;
      return digit === undefined ? [] : [put(code, index, digit)];
    }),
  );
  const swapped = [...code].flatMap((digit, index) =>
    [...code.slice(0, index)].map((earlier, place) => put(put(code, index, earlier), place, digit)),
  );
  return [...new Set([...moved, ...swapped])].filter((other) => other !== code);
}

/** The channel is busy or free in an order that the operator cannot guess. */
export async function checkMonitor(trial: Trial, system: SelcallSystem): Promise<void> {
  trial.require(MONITOR_CHANNEL);
  const { air, generator, sampleRate } = (await DecoderOutput.open(trial, 'audio', system, ownCode(trial)))
    .set;
  const random = trial.random('monitor');
  const states = Array.from({ length: MONITOR.trials }, (_, index) => ({
    busy: index % 2 === 0,
    turn: random.uniform(),
  }));
  const talk = new Oscillator(sampleRate, TEST_TONE.hz);
  const talking = (audio: Float32Array): boolean => {
    talk.add(audio, TEST_TONE.modulation);
    return true;
  };
  for (const { busy } of states.sort((a, b) => a.turn - b.turn)) {
    const other = busy ? generator.start(talking) : undefined;
    await air.wait(MONITOR.settleS);
    const answer = (await trial.control(MONITOR_CHANNEL, {}).finally(() => other?.stop())).toLowerCase();
    if (answer !== 'busy' && answer !== 'free') {
      throw new Inconclusive(
        `"${MONITOR_CHANNEL.name}" answered "${answer}". It must give ${MONITOR_CHANNEL.answer}.`,
      );
    }
    trial.findings.check((answer === 'busy') === busy, {
      requirement: 'MPT 1316 4.5: the operator can tell whether the channel is free',
      expected: busy ? 'busy, with another station on the channel' : 'free, with no signal',
      seen: answer,
      atS: air.nowS,
    });
  }
}
