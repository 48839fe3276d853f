import type { PortRequest } from '../bench/adapter';
import type { Trial } from '../bench/trial';
import { NotTested } from '../bench/verdict';
import { sameAddress } from '../codec/mpt1327';
import { RULES } from './facilities';
import { logOf } from './heard/log';
import { transcribe } from './heard/recording';
import { monitor } from './monitor';
import { Scene } from './monitor/scene';
import { awaitRested, tidyUpOrRest } from './procedures/rest';
import { Tester } from './tester';

function session(): { tester?: Promise<Tester> } {
  return {};
}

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
  trial.afterwards(() => report(tester));
  trial.afterwards(() => tidyUpOrRest(tester));
  return tester;
}

function report(tester: Tester): void {
  const { results, alarms } = monitor(tester.scene(), RULES);
  const { findings } = tester.trial;
  findings.rules.push(...results);
  const broken = results.find((rule) => rule.clause === tester.trial.clause && rule.breaches.length > 0);
  if (broken) {
    const reason = `The air monitor heard this clause broken during the scenario. ${broken.breaches[0]}`;
    findings.outcomes.push({ verdict: 'FAIL', reason });
  }
  findings.log.push(
    ...logOf(tester.transcript, [...tester.notes, ...alarms], (address) => {
      return tester.radios.find((radio) => sameAddress(radio.address, address))?.name;
    }),
  );
}

async function hearRecording(
  trial: Trial,
): Promise<{ scene: Scene; judged: ReturnType<typeof monitor>; told: boolean }> {
  const air = await trial.replay();
  try {
    const { profile, declared } = trial;
    const scene = new Scene(await transcribe(air), { trunking: profile.trunking, declared, live: false });
    return { scene, judged: monitor(scene, RULES), told: false };
  } finally {
    await air.close();
  }
}

/** Has the air monitor judge the run's recording. The first scenario to ask carries the results and the log. */
export async function monitorRecording(trial: Trial): Promise<void> {
  const hearing = await trial.shared(hearRecording);
  if (hearing.told) return;
  hearing.told = true;
  trial.findings.rules.push(...hearing.judged.results);
  await logRecording(trial);
}

/** Puts the recording's decoded log among the scenario's evidence. */
export async function logRecording(trial: Trial): Promise<void> {
  const { scene, judged } = await trial.shared(hearRecording);
  const { log } = trial.findings;
  if (log.length === 0) log.push(...logOf(scene.transcript, judged.alarms));
}

/** All that has been heard so far: the whole of a recording, or this scenario's traffic. */
export async function sceneOf(trial: Trial): Promise<Scene> {
  return trial.recording ? (await trial.shared(hearRecording)).scene : (await testerOf(trial)).scene();
}
