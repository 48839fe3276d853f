import { dataCodewordCount, decodeData } from '../../codec/mpt1327/appended';
import { isAddressCodeword, type Codeword } from '../../codec/mpt1327/codeword';
import {
  formatExtendedAddress,
  readDiversion,
  readSamis,
  type ExtendedAddress,
} from '../../codec/mpt1327/extended-addressing';
import { decode, type Direction, type Message } from '../../codec/mpt1327/message';
import { segmentControl, shortDataOf, type Segment } from '../../codec/mpt1327/short-data';

/** What a message says once its codewords are put together. It goes with the last of them. */
export interface Content {
  /** Short data: all that has come of it so far. */
  format?: string;
  text?: string;
  segmentsToCome?: number;
  /** Extended addressing: the called party, and the digits if it was dialled. */
  called?: string;
  divertedTo?: string;
  digits?: string;
}

const MOST_OPEN_TEXTS = 256;
const REMEMBERED = 4;
const NOTHING = { codeword: 0n, direction: 'return' as Direction, message: decode(0n, 'return') };

function party(key: 'called' | 'divertedTo', address: ExtendedAddress | undefined): Content {
  if (!address) return {};
  return { [key]: formatExtendedAddress(address), digits: 'digits' in address ? address.digits : undefined };
}

/** Reads the codewords of one track in turn, since only its address codeword says what a data codeword is. */
export class MessageReader {
  private address?: Message;
  private data: Message[] = [];
  /** An idle channel repeats a few codewords for hours. */
  private readonly recent = Array.from({ length: 1 + REMEMBERED }, () => NOTHING);
  private newWords = 0;
  /** The segments so far between each pair of parties, by how many were still to come. */
  private readonly texts = new Map<string, Map<number, Segment>>();

  /** Call when a codeword was lost, so that data codewords are not taken for one another. */
  interrupt(): void {
    this.address = undefined;
  }

  read(codeword: Codeword, direction: Direction): Message {
    if (isAddressCodeword(codeword)) {
      this.data = [];
      return (this.address = this.meaningOf(codeword, direction));
    }
    const appended = this.address && decodeData(codeword, this.address, this.data);
    if (appended) this.data.push(appended);
    else this.interrupt();
    return appended ?? this.meaningOf(codeword, direction);
  }

  private meaningOf(codeword: Codeword, direction: Direction): Message {
    const known = this.recent.find((each) => each.codeword === codeword && each.direction === direction);
    if (known) return known.message;
    const message = decode(codeword, direction);
    // The CCSC keeps the first place.
    this.recent[message.name === 'CCSC' ? 0 : 1 + (this.newWords++ % REMEMBERED)] = {
      codeword,
      direction,
      message,
    };
    return message;
  }

  /** Empty unless the codeword just read ends a message. A SAMIS may hold a serial number, not an address. */
  content(samisHoldsAddress: () => boolean): Content {
    const { address, data } = this;
    if (!address || data.length !== dataCodewordCount(address, data[0])) return {};
    if (address.name === 'HEAD') return this.shortData(address, data as Segment);
    if (address.name === 'ACKT') return party('divertedTo', readDiversion(data));
    if (address.name !== 'SAMIS' || (address.fields.DESC === 0 && !samisHoldsAddress())) return {};
    return party('called', readSamis(address, data));
  }

  private shortData({ fields }: Message<'HEAD'>, segment: Segment): Content {
    const { I, NSEG } = segmentControl(segment);
    const parties = [fields.PFIX1, fields.IDENT1, fields.PFIX2, fields.IDENT2].join();
    const known = I === 1 ? undefined : this.texts.get(parties);
    // A repeat takes the place of the segment that it repeats.
    const segments = new Map([...(known ?? [])].filter(([toCome]) => toCome > NSEG)).set(NSEG, [...segment]);
    if (this.texts.size >= MOST_OPEN_TEXTS) this.texts.clear();
    this.texts.set(parties, segments);
    return { ...shortDataOf([...segments.values()]), segmentsToCome: NSEG };
  }
}
