import {
  ANSWER_LINE,
  CALL_FROM_LINE,
  HANG_UP_LINE,
  LINE_READINGS,
  LISTEN_TO_LINE,
  READ_LINE,
  SEND_LINE_TONE,
} from '../../bench/controls/lines';
import { BenchTrouble, Failure, Inconclusive } from '../../bench/verdict';
import { formatAddress } from '../../codec/mpt1327';
import type { Call } from '../radio/call';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { timerRange } from '../timing';
import { expectClear } from './calls';
import type { Destination } from './destinations';
import { failForLack, signallingSince } from './expect';
import { expectAnswer, request, requestFor } from './requests';
import { hearsTone, isHeard } from './speech';

/** A voice that no radio has, below the tones of FFSK. */
const TONE = { hz: 1000, durationS: 1 };
/** The line is read after this long, and then at ever longer intervals, since a person may have to answer. */
const FIRST_READING_S = 1.5;
/** MPT 1327 9.1.2.6 b gives no time, and an exchange may take seconds to signal a clear-down. */
const CLEARING_S = 10;

/** One line, for the length of a scenario. However that ends, the line is left on-hook. */
export class LineSide {
  private isOnHook = false;

  private constructor(
    private readonly tester: Tester,
    private readonly line: string,
    private readonly dialled?: { radio: Radio; readings: string[] },
  ) {
    tester.trial.afterwards(() => (this.isOnHook ? undefined : this.hangUp()));
  }

  /** A radio unit asks for a call to the line. */
  static async dial(
    tester: Tester,
    radio: Radio,
    destination: Destination,
    name: 'RQS' | 'RQE' = 'RQS',
  ): Promise<LineSide> {
    const { line, ident, fields, dialled, readings } = destination;
    tester.trial.require(READ_LINE, ANSWER_LINE, HANG_UP_LINE);
    const side = new LineSide(tester, line, { radio, readings });
    radio.dialled = dialled;
    await request(tester, radio, requestFor(radio, name, ident, fields));
    return side;
  }

  /** The line asks for a call to a radio unit. */
  static async call(tester: Tester, line: string, called: Radio): Promise<LineSide> {
    tester.trial.require(CALL_FROM_LINE, HANG_UP_LINE);
    const side = new LineSide(tester, line);
    await side.ring(called);
    return side;
  }

  async ring({ address }: Radio): Promise<void> {
    const to = formatAddress(address);
    this.stimulus(`calls ${to}`);
    this.isOnHook = false;
    await this.tester.trial.control(CALL_FROM_LINE, { line: this.line, to });
  }

  /** The call must reach this line, and with the right number unless the scenario is about something else. */
  async expectOffer(requirement: string, { anyNumber = false } = {}): Promise<void> {
    const { tester, line } = this;
    const { radio, readings } = this.outgoing;
    if (radio.request) await expectAnswer(tester, radio.request);
    const fromS = radio.request?.madeAtS ?? tester.sinceS;
    const isRefused = (): boolean => !radio.call && !radio.request?.isOpen;
    const untilS = tester.air.nowS + tester.trunking.timers.setUpS;
    await tester.until(() => !radio.request?.isOpen, FIRST_READING_S);
    let reading = await this.read();
    for (let pauseS = FIRST_READING_S; !reading && !isRefused() && tester.air.nowS < untilS; pauseS *= 2) {
      await tester.wait(Math.min(pauseS, untilS - tester.air.nowS + 0.1));
      reading = await this.read();
    }
    if (reading && (anyNumber || readings.includes(reading)))
      return tester.trial.findings.observe(`${line} was offered "${reading}".`);
    const expected = `"${readings.join('" or "')}" on ${line}`;
    if (reading) throw new Failure({ requirement, expected, seen: `"${reading}"`, atS: tester.air.nowS });
    await failForLack(tester, fromS, {
      requirement,
      expected,
      seen: `no call there, and ${signallingSince(tester, fromS)}`,
    });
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
    this.stimulus('hangs up');
    await this.tester.trial.control(HANG_UP_LINE, { line: this.line });
    this.isOnHook = true;
  }

  async expectHeardBy(radio: Radio, requirement: string): Promise<void> {
    const { tester, line } = this;
    const fromS = tester.air.nowS;
    const send = async (): Promise<number> => {
      this.note(`speech, ${TONE.hz} Hz`);
      await tester.trial.control(SEND_LINE_TONE, { line, toneHz: TONE.hz });
      return tester.air.nowS + TONE.durationS;
    };
    if (await hearsTone(tester, radio, TONE.hz, send)) return;
    this.requireCall(radio);
    const expected = `the line's ${TONE.hz} Hz tone on ${radio.name}'s forward channel`;
    await failForLack(tester, fromS, { requirement, expected, seen: 'no such tone' }, []);
  }

  async expectToHear(radio: Radio, requirement: string): Promise<void> {
    const { tester, line } = this;
    tester.trial.require(LISTEN_TO_LINE);
    await isHeard(tester, radio, radio);
    const answer = await tester.trial.control(LISTEN_TO_LINE, { line });
    if (/^y(es)?$/i.test(answer)) return;
    if (!/^no?$/i.test(answer))
      throw new BenchTrouble(`${LISTEN_TO_LINE.name} answered "${answer}", not yes or no.`);
    this.requireCall(radio);
    throw new Failure({
      requirement,
      expected: `${radio.name}'s tone on ${line}`,
      seen: 'none',
      atS: tester.air.nowS,
    });
  }

  /** The radio goes on speaking meanwhile, so only the call time limit could be mistaken for this. */
  async expectClearDown(call: Call, requirement: string): Promise<void> {
    const { air, trunking } = this.tester;
    const clear = await expectClear(this.tester, call, air.nowS + CLEARING_S, requirement);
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

  private stimulus(label: string): void {
    this.tester.mark();
    this.note(label);
  }

  private note(label: string): void {
    this.tester.notes.push({ atS: this.tester.air.nowS, from: this.line, to: 'TSC', label });
  }
}
