import { formatMessage, type Address, type Message } from '../../codec/mpt1327';
import { calledIn, callerIn, identsFor, reversed } from '../addressing';
import { isLineUnit, isOnSecondSite } from '../declared-parties';
import type { Heard } from '../heard/transcript';
import { allocations, hasUserIdents, isSamePair, type Allocation } from './allocations';
import { accessRequests, type HeardRequest } from './answers';
import { wrong, type Occasion } from './rule';
import type { Scene } from './scene';

/** How an ordinary common-prefix call came to get its channel. */
interface SetUp extends Allocation {
  /** The first RQS for it that we heard. */
  request?: Heard<Message<'RQS'>>;
  /** Each of the two units asked for the other. */
  isCrossed: boolean;
  /** The availability checks on the called unit. */
  checks: Heard<Message<'AHY'>>[];
  /** The last call between the same two units. */
  previous?: SetUp;
}

const isRqs = (heard: HeardRequest): heard is Heard<Message<'RQS'>> => heard.message.name === 'RQS';

/**
 * Leaves out emergency calls and fall-back, in which the check may be dispensed with (MPT 1327 9.1.1.5, 10.1.6), and
 * calls through a gateway, which Include calls are, and those with a line unit or a second site. Use it through `scene.once`.
 */
export function setUps(scene: Scene): SetUp[] {
  const found: SetUp[] = [];
  for (const call of scene.once(allocations).filter(({ idents }) => hasUserIdents(idents))) {
    const { gtc, idents } = call;
    const isElsewhere = (party: Address): boolean =>
      isLineUnit(scene.trunking, party) || isOnSecondSite(scene.trunking, party);
    if ([calledIn(idents), callerIn(idents)].some(isElsewhere)) continue;
    const previous = found.findLast((other) => isSamePair(other.idents, idents));
    const fromS = previous?.gtc.startS ?? -Infinity;
    const asked = scene
      .once(accessRequests)
      .filter(
        ({ startS, message }) =>
          startS > fromS && startS < gtc.startS && isSamePair(identsFor(message), idents),
      );
    const isEmergency = asked.some(({ message }) => message.name === 'RQE');
    if (isEmergency || scene.isInFallBack(gtc)) continue;
    const standing = asked
      .slice(asked.findLastIndex(({ message }) => message.name === 'RQX') + 1)
      .filter(isRqs);
    const latest = standing.at(-1);
    const request = standing.find(({ value }) => value === latest?.value);
    const isCrossed =
      standing.length > 0
        ? new Set(standing.map(({ message }) => message.fields.IDENT2)).size > 1
        : (previous?.isCrossed ?? false);
    const checks = [idents, reversed(idents)]
      .flatMap((either) => scene.sent({ name: 'AHY', fields: { ...either, POINT: 0 } }, fromS, gtc.startS))
      .sort((one, other) => one.startS - other.startS);
    found.push({ ...call, request, isCrossed, checks, previous });
  }
  return found;
}

/** Each speech call between two units needs a request of its own, made since their last call got its channel. */
export function* judgeDuplicates(scene: Scene, calls: readonly SetUp[]): Generator<Occasion> {
  for (const { gtc, idents, request, previous } of calls) {
    if (gtc.message.fields.D === 1 || !scene.isTestUnit(calledIn(idents))) continue;
    if (request) yield true;
    if (request || !previous?.request) continue;
    const askedAgain = scene.once(accessRequests).some(({ startS, message }) => {
      return startS > previous.gtc.startS && startS < gtc.startS && isSamePair(identsFor(message), idents);
    });
    const heardAll = [calledIn, callerIn].every((party) =>
      scene.heardAllFrom(party(idents), gtc.channel, previous.gtc.startS, gtc.startS),
    );
    if (heardAll && !askedAgain)
      yield wrong(gtc, 'one call', `with no new request since ${formatMessage(previous.gtc.message)}`);
  }
}
