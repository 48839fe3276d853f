import { setFallBack } from '../../../../../src/bench/controls/calls';
import { serve } from '../../../../../src/bench/controls/control';
import { message } from '../../../../../src/codec/mpt1327';
import { UserError } from '../../../../../src/errors';
import type { RadioChannel, Site } from '../../model';
import type { OptionModule } from '../../option-module';

const CHANGE_OVER_S = 0.5;

/** Leaves the site one channel, for control and traffic by turns (MPT 1347 13.1). Gives the way back. */
function restrict(site: Site, survivor: RadioChannel): () => void {
  const { home, isDedicated, control, radios } = site;
  if (control.radio && control.radio !== survivor) site.interruptControl(CHANGE_OVER_S);
  Object.assign(site, { home: survivor, isDedicated: false, isInFallBack: true });
  for (const radio of radios) radio.inService = radio === survivor;
  return () => {
    Object.assign(site, { home, isDedicated, isInFallBack: false });
    for (const radio of radios) radio.inService = true;
  };
}

/** MPT 1347 13, on the first site. Calls that are on the air run on, and new ones get no availability check. */
export const fallBack: OptionModule<'fallBack'> = (tsc, { chan }) => {
  const [site] = tsc.sites;
  const declared = site.radios.find((radio) => radio.chan === chan);
  if (chan !== undefined && !declared)
    throw new UserError(`The fall-back "chan", ${chan}, is not among "channels".`);

  const { policy } = tsc;
  const { aloha, checkAvailability } = policy;
  policy.aloha = (control) =>
    control.site.isInFallBack ? message('ALHF', aloha(control).fields) : aloha(control);
  policy.checkAvailability = (call) =>
    call.called.sites[0]?.isInFallBack ? undefined : checkAvailability(call);

  let resume: (() => void) | undefined;
  tsc.addControls(
    serve(setFallBack, ({ on }) => {
      resume?.();
      resume = on ? restrict(site, declared ?? site.control.radio ?? site.home) : undefined;
    }),
  );
};
