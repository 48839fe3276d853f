import { declaredChans } from '../../../bench/profile/trunking';
import { formatPattern, matches } from '../../../codec/mpt1327';
import { secondSiteChans } from '../../declared-parties';
import { chanOf } from '../../monitor/judge/allocator';
import { broken, eachTransaction, optionRule } from '../../monitor/judge/each';
import { dataBit, sentFor } from '../../monitor/judge/transaction';
import { gtcForEachParty } from '../individual-calls/allocation';

const restartFields = optionRule('includeCalls', {
  name: "AHY that restarts an including unit's timer has the D of its request, and E and AD at 0",
  source: 'MPT 1327 5.5.3.2.1 and 11.1.7',
  effect: 'misleads',
  needs: 'a TSC that restarts the timer TI',
  judge: eachTransaction(['include'], function* (transaction, scene) {
    const { request, idents, call, misaddressed } = transaction;
    // A check that the caller is still on the channel (9.1.2.2) would look the same.
    if (!request || idents.IDENT1 === call?.transaction.idents.IDENT1) return;
    const wanted = { name: 'AHY', fields: { D: dataBit(transaction), E: 0, AD: 0 } } as const;
    for (const ahoy of sentFor(transaction, { name: 'AHY', fields: { POINT: 1 } })) {
      if (misaddressed.has(ahoy)) continue;
      yield (
        matches(ahoy.message, wanted) || broken(scene, transaction, ahoy, { expected: formatPattern(wanted) })
      );
    }
  }),
});

const sentToTheCall = optionRule('includeCalls', {
  name: 'every GTC for an included party names the channel that the call has on that site',
  source: 'MPT 1327 11.1.8',
  effect: 'disrupts',
  needs: 'trunking.channels in a profile',
  judge: eachTransaction(['include'], function* (transaction, scene) {
    const sites = [declaredChans(scene.trunking), secondSiteChans(scene.trunking)];
    if (!transaction.isWhole) return;
    for (const gtc of sentFor(transaction, { name: 'GTC' })) {
      const site = sites.find((chans) => chans.includes(chanOf({ gtc })));
      const own = transaction.call?.legs.map(chanOf).filter((chan) => site?.includes(chan)) ?? [];
      if (own.length === 0) continue;
      yield (
        own.includes(chanOf({ gtc })) ||
        broken(scene, transaction, gtc, {
          expected: `CHAN=${own.join('|')}`,
          way: 'on another channel',
          ruleName: gtcForEachParty.name,
          provokedBy: {},
        })
      );
    }
  }),
});

export const INCLUDE_FIELD_RULES = [restartFields, sentToTheCall];
