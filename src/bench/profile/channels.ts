import { z } from 'zod';
import { chanAt, chanOf, type ChannelPlan } from '../../codec/mpt1327/channels';
import { messageOf } from '../../errors';
import { parseQuantity } from './quantity';
import { flag, integer, list, parseInteger, quantity, section, text } from './values';

const MAX_CHAN = 1023;
const frequency = quantity('Hz', { min: 1e6, max: 1e10 });

/** How CHAN gives a frequency. With neither `baseHz` nor `table`, it is the Band III plan of MPT 1347 4.1. */
const plan = section({
  /** The Band III sub-band that a channel number belongs to. */
  subBand: integer({ min: 1, max: 2 }).optional(),
  /** What the base station transmits on at `baseChan`. */
  baseHz: frequency.optional(),
  baseChan: integer({ min: 0, max: MAX_CHAN }).default(1),
  stepHz: quantity('Hz', { min: 1000, max: 1e6 }).default(12_500),
  /** The base station's receive frequency less its transmit frequency. */
  duplexHz: quantity('Hz').default(0),
  /** Every channel, where they follow no rule. It takes the place of `baseHz`. */
  table: list(
    section({
      chan: integer({ min: 0, max: MAX_CHAN }),
      transmitHz: frequency,
      receiveHz: frequency.optional(),
    }),
  ).default([]),
});

type PlanSettings = z.output<typeof plan>;

function planOf({ table, baseHz, baseChan, stepHz, duplexHz }: PlanSettings): ChannelPlan {
  if (table.length > 0) {
    const channels = table.map(({ chan, transmitHz, receiveHz = transmitHz + duplexHz }) => ({
      chan,
      forwardHz: transmitHz,
      returnHz: receiveHz,
    }));
    return { kind: 'table', channels };
  }
  if (baseHz === undefined) return { kind: 'band3' };
  return { kind: 'steps', baseHz: baseHz - baseChan * stepHz, stepHz, returnOffsetHz: duplexHz };
}

function chanOfNumber(source: string, { subBand }: PlanSettings): number {
  if (subBand === undefined) throw new Error('a channel number needs "plan: { subBand: 1 }" or 2 beside it');
  return chanOf(parseInteger(source), subBand === 1 ? 1 : 2);
}

function chanOfFrequency(source: string, settings: PlanSettings): number {
  const chan = chanAt(parseQuantity(source, 'Hz'), planOf(settings));
  if (chan !== undefined) return chan;
  throw new Error(
    `no channel of the plan transmits on ${source}. Check it, or describe the plan under "plan"`,
  );
}

/** "12" or "CHAN 12" is the CHAN field, "channel 69" a channel number, and "201.35 MHz" a transmit frequency. */
function parseChan(source: string, channelPlan: PlanSettings): number {
  const numbered = /^channel\s*(.+)$/i.exec(source);
  if (numbered) return chanOfNumber(numbered[1], channelPlan);
  if (/hz$/i.test(source)) return chanOfFrequency(source, channelPlan);
  return parseInteger(source.replace(/^chan\s*/i, ''), { min: 0, max: MAX_CHAN });
}

/** The TSC's radio channels. Whichever way each is written, it is read into its CHAN value. */
export const channels = section({
  /** The control channel. */
  control: text.optional(),
  /** The channels that carry nothing but calls, or that take over as control channel. */
  traffic: list(text).default([]),
  /** False if the TSC may allocate its control channel to a call. */
  dedicated: flag.default(true),
  plan: plan.prefault({}),
}).transform(({ control, traffic, ...rest }, context) => {
  const read = (source: string, ...path: PropertyKey[]): number => {
    try {
      return parseChan(source.trim(), rest.plan);
    } catch (error) {
      context.addIssue({ code: 'custom', path, message: messageOf(error) });
      return z.NEVER;
    }
  };
  const controlChan = control === undefined ? undefined : read(control, 'control');
  const chans = traffic.map((source, index) => read(source, 'traffic', index));
  const others = [...new Set(chans)].filter((chan) => chan !== controlChan);
  // A control channel that is also listed for traffic cannot be a dedicated one.
  const dedicated = rest.dedicated && !chans.some((chan) => chan === controlChan);
  return { control: controlChan, traffic: others, dedicated, plan: planOf(rest.plan) };
});
