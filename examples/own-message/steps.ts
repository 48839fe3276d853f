import { instruments, mpt1327, type Reading, Then, tscTester, type World } from 'mpt-conformance';

// MPT 1327 leaves categories 011 and 100 spare. ACME's link test is one, and its echo the other.
const [LINK_TEST, ECHO] = [0b011, 0b100];

Then(
  'a link test from {word} with the token {int} is echoed within {float} s',
  async function (this: World, name: string, PARAMETERS: number, withinS: number) {
    const tester = await tscTester(this.trial);
    const radio = await tester.radio(name);
    const fields = { PFIX: radio.address.prefix, IDENT1: radio.address.ident, PARAMETERS };
    await radio.send(mpt1327.message('SPARE', { ...fields, CAT: LINK_TEST }));

    const echo = mpt1327.message('SPARE', { ...fields, CAT: ECHO });
    await tester.expect(({ codeword }) => codeword === mpt1327.encode(echo), {
      requirement: 'ACME 7.1: a link test is echoed with its token',
      expected: mpt1327.format(echo),
      withinS,
    });
  },
);

Then(
  'speech from {word} reaches {word} with {int} Hz within {float} dB of {int} Hz',
  async function (this: World, from: string, to: string, hz: number, mostDb: number, referenceHz: number) {
    const tester = await tscTester(this.trial);
    const [speaker, listener] = [await tester.radio(from), await tester.radio(to)];
    await speaker.call(to);

    async function levelOf(toneHz: number): Promise<Reading> {
      await speaker.speak(toneHz, 1);
      await tester.hear(0.4);
      return instruments.toneAmplitude(await listener.listen(0.4), toneHz);
    }
    this.trial.findings.measure(
      { name: `response at ${hz} Hz`, unit: 'dB', low: -mostDb, high: mostDb, source: 'ACME 7.2' },
      instruments.ratioDb(await levelOf(hz), await levelOf(referenceHz)),
    );
  },
);
