import { Given, Then, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { CODEWORD_BITS, isAddressCodeword, SYNC_BITS, toHex } from '../../src/codec/mpt1327';
import {
  checkEach,
  hearMessages,
  hex16,
  requireShown,
  SYNC_RULE,
  type HeardMessage,
} from '../../src/measure/ffsk/format';
import type { NamedSignal } from '../../src/measure/keying';

const TRANSMISSIONS: Record<string, NamedSignal> = {
  'a short message': { signal: 'ffsk-short', description: 'one FFSK message of a single codeword' },
  'a long message': { signal: 'ffsk-long', description: 'one FFSK message that has data codewords' },
  'concatenated messages': {
    signal: 'ffsk-concatenated',
    description: 'several FFSK messages in one transmission',
  },
};

const heard = (): { messages: HeardMessage[] } => ({ messages: [] });

When(
  /^the radio sends (a short message|a long message|concatenated messages)$/,
  async function (this: World, what: string) {
    this.trial.part(heard).messages = await hearMessages(this.trial, TRANSMISSIONS[what]);
  },
);

Then('the preamble is at least {int} bit reversals, ending in 0', function (this: World, least: number) {
  const shown = this.trial
    .part(heard)
    .messages.filter(({ startIsClear, preambleBits }) => startIsClear || preambleBits >= least);
  const rule = {
    requirement: 'MPT 1317 4.1.1: a transmission begins with a preamble',
    expected: `${least} reversals or more, ending in 0`,
  };
  checkEach(this.trial, shown, rule, ({ preambleBits }) =>
    preambleBits < least ? `${preambleBits} before the sync word` : undefined,
  );
});

Then('the transmission is at least {int} bits long', function (this: World, least: number) {
  const bitsOf = ({ preambleBits, words }: HeardMessage): number =>
    preambleBits + SYNC_BITS + CODEWORD_BITS * words.length;
  const shown = this.trial
    .part(heard)
    .messages.filter(
      (message) =>
        message.words[0].status !== 'unreadable' && (message.startIsClear || bitsOf(message) >= least),
    );
  const rule = {
    requirement: 'MPT 1317 4.1: a transmission has a least length',
    expected: `${least} bits or more`,
  };
  checkEach(this.trial, shown, rule, (message) =>
    bitsOf(message) < least ? `${bitsOf(message)} bits` : undefined,
  );
});

Then(/^each message begins with the sync word ([\dA-F]{4})$/, function (this: World, expected: string) {
  const rule = { requirement: SYNC_RULE, expected };
  checkEach(this.trial, this.trial.part(heard).messages, rule, ({ sync }) =>
    hex16(sync) === expected ? undefined : hex16(sync),
  );
});

Then('each message is an address codeword, then only data codewords', function (this: World) {
  const shown = this.trial.part(heard).messages.filter(({ words }) => words[0].status === 'valid');
  const rule = {
    requirement: 'MPT 1317 4.1.3: only the first codeword is an address codeword',
    expected: 'bit 1 set in it alone',
  };
  checkEach(this.trial, shown, rule, ({ words }) => {
    const wrong = words.findIndex(
      ({ value, status }, index) => status === 'valid' && isAddressCodeword(value) !== (index === 0),
    );
    return wrong < 0 ? undefined : `${toHex(words[wrong].value)} as codeword ${wrong + 1}`;
  });
});

Given('a message has data codewords', function (this: World) {
  const shown = this.trial
    .part(heard)
    .messages.filter(({ words }) => words.slice(1).some(({ status }) => status !== 'unreadable'));
  requireShown(this.trial, shown.length > 0, 'a message with data codewords');
});

Given('a message follows another in one transmission', function (this: World) {
  requireShown(
    this.trial,
    this.trial.part(heard).messages.some(({ opens }) => !opens),
    'concatenated messages',
  );
});

Then('every codeword has the right check bits', function (this: World) {
  const shown = this.trial
    .part(heard)
    .messages.filter(({ words }) => words.some(({ status }) => status !== 'unreadable'));
  const rule = {
    requirement: 'MPT 1317 4.1.4: bits 49 to 64 check the codeword',
    expected: 'check bits that agree',
  };
  checkEach(this.trial, shown, rule, ({ words }) => {
    const wrong = words.find(({ status }) => status === 'bad-check-bits');
    return wrong && `${toHex(wrong.value)}, received clearly`;
  });
});
