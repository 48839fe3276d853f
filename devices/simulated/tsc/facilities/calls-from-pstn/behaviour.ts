import { LINES } from '../../../../../src/bench/controls/lines';
import { PSTNGI } from '../../../../../src/codec/mpt1327';
import { linesOf } from '../../lines/lines';
import type { OptionModule } from '../../option-module';

export const callsFromPstn: OptionModule<'callsFromPstn'> = (tsc) => {
  linesOf(tsc).callers.set(LINES.pstn, { prefix: 0, ident: PSTNGI });
};
