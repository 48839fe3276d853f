import {
  ANSWER_LINE,
  CALL_FROM_LINE,
  HANG_UP_LINE,
  LINE_READINGS,
  LINES,
  LISTEN_TO_LINE,
  READ_LINE,
  SEND_LINE_TONE,
} from '../../bench/controls/lines';
import type { Trial } from '../../bench/trial';
import { BenchTrouble, Failure, Inconclusive } from '../../bench/verdict';
import {
  type Address,
  fieldOf,
  formatAddress,
  isShortFormPstnIdent,
  PABXI,
  PSTNGI,
} from '../../codec/mpt1327';
import type { Broken } from '../heard/occasion';
import type { LineEvent } from '../heard/transcript';
import { LINE_CLEARING_S } from '../monitor/judge/duties';
import { accountOf } from '../monitor/judge/follow';
import { describeSent } from '../monitor/judge/transaction';
import { carriesSpeech, reachesLine } from '../monitor/service';
import { rowOf } from '../plans/facilities';
import type { Call } from '../radio/call';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { timerRange } from '../timing';
import { expectClear } from './calls';
import type { Destination } from './destinations';
import { facilitiesAround, failRule, failService } from './failing';
import { expectAnswer, request, requestFor } from './requests';
import { hearsTone, isHeard } from './speech';

/** A voice that no radio has, below the tones of FFSK. */
const TONE = { hz: 1000, durationS: 1 };
/** The line is read after this long, and then at ever longer intervals, since a person may have to answer. */
const FIRST_READING_S = 1.5;
function sidesInUse(trial: Trial): Set<LineSide> {
  const sides = new Set<LineSide>();
  trial.afterwards(() => hangUpLines(sides));
  return sides;
}

async function hangUpLines(sides: Set<LineSide>): Promise<void> {
  for (const side of sides) await side.hangUp();
}

export const hangUpEveryLine = ({ trial }: Tester): Promise<void> => hangUpLines(trial.part(sidesInUse));

/** One line, for the length of a scenario. However that ends, the line is left on-hook. */
export class LineSide {
  private constructor(
    private readonly tester: Tester,
    private readonly line: string,
    private readonly dialled?: { radio: Radio; readings: string[] },
  ) {
    tester.trial.part(sidesInUse).add(this);
  }

  static canDial({ trial }: Tester): boolean {
    return [READ_LINE, ANSWER_LINE, HANG_UP_LINE].every((control) => trial.has(control));
  }

  /** The line that a radio unit is about to ask for. */
  static awaiting(tester: Tester, radio: Radio, { line, readings }: Destination): LineSide {
    tester.trial.require(READ_LINE, ANSWER_LINE, HANG_UP_LINE);
    return new LineSide(tester, line, { radio, readings });
  }

  /** A radio unit asks for a call to the line. */
  static async dial(
    tester: Tester,
    radio: Radio,
    destination: Destination,
    name: 'RQS' | 'RQE' = 'RQS',
  ): Promise<LineSide> {
    const { ident, fields, dialled } = destination;
    const side = LineSide.awaiting(tester, radio, destination);
    radio.dialled = dialled;
    await request(tester, radio, requestFor(radio, name, ident, fields));
    return side;
  }

  /** The line asks for a call to a radio unit. */
  static async call(tester: Tester, line: string, called: Address): Promise<LineSide> {
    tester.trial.require(CALL_FROM_LINE, HANG_UP_LINE);
    const side = new LineSide(tester, line);
    await side.ring(called);
    return side;
  }

  async ring(called: Address): Promise<void> {
    const to = `${called.prefix}/${called.ident}`;
    this.stimulus(`calls ${formatAddress(called)}`, called);
    this.tester.trial.part(sidesInUse).add(this);
    await this.tester.trial.control(CALL_FROM_LINE, { line: this.line, to });
  }

