import { Failure, Inconclusive, NotTested } from '../../bench/verdict';
import { formatMessage } from '../../codec/mpt1327';
import type { Radio } from '../radio/radio';
import type { Request } from '../radio/request';
import type { Tester } from '../tester';
import { areConnected, setUpCall } from './calls';
import { provokeClear } from './end-call';
import { precondition } from './expect';
import { expectAnswer } from './requests';
import { switchOn } from './units';

const callers = (): Radio[] => [];

/** The units whose calls are there only to hold up another. */
export const blockersOf = ({ trial }: Tester): Radio[] => trial.part(callers);

export const extraUnit = (tester: Tester): Promise<Radio> => switchOn(tester, `U${tester.radios.length + 1}`);

async function block(tester: Tester, pairs: [Radio, Radio][]): Promise<void> {
  for (const [caller, called] of pairs) {
    await precondition(`${caller.name} is in a call with ${called.name}`, () =>
      setUpCall(tester, caller, called),
    );
    blockersOf(tester).push(caller);
  }
  tester.mark();
}

function requireControlChannel({ trunking: { channels } }: Tester): void {
  if (channels.traffic.length === 0) throw new NotTested('Needs 2 channels, and the profile declares 1.');
}

/** Has a further unit call this one. */
export async function engage(tester: Tester, called: Radio): Promise<void> {
  requireControlChannel(tester);
  await block(tester, [[await extraUnit(tester), called]]);
}

/** Has further units take each traffic channel that is free. */
export async function fillChannels(tester: Tester): Promise<void> {
  const { traffic, dedicated } = tester.trunking.channels;
  requireControlChannel(tester);
  if (!dedicated) throw new NotTested('Needs a dedicated control channel: any other may be given to a call.');
  const pairs: [Radio, Radio][] = [];
  const inUse = tester.radios.filter(({ call }) => call?.isCaller).length;
  while (inUse + pairs.length < traffic.length)
    pairs.push([await extraUnit(tester), await extraUnit(tester)]);
  await block(tester, pairs);
}

/** Nothing can be said of a wait whose cause has gone. */
export function requireHoldUp(tester: Tester): void {
  const ended = blockersOf(tester).find(({ call }) => !call);
  if (ended) throw new Inconclusive(`${ended.name}'s call ended too soon to hold up the other.`);
}

const HELD_S = 1.5;

/** With every channel in use, a request must be answered, and can get a channel only by ending another call. */
export async function expectHeldUp(
  tester: Tester,
  radio: Radio,
  made: Request,
  requirement: string,
): Promise<void> {
  await expectAnswer(tester, made);
  await tester.until(() => !made.isOpen, HELD_S);
  const { call } = radio;
  if (!call)
    return tester.trial.findings.observe(
      `With no channel free, the TSC sent ${(made.conclusion ?? made.response)?.message.name}.`,
    );
  const isHolder = (other: Radio): boolean =>
    other.call?.channel === call.channel && (other.call?.gtc.startS ?? Infinity) < made.madeAtS;
  const holder = tester.radios.find(isHolder);
  if (!holder) return;
  const seen = `${formatMessage(call.gtc.message)}, while ${holder.name}'s call was there`;
  throw new Failure({ requirement, expected: 'no GTC', seen, atS: call.gtc.startS });
}

/** Frees the channel of the first of these callers that is still in a call. Later expectations look back past it. */
export async function freeOneChannel(tester: Tester, callers: readonly Radio[]): Promise<void> {
  const caller = callers.find(({ call }) => call);
  if (!caller) throw new Inconclusive('The other calls had ended by themselves.');
  const { sinceS } = tester;
  const called = tester.radios.find((radio) => radio !== caller && areConnected([caller, radio]));
  if (!(await provokeClear(tester, caller, called ?? caller))) {
    throw new Inconclusive(`${caller.name}'s call was not cleared, so no channel came free.`);
  }
  tester.sinceS = sinceS;
}
