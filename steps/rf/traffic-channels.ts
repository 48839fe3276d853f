import { Then } from '@cucumber/cucumber';
import { judge, margin, type Limit, type Reading } from '../../src/bench/limit';
import type { Trial, World } from '../../src/bench/trial';
import { Failure, Inconclusive, NotTested } from '../../src/bench/verdict';
import { BIT_RATE } from '../../src/codec/mpt1327';
import { eachChannel, requireChans } from '../../src/measure/base-station/channels';
import { measure } from '../../src/measure/entered';
import { CYCLES } from '../../src/measure/ffsk/elements';
import { modulationUnits } from '../../src/measure/ffsk/encoder';
import { addStretches } from '../../src/measure/ffsk/listen';
import { balanceOf, greaterPeak, Passages, type Passage } from '../../src/measure/ffsk/passages';
import { testSet } from '../../src/measure/test-set';
import { excerpt, LaneTape } from '../../src/measure/trace';
import {
  balanceLimit,
  BAND_III_DATA,
  deviationLimit,
  phaseLimit,
  toleranceLimit,
} from '../../src/spec/limits/ffsk';
import { statedLimit } from '../../src/spec/limits/provisional';
import { callOn, disconnect, fillChannels } from '../../src/tester/facilities/transmission/procedures';
import { AFTER_CLEAR_S } from '../../src/tester/procedures/calls';
import { testerOf } from '../../src/tester/session';
import type { Tester } from '../../src/tester/tester';

/** The preamble and sync word before a codeword. Anything earlier may be our own signal, repeated. */
const LEAD_IN_S = 33 / BIT_RATE;
const TAPE_S = 8;
/** With this many rounds of Disconnect, a receiver that hears 80 % of messages cannot miss them all. */
const WEAK_ROUNDS = 3;

const trafficChans = (trial: Trial): number[] => requireChans(trial).slice(1);

/** On whichever port the instruments have opened. */
async function testerBeside(trial: Trial, need: 'audio' | 'modulation' | 'rf'): Promise<Tester> {
  if (trial.recording) throw new NotTested('Needs a stimulus, which a recording cannot give.');
  const { meter } = await testSet(trial, need);
  return testerOf(trial, { signal: meter.hasIq ? 'iq' : 'audio' });
}

/** The CLEAR messages with which each traffic transmitter ends a call, or why there were none. */
async function hearClears(trial: Trial): Promise<Map<number, Passages | NotTested>> {
  const heard = new Map<number, Passages | NotTested>();
  const tester = await testerBeside(trial, 'audio');
  const calls = await fillChannels(tester, trafficChans(trial));
  const hear = async (chan: number): Promise<Passages> => {
    const { air, meter } = (await testSet(trial, 'audio')).on(chan);
    const tape = new LaneTape(air, air.lane('air', chan), TAPE_S);
    try {
      const clear = await disconnect(tester, callOn(calls, chan));
      if (!clear) throw new NotTested(`Needs CLEAR on CHAN ${chan}, and Disconnect brought none.`);
      await tester.wait(AFTER_CLEAR_S / 2);
      const trace = excerpt(meter.traceOf(tape.read()), clear.startS - LEAD_IN_S, Infinity);
      const passages = addStretches(trial, new Passages(), trace);
      if (passages.all.length === 0)
        throw new Inconclusive(`The data on CHAN ${chan} could not be measured.`);
      return passages;
    } finally {
      tape.stop();
    }
  };
  for (const chan of trafficChans(trial)) {
    const lack = (error: unknown): NotTested => {
      if (error instanceof NotTested) return error;
      throw error;
    };
    heard.set(chan, await hear(chan).catch(lack));
  }
  return heard;
}

async function worstOn(
  trial: Trial,
  chan: number,
  limit: Limit,
  read: (passage: Passage) => Reading,
): Promise<Reading> {
  const passages = (await trial.part(hearClears)).get(chan);
  if (!(passages instanceof Passages)) throw passages ?? new Error(`CHAN ${chan} is not a traffic channel`);
  const { value, uncertainty } = passages.worst(limit, read);
  return { value, uncertainty };
}

function eachTrafficChannel(
  trial: Trial,
  test: (chan: number, on: string) => Promise<unknown>,
): Promise<void> {
  if (trafficChans(trial).length === 0)
    trial.findings.pass('No traffic channel is declared beside the control channel.');
  return eachChannel(trial, test, trafficChans(trial));
}

