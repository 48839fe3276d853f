import { toneGain, toneTable } from '../../bench/profile/selcall';
import type { Trial } from '../../bench/trial';
import { Inconclusive } from '../../bench/verdict';
import { STANDARD_TONES, type SelcallSystem } from '../../codec/selcall';
import { LEAST_MODULATION, standardTable, TONE_TOLERANCE_S } from '../../spec/limits/selcall';

/**
 * A profile may describe a radio that departs from MPT 1316, so that it can be heard and called. A test that goes by
 * such a description can fail it, but cannot pass it. `use` says whether the test names tones, or sends them too.
 */
export function noteDepartures(
  { profile, findings }: Trial,
  system: SelcallSystem,
  use: 'heard' | 'sent',
): void {
  const [own, standard] = [toneTable(profile, system), standardTable(profile, system)];
  const departs = (how: string): void =>
    void findings.stop(
      new Inconclusive(`The profile's ${system.toUpperCase()} is not that of MPT 1316: ${how}.`),
    );
  const moved = [...STANDARD_TONES].filter((tone) => own.tonesHz[tone] !== standard.tonesHz[tone]);
  if (moved.length > 0)
    departs(`selcall.tables moves ${moved.length > 1 ? 'tones' : 'tone'} ${moved.join(', ')} from 4.2.2`);
  if (use === 'heard') return;
  if (Math.abs(own.toneS - standard.toneS) > TONE_TOLERANCE_S[system] + 1e-9)
    departs(`tones of ${Math.round(1000 * own.toneS)} ms are outside 4.1.2`);
  if ([...STANDARD_TONES].some((tone) => LEAST_MODULATION * toneGain(profile, own, own.tonesHz[tone]) > 1))
    departs('selcall.referenceHz takes the least modulation of 5.2.2 beyond the maximum for the channel');
}
