import { formatPattern, GATEWAYS, matches, type Message, PSTNGI } from '../../codec/mpt1327';
import { callerIn, type CallIdents, identsOf } from '../addressing';
import type { Heard } from '../heard/transcript';
import { type CallKind, callsOf, isOfKind, requestBehind } from './call-kinds';
import { type Rule, wrong } from './rule';
import type { Scene } from './scene';

const gatewayAt = (ident: number) => Object.values(GATEWAYS).find((gateway) => gateway.ident === ident);

/** The RQS behind some signalling, if it asked for extended addressing. */
function extendedRequest(scene: Scene, idents: CallIdents, atS: number): Heard<Message<'RQS'>> | undefined {
  const heard = requestBehind(scene, idents, atS);
  if (heard?.message.name !== 'RQS' || heard.message.fields.EXT === 1 || !gatewayAt(idents.IDENT1))
    return undefined;
  return { ...heard, message: heard.message };
}

export const addressDemand = (kind: CallKind): Rule => ({
  name: `AHYC for ${kind.name} has the DESC of its gateway, and SLOTS to suit the request`,
  source: 'MPT 1327 9.1.1.3',
  clauses: [kind.clause],
  *judge(scene) {
    for (const ahyc of scene.sent({ name: 'AHYC' })) {
      const idents = identsOf(ahyc.message.fields);
      if (ahyc.onTraffic || !isOfKind(scene, kind, idents, ahyc.startS)) continue;
      const request = extendedRequest(scene, idents, ahyc.startS);
      if (!request) continue;
      const SLOTS = idents.IDENT1 === PSTNGI && request.message.fields.FLAG1 === 1 ? 2 : 1;
      const wanted = { name: 'AHYC', fields: { DESC: gatewayAt(idents.IDENT1)?.DESC, SLOTS } } as const;
      const isKept: boolean = matches(ahyc.message, wanted);
      if (isKept) yield true;
      else if (scene.heardAllFrom(callerIn(idents), ahyc.channel, request.startS, ahyc.startS)) {
        yield wrong(ahyc, formatPattern(wanted));
      }
    }
  },
});

export const addressFirst = (kind: CallKind): Rule => ({
  name: `${kind.name} by extended addressing gets no channel until the caller has sent SAMIS`,
  source: 'MPT 1327 9.1.1.2 to 9.1.1.4',
  clauses: [kind.clause],
  *judge(scene) {
    for (const { gtc, idents } of callsOf(scene, kind)) {
      const request = extendedRequest(scene, idents, gtc.startS);
      if (!request) continue;
      // The address may have been given after an earlier transmission of the same request.
      const fromS = gtc.startS - scene.trunking.timers.twS;
      const demands = scene.sent({ name: 'AHYC', fields: idents }, fromS, gtc.startS);
      if (demands.some(({ endS }) => scene.received({ name: 'SAMIS' }, endS, gtc.startS).length > 0))
        yield true;
      else if (
        request.startS > fromS &&
        scene.heardAllFrom(callerIn(idents), gtc.channel, request.startS, gtc.startS) &&
        scene.heardAllOn(gtc.channel, request.startS, gtc.startS)
      ) {
        yield wrong(gtc, 'no GTC', 'though the caller never gave the address');
      }
    }
  },
});
