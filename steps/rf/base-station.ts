import { Then } from '@cucumber/cucumber';
import type { Limit, Reading } from '../../src/bench/limit';
import { maxModulation } from '../../src/bench/profile/radio';
import type { Trial, World } from '../../src/bench/trial';
import { NotTested } from '../../src/bench/verdict';
import { checkChanCoding, checkChannelPlan, eachChannel } from '../../src/measure/base-station/channels';
import { readMuting, readOtherAudio } from '../../src/measure/base-station/muting';
import {
  readPeakModulation,
  readReceiveResponse,
  readTransmitResponse,
} from '../../src/measure/base-station/speech';
import { readCarrierError, readReceiverError } from '../../src/measure/base-station/tuning';
import { measure } from '../../src/measure/entered';
import { modulationUnits } from '../../src/measure/ffsk/encoder';
import { readFfsk } from '../../src/measure/ffsk/listen';
import { balanceOf, greaterPeak } from '../../src/measure/ffsk/passages';
import { times } from '../../src/measure/uncertainty';
import { balanceLimit, BAND_III_DATA, deviationLimit } from '../../src/spec/limits/ffsk';
import { statedLimit } from '../../src/spec/limits/provisional';

const NOT_GRANTED = /\b(none|not|unknown|pending|applied|awaited|tb[acd])\b|^\s*(no|n\W?a)\W*$/i;

const inHertz = (trial: Trial, reading: Reading): Reading =>
  times(reading, maxModulation(trial.profile).value);
const either = (tolerance: number): Pick<Limit, 'low' | 'high'> => ({ low: -tolerance, high: tolerance });

Then(
  /^every declared channel (transmits|receives) on its Band III frequency$/,
  function (this: World, verb: string) {
    checkChannelPlan(this.trial, verb === 'transmits' ? 'forwardHz' : 'returnHz');
  },
);

Then('the control channel gives the CHAN4 of its declared channel', function (this: World) {
  return checkChanCoding(this.trial);
});

Then(
  'the carrier of every declared channel is within {int} Hz of nominal',
  async function (this: World, hz: number) {
    await eachChannel(this.trial, async (chan) => {
      const limit = {
        name: `carrier error on CHAN ${chan}`,
        unit: 'Hz',
        ...either(hz),
        source: 'MPT 1347 4.1.3',
      };
      await measure(this.trial, limit, () => readCarrierError(this.trial, limit, chan));
    });
  },
);

Then(
  'the receiver of every declared channel is centred within {int} Hz of nominal',
  async function (this: World, hz: number) {
    await eachChannel(this.trial, async (chan) => {
      const limit = {
        name: `receiver error on CHAN ${chan}`,
        unit: 'Hz',
        ...either(hz),
        source: 'MPT 1347 5.1.3',
      };
      await measure(this.trial, limit, () => readReceiverError(this.trial, chan));
    });
  },
);

Then(
  'speech 20 dB above the level for 60 % deviates by at most {int} Hz',
  async function (this: World, high: number) {
    const { trial } = this;
    await eachChannel(trial, (chan, on) =>
      measure(trial, { name: `peak deviation${on}`, unit: 'Hz', high, source: 'MPT 1347 4.2.1' }, async () =>
        inHertz(trial, await readPeakModulation(trial, maxModulation(trial.profile).value, chan)),
      ),
    );
  },
);

Then(
  'transmitted speech rises by 6 dB an octave from {int} to {int} Hz',
  async function (this: World, lowHz: number, highHz: number) {
    const { value: high, ...origin } = statedLimit(this.trial.profile, 'speechResponseDb', 'MPT 1347 4.2.2');
    await eachChannel(this.trial, (chan, on) => {
      const limit = { name: `departure from phase modulation${on}`, unit: 'dB', high, ...origin };
      return measure(this.trial, limit, () =>
        readTransmitResponse(this.trial, limit, { lowHz, highHz }, chan),
      );
    });
  },
);

Then(
  'received speech falls by 6 dB an octave from {int} to {int} Hz, within {float} dB',
  async function (this: World, lowHz: number, highHz: number, high: number) {
    await eachChannel(this.trial, (chan, on) => {
      const limit = {
        name: `departure from phase demodulation${on}`,
        unit: 'dB',
        high,
        source: 'MPT 1347 5.2.1',
      };
      return measure(this.trial, limit, () =>
        readReceiveResponse(this.trial, limit, { lowHz, highHz }, chan),
      );
    });
  },
);

Then(
  'the peak deviation of data is {int} ± {int} Hz',
  async function (this: World, hz: number, tolerance: number) {
    const { trial } = this;
    const limit = deviationLimit(hz, tolerance);
    await measure(trial, limit, async () => {
      const inUnits = await modulationUnits(trial);
      return readFfsk(trial, 'modulation', limit, (passage) => inUnits(greaterPeak(passage)));
    });
  },
);

Then(
  'the two tones differ in amplitude by less than {float} dB',
  async function (this: World, tolerance: number) {
    const { trial } = this;
    const limit = balanceLimit(tolerance);
    await measure(trial, limit, async () => {
      const inUnits = await modulationUnits(trial);
      return readFfsk(trial, 'modulation', limit, (passage) => balanceOf(passage, inUnits));
    });
  },
);

Then('data mutes other audio by at least {int} dB', async function (this: World, low: number) {
  const { trial } = this;
  const limit = (name: string): Limit => ({ name, unit: 'dB', low, source: BAND_III_DATA });
  await eachChannel(trial, (chan, on) =>
    measure(trial, limit(`muting during data${on}`), () => readMuting(trial, low, chan)),
  );
  await eachChannel(trial, (chan, on) =>
    measure(trial, limit(`other audio below the data${on}`), () => readOtherAudio(trial, low, chan)),
  );
});

Then(
  'the entered intermodulation attenuation is at least {int} dB',
  async function (this: World, low: number) {
    await measure(
      this.trial,
      { name: 'intermodulation attenuation', unit: 'dB', low, source: 'MPT 1347 4.3' },
      () => {
        throw new NotTested('Needs a second transmitter and a spectrum analyser.');
      },
    );
  },
);

Then(/^the (transmitters|receivers) have an MPT 1323 approval number$/, function (this: World, what: string) {
  const { findings, profile } = this.trial;
  const approval = profile.declaration.mpt1323Approval;
  if (approval === undefined)
    throw new NotTested('Needs the approval number, as declaration.mpt1323Approval.');
  findings.check(/[\p{L}1-9]/u.test(approval) && !NOT_GRANTED.test(approval), {
    requirement: `MPT 1347 ${what === 'transmitters' ? '4.3' : '5.3'}: the ${what} meet MPT 1323`,
    expected: 'an approval number',
    seen: `"${approval}"`,
  });
  findings.observe(`The approval number "${approval}" is as declared. It was not verified.`);
});
