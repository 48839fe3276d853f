import { formatMessage } from '../../codec/mpt1327';
import type { Broken, Occasion } from '../heard/occasion';
import type { Heard } from '../heard/transcript';
import type { Transaction } from './judge/transaction';
import type { Scene } from './scene';

/** Something that must be true of any traffic. */
export interface Rule {
  /** A sentence without its capital or full stop. It is also the text of a `Then` step. */
  name: string;
  /** The document and clause that require it. */
  source: string;
  /** The row that a breach is charged to, unless it shows only with some facility. */
  clause: string;
  /** What the rule cannot be judged without, if a working bench may lack it. */
  needs?: string;
  /**
   * How a breach bears on the steps of a scenario. `misleads`: they may see what they did not expect. `disrupts`: a
   * call may not go on as it should. `garbles`: our radios may have missed a message. `symptom`: it counts only if no disruption explains it.
   */
  effect?: 'misleads' | 'disrupts' | 'garbles' | 'symptom';
  /** A message that breaks it should not have been sent at all, so no other rule need find fault with that message. */
  forbids?: boolean;
  /** A breach leaves the TSC out of service, and so explains every later symptom. */
  outlasts?: boolean;
  /** A breach leaves radios and channels stranded, and so explains the symptoms of this many seconds. */
  lingersS?: number;
  /** Yields nothing where the rule did not apply, or where what we heard does not decide it. */
  judge(scene: Scene, only?: (transaction: Transaction, scene: Scene) => boolean): Iterable<Occasion>;
}

/** A breach in one message. */
export function wrong(heard: Pick<Heard, 'message' | 'startS'>, expected: string, remark = ''): Broken {
  const seen = `${formatMessage(heard.message)}${remark && `, ${remark}`}`;
  return { expected, seen, atS: heard.startS, isInMessage: true };
}

/** A rule that the air alone cannot decide, so that the tester says how each occasion went. */
export function experienced(rule: Omit<Rule, 'judge'>): Rule {
  return {
    ...rule,
    judge: ({ transcript }) =>
      (transcript.experiences ?? []).filter(({ name }) => name === rule.name).map(({ occasion }) => occasion),
  };
}
