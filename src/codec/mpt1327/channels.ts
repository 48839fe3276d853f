type SubBand = 1 | 2;

/** What the base station transmits, and what it receives. */
interface ChannelFrequencies {
  forwardHz: number;
  returnHz: number;
}

/** How CHAN gives frequencies: by MPT 1347 4.1 and 5.1, by even steps from CHAN 0, or by a list. */
export type ChannelPlan =
  | { kind: 'band3' }
  | { kind: 'steps'; baseHz: number; stepHz: number; returnOffsetHz: number }
  | { kind: 'table'; channels: readonly ({ chan: number } & ChannelFrequencies)[] };

const BAND_III: ChannelPlan = { kind: 'band3' };
const SPACING_HZ = 12_500;
const FIRST_NUMBER = 58;
const LAST_NUMBER = 560;
const SUB_BAND_1_FLAG = 512;
const CHAN_VALUES = 1024;
const CHANNEL_1: Record<SubBand, ChannelFrequencies> = {
  1: { forwardHz: 176_500_000, returnHz: 184_500_000 },
  2: { forwardHz: 200_500_000, returnHz: 192_500_000 },
};

/** The CHAN field for a Band III channel number. */
export function chanOf(channelNumber: number, subBand: SubBand): number {
  if (!Number.isInteger(channelNumber) || channelNumber < FIRST_NUMBER || channelNumber > LAST_NUMBER) {
    throw new RangeError(`Channel numbers run from ${FIRST_NUMBER} to ${LAST_NUMBER}, not ${channelNumber}`);
  }
  return channelNumber - FIRST_NUMBER + 1 + (subBand === 1 ? SUB_BAND_1_FLAG : 0);
}

/** The Band III channel that a CHAN field stands for, if it stands for one. */
export function channelOf(chan: number): { channelNumber: number; subBand: SubBand } | undefined {
  const channelNumber = (chan % SUB_BAND_1_FLAG) + FIRST_NUMBER - 1;
  if (chan >= CHAN_VALUES || channelNumber < FIRST_NUMBER || channelNumber > LAST_NUMBER) return undefined;
  return { channelNumber, subBand: chan >= SUB_BAND_1_FLAG ? 1 : 2 };
}

/** CHAN4 in Aloha and MARK messages. */
export function chan4Of(chan: number): number {
  return chan & 0xf;
}

function band3Frequencies(chan: number): ChannelFrequencies | undefined {
  const channel = channelOf(chan);
  if (!channel) return undefined;
  const { forwardHz, returnHz } = CHANNEL_1[channel.subBand];
  const offsetHz = (channel.channelNumber - 1) * SPACING_HZ;
  return { forwardHz: forwardHz + offsetHz, returnHz: returnHz + offsetHz };
}

/** Undefined if the plan has no such channel. */
export function frequenciesOf(chan: number, plan: ChannelPlan = BAND_III): ChannelFrequencies | undefined {
  if (plan.kind === 'band3') return band3Frequencies(chan);
  if (plan.kind === 'table') {
    const row = plan.channels.find((channel) => channel.chan === chan);
    return row && { forwardHz: row.forwardHz, returnHz: row.returnHz };
  }
  const forwardHz = plan.baseHz + chan * plan.stepHz;
  return { forwardHz, returnHz: forwardHz + plan.returnOffsetHz };
}

/** The CHAN whose forward frequency this is, to the nearest hertz. */
export function chanAt(forwardHz: number, plan: ChannelPlan = BAND_III): number | undefined {
  for (let chan = 0; chan < CHAN_VALUES; chan++) {
    const channel = frequenciesOf(chan, plan);
    if (channel && Math.abs(channel.forwardHz - forwardHz) < 1) return chan;
  }
  return undefined;
}
