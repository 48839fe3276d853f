import { serve } from '../../../../../src/bench/controls/control';
import { moveControlChannel } from '../../../../../src/bench/controls/site';
import { BenchTrouble } from '../../../../../src/bench/verdict';
import { chan4Of, matches, message, type Message, SYSDEF } from '../../../../../src/codec/mpt1327';
import type { RadioChannel, Site, Tsc } from '../../model';
import type { OptionModule } from '../../option-module';
import type { Procedure } from '../../procedure';
import { SLOT_S } from '../../scheduler';

type Settings = Parameters<OptionModule<'broadcasts'>>[1];

/** The rest of the declared time is for waiting behind other messages. */
const CYCLE_SHARE = 0.8;
const MOVE_COUNT = 2;

/** MPT 1347 9.5 and 11.5.5.4. */
function cycleOf({ trunking, sites: [{ sys: SYS, control }] }: Tsc, settings: Settings): Message[] {
  const aboutSites = (form: number): Message[] =>
    settings.adjacentSites.map((site, index) =>
      message('BCAST', { SYSDEF: form, SYS: site.sys, CHAN: site.control, ADJSITE: (index + 1) % 16 }),
    );
  const NA = trunking.options.registration?.records ?? 1;
  return [
    ...settings.announced.map((CHAN) => message('BCAST', { SYSDEF: SYSDEF.announce, SYS, CHAN })),
    ...settings.withdrawn.map((CHAN) => message('BCAST', { SYSDEF: SYSDEF.withdraw, SYS, CHAN })),
    ...(settings.registrationParameters ? [message('BCAST', { SYSDEF: SYSDEF.registration, SYS, NA })] : []),
    ...aboutSites(SYSDEF.adjacentSite),
    ...(settings.voteNow ? aboutSites(SYSDEF.voteNow) : []),
    ...(settings.mark ? [message('MARK', { SYS, CHAN4: chan4Of(control.chan) })] : []),
  ];
}

/** Broadcasts take only the slots that would be idle, and never the place of a frame's marker. */
function broadcastWhenIdle(tsc: Tsc, settings: Settings): void {
  const { clock, policy, sites } = tsc;
  const { idleMessage } = policy;
  const gapS = (CYCLE_SHARE * settings.everyS) / cycleOf(tsc, settings).length;
  let [count, dueS] = [0, gapS];
  policy.idleMessage = (control) => {
    if (control.site !== sites[0] || clock.nowS < dueS) return idleMessage(control);
    if (control.frames.slotsLeft === 0 && clock.nowS < dueS + gapS / 5) return idleMessage(control);
    dueS = clock.nowS + gapS;
    const cycle = cycleOf(tsc, settings);
    const next = cycle[count++ % cycle.length];
    // Idle units are away assessing the other site in the slot after this one.
    if (matches(next, { name: 'BCAST', fields: { SYSDEF: SYSDEF.voteNow } }))
      control.holdBackUntilS = clock.nowS + 1.5 * SLOT_S;
    return next;
  };
}

function* moveTo(site: Site, radio: RadioChannel): Procedure {
  for (let sent = 0; sent < MOVE_COUNT; sent++)
    yield* site.control.send(message('MOVE', { CONT: radio.chan }));
  site.home = radio;
  if (!site.isDedicated) site.interruptControl(2 * SLOT_S);
}

export const broadcasts: OptionModule<'broadcasts'> = (tsc, settings) => {
  const [site] = tsc.sites;
  broadcastWhenIdle(tsc, settings);
  if (!settings.move) return;
  tsc.addControls(
    serve(moveControlChannel, ({ chan }) => {
      const radio = site.radios.find((candidate) => candidate.chan === Number(chan));
      if (!radio) throw new BenchTrouble(`the simulated TSC has no CHAN ${chan}.`);
      tsc.clock.spawn(moveTo(site, radio));
    }),
  );
};
