import { C1 } from '../../clauses';
import type { Rule } from '../../rule';
import { judgeDuplicates, setUps } from '../../set-ups';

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
