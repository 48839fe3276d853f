import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeBreach, NotTested } from '../../bench/verdict';
import { fileError } from '../../errors';
import { RULES } from '../facilities';
import { play } from '../generated/sequences';
import { isBreach } from '../heard/occasion';
import { memoryOf } from '../memory';
import { monitor } from '../monitor';
import { PLAIN } from '../plans/plan';
import { isOffered } from '../plans/possible';
import { tidyUp } from '../procedures/tidy-up';
import { hearOut } from '../session';
import type { Tester } from '../tester';
import type { Charge } from '../verdict/charging';
import { confirmService, resetTsc, unjudged } from '../verdict/service';
import { playCrowd } from './crowd';
import { crowdOf, Dealer, type Episode, stepFor } from './episodes';
import { Load } from './load';
import { shrink } from './shrink';

export const FOUND_FOLDER = 'found';
/** How many plans are played between two crowds, and how many episodes a failure may be put down to. */
const PLANS_A_CROWD = 3;
const REMEMBERED = 40;
/** A failure that depends on the draw of the slots is written down so many times over. */
const REPLAYS = 6;
/** A slow bench has to rehearse all that it plays. */
const SLOW_BENCH_S = 15;

function disperse(tester: Tester): void {
  tester.disperse();
  tester.played.length = 0;
}

async function playEpisode(tester: Tester, episode: Episode, load?: Load): Promise<void> {
  tester.played.push({ plan: Array.isArray(episode) ? PLAIN : episode, fromS: tester.air.nowS });
  await unjudged(async () => {
    if (!Array.isArray(episode)) return play(tester, episode);
    const attempts = await playCrowd(tester, episode);
    load?.add(attempts, tester.scene());
  });
  if (!tester.isBroken) await tidyUp(tester);
}

/** Whether some episodes, played to a TSC that is as fresh as the bench can make it, break a rule in the same way. */
async function breaksAgain(tester: Tester, episodes: Episode[], { rule, way }: Charge): Promise<boolean> {
  await resetTsc(tester);
  disperse(tester);
  for (const episode of episodes) await playEpisode(tester, episode);
  if (rule.outlasts) await confirmService(tester);
  return monitor(tester.scene(), RULES).some(
    (judged) => judged.rule === rule && judged.offences.some((offence) => offence.way === way),
  );
}

async function writeShrunk(
  tester: Tester,
  history: Episode[],
  charge: Charge,
  folder: string,
): Promise<void> {
  const fails = (episodes: Episode[]): Promise<boolean> => breaksAgain(tester, episodes, charge);
  const { episodes, isSure } = await shrink(history, fails, (plan) => isOffered(plan, tester.trunking));
  const isSteady = isSure && (await fails(episodes)) && (await fails(episodes));
  const steps = Array.from({ length: isSteady ? 1 : REPLAYS }, () => episodes.map(stepFor)).flat();
  const remark = isSteady
    ? []
    : [
        isSure
          ? 'It does not fail every time, so it is played over.'
          : 'It did not fail again when it was played over.',
      ];
  const text = [
    ...[describeBreach(charge), ...remark].map((line) => `# ${line.replace(/\s+/g, ' ')}`),
    `@${charge.clause}`,
    'Feature: Found by exploring',
    '',
    `  Scenario: Finding ${charge.id}`,
    `    Then ${steps.join('\n    And ')}`,
  ];
  const path = join(
    folder,
    FOUND_FOLDER,
    `${charge.clause.slice(charge.clause.indexOf(':') + 1)}-${charge.id}.feature`,
  );
  try {
    mkdirSync(join(folder, FOUND_FOLDER), { recursive: true });
    writeFileSync(path, `${text.join('\n')}\n`);
  } catch (error) {
    throw fileError('write', path, error);
  }
  tester.trial.findings.observe(`Shrunk: ${path}`);
}

/** Plays random traffic for a time, and has each episode judged. With a folder, each new finding is shrunk and written there. */
export async function explore(
  tester: Tester,
  { forS, radios, folder }: { forS: number; radios: number; folder?: string },
): Promise<void> {
  const { air, trunking, trial, foresight } = tester;
  const units = crowdOf(trunking, radios);
  if (units.length < 2) throw new NotTested('Needs two radio units with one prefix in trunking.units.');
  if (foresight)
    trial.findings.observe(
      `This bench is too slow for a crowd, so only ${SLOW_BENCH_S} s of single calls were played.`,
    );
  const dealer = new Dealer(trunking, units, trial.random('exploration'));
  const load = new Load();
  const known = new Set<string>();
  let history: Episode[] = [];
  let leftS = foresight ? Math.min(forS, SLOW_BENCH_S) : forS;
  for (let turn = 0; leftS > 0 && !tester.isBroken && !air.ended && !memoryOf(trial).stoppedServing; turn++) {
    const fromS = air.nowS;
    const episode = turn % (1 + PLANS_A_CROWD) === 0 && !foresight ? dealer.crowd() : dealer.plan();
    history = [...history.slice(1 - REMEMBERED), episode];
    await playEpisode(tester, episode, load);
    if (tester.isBroken) return;
    if (tester.transcript.experiences?.some(({ occasion }) => isBreach(occasion)))
      await confirmService(tester);
    leftS -= Math.max(1, air.nowS - fromS);
    const fresh = (await hearOut(tester)).filter(({ id }) => !known.has(id) && known.add(id));
    if (folder && fresh.length > 0) {
      for (const charge of fresh) await writeShrunk(tester, history, charge, folder);
      await resetTsc(tester);
      history = [];
    }
    disperse(tester);
  }
  load.report(trial.findings, trunking.channels.traffic.length);
}
