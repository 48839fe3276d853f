import { allocations, isBetweenTestUnits } from '../../monitor/allocations';
import { C1 } from '../../monitor/clauses';
import { judgeInvalidDisconnects } from '../../monitor/disconnects';
import type { Rule } from '../../monitor/rule';

export const invalidDisconnect: Rule = {
  name: "a Disconnect with another CHAN or a stranger's address does not end the call",
  source: 'MPT 1327 5.5.4.2 and 9.1.2.6 a',
  clauses: [C1.disconnect],
  judge: (scene) =>
    judgeInvalidDisconnects(
      scene,
      scene.once(allocations).filter((call) => isBetweenTestUnits(scene, call)),
    ),
};
