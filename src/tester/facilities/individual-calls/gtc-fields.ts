import { formatPattern } from '../../../codec/mpt1327';
import { calledIn, callerIn, identsOf } from '../../addressing';
import { matchesAny } from '../../responses';
import { C1 } from '../../monitor/clauses';
import { wrong, type Rule } from '../../monitor/rule';
import { setUps } from '../../monitor/set-ups';

/** If both units asked for the call, either may be named as the caller (9.1.1.9). */
export const gtcFields: Rule = {
  name: 'GTC names the called unit in IDENT1 and the caller in IDENT2, and D is as requested',
  source: 'MPT 1327 5.4 and 9.1.1.12',
  clauses: [C1.individualCalls],
  *judge(scene) {
    for (const { gtc, request, isCrossed } of scene.once(setUps)) {
      if (!request || isCrossed) continue;
      const { fields } = request.message;
      const wanted = { name: 'GTC', fields: { ...identsOf(fields), D: fields.DT } } as const;
      const heardAll = [calledIn, callerIn].every((party) =>
        scene.heardAllFrom(party(fields), gtc.channel, request.startS, gtc.startS),
      );
      if (matchesAny(gtc.message, [wanted])) yield true;
      else if (heardAll) yield wrong(gtc, formatPattern(wanted));
    }
  },
};
