import { Given, Then, When, type World } from 'mpt-conformance';

const TALK_THROUGH = { name: 'talk-through', prompt: () => 'Switch talk-through on.' };
const AMPLITUDE = 0.5;
const TONE_S = 1;
const LISTEN_S = 0.5;

Given('talk-through is on', async function (this: World) {
  await this.trial.control(TALK_THROUGH, { on: true });
});

When('the repeater hears a tone of {int} Hz', async function (this: World, frequencyHz: number) {
  const air = await this.trial.air();
  const { sampleRate } = air.port;
  const tone = Float32Array.from(
    { length: TONE_S * sampleRate },
    (_, index) => AMPLITUDE * Math.sin((2 * Math.PI * frequencyHz * index) / sampleRate),
  );
  air.send(air.lane('air'), tone);
  await air.wait((TONE_S - LISTEN_S) / 2);
});

Then('it repeats the tone within {float} dB', async function (this: World, toleranceDb: number) {
  const air = await this.trial.air();
  const heard: number[] = [];
  const stop = air.listen(air.lane('air'), (samples) => heard.push(...samples));
  await air.wait(LISTEN_S);
  stop();

  const power = heard.reduce((sum, sample) => sum + sample ** 2, 0) / heard.length;
  const { findings } = this.trial;
  findings.check(power > 0, {
    requirement: 'The repeater transmits (ACME 4.2)',
    expected: 'a tone',
    seen: 'silence',
  });
  findings.measure(
    { name: 'gain', unit: 'dB', low: -toleranceDb, high: toleranceDb, source: 'ACME 4.2' },
    { value: 10 * Math.log10(power / (AMPLITUDE ** 2 / 2)), uncertainty: 0.05 },
  );
});
