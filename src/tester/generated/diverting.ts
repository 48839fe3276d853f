import { type Address, DIVERTI, sameAddress } from '../../codec/mpt1327';
import type { Random } from '../../dsp/random';
import {
  type DiversionTarget,
  NUMBERS,
  requestDiversion,
  targetFor,
} from '../facilities/call-diversion/procedures';
import { servesCalls } from '../monitor/service';
import { isToGroup, MANY, type Plan, planWith } from '../plans/plan';
import { isPossible } from '../plans/possible';
import { dialAddress } from '../procedures/dialling';
import { failService } from '../procedures/failing';
import { awaitOutcome, requestAfresh } from '../procedures/outcomes';
import { requestFor } from '../procedures/requests';
import { showPresence } from '../procedures/units';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { type Cast, namesakeRadio, prefixBesides } from './cast';
import { fleetFor } from './fleet';

const DESTINATIONS = {
  pabx: ['a PABX extension', 'a long PABX number'],
  pstn: ['a PSTN number of up to 9 digits', 'a PSTN number of 10 to 31 digits'],
};

/** The most and fewest digits that fit each number of codewords, in SAMIS and in ACKT. */
const LONG_NUMBERS = [10, 11, 12, 20, 21, 22, 23, 31];

/** Nobody is ever put through to a diversion, so its number need not be a real one. The TSC may refuse it. */
function varied(target: DiversionTarget, random: Random): DiversionTarget {
  const { to } = target;
  if (to.kind !== 'pstn' && to.kind !== 'pabx') return target;
  const { digits } = to;
  const forms =
    to.kind === 'pabx'
      ? [digits, `0${digits.slice(0, 5)}`, `${digits.slice(0, 2)}*${digits.slice(2, 6)}#`]
      : LONG_NUMBERS.filter((length) => length <= digits.length).map((length) => digits.slice(0, length));
  return { to: { ...to, digits: forms.at(random.below(forms.length || 1)) ?? digits } };
}

/** Whether a plan's request counts as speech for diversion (MPT 1327 5.5.3.1.4). */
function isSpeech({ service, content, value }: Plan): boolean {
  return service === 'call'
    ? content === 'speech'
    : service === 'status' && (value === 'least' || value === 'most');
}

/** The diversions that are made for one plan. */
export class Diversions {
  private readonly undos: (() => Promise<void>)[] = [];

  constructor(private readonly tester: Tester) {}

  /** `mustServe`: the request is of the simplest kind, which a TSC that claims diversion cannot refuse. */
  async request(
    requester: Radio,
    blocked: Address,
    destination: DiversionTarget,
    SD = 0,
    mustServe = false,
  ): Promise<void> {
    const { tester } = this;
    const { made, undo } = await requestDiversion(tester, { requester, blocked, destination, SD });
    this.undos.push(undo);
    const outcome = await awaitOutcome(tester, made, tester.trunking.timers.setUpS);
    if (!mustServe || !tester.trunking.options.callDiversion) return;
    if (outcome?.message.name === 'ACK') tester.experience(servesCalls, true);
    else await failService(tester, made, 'ACK QUAL=0');
  }

  async cancel(requester: Radio, ident: number, SD = 0): Promise<void> {
    const { tester } = this;
    await awaitOutcome(
      tester,
      await requestAfresh(tester, requester, requestFor(requester, 'RQT', ident, { DIV: 1, SD })),
      tester.trunking.timers.setUpS,
    );
  }

  async undo(): Promise<void> {
    for (const undo of this.undos.splice(0).reverse()) await undo();
  }