  /** Waits for the call to reach this line, and checks its number unless the scenario is about something else. */
  async awaitOffer(isRefused: () => boolean, { anyNumber = false } = {}): Promise<boolean> {
    const { tester, line } = this;
    const { radio, readings } = this.outgoing;
    const untilS = tester.air.nowS + tester.trunking.timers.setUpS;
    await tester.until(
      () =>
        !radio.request?.isOpen &&
        radio.lastCall?.gtc.startS === radio.request?.conclusion?.startS &&
        tester.air.nowS > (radio.lastCall?.gtc.endS ?? 0) + 0.2,
      FIRST_READING_S,
    );
    let reading = await this.read();
    for (let pauseS = FIRST_READING_S; !reading && !isRefused() && tester.air.nowS < untilS; pauseS *= 2) {
      await tester.until(isRefused, Math.min(pauseS, untilS - tester.air.nowS + 0.1));
      reading = await this.read();
    }
    if (!reading) return false;
    if (!anyNumber && !readings.includes(reading)) await this.failToReach(`"${reading}"`, 'another number');
    if (!anyNumber) tester.experience(reachesLine, true);
    if (tester.played.length === 0) tester.trial.findings.observe(`${line} was offered "${reading}".`);
    return true;
  }

  async expectOffer(options?: { anyNumber: boolean }): Promise<void> {
    const { radio } = this.outgoing;
    if (radio.request) await expectAnswer(this.tester, radio.request);
    if (await this.awaitOffer(() => !radio.call && !radio.request?.isOpen, options)) return;
    await (radio.lastCall
      ? this.failForNoOffer()
      : failService(this.tester, radio.request!, `a call on ${this.line}`));
  }

  /** True if the TSC has not dialled the line yet, given the time that it takes to. */
  async staysIdle(): Promise<boolean> {
    await this.tester.wait(FIRST_READING_S);
    return !(await this.read());
  }

  /** Answers the call, if it comes. The monitor is told of a wrong number, and the rest of the call can still be tested. */
  async takeCall(isRefused: () => boolean): Promise<boolean> {
    const isOffered = await this.awaitOffer(isRefused).catch((error: unknown) => {
      if (error instanceof Failure) return true;
      throw error;
    });
    if (isOffered) await this.answer();
    return isOffered;
  }

  failForNoOffer(): Promise<never> {
    return this.failToReach('no call there', 'no line');
  }

  private failToReach(seen: string, way: string): Promise<never> {
    const { tester, line } = this;
    const { radio, readings } = this.outgoing;
    const scene = tester.scene();
    const asked = accountOf(scene).transactions.findLast(({ caller }) => radio.is(caller));
    const facility =
      line === LINES.pstn
        ? asked && isShortFormPstnIdent(asked.idents.IDENT1)
          ? 'prearrangedPstnCalls'
          : 'generalPstnCalls'
        : this.address.ident === PABXI
          ? 'pabxCalls'
          : 'lineUnitCalls';
    const expected = `"${readings.join('" or "')}" on ${line}`;
    return failRule(
      tester,
      reachesLine,
      {
        sent: asked && describeSent(asked),
        expected,
        seen,
        way,
        // Whatever has disrupted the call may have kept it from the line, but does not explain a wrong number.
        fromS: way === 'no line' && asked ? asked.startS : tester.air.nowS,
        clause: rowOf(facility),
      },
      [],
    );
  }

  async expectNoOffer(requirement: string): Promise<void> {
    await this.tester.wait(FIRST_READING_S);
    const reading = await this.read();
    if (!reading) return;
    throw new Failure({
      requirement,
      expected: `no call on ${this.line}`,
      seen: `"${reading}"`,
      atS: this.tester.air.nowS,
    });
  }

  /** The GTC may have come already (9.1.1.6), so expectations still look back to the request. */
  async answer(): Promise<void> {
    this.note('answers');
    await this.tester.trial.control(ANSWER_LINE, { line: this.line });
  }

  async hangUp(): Promise<void> {
    const { tester } = this;
    if (!tester.trial.part(sidesInUse).delete(this)) return;
    const event = this.stimulus('hangs up');
    await tester.trial.control(HANG_UP_LINE, { line: this.line });
    event.doneS = tester.air.nowS;
  }

