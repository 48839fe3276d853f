import type { OptionName } from '../../bench/profile/options';
import { isReservedIdent, type Pattern } from '../../codec/mpt1327';
import { callerIn, identsFor } from '../addressing';
import { matchesAny } from '../responses';
import { allocations } from './allocations';
import { type HeardRequest, judgeAnswers } from './answers';
import { type Attempt, attempts, heardAllOf } from './attempts';
import { judgeCancellations } from './cancellations';
import { judgeDisconnects } from './disconnects';
import { type Occasion, type Rule, wrong } from './rule';
import type { Scene } from './scene';

/** A rule of one option's row in Appendix C.2. It is not applied to a TSC whose profile leaves the option out. */
export function optionRule(option: OptionName, rule: Omit<Rule, 'clauses'>): Rule {
  return {
    ...rule,
    clauses: [`MPT1347:C2.${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`],
    judge: (scene) => (scene.declared && !scene.claims(option) ? [] : rule.judge(scene)),
  };
}

export const UNIT_REFUSALS: readonly Pattern[] = [
  { name: ['ACKX', 'ACKV'] },
  { name: 'ACKB', fields: { QUAL: 0 } },
];
/** With no profile, only these show that the TSC took a call on. */
const TAKEN_ON: readonly Pattern[] = [{ name: ['AHY', 'GTC', 'ACKE', 'ACKQ'] }];
/** A GTC that has not come this long after a refusal is taken not to be coming. */
export const SETTLED_S = 1;

/** The calls that use an option. */
export interface CallKind {
  option: OptionName;
  /** Such as "a data call". */
  noun: string;
  includes(attempt: Attempt, scene: Scene): boolean;
}

export function callsOf(scene: Scene, kind: CallKind): Attempt[] {
  return scene
    .once(attempts)
    .filter((attempt) => kind.includes(attempt, scene))
    .filter(
      ({ signalling }) => scene.declared || signalling.some(({ message }) => matchesAny(message, TAKEN_ON)),
    );
}

function cancellationsOf({ later, idents }: Attempt): HeardRequest[] {
  const count = later.findIndex(
    ({ message }) => message.name !== 'RQX' || identsFor(message).IDENT1 !== idents.IDENT1,
  );
  return count < 0 ? later : later.slice(0, count);
}

/** An emergency call may go ahead whatever the called unit says, since that need not be asked (MPT 1327 10.1.6). */
function* judgeRefusals(scene: Scene, calls: readonly Attempt[]): Generator<Occasion> {
  for (const attempt of calls) {
    const { request, idents, replies, gtc, isCrossed } = attempt;
    const reply = request.message.name === 'RQE' ? undefined : replies.at(-1);
    const isInvalid = isReservedIdent(idents.IDENT1);
    if (isCrossed || !(isInvalid || (reply && matchesAny(reply.message, UNIT_REFUSALS)))) continue;
    if (gtc && heardAllOf(scene, attempt, gtc.startS, isInvalid ? [callerIn] : undefined)) {
      yield wrong(
        gtc,
        'no GTC',
        reply ? `after the unit answered ${reply.message.name}` : 'for a reserved ident',
      );
    } else if (!gtc && heardAllOf(scene, attempt, (reply ?? request).endS + SETTLED_S, [])) yield true;
  }
}

/** What section 9 of MPT 1327 requires of any call, for the calls that use an option. */
export function basicRules(kind: CallKind): Rule[] {
  const { option, noun } = kind;
  const rules: Omit<Rule, 'clauses'>[] = [
    {
      name: `each request for ${noun}, and each cancellation of one, gets a valid response in time`,
      source: 'MPT 1327 7.2.4, 9.1.1.1, 9.1.1.8 and 10.1',
      *judge(scene) {
        // In fall-back a TSC need not accept the requests of its other options (MPT 1347 13.3).
        const calls = callsOf(scene, kind).filter(
          ({ request }) => option === 'fallBack' || !scene.isInFallBack(request),
        );
        const requests = calls.flatMap((call) => [...call.transmissions, ...cancellationsOf(call)]);
        yield* judgeAnswers(scene, requests);
      },
    },
    {
      name: `${noun} that the called unit refuses, or that is to a reserved ident, gets no channel`,
      source: 'MPT 1327 9.1.1.5 and MPT 1347 11.4',
      judge: (scene) => judgeRefusals(scene, callsOf(scene, kind)),
    },
    {
      name: `${noun} gets no channel once its cancellation has been confirmed`,
      source: 'MPT 1327 9.1.1.8',
      judge(scene) {
        const requests = new Set(callsOf(scene, kind).flatMap(({ transmissions }) => transmissions));
        return requests.size > 0 ? judgeCancellations(scene, (held) => requests.has(held)) : [];
      },
    },
    {
      name: `${noun} is cleared after a valid Disconnect`,
      source: 'MPT 1327 9.1.2.6 a',
      judge(scene) {
        const gtcs = new Set(callsOf(scene, kind).map(({ gtc }) => gtc));
        return judgeDisconnects(
          scene,
          scene.once(allocations).filter(({ gtc }) => gtcs.has(gtc)),
        );
      },
    },
  ];
  return rules.map((rule) => optionRule(option, rule));
}
