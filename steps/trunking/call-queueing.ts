// Calls that must wait: queueing, ringing and pre-emption.
import './parameters';
import { Then, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { isRequest } from '../../src/codec/mpt1327';
import { identsFor } from '../../src/tester/addressing';
import { outwaitQueue } from '../../src/tester/facilities/call-queueing/procedures';
import { expectMessage } from '../../src/tester/procedures/expect';
import { requireHoldUp } from '../../src/tester/procedures/other-calls';
import { latestRequest } from '../../src/tester/procedures/requests';
import { testerOf } from '../../src/tester/session';

When("{radio}'s call waits for longer than the TSC queues it", async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await outwaitQueue(tester, tester.radio(name));
});

Then('the TSC tells {radio} that its call is queued', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const { message } = latestRequest(tester, name);
  if (!isRequest(message)) throw new Error(`${name} has asked for no call`);
  const requirement = 'MPT 1327 9.1.1.4: a caller whose call is queued is sent ACKQ';
  try {
    await expectMessage(tester, [{ name: 'ACKQ', fields: identsFor(message) }], requirement);
  } catch (error) {
    // A call that was set up, or that waited for the whole of the guard time, may have outlasted its hold-up.
    if (tester.radio(name).call) requireHoldUp(tester);
    throw error;
  }
  this.trial.findings.pass(requirement);
});
