// The commands of PulseAudio's native protocol are lists of values, each after a letter that gives its type.

export type Value = number | string | boolean | null | Buffer;

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function tagged(letter: string, ...parts: Buffer[]): Buffer {
  return Buffer.concat([Buffer.from(letter), ...parts]);
}

const FLOAT32_LE = 5;
const UNITY_VOLUME = 0x10000;

export const tag = {
  number: (value: number): Buffer => tagged('L', word(value)),
  text: (value?: string): Buffer =>
    value === undefined ? tagged('N') : tagged('t', Buffer.from(`${value}\0`)),
  flag: (value: boolean): Buffer => tagged(value ? '1' : '0'),
  bytes: (value: Buffer): Buffer => tagged('x', word(value.length), value),
  floatSamples: (channels: number, rate: number): Buffer =>
    tagged('a', Buffer.of(FLOAT32_LE, channels), word(rate)),
  channelMap: (positions: Buffer): Buffer => tagged('m', Buffer.of(positions.length), positions),
  unityVolume: (channels: number): Buffer =>
    tagged('v', Buffer.of(channels), ...Array.from({ length: channels }, () => word(UNITY_VOLUME))),
  properties(entries: Record<string, string>): Buffer {
    const parts = Object.entries(entries).flatMap(([key, text]) => {
      const value = Buffer.from(`${text}\0`);
      return [tag.text(key), tag.number(value.length), tag.bytes(value)];
    });
    return tagged('P', ...parts, tag.text());
  },
};

/** A sample format is read as its rate, and a list of properties as null. */
export function readValues(bytes: Buffer): Value[] {
  let at = 0;
  const take = (count: number): Buffer => bytes.subarray(at, (at += count));
  function next(): Value {
    const letter = take(1).toString('latin1');
    switch (letter) {
      case 'L':
        return take(4).readUInt32BE();
      case 't':
        return take(bytes.indexOf(0, at) + 1 - at)
          .toString()
          .slice(0, -1);
      case 'N':
        return null;
      case '0':
      case '1':
        return letter === '1';
      case 'a':
        return take(6).readUInt32BE(2);
      case 'm':
        return take(take(1)[0]);
      case 'v':
        return take(4 * take(1)[0]);
      case 'x':
        return take(take(4).readUInt32BE());
      case 'U':
        return take(8);
      case 'P':
        while (next() !== null);
        return null;
      default:
        throw new Error(`a value of the unknown type "${letter}"`);
    }
  }
  const values: Value[] = [];
  while (at < bytes.length) values.push(next());
  return values;
}
