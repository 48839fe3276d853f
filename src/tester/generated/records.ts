// What a plan must leave in the TSC's own records, where the bench can read them.
import { readEmergencyLog } from '../../bench/controls/calls';
import { countLogged, expectLogged } from '../facilities/emergency-calls/procedures';
import { eraseRecord, expectRegistered } from '../facilities/registration/procedures';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { isConnected, type Part } from './serving';
import type { Stage } from './stage';

/** Call before the requests are made. Gives the check to make once they have been served. */
export async function watchRecords(
  tester: Tester,
  requests: readonly Pick<Stage, 'cast' | 'plan'>[],
): Promise<(parts: readonly Part[]) => Promise<void>> {
  const [{ plan: main }] = requests;
  // Two units that call each other may be given one call.
  const hasLog =
    main.beside !== 'crossed' && tester.trunking.options.emergencyCalls && tester.trial.has(readEmergencyLog);
  const logged = new Map<Radio, number>();
  for (const { cast, plan } of requests) {
    if (hasLog && plan.priority === 'emergency')
      logged.set(cast.caller!, await countLogged(tester, cast.caller!));
    if (plan.service === 'registration') await eraseRecord(tester, cast.caller!);
  }
  return async (parts) => {
    for (const part of parts) {
      const radio = part.asked?.radio;
      if (radio && main.service === 'registration' && part.wasServed) await expectRegistered(tester, radio);
      if (radio && logged.has(radio) && isConnected(part))
        await expectLogged(tester, radio, logged.get(radio)!);
    }
  };
}
