import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';
import { judgeDuplicates, setUps } from '../../monitor/set-ups';

export const oneCallPerRequest: Rule = {
  name: 'a request, however often it is repeated, makes one call',
  source: 'MPT 1327 9.1.1.1 and 9.1.1.9',
  clauses: [C1.individualCalls],
  judge: (scene) =>
    judgeDuplicates(
      scene,
      scene.once(setUps).filter(({ isCrossed }) => !isCrossed),
    ),
};
