import { LINE_READINGS, LINES } from '../../../../../src/bench/controls/lines';
import { sameAddress } from '../../../../../src/codec/mpt1327';
import { linesOf } from '../../lines/lines';
import type { OptionModule } from '../../option-module';

/** A line unit has an individual address like a radio unit's, and needs no check by radio. */
export const lineUnitCalls: OptionModule<'lineUnitCalls'> = (tsc, { units }) => {
  const lines = linesOf(tsc);
  for (const unit of units) lines.callers.set(LINES.unit(unit), unit);
  tsc.hooks.directory.push((address) =>
    units.some((unit) => sameAddress(unit, address))
      ? lines.outgoing(address, LINES.unit(address), LINE_READINGS.ringing)
      : undefined,
  );
};