Then(
  'the data of every traffic channel has a peak deviation of {int} ± {int} Hz, and tones within {float} dB',
  function (this: World, hz: number, toleranceHz: number, toleranceDb: number) {
    const { trial } = this;
    return eachTrafficChannel(trial, async (chan, on) => {
      const [deviation, balance] = [deviationLimit(hz, toleranceHz, on), balanceLimit(toleranceDb, on)];
      await measure(trial, deviation, async () => {
        const inHertz = await modulationUnits(trial);
        return worstOn(trial, chan, deviation, (passage) => inHertz(greaterPeak(passage)));
      });
      await measure(trial, balance, async () => {
        const inHertz = await modulationUnits(trial);
        return worstOn(trial, chan, balance, (passage) => balanceOf(passage, inHertz));
      });
    });
  },
);

Then('no traffic channel is shown to be outside the data tolerances', function (this: World) {
  const { trial } = this;
  const { profile, findings } = trial;
  const tolerance = statedLimit(profile, 'dataPpm', BAND_III_DATA);
  const pathDegrees = profile.calibration.phaseUncertaintyDegrees;
  const throughPath = ({ value, uncertainty }: Reading): Reading => ({
    value,
    uncertainty: uncertainty + (pathDegrees ?? Math.abs(value)),
  });
  return eachTrafficChannel(trial, async (chan, on) => {
    const quantities: [Limit, (passage: Passage) => Reading][] = [
      [toleranceLimit(`bit rate${on}`, 'bit/s', BIT_RATE, tolerance), ({ bitRate }) => bitRate],
      ...CYCLES.map((cycles, bit): (typeof quantities)[number] => [
        toleranceLimit(`tone for binary ${bit}${on}`, 'Hz', cycles * BIT_RATE, tolerance),
        ({ toneHz }) => toneHz[bit],
      ]),
      [
        phaseLimit(profile, `phase at element boundaries${on}`, BAND_III_DATA),
        (each) => throughPath(each.boundaryPhase),
      ],
      [phaseLimit(profile, `break in phase${on}`, BAND_III_DATA), (each) => throughPath(each.phaseBreak)],
    ];
    for (const [limit, read] of quantities) {
      const reading = await worstOn(trial, chan, limit, read);
      const isOutside = margin({ ...limit, value: reading.value }) < -reading.uncertainty;
      if (isOutside || judge(limit, reading).verdict === 'PASS') await measure(trial, limit, () => reading);
      else findings.observe(`CLEAR is too brief to decide the ${limit.name}.`);
    }
    findings.pass(`${BAND_III_DATA}: nothing that CHAN ${chan} sent was outside the data tolerances.`);
  });
});

/** A call on each channel is ended with an unusual signal. The receiver is to blame only if a usual one then works. */
async function checkReceivers(
  trial: Trial,
  tester: Tester,
  signal: Parameters<typeof disconnect>[2],
  { requirement, provisional }: { requirement: string; provisional?: string },
): Promise<void> {
  const calls = await fillChannels(tester, trafficChans(trial));
  await eachTrafficChannel(trial, async (chan) => {
    tester.air.lane('air', chan);
    const call = callOn(calls, chan);
    if (await disconnect(tester, call, signal, WEAK_ROUNDS))
      return trial.findings.pass(`${requirement}, on CHAN ${chan}.`);
    if (!(await disconnect(tester, call)))
      throw new NotTested(`Needs CLEAR on CHAN ${chan}, and no Disconnect brought one.`);
    const failure = new Failure({
      requirement,
      expected: `CLEAR on CHAN ${chan}`,
      seen: 'none until a strong, nominal Disconnect was sent',
    });
    trial.findings.stop(
      provisional ? new Inconclusive(`${failure.message} The limit is provisional: ${provisional}`) : failure,
    );
  });
}

Then(
  'every traffic channel acts on Disconnect at a deviation of {int} Hz',
  async function (this: World, deviationHz: number) {
    const { trial } = this;
    const isScaled = trial.profile.calibration.sendFullScaleHz !== undefined;
    if (!trial.recording && !trial.hasIq && !isScaled)
      throw new NotTested(
        'Needs IQ, or the deviation that we send at full scale (calibration.sendFullScaleHz).',
      );
    const requirement = `MPT 1347 5.2.2: data at a deviation of ${deviationHz} Hz is received`;
    await checkReceivers(
      trial,
      await testerBeside(trial, trial.hasIq ? 'rf' : 'audio'),
      { deviationHz },
      { requirement },
    );
  },
);

Then(
  'every traffic channel acts on Disconnect at a deviation of {int} Hz and the data reception level',
  async function (this: World, deviationHz: number) {
    const { trial } = this;
    const { value, source, provisional } = statedLimit(trial.profile, 'dataReceptionDbuv', 'MPT 1347 C.1');
    const carrierAmplitude = (await testSet(trial, 'rf')).generator.amplitudeAt(value);
    const requirement = `${source}: data at ${value} dBµV emf is received`;
    await checkReceivers(
      trial,
      await testerBeside(trial, 'rf'),
      { deviationHz, carrierAmplitude },
      { requirement, provisional },
    );
  },
);
