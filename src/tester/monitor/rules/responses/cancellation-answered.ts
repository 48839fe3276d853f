import { accessRequests, judgeAnswers } from '../../answers';
import { C1 } from '../../clauses';
import type { Rule } from '../../rule';

export const cancellationAnswered: Rule = {
  name: 'RQX is answered by ACK with QUAL 1, or by AHYX, with its prefix and idents',
  source: 'MPT 1327 9.1.1.8',
  clauses: [C1.cancellation],
  judge: (scene) =>
    judgeAnswers(
      scene,
      scene.once(accessRequests).filter(({ message }) => message.name === 'RQX'),
    ),
};
