import {
  dataCodewordCount,
  decode,
  decodeData,
  formatExtendedAddress,
  isAddressCodeword,
  readDiversion,
  readSamis,
  segmentControl,
  shortDataOf,
  type Codeword,
  type Direction,
  type ExtendedAddress,
  type Message,
  type Segment,
} from '../../codec/mpt1327';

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

function party(key: 'called' | 'divertedTo', address: ExtendedAddress | undefined): Content {
  if (!address) return {};
  return { [key]: formatExtendedAddress(address), digits: 'digits' in address ? address.digits : undefined };
}

/** Reads the codewords of one track in turn, since only its address codeword says what a data codeword is. */
export class MessageReader {
  private address?: Message;
  private data: Message[] = [];
  /** The latest data codeword that belonged to no message: as a rule the CCSC, which will come again. */
  private loose?: { codeword: Codeword; direction: Direction; message: Message };
  /** The segments so far between each pair of parties, by how many were still to come. */
  private readonly texts = new Map<string, Map<number, Segment>>();

  /** Call when a codeword was lost, so that data codewords are not taken for one another. */
  interrupt(): void {
    this.address = undefined;
  }

  read(codeword: Codeword, direction: Direction): Message {
    if (isAddressCodeword(codeword)) {
      this.data = [];
      return (this.address = decode(codeword, direction));
    }
    const appended = this.address && decodeData(codeword, this.address, this.data);
    if (appended) this.data.push(appended);
    else this.interrupt();
    if (appended) return appended;
    if (this.loose?.codeword !== codeword || this.loose.direction !== direction)
      this.loose = { codeword, direction, message: decode(codeword, direction) };
    return this.loose.message;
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
