import type { Air } from '../../bench/air';
import { BIT_RATE, burstBits, encode, message, SYNC, type Codeword } from '../../codec/mpt1327';
import { modulate, receiveAll } from '../../dsp/ffsk';
import { about, decibels, laneName, type Check } from './check';
import { listen, type Hearing } from './listen';
import { checkLevels } from './signals';

const AMPLITUDE = 0.5;
/** Each lane has its turn, so that crossed cables show. */
const TURN_S = 0.25;
const LEAD_IN_S = 32 / BIT_RATE;
const TOLERANCE_S = 1 / BIT_RATE;

/** A message from no real unit, which asks nothing of a TSC that hears it by mistake. */
const wordFor = (lane: number): Codeword => encode(message('ACK', { PFIX: lane, IDENT1: 0, IDENT2: 0 }));

/** The bench's self-test: a codeword sent on each lane must come back on that lane, at the time it was meant for. */
export async function checkCables(air: Air): Promise<{ hearing: Hearing; checks: Check[] }> {
  const { lanes, sampleRate } = air.port;
  const wired = [...lanes.keys()].filter((lane) => ['air', 'line'].includes(lanes[lane].role));
  const firstS = air.earliestS + 2 * TURN_S;
  const startOf = (lane: number): number => firstS + lane * TURN_S;
  for (const lane of wired) {
    air.send(
      lane,
      modulate(burstBits(SYNC, [[wordFor(lane)]]), sampleRate, { amplitude: AMPLITUDE }),
      startOf(lane),
    );
  }
  const hearing = await listen(air, startOf(lanes.length + 2));
  const heard = hearing.lanes.map((samples) => receiveAll(samples, sampleRate).codewords);

  function check(lane: number): Check {
    const { ok, fix } = about(laneName(lanes[lane], lane));
    const echoOn = (other: number) => heard[other].find(({ value }) => value === wordFor(lane));
    const echo = echoOn(lane);
    if (!echo) {
      const crossed = wired.find(echoOn);
      if (crossed !== undefined)
        return fix(`Its codeword came back on lane ${crossed + 1}. The cables are crossed.`);
      return fix('Its codeword did not come back. Check the cable and the mixer.');
    }
    const errorS = echo.startSample / sampleRate - LEAD_IN_S - startOf(lane);
    const body = hearing.lanes[lane].subarray(echo.startSample, echo.endSample);
    const gain = Math.sqrt((2 * body.reduce((sum, value) => sum + value ** 2, 0)) / body.length) / AMPLITUDE;
    const text = `Its codeword came back ${Math.abs(1000 * errorS).toFixed(2)} ms from its time, with a gain of ${decibels(gain)} dB.`;
    return Math.abs(errorS) <= TOLERANCE_S
      ? ok(text)
      : fix(`${text} The lane has a delay that the bench's timing lacks.`);
  }

  return {
    hearing,
    checks: [...wired.map(check), ...checkLevels(hearing).filter(({ state }) => state === 'FIX')],
  };
}
