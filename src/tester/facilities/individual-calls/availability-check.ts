import { formatAddress } from '../../../codec/mpt1327';
import { calledIn, callerIn } from '../../addressing';
import { isBetweenTestUnits } from '../../monitor/allocations';
import { C1 } from '../../monitor/clauses';
import { wrong, type Rule } from '../../monitor/rule';
import { setUps } from '../../monitor/set-ups';

export const availabilityCheck: Rule = {
  name: 'AHY with POINT 0 goes to the called unit before the GTC of an individual call',
  source: 'MPT 1327 9.1.1.5',
  clauses: [C1.individualCalls],
  *judge(scene) {
    for (const { gtc, idents, request, checks } of scene.once(setUps)) {
      if (checks.length > 0) yield true;
      else if (
        request &&
        isBetweenTestUnits(scene, { idents }) &&
        scene.heardAllFrom(callerIn(idents), gtc.channel, request.startS, gtc.startS) &&
        scene.heardAllOn(gtc.channel, request.startS, gtc.startS)
      ) {
        yield wrong(gtc, `AHY POINT=0 to ${formatAddress(calledIn(idents))} first`, 'with no such check');
      }
    }
  },
};