  /** With `isCutIn`, it returns once the tone is heard, so that what comes next falls in the line's speech. */
  async expectHeardBy(radio: Radio, isCutIn = false): Promise<void> {
    const { tester, line } = this;
    const send = async (): Promise<number> => {
      this.note(`speech, ${TONE.hz} Hz`);
      await tester.trial.control(SEND_LINE_TONE, { line, toneHz: TONE.hz });
      return tester.air.nowS + TONE.durationS;
    };
    if (await hearsTone(tester, radio, TONE.hz, send, isCutIn)) return tester.experience(carriesSpeech, true);
    await this.failSpeech(radio, {
      sent: `a ${TONE.hz} Hz tone from ${line}`,
      expected: `that tone on ${radio.name}'s forward channel`,
      seen: 'no such tone',
      way: 'none from the line',
    });
  }

  async expectToHear(radio: Radio): Promise<void> {
    const { tester, line } = this;
    tester.trial.require(LISTEN_TO_LINE);
    await isHeard(tester, radio, radio);
    const answer = await tester.trial.control(LISTEN_TO_LINE, { line });
    if (/^y(es)?$/i.test(answer)) return tester.experience(carriesSpeech, true);
    if (!/^no?$/i.test(answer))
      throw new BenchTrouble(`${LISTEN_TO_LINE.name} answered "${answer}", not yes or no.`);
    await this.failSpeech(radio, {
      sent: `a tone from ${radio.name}`,
      expected: `that tone on ${line}`,
      seen: 'none',
      way: 'none to the line',
    });
  }

  private failSpeech(radio: Radio, broken: Broken): Promise<void> | undefined {
    if (!radio.call && this.tester.played.length > 0) return undefined;
    this.requireCall(radio);
    return failRule(this.tester, carriesSpeech, { ...broken, ...facilitiesAround(this.tester, radio) }, []);
  }

  /** The radio goes on speaking meanwhile, so only the call time limit could be mistaken for this. */
  async expectClearDown(call: Call, requirement: string): Promise<void> {
    const { air, trunking } = this.tester;
    const clear = await expectClear(this.tester, call, air.nowS + LINE_CLEARING_S + 0.2, requirement);
    if (clear.startS - call.gtc.endS < timerRange(trunking.timers.callLimitS ?? Infinity).leastS) return;
    throw new Inconclusive('The call time limit may have cleared the call before the line did.');
  }

  private get outgoing(): { radio: Radio; readings: string[] } {
    if (!this.dialled) throw new Error('no radio has dialled the line');
    return this.dialled;
  }

  /** An operator may be slower than the TSC's timers. */
  private requireCall(radio: Radio): void {
    if (!radio.call)
      throw new Inconclusive(`${radio.name}'s call ended before its speech path had been checked.`);
  }

  /** Undefined if the line has no call. */
  private async read(): Promise<string | undefined> {
    const answer = await this.tester.trial.control(READ_LINE, { line: this.line });
    const reading = answer.toLowerCase().replace(/[\s-]/g, '');
    if (!/^[\d*#]+$/.test(reading) && !Object.values(LINE_READINGS).includes(reading)) {
      throw new BenchTrouble(`${READ_LINE.name} answered "${answer}". It must give ${READ_LINE.answer}.`);
    }
    return reading === LINE_READINGS.idle ? undefined : reading;
  }

  /** What stands for the line on the air. */
  private get address(): Address {
    const unit = this.tester.trunking.options.lineUnitCalls?.units.find(
      (one) => LINES.unit(one) === this.line,
    );
    return unit ?? { prefix: 0, ident: this.line === LINES.pstn ? PSTNGI : PABXI };
  }

  private stimulus(label: string, to?: Address): LineEvent {
    const { tester } = this;
    const ident =
      this.dialled?.radio.request?.message.name === undefined
        ? undefined
        : fieldOf(this.dialled.radio.request.message, 'IDENT1');
    const line =
      ident !== undefined && isShortFormPstnIdent(ident) && this.line === LINES.pstn
        ? { prefix: 0, ident }
        : this.address;
    const event = { atS: tester.air.nowS, line, to };
    (tester.transcript.lineEvents ??= []).push(event);
    tester.markControl();
    this.note(label);
    return event;
  }

  private note(label: string): void {
    this.tester.notes.push({ atS: this.tester.air.nowS, from: this.line, to: 'TSC', label });
  }
}
