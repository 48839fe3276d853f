import type { OptionName } from '../../../bench/profile/options';
import { IPFIXI, PABXI, PSTNGI, type Message } from '../../../codec/mpt1327';
import type { Radio } from '../../radio/radio';
import type { Tester } from '../../tester';
import { awaitControlChannel } from '../../procedures/control-channel';
import { expectAnswer, request, requestFor } from '../../procedures/requests';
import { withdraw } from '../../procedures/tidy-up';

/** A request of each option that comes to nothing: no number is dialled, and the called unit is absent. */
function harmlessRequests(radio: Radio, absentIdent: number): Partial<Record<OptionName, Message>> {
  return {
    interprefixCalls: requestFor(radio, 'RQS', IPFIXI),
    pabxCalls: requestFor(radio, 'RQS', PABXI),
    generalPstnCalls: requestFor(radio, 'RQS', PSTNGI),
    nonStandardData: requestFor(radio, 'RQS', absentIdent, { DT: 1 }),
    statusCalls: requestFor(radio, 'RQQ', absentIdent, { STATUS: 1 }),
    shortData: requestFor(radio, 'RQC', absentIdent, { SLOTS: 2 }),
    callDiversion: requestFor(radio, 'RQT', radio.address.ident, { DIV: 1 }),
    emergencyCalls: requestFor(radio, 'RQE', absentIdent),
  };
}

/** Sends the request of each option that is claimed, and withdraws it once it has been answered. Gives their names. */
export async function expectOptionAnswers(tester: Tester, radio: Radio, absent: Radio): Promise<string[]> {
  const claimed = Object.entries(harmlessRequests(radio, absent.address.ident)).filter(
    ([option]) => tester.trunking.options[option as OptionName],
  );
  for (const [, word] of claimed) {
    await withdraw(tester);
    await awaitControlChannel(tester);
    await expectAnswer(tester, await request(tester, radio, word));
  }
  return claimed.map(([option]) => option);
}