  /** Brings the called party's diversion to the state that the plan describes. */
  async arrange({ listener, caller, ...cast }: Cast, plan: Plan): Promise<void> {
    const { tester } = this;
    const { diversion, fate } = plan;
    const target = cast.target ?? cast.namesake;
    if (diversion === 'none' || !target) return;
    const fleet = fleetFor(tester);
    const thirdParty = (): Promise<Radio> => fleet.at(tester.trunking.options.callDiversion!.thirdParty!);
    const neighbour = async (): Promise<Radio> =>
      cast.namesake
        ? fleet.at(cast.namesake)
        : ((await namesakeRadio(tester, target)) ?? fleet.next(target.prefix));
    const isOwn = !isToGroup(plan.to) && plan.to !== 'lineUnit';
    const unit = fate === 'neighbour' ? await neighbour() : listener!;
    const blocked = isOwn ? unit.address : target;
    // A unit may cancel what a third party has set up, unless the TSC refuses that.
    const isImposed =
      fate === 'thirdParty' ||
      (fate === 'cancelled' && diversion !== 'radio' && tester.trunking.options.callDiversion?.thirdParty);
    const requester = isOwn && !isImposed ? unit : await thirdParty();
    const to = (address: Address): DiversionTarget => targetFor(tester, requester, address);

    const away =
      caller && caller.address.prefix !== blocked.prefix
        ? caller.address.prefix
        : prefixBesides(tester, blocked.prefix);
    const recipient =
      diversion in DESTINATIONS || diversion === 'group'
        ? undefined
        : await fleet.next(diversion === 'prefix' ? away : blocked.prefix);
    const numbers = (DESTINATIONS[diversion as keyof typeof DESTINATIONS] ?? []).flatMap(
      (words) => NUMBERS[words](tester, requester) ?? [],
    );
    const group = tester.trunking.groups.find((one) => !sameAddress(one, blocked));
    if (diversion === 'group' && !group) return;
    const random = tester.random(`number ${tester.played.length}`);
    const destination = recipient
      ? to(recipient.address)
      : varied(numbers[random.below(numbers.length || 1)] ?? to(group!), random);

    const [own, other] = isSpeech(plan) ? [1, 2] : [2, 1];
    const SD = diversion === 'otherKind' ? other : fate === 'ownKind' ? own : 0;
    const isSimple =
      diversion === 'radio' && requester === unit && plan.to === 'radio' && plan.addresses === 'usual';
    const spare = (): Promise<Radio> => fleet.next(blocked.prefix);
    const isReplacing = fate === 'replaced' || fate === 'cancelledReplacement';
    if (isReplacing) await this.request(requester, blocked, to((await spare()).address));
    const divertAnother = async (prefix = blocked.prefix): Promise<Address> => {
      const another = await fleet.next(prefix);
      await this.request(
        another,
        another.address,
        targetFor(tester, another, (recipient ?? (await spare())).address),
      );
      return another.address;
    };
    if (fate === 'cancelledByRecipient') await divertAnother();
    await this.request(requester, blocked, destination, SD, isSimple && SD === 0 && !isReplacing);

    if (fate === 'followed' || fate === 'sparedByUnit') {
      const [another, its] = [await spare(), await spare()];
      await this.request(another, another.address, targetFor(tester, another, its.address));
      if (fate === 'sparedByUnit') {
        await this.cancel(another, another.address.ident);
        const namesake = recipient && (await namesakeRadio(tester, recipient.address));
        if (namesake) await this.cancel(namesake, DIVERTI);
        await this.cancel(its, DIVERTI);
        await this.cancel(unit, DIVERTI);
        // It has no authority for this, and a refusal must change nothing.
        await this.cancel(its, blocked.ident);
      }
    }
    for (let count = fate === 'crowded' ? MANY : 0; count > 0; count--) await divertAnother();
    if (fate === 'sparedByRegistration') await showPresence(tester, unit);
    if (fate === 'sparedByRefusal') {
      // Either would make a chain.
      const diverted = await divertAnother();
      await this.request(requester, blocked, to(diverted));
      if (isPossible(planWith({ diversion: 'prefix' }), tester.trunking))
        await this.request(requester, blocked, to(await divertAnother(away)));
      const third = tester.trunking.options.callDiversion!.thirdParty && (await thirdParty());
      if (third) await this.request(third, blocked, targetFor(tester, third, diverted));
    }
    if (fate === 'ownKind') await this.request(requester, blocked, to((await spare()).address), other);
    if (fate === 'sparedByKind') await this.cancel(unit, unit.address.ident, other);
    if (fate === 'cancelled' || fate === 'cancelledReplacement') await this.cancel(unit, unit.address.ident);
    if (fate === 'cancelledByRecipient') await divertAnother().then(() => this.cancel(recipient!, DIVERTI));
    if (fate === 'cancelledByThirdParty') {
      const third = await thirdParty();
      await this.cancel(third, dialAddress(third, blocked));
    }
  }
}
