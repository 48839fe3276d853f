import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';
import { judgeDuplicates, setUps } from '../../monitor/set-ups';

export const amalgamation: Rule = {
  name: 'two units that ask for each other get one speech call, not two',
  source: 'MPT 1327 9.1.1.9',
  clauses: [C1.conformity],
  judge: (scene) =>
    judgeDuplicates(
      scene,
      scene.once(setUps).filter(({ isCrossed }) => isCrossed),
    ),
};
