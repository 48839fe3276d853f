import { serve } from '../../../../../src/bench/controls/control';
import { checkSecurityNumber } from '../../../../../src/bench/controls/subscribers';
import {
  type Address,
  addressBits,
  encode,
  message,
  type Message,
  parseAddress,
  sameAddress,
  securitySamis,
  TSCI,
} from '../../../../../src/codec/mpt1327';
import type { Link, Tsc } from '../../model';
import type { OptionModule } from '../../option-module';
import { perTsc } from '../../per-tsc';
import type { Procedure } from '../../procedure';
import { invalidCall } from '../../requests/refusal';

/** Compares security numbers with a list (MPT 1347 section 7). A unit that is not on it is let be. */
class Guard {
  /** The units whose last number was wrong. */
  readonly suspects = new Set<number>();

  constructor(private readonly tsc: Tsc) {}

  isRight(unit: Address, samis: Message): boolean {
    const listed = this.tsc.trunking.options.security?.numbers.find((entry) => sameAddress(entry.unit, unit));
    return !listed || encode(securitySamis(listed.number)) === encode(samis);
  }

  refuses(unit: Address): boolean {
    return (
      this.tsc.trunking.options.security?.wrongNumber === 'refused' && this.suspects.has(addressBits(unit))
    );
  }

  /** MPT 1327 15.1. */
  *check(unit: Address, link: Link): Procedure {
    const ahyc = message('AHYC', { PFIX: unit.prefix, IDENT1: unit.ident, IDENT2: TSCI, SLOTS: 1 });
    const reply = yield* link.demand(ahyc, { from: unit });
    if (reply?.message.name !== 'SAMIS') return;
    if (this.isRight(unit, reply.message)) this.suspects.delete(addressBits(unit));
    else this.suspects.add(addressBits(unit));
  }

  /** Checks a unit on its traffic channel, if it is in a call. */
  *checkWhereItIs(unit: Address): Procedure {
    const site = this.tsc.siteOf(unit);
    const call = [...this.tsc.calls].find((other) => other.state === 'connected' && other.partyWith(unit));
    yield* this.check(unit, call?.channels.find((channel) => channel.site === site) ?? site.control);
    if (this.refuses(unit)) call?.clear();
  }
}

export const guardOf = perTsc((tsc) => new Guard(tsc));

const CHECKED_REQUEST = { registration: 'RQR', calls: 'RQS', demand: undefined };

export const security: OptionModule<'security'> = (tsc, { checkedOn }) => {
  const guard = guardOf(tsc);
  tsc.hooks.admission.push(function* ({ request, caller, link, isEmergency }) {
    if (request.name === CHECKED_REQUEST[checkedOn] && link.kind === 'control')
      yield* guard.check(caller, link);
    if (guard.refuses(caller) && !isEmergency) throw invalidCall();
  });
  tsc.addControls(
    serve(checkSecurityNumber, ({ unit }) => tsc.clock.spawn(guard.checkWhereItIs(parseAddress(unit)))),
  );
};
