import type { Breach } from '../../bench/verdict';
import { type Broken, isBreach } from '../heard/occasion';
import { SLOT_S } from '../timing';
import type { Rule } from './rule';
import type { Scene } from './scene';

/** A rule as it was broken once. */
export interface Offence extends Broken, Pick<Breach, 'requirement'> {
  rule: Rule;
}

export interface Judgement {
  rule: Rule;
  /** How often it could be decided. */
  occasions: number;
  offences: Offence[];
  doubts: string[];
}

/** A breach this near a recorder's loss of samples may be of the recorder's making. */
const NEAR_LOSS = { beforeS: 3, afterS: 1 };

export function requirementOf({ source, name }: Pick<Rule, 'source' | 'name'>): string {
  return `${source}: ${name}`;
}

export function judge(rule: Rule, scene: Scene, only?: Parameters<Rule['judge']>[1]): Judgement {
  const judgement: Judgement = { rule, occasions: 0, offences: [], doubts: [] };
  for (const occasion of rule.judge(scene, only)) {
    const doubt = isBreach(occasion) ? lossNear(rule, scene, occasion) : occasion !== true && occasion.doubt;
    if (doubt) judgement.doubts.push(doubt);
    else judgement.occasions++;
    if (!doubt && isBreach(occasion))
      judgement.offences.push({ requirement: requirementOf(rule), ...occasion, rule });
  }
  return judgement;
}

function lossNear(rule: Rule, scene: Scene, { fromS, atS = 0, seen }: Broken): string | undefined {
  if (!rule.effect || rule.effect === 'garbles') return undefined;
  const loss = scene.losses.find(
    ({ startS, endS }) => endS > (fromS ?? atS) - NEAR_LOSS.beforeS && startS < atS + NEAR_LOSS.afterS,
  );
  return (
    loss &&
    `Either the TSC broke ${rule.source} (${seen}), or the recorder lost samples at ${loss.startS.toFixed(3)} s.`
  );
}

/** Those that lie between two times, or as good as. */
export function offencesIn<T extends Offence>(offences: readonly T[], fromS: number, toS: number): T[] {
  return offences.filter(({ atS = Infinity }) => atS >= fromS - SLOT_S && atS <= toS + SLOT_S);
}

/** Runs the rules, and leaves out each symptom whose cause is among the other breaches. */
export function monitor(scene: Scene, rules: readonly Rule[]): Judgement[] {
  const judged = rules.map((rule) => judge(rule, scene));
  for (const judgement of judged) {
    for (const offence of judgement.offences.filter(
      ({ ruleName, rule }) => ruleName && ruleName !== rule.name,
    )) {
      const owner = judged.find(({ rule }) => rule.name === offence.ruleName)!;
      judgement.offences = judgement.offences.filter((other) => other !== offence);
      owner.offences.push({ ...offence, rule: owner.rule, requirement: requirementOf(owner.rule) });
      owner.occasions++;
    }
  }
  // A reset breaks off whatever was on the air, and radios cannot follow signalling that is out of shape.
  const garbled = judged.flatMap(({ rule, offences }) => (rule.effect === 'garbles' ? offences : []));
  const forbidden = judged.flatMap(({ rule, offences }) => (rule.forbids ? offences : []));
  for (const judgement of judged) {
    const { offences, rule } = judgement;
    const isMoot = ({ atS, fromS }: Offence): boolean =>
      !rule.forbids &&
      rule.effect === 'misleads' &&
      forbidden.some((one) => one.atS === atS && one.fromS === fromS);
    const isAtReset = ({ atS = -Infinity }: Offence): boolean =>
      scene.transcript.resetsS?.some((resetS) => atS > resetS - 3 * SLOT_S && atS < resetS + 1) === true &&
      rule.effect !== 'symptom' &&
      !rule.outlasts;
    const isAfterGarble = ({ fromS, atS }: Offence): boolean =>
      rule.effect !== 'garbles' && fromS !== undefined && offencesIn(garbled, fromS, atS ?? fromS).length > 0;
    judgement.offences = offences.filter(
      (offence) => !isAtReset(offence) && !isAfterGarble(offence) && !isMoot(offence),
    );
    judgement.occasions -= offences.length - judgement.offences.length;
  }
  const causes = judged.flatMap(({ rule, offences }) => (rule.effect === 'disrupts' ? offences : []));
  for (const judgement of judged.filter(({ rule }) => rule.effect === 'symptom')) {
    const { offences } = judgement;
    judgement.offences = offences.filter(
      ({ fromS = 0, atS }) =>
        atS === undefined ||
        !causes.some(
          (cause) =>
            offencesIn([cause], fromS - (cause.rule.lingersS ?? 0), atS).length > 0 ||
            (cause.rule.outlasts && (cause.fromS ?? 0) <= atS),
        ),
    );
    judgement.occasions -= offences.length - judgement.offences.length;
  }
  return judged.filter(({ occasions, doubts }) => occasions + doubts.length > 0);
}
