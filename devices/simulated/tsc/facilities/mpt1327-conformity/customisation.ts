import { withFields } from '../../../../../src/codec/mpt1327';
import { variant } from '../../variations/tools';

/** A maker's use of the spare codewords (MPT 1327 5.2), which examples/own-message tests. */
export const ECHOES_SPARE_CODEWORD = variant(
  'echoes-spare-codeword',
  'Answers a spare codeword of category 011 with its like in category 100.',
  ({ events }) => {
    events.on('heard', ({ message }, link) => {
      if (message.name === 'SPARE' && message.fields.CAT === 0b011)
        link.post(withFields(message, { CAT: 0b100 }));
    });
  },
  { clauses: ['MPT1347:C1.mpt1327-conformity'] },
);
