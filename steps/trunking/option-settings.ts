// The parts of an option that a TSC may do without, and declares in the option's settings.
import { Given } from '@cucumber/cucumber';
import type { Options } from '../../src/bench/profile/options';
import type { World } from '../../src/bench/trial';
import { OptionNotFitted } from '../../src/bench/verdict';

const DECLARATIONS: Record<string, (options: Options) => unknown> = {
  'queues calls for a channel': ({ callQueueing }) => callQueueing?.queuesFor.includes('channel'),
  'queues calls for an engaged party': ({ callQueueing }) => callQueueing?.queuesFor.includes('party'),
  'broadcasts call maintenance parameters': ({ maintMessages }) => maintMessages?.broadcast,
  'sends a site indicator': ({ maintMessages }) => maintMessages?.silBits,
  'pre-empts calls in an emergency': ({ emergencyCalls }) => emergencyCalls?.preEmpts,
  'keeps secondary registrations': ({ registration }) => (registration?.records ?? 0) > 1,
  'checks security numbers during calls': ({ security }) => security?.duringCalls,
  'sends MOVE': ({ broadcasts }) => broadcasts?.move,
  'accepts status messages itself': ({ statusCalls }) => statusCalls?.toTsc,
  'relays status messages': ({ statusCalls }) => statusCalls?.toUnits,
  'accepts short data itself': ({ shortData }) => shortData?.toTsc,
  'sends short data to groups': ({ shortData }) => shortData?.toGroups,
  'takes multiple segments': ({ shortData }) => shortData?.multipleSegments,
  'follows the revised short data procedures': ({ shortData }) => shortData?.tmS,
  'lets only an authorised unit divert others': ({ callDiversion }) => callDiversion?.thirdPartyOnly,
};

for (const [claim, isDeclared] of Object.entries(DECLARATIONS)) {
  Given(`the TSC declares that it ${claim}`, function (this: World) {
    if (isDeclared(this.trial.profile.trunking.options)) return;
    throw new OptionNotFitted(`The profile does not declare that the TSC ${claim}.`);
  });
}
