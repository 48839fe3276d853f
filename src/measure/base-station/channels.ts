import { declaredChans } from '../../bench/profile/trunking';
import type { Trial } from '../../bench/trial';
import { Inconclusive, NotTested } from '../../bench/verdict';
import { chan4Of, channelOf, decode, frequenciesOf, isAloha } from '../../codec/mpt1327';
import { receiveAll } from '../../dsp/ffsk';
import { ordinaryFfsk } from '../ffsk/listen';

export type Direction = 'forwardHz' | 'returnHz';

/** The CHAN of each declared channel, the control channel first. */
export function requireChans({ profile }: Trial): number[] {
  const chans = declaredChans(profile.trunking);
  if (chans.length === 0) throw new NotTested('Needs the channels to be declared under trunking.channels.');
  return chans;
}

/**
 * Tests each declared channel. One that the bench cannot reach is NOT_TESTED, and the others go on. `on` ends the name
 * of a measurement, and is empty for the control channel.
 */
export async function eachChannel(
  trial: Trial,
  test: (chan: number, on: string) => Promise<unknown>,
  chans = requireChans(trial),
): Promise<void> {
  for (const chan of chans) {
    try {
      await test(chan, chan === requireChans(trial)[0] ? '' : ` on CHAN ${chan}`);
    } catch (error) {
      if (!(error instanceof NotTested)) throw error;
      trial.findings.stop(error);
    }
  }
}

const megahertz = (hz: number | undefined): string =>
  hz === undefined ? 'no frequency' : `${(hz / 1e6).toFixed(4)} MHz`;

/** MPT 1347 4.1 or 5.1: the frequency that the profile gives each CHAN is the one that Band III gives it. */
export function checkChannelPlan(trial: Trial, direction: Direction): void {
  for (const chan of requireChans(trial)) {
    const bandIII = frequenciesOf(chan)?.[direction];
    const declared = frequenciesOf(chan, trial.profile.trunking.channels.plan)?.[direction];
    const channel = channelOf(chan);
    trial.findings.check(bandIII !== undefined && Math.abs((declared ?? Infinity) - bandIII) < 1, {
      requirement: `MPT 1347 ${direction === 'forwardHz' ? '4.1' : '5.1'}: CHAN ${chan} is a Band III channel`,
      expected: channel
        ? `channel ${channel.channelNumber} of sub-band ${channel.subBand}, at ${megahertz(bandIII)}`
        : 'a CHAN of 1 to 503 or 513 to 1015',
      seen: `CHAN ${chan} declared at ${megahertz(declared)}`,
    });
  }
}

/** The control channel names itself by the low four bits of its CHAN. */
export async function checkChanCoding(trial: Trial): Promise<void> {
  const [control] = requireChans(trial);
  const { trace } = await ordinaryFfsk(trial, 'audio');
  const alohas = receiveAll(trace.audio, trace.sampleRate)
    .codewords.filter(({ status, sync }) => status === 'valid' && sync === 'SYNC')
    .map(({ value }) => decode(value, 'forward'))
    .filter(isAloha);
  if (alohas.length === 0)
    throw new (trial.recording ? NotTested : Inconclusive)('No Aloha message was heard.');
  const wrong = alohas.find(({ fields }) => fields.CHAN4 !== chan4Of(control));
  trial.findings.check(!wrong, {
    requirement: `MPT 1347 4.1: the control channel gives its number as CHAN ${control}`,
    expected: `CHAN4 ${chan4Of(control)}`,
    seen: `CHAN4 ${wrong?.fields.CHAN4}`,
  });
}
