import { LINES } from '../../../../../src/bench/controls/lines';
import { withFields } from '../../../../../src/codec/mpt1327';
import { isForGateway } from '../../variations/extended-addressing';
import { onLines } from '../../variations/lines';
import { fault, hiddenFault, replacing, rewriting, rows, variant } from '../../variations/tools';

export const GENERAL_PSTN_CALLS_VARIATIONS = [
  fault(
    'ahyc-one-slot',
    'Gives one slot for a PSTN number of any length.',
    rewriting('AHYC', (sent) => (isForGateway(sent) ? { SLOTS: 1 } : {})),
  ),
  fault(
    'second-slot-open',
    'Invites random access in the second slot of a long reply.',
    replacing('AHY', (sent, { tsc, site }) =>
      sent.fields.IDENT1 === 0 ? withFields(tsc.policy.aloha(site.control), { N: 1 }) : sent,
    ),
  ),
  hiddenFault('dials-part-of-number', 'Leaves out the digits of a corrupt data codeword.', ({ taps }) => {
    taps.incoming.push((heard) =>
      heard.message.name === 'SAMIS' ? { ...heard, data: heard.data.filter(Boolean) } : heard,
    );
  }),
  variant(
    'restores-zero',
    'Dials the leading zero of a PSTN number.',
    onLines({ route: (line, number) => [line, line === LINES.pstn ? number.replace(/^0?/, '0') : number] }),
    rows('general-pstn'),
  ),
  variant('dials-outside-line', 'Dials 9 before each PSTN number.', undefined, {
    ...rows('general-pstn'),
    declare: ({ trunking }) =>
      void Object.assign(trunking.options.generalPstnCalls ?? {}, { accessDigits: '9' }),
  }),
];
