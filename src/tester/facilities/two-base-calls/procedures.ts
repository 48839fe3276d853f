import { Failure, Inconclusive, NotTested } from '../../../bench/verdict';
import { formatMessage, type Address } from '../../../codec/mpt1327';
import { declaredChans } from '../../../bench/profile/trunking';
import { isOnSecondSite, secondSiteChans } from '../../declared-parties';
import type { Radio } from '../../radio/radio';
import type { Tester } from '../../tester';
import { expectConnection } from '../../procedures/calls';
import { spareAddress } from '../../procedures/parties';

/** An address for one more radio on the second site, once that site's control channel has been heard. */
export async function secondSiteUnit(tester: Tester, mayBeKnown = false): Promise<Address> {
  const { options, timers } = tester.trunking;
  const known = mayBeKnown
    ? options.twoBaseCalls?.units.find(({ prefix }) => prefix === tester.trunking.units[0].prefix)
    : undefined;
  const address =
    known ??
    spareAddress(tester, options.twoBaseCalls?.units ?? [], 'options.twoBaseCalls.units', 'the same');
  const control = options.twoBaseCalls?.channels.control;
  if (control === undefined)
    throw new NotTested('Needs trunking.options.twoBaseCalls.channels in the profile.');
  const { secondSite } = tester;
  if (!secondSite.some(({ chan }) => chan === control)) {
    throw new NotTested(`The bench has no radio channel for CHAN ${control}, on the second site.`);
  }
  if (await tester.until(() => secondSite.some(({ isControl }) => isControl), 2 * timers.tsS)) return address;
  throw new Inconclusive(`The second site had no control channel in ${2 * timers.tsS} s.`);
}

export async function expectOwnSite(tester: Tester, radio: Radio, requirement: string): Promise<void> {
  const { trunking } = tester;
  const { gtc } = await expectConnection(tester, [radio]);
  const own = isOnSecondSite(trunking, radio.address) ? secondSiteChans(trunking) : declaredChans(trunking);
  if (own.includes(gtc.message.fields.CHAN)) return;
  const expected = `CHAN=${own.join('|')} for ${radio.name}`;
  throw new Failure({ requirement, expected, seen: formatMessage(gtc.message), atS: gtc.startS });
}
