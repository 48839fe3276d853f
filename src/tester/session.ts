import type { PortRequest } from '../bench/adapter';
import type { LogEntry } from '../bench/evidence';
import { recordedFfsk } from '../bench/recorded-ffsk';
import type { Trial } from '../bench/trial';
import { describeBreach, Failure, NotTested, Unmet } from '../bench/verdict';
import { logOf } from './heard/log';
import { transcribe } from './heard/recording';
import type { Span } from './heard/spans';
import { memoryOf } from './memory';
import type { Offence } from './monitor';
import { Scene } from './monitor/scene';
import { describeStimulus } from './procedures/failing';
import { awaitRested, tidyUpOrRest } from './procedures/rest';
import { Tester } from './tester';
import { type Charge, charge } from './verdict/charging';
import { Docket, sightingOf } from './verdict/docket';
import { type Ending, settle, SLACK_S } from './verdict/outcome';
import { confirmService, resumeRinging } from './verdict/service';
import { suspect } from './verdict/suspicions';

function session(): { tester?: Promise<Tester> } {
  return {};
}

export const docketOf = (trial: Trial): Docket => trial.part(makeDocket);

const makeDocket = ({ findings }: Trial): Docket => new Docket(findings);

/**
 * The scenario's tester, which the first call makes on the port that it asks for. When the scenario has ended,
 * however it did, the tester leaves the TSC as it found it, and the air monitor judges all that was heard.
 */
export function testerOf(trial: Trial, request: PortRequest = { signal: 'audio' }): Promise<Tester> {
  return (trial.part(session).tester ??= openTester(trial, request));
}

async function openTester(trial: Trial, request: PortRequest): Promise<Tester> {
  if (trial.recording) throw new NotTested('Needs a stimulus, which a recording cannot give.');
  await awaitRested();
  const tester = new Tester(trial, await trial.air(request));
  trial.afterwards(() => conclude(tester));
  return tester;
}

/** Judges and logs all that has been heard since the tester last forgot. */
export async function hearOut(tester: Tester, failedOver?: Span): Promise<Charge[]> {
  const docket = docketOf(tester.trial);
  const charges = await docket.hear(tester.scene(), tester.isBroken ? undefined : tester, failedOver);
  docket.log(
    tester.transcript,
    charges,
    tester.notes,
    (address) => tester.radios.find((radio) => radio.is(address))?.name,
  );
  return charges;
}

/** Leaves the TSC at rest and in service, has all that was heard judged, and puts a stopped step down to its cause. */
async function review(tester: Tester): Promise<void> {
  const { trial } = tester;
  const { findings } = trial;
  const { stopped } = findings;
  const ending: Ending = {
    stimulusS: (stopped && tester.stimulusAtFailureS) ?? tester.stimulusS,
    endS: tester.air.nowS,
    played: tester.played,
  };
  const sent = describeStimulus(tester, ending.stimulusS);
  const ownUp = resumeRinging(tester);
  try {
    await tidyUpOrRest(tester);
    if (!tester.isBroken) ending.unservedS = await confirmService(tester);
  } finally {
    ownUp();
    const hasFailed = stopped?.error instanceof Failure && trial.isBuiltIn && tester.played.length === 0;
    const heard = await hearOut(
      tester,
      hasFailed ? { startS: ending.stimulusS, endS: ending.endS + SLACK_S } : undefined,
    );
    if (stopped?.error instanceof Failure)
      stopped.outcome.reason = describeBreach({ sent, ...stopped.error.breach });
    const docket = docketOf(trial);
    if (!findings.doubt) docket.blame(settle(trial, [...new Set([...docket.charges, ...heard])], ending));
  }
}

async function conclude(tester: Tester): Promise<void> {
  const { trial } = tester;
  try {
    await review(tester);
  } finally {
    if (!trial.findings.doubt) docketOf(trial).close();
  }
}

/** After so many, the rest of a scenario's plans would most likely meet the same defect. */
const MOST_SETBACKS = 3;

/** Takes the verdict of a plan that a defect has cut short, so that the plans after it can still be played. */
export async function recover(trial: Trial, error: unknown): Promise<void> {
  if (!(error instanceof Failure || error instanceof Unmet)) throw error;
  const tester = await testerOf(trial);
  const { findings } = trial;
  const isLast = tester.played.filter(({ isCutShort }) => isCutShort).length + 1 >= MOST_SETBACKS;
  if (isLast || tester.isBroken || tester.foresight || memoryOf(trial).stoppedServing) throw error;
  Object.assign(tester.played.at(-1)!, { isCutShort: true, outcome: findings.stop(error) });
  await review(tester);
  findings.stopped = undefined;
  tester.disperse();
}

interface Hearing {
  scene: Scene;
  isTold: boolean;
}

async function hearRecording(trial: Trial): Promise<Hearing> {
  const air = await trial.replay();
  try {
    const { profile, declared } = trial;
    return {
      scene: new Scene(await transcribe(air, recordedFfsk(trial)), {
        trunking: profile.trunking,
        declared,
        live: false,
      }),
      isTold: false,
    };
  } finally {
    await air.close();
  }
}

/** Has the air monitor judge the run's recording. The first scenario to ask carries the results and the log. */
export async function monitorRecording(trial: Trial): Promise<void> {
  const hearing = await trial.shared(hearRecording);
  const docket = docketOf(trial);
  const { scene, isTold } = hearing;
  hearing.isTold = true;
  if (!isTold) docket.log(scene.transcript, await docket.hear(scene));
  if (!isTold && !trial.declared) suspect(trial, scene);
  trial.afterwards(async () => {
    const { stopped } = trial.findings;
    const offence =
      stopped?.error instanceof Failure ? (stopped.error.breach as Partial<Offence>) : undefined;
    if (offence?.rule && !isTold)
      docket.blame(settle(trial, docket.charges, { stimulusS: 0, endS: 0, played: [] }));
    if (!offence?.rule || !isTold) return docket.close();
    // The breach is on record already, so it is not counted again.
    const [cause] = await charge([offence as Offence], scene);
    const [effect] = settle(trial, [cause], { stimulusS: 0, endS: 0, played: [] }).values();
    trial.findings.sightings.push(sightingOf(cause, 0, effect));
  });
}

const plainLog = ({ transcript }: Scene): LogEntry[] => logOf(transcript, []);

/** Puts the recording's decoded log among the scenario's evidence. */
export async function logRecording(trial: Trial): Promise<void> {
  const { scene } = await trial.shared(hearRecording);
  if (trial.findings.log.length === 0) trial.findings.log.push(...scene.once(plainLog));
}

/** All that has been heard so far: the whole of a recording, or this scenario's traffic. */
export async function sceneOf(trial: Trial): Promise<Scene> {
  return trial.recording ? (await trial.shared(hearRecording)).scene : (await testerOf(trial)).scene();
}
