import { allocations } from '../../monitor/allocations';
import { C1 } from '../../monitor/clauses';
import { judgeDisconnects } from '../../monitor/disconnects';
import type { Rule } from '../../monitor/rule';

export const disconnectClears: Rule = {
  name: 'a valid Disconnect from either party is followed by CLEAR',
  source: 'MPT 1327 9.1.2.6 a',
  clauses: [C1.disconnect, C1.clearDown],
  judge: (scene) => judgeDisconnects(scene, scene.once(allocations)),
};
