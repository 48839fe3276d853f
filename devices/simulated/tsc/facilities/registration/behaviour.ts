import { serve } from '../../../../../src/bench/controls/control';
import { setSys } from '../../../../../src/bench/controls/site';
import {
  demandRegistration,
  forgetRegistration,
  readRegistration,
} from '../../../../../src/bench/controls/subscribers';
import {
  type Address,
  addressBits,
  isUserIdent,
  matches,
  message,
  type Message,
  nddBits,
  nddSubfield,
  parseAddress,
  REGI,
  sameAddress,
} from '../../../../../src/codec/mpt1327';
import type { Site, Tsc } from '../../model';
import type { OptionModule } from '../../option-module';
import { perTsc } from '../../per-tsc';
import type { Procedure } from '../../procedure';
import { invalidCall } from '../../requests/refusal';

/** The network's registration records (MPT 1347 section 10). */
class Register {
  /** By unit: its areas, the prime one first. */
  readonly areas = new Map<number, number[]>();

  constructor(private readonly tsc: Tsc) {}

  areasOf(unit: Address): number[] {
    return this.areas.get(addressBits(unit)) ?? [];
  }

  admits(unit: Address): boolean {
    const denied = this.settings?.deniedUnit;
    return !denied || !sameAddress(denied, unit);
  }

  enter(unit: Address, site: Site): void {
    const areas = new Set([this.areaOf(site), ...this.areasOf(unit)]);
    this.areas.set(addressBits(unit), [...areas].slice(0, this.settings?.records));
  }

  /** 10.2.3. */
  enterImplicitly(unit: Address, site: Site, role: 'caller' | 'called'): void {
    const takesStrangers =
      role === 'caller' && this.settings?.unregistered === 'registered' && this.admits(unit);
    if (takesStrangers || this.areasOf(unit).includes(this.areaOf(site))) this.enter(unit, site);
  }

  /** Not when AREA or LA is zero (10.2.2), nor in fall-back (13.3). */
  mayDemand(site: Site): boolean {
    return this.areaOf(site) !== 0 && this.tsc.policy.aloha(site.control).name !== 'ALHF';
  }

  /** MPT 1327 8.3.1. */
  *demand(unit: Address): Procedure {
    const { tsc } = this;
    const site = tsc.siteOf(unit);
    const { control } = site;
    if (!this.mayDemand(site)) return;
    const addressed = { PFIX: unit.prefix, IDENT1: unit.ident, M: 20, N: 1 };
    const alhr = message('ALHR', { ...tsc.policy.aloha(control).fields, ...addressed });
    const reply = yield* control.demand(alhr, { from: unit });
    if (!reply) return;
    if (reply.message.name !== 'RQR') return tsc.requests.receive(reply, control);
    const isAdmitted = this.admits(unit);
    if (isAdmitted) this.enter(unit, site);
    const [name, fields] = [
      isAdmitted ? 'ACK' : 'ACKX',
      { PFIX: unit.prefix, IDENT1: REGI, IDENT2: unit.ident },
    ] as const;
    const decision = message(name, fields);
    // The unit waits only WAIT+1 slots (MPT 1347 10.2.2), so this goes before other work.
    control.debts.add({
      dueS: tsc.clock.nowS,
      isPaidBy: (sent) => matches(sent, { name, fields }),
      standIn: () => decision,
    });
    yield* control.send(decision);
  }

  private get settings(): Tsc['trunking']['options']['registration'] {
    return this.tsc.trunking.options.registration;
  }

  private areaOf({ sys }: Site): number {
    return nddSubfield(sys, Math.min(this.tsc.trunking.la ?? 0, nddBits(sys)));
  }
}

export const registerOf = perTsc((tsc) => new Register(tsc));

/** The messages that register a caller (10.2.3.1) or a called unit (10.2.3.2). */
function noteImplicit(register: Register, sent: Message, site: Site): void {
  if (!matches(sent, { name: ['ACK', 'ACKV', 'ACKE', 'ACKT', 'ACKB', 'GTC', 'AHYX'] })) return;
  const { PFIX: prefix, IDENT1, IDENT2 } = sent.fields;
  if (sent.name !== 'AHYX' && IDENT1 !== REGI && isUserIdent(IDENT2)) {
    register.enterImplicitly({ prefix, ident: IDENT2 }, site, 'caller');
  }
  if (sent.name === 'GTC' || sent.name === 'AHYX')
    register.enterImplicitly({ prefix, ident: IDENT1 }, site, 'called');
}

export const registration: OptionModule<'registration'> = (tsc, { onDemand, unregistered }) => {
  const register = registerOf(tsc);

  tsc.requests.handle('RQR', function* (transaction) {
    if (!register.admits(transaction.caller)) throw invalidCall();
    register.enter(transaction.caller, transaction.link.site);
    yield* transaction.acknowledge('ACK', 0);
  });

  tsc.hooks.admission.push(({ request, caller, link }) => {
    if (unregistered !== 'refused' || request.name !== 'RQS' || register.areasOf(caller).length > 0) return;
    if (!register.mayDemand(link.site)) return;
    if (onDemand) tsc.clock.spawn(register.demand(caller));
    throw invalidCall();
  });

  tsc.events.on('sent', ([sent], { site }) => noteImplicit(register, sent, site));

  tsc.addControls({
    ...serve(forgetRegistration, ({ unit }) => void register.areas.delete(addressBits(parseAddress(unit)))),
    ...serve(readRegistration, ({ unit }) => String(register.areasOf(parseAddress(unit))[0] ?? 'none')),
    ...serve(setSys, ({ sys }) => void (tsc.sites[0].sys = Number(sys))),
    ...(onDemand &&
      serve(demandRegistration, ({ unit }) => tsc.clock.spawn(register.demand(parseAddress(unit))))),
  });
};
