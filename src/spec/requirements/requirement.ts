import type { OptionName } from '../../bench/profile/options';

/** The share of a general rule's occasions that belongs to one requirement. Records hold these names. */
export type Part =
  | `${'RQS' | 'RQE' | 'RQQ' | 'RQC' | 'RQT'} ${'short' | 'extended'}`
  | 'RQS'
  | 'RQE'
  | 'RQR'
  | 'RQT'
  | 'RQC'
  | 'RQE on demand'
  | 'RQQ to the TSC'
  | 'RQQ to a unit'
  | 'hook signal'
  | 'Include'
  | 'call'
  | 'interprefix call'
  | 'bit D'
  | 'bit D of a data call'
  | 'addresses'
  | 'checked on its traffic channel'
  | 'caller checked';

/** A rule of the air monitor, wherever it was applied. */
export interface RuleJudge {
  rule: string;
  part?: Part;
}

/** The steps of one row's scenarios that hold some words. Measurements are made by steps too. */
export interface StepJudge {
  row: string;
  step: string;
  /** Only in the scenarios whose names hold these words. */
  scenario?: string;
}

/** Whatever breaks the requirement makes its judge fail. */
export type Judge = RuleJudge | StepJudge;

export interface Gap {
  why: 'unseen' | 'no judge';
  detail: string;
}

interface Particulars {
  /** It binds a TSC that has any of these options. With none, it binds every TSC. */
  options?: OptionName[];
  /** The clause of MPT 1347 that calls it up, where the numbers do not show that. */
  under?: string;
  /** What the judges leave out. */
  note?: string;
}

export interface Requirement extends Particulars {
  standard: 'MPT1347' | 'MPT1327';
  clause: string;
  /** In our own words. */
  text: string;
  /** The first is the chief one: the others can fail the requirement, but cannot pass it alone. */
  judges: Judge[];
  gap?: Gap;
}

export const rule = (name: string, part?: Part): RuleJudge => ({ rule: name, part });

export const stepsOf =
  (row: string) =>
  (step: string, scenario?: string): StepJudge => ({ row: `MPT1347:${row}`, step, scenario });

export const unseen = (detail: string): Gap => ({ why: 'unseen', detail });

export const noJudge = (detail: string): Gap => ({ why: 'no judge', detail });

/** Makes the requirements of one standard that bind a TSC with any of some options, or else every TSC. */
export function requirementsOf(standard: Requirement['standard'], ...options: OptionName[]) {
  return (clause: string, text: string, by: Judge | Judge[] | Gap, more: Particulars = {}): Requirement => ({
    standard,
    clause,
    text,
    ...('why' in by ? { judges: [], gap: by } : { judges: [by].flat() }),
    ...(options.length > 0 && { options }),
    ...more,
  });
}
