import { NotTested } from '../../bench/verdict';
import { type Address, addressBits, sameAddress } from '../../codec/mpt1327';
import { addressesIn, take } from '../addresses';
import { isOnSecondSite } from '../declared-parties';
import type { Heard } from '../heard/transcript';
import { REPEATS_S } from '../procedures/outcomes';
import { arrive, letterAt, register, showPresence } from '../procedures/units';
import type { LiveChannel } from '../radio/live-channel';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';

/** Away from the units that other scenarios use, where the profile allows. */
const VISITOR_IDENT = 4000;
const WORTH_WAITING_S = 0.6;
const MOST_PASSED_OVER = 4;
const SPARE_UNITS = 2;

/**
 * Until TB has passed, the TSC may still be repeating its last acknowledgement to the radio. An ACK holds up only
 * another request with the same `idents` (MPT 1347 6.4), if those are known.
 */
export function restedAtS({ requests }: Radio, idents?: readonly number[]): number {
  const holdsUp = ({ message }: Heard): boolean =>
    message.name === 'ACK' ? (idents?.includes(message.fields.IDENT1) ?? true) : message.name !== 'GTC';
  const last = requests.findLast(
    ({ conclusion, message }) => conclusion && holdsUp(conclusion) && message.name !== 'RQR',
  );
  return last ? last.conclusion!.endS + REPEATS_S : 0;
}

/** Lends radios to the plans that are being played. */
export class Fleet {
  /** By address, since a unit is spoken for before it has arrived. */
  private readonly lent = new Set<number>();
  /** A TSC may take a unit that did not answer to be off, until it hears from it. */
  private readonly missed = new Set<number>();

  constructor(private readonly tester: Tester) {}

  get home(): number {
    const [first] = this.tester.trunking.units;
    if (!first) throw new NotTested('Needs radio units in trunking.units.');
    return first.prefix;
  }

  /** The radio at an address, switched on, registered and behaving as usual. */
  async at(address: Address): Promise<Radio> {
    const { tester } = this;
    this.lent.add(addressBits(address));
    const radio =
      tester.radios.find((one) => one.is(address)) ?? (await arrive(tester, () => this.freeName(), address));
    await tester.wait(radio.restsUntilS - tester.air.nowS);
    if (radio.hunt[0] !== tester.site[0] && !isOnSecondSite(tester.trunking, address))
      Object.assign(radio, { hunt: tester.site, control: tester.control });
    radio.reset();
    await (this.missed.delete(addressBits(address)) ? showPresence(tester, radio) : register(tester, radio));
    return radio;
  }

  isLent(address: Address): boolean {
    return this.lent.has(addressBits(address));
  }

  /** One that is not lent yet. The unit that may not call ALLI is passed over. */
  next(prefix = this.home, fromIdent?: number): Promise<Radio> {
    const { trunking } = this.tester;
    const barred = trunking.options.systemWideCalls?.barredUnit;
    const addresses = addressesIn(trunking, prefix, fromIdent);
    for (const address of addresses) {
      const isSkipped =
        (barred && sameAddress(barred, address)) ||
        (fromIdent !== undefined && trunking.units.includes(address));
      if (!isSkipped && !this.isLent(address)) return this.at(address);
    }
    if (fromIdent !== undefined) return this.next(prefix);
    throw new NotTested(
      `Needs more radio units with prefix ${prefix}, in trunking.units or trunking.served.`,
    );
  }

  /** As `next`, but passing over a few units that would have to be waited for. Only a caller minds a repeated acknowledgement. */
  async nextRested(prefix = this.home, isCaller = true): Promise<Radio> {
    const { tester } = this;
    const { nowS } = tester.air;
    const isResting = (radio: Radio): boolean =>
      radio.restsUntilS > nowS || (isCaller && restedAtS(radio) > nowS + WORTH_WAITING_S);
    const resting = tester.radios
      .filter((radio) => radio.address.prefix === prefix && !this.isLent(radio.address) && isResting(radio))
      .slice(0, MOST_PASSED_OVER);
    const free = take(resting.length + this.lent.size + SPARE_UNITS, addressesIn(tester.trunking, prefix));
    if (free.length < resting.length + this.lent.size + SPARE_UNITS) return this.next(prefix);
    const passed = resting.map(({ address }) => addressBits(address));
    for (const bits of passed) this.lent.add(bits);
    return this.next(prefix).finally(() => passed.forEach((bits) => this.lent.delete(bits)));
  }

  /** A unit of the first site that has registered on the second. It goes home before it is lent again. */
  async visitor(): Promise<Radio> {
    const radio = await this.next(this.home, VISITOR_IDENT);
    await this.take(radio, this.tester.secondSite);
    this.miss(radio);
    return radio;
  }

  private async take(radio: Radio, site: readonly LiveChannel[]): Promise<void> {
    const control = site.find(({ isControl }) => isControl);
    if (!control) throw new NotTested('The bench hears no control channel on the second site.');
    Object.assign(radio, { hunt: site, control });
    await showPresence(this.tester, radio);
  }

  /** These units are not going to answer as they should. */
  miss(...radios: (Radio | undefined)[]): void {
    for (const radio of radios) if (radio) this.missed.add(addressBits(radio.address));
  }

  takeBack(): void {
    for (const radio of this.tester.radios) if (this.isLent(radio.address)) radio.reset();
    this.lent.clear();
  }

  private freeName(): string {
    const { radios } = this.tester;
    const letters = Array.from({ length: 26 }, (_, index) => letterAt(index));
    return letters.find((letter) => !radios.some(({ name }) => name === letter)) ?? `U${radios.length + 1}`;
  }
}

const fleets = (): { fleet?: Fleet } => ({});

export const fleetFor = (tester: Tester): Fleet => (tester.trial.part(fleets).fleet ??= new Fleet(tester));
