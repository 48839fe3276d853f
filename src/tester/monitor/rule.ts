import type { Breach } from '../../bench/verdict';
import { formatMessage } from '../../codec/mpt1327';
import type { Heard } from '../heard/transcript';
import type { Scene } from './scene';

/** One time that a rule applied and could be decided: true if it was kept, and otherwise how it was broken. */
export type Occasion = true | Omit<Breach, 'requirement'>;

/** Something that must be true of any traffic. */
export interface Rule {
  /** A sentence without its capital or full stop. It is also the text of a `Then` step. */
  name: string;
  /** The document and clause that require it. */
  source: string;
  /** The ids that a breach is charged to. */
  clauses: readonly string[];
  /** What the rule cannot be judged without, if a working bench may lack it. */
  needs?: string;
  /** Yields nothing where the rule did not apply, or where what we heard does not decide it. */
  judge(scene: Scene): Iterable<Occasion>;
}

/** A breach that lies in one message. */
export function wrong(heard: Pick<Heard, 'message' | 'startS'>, expected: string, remark = ''): Occasion {
  return { expected, seen: `${formatMessage(heard.message)}${remark && `, ${remark}`}`, atS: heard.startS };
}
