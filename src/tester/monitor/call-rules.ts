import { formatMessage } from '../../codec/mpt1327';
import { callerIn } from '../addressing';
import { allocations, isBetweenTestUnits } from './allocations';
import { accessRequests, judgeAnswers } from './answers';
import { type CallKind, callsOf, isRequestFor, requestBehind } from './call-kinds';
import { judgeCancellations } from './cancellations';
import { judgeDisconnects } from './disconnects';
import { type Rule, wrong } from './rule';

export const answered = (kind: CallKind): Rule => ({
  name: `RQS and RQX for ${kind.name} get a valid response within WAIT+1 slots`,
  source: 'MPT 1327 9.1.1.1, 9.1.1.2 and 9.1.1.8',
  clauses: [kind.clause],
  judge: (scene) =>
    judgeAnswers(
      scene,
      scene.once(accessRequests).filter((request) => isRequestFor(scene, kind, request)),
    ),
});

export const speechOrData = (kind: CallKind): Rule => ({
  name: `GTC for ${kind.name} has D as requested`,
  source: 'MPT 1327 9.1.1.12',
  clauses: [kind.clause],
  *judge(scene) {
    for (const { gtc, idents } of callsOf(scene, kind)) {
      const request = requestBehind(scene, idents, gtc.startS);
      if (request?.message.name !== 'RQS' || gtc.startS - request.startS > scene.trunking.timers.twS)
        continue;
      const { DT } = request.message.fields;
      if (gtc.message.fields.D === DT) yield true;
      else if (scene.heardAllFrom(callerIn(idents), request.channel, request.startS, gtc.startS)) {
        yield wrong(gtc, `D=${DT}`);
      }
    }
  },
});

export const staysCancelled = (kind: CallKind): Rule => ({
  name: `no GTC follows once ${kind.name} has been cancelled`,
  source: 'MPT 1327 9.1.1.8',
  clauses: [kind.clause],
  judge: (scene) => judgeCancellations(scene, (held) => isRequestFor(scene, kind, held)),
});

export const freeChannel = (kind: CallKind): Rule => ({
  name: `${kind.name} is not given a channel that another call still has`,
  source: 'MPT 1327 9.1.1.12 and 9.1.2.6',
  clauses: [kind.clause],
  *judge(scene) {
    for (const { gtc, channel, idents } of callsOf(scene, kind)) {
      // An Include joins a party to a call that is on the air, and has no request on the control channel.
      if (!channel || requestBehind(scene, idents, gtc.startS)?.message.name !== 'RQS') continue;
      const holder = scene
        .once(allocations)
        .findLast(
          (other) => other.channel === channel && other.gtc.startS < gtc.startS && other.endS > gtc.endS,
        );
      if (!holder) yield true;
      else if (isBetweenTestUnits(scene, holder) && scene.heardAllOn(channel, holder.gtc.endS, gtc.startS)) {
        yield wrong(
          gtc,
          'CLEAR on that channel first',
          `while ${formatMessage(holder.gtc.message)} still stood`,
        );
      }
    }
  },
});

export const clearedOnDisconnect = (kind: CallKind): Rule => ({
  name: `a valid Disconnect in ${kind.name} is followed by CLEAR`,
  source: 'MPT 1327 9.1.2.6 a and MPT 1347 11.9.1.2.6',
  clauses: [kind.clause],
  judge: (scene) => judgeDisconnects(scene, callsOf(scene, kind)),
});
