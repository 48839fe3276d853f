// The parameter types of the trunking steps.
import { defineParameterType } from '@cucumber/cucumber';
import { OPTION_NAMES } from '../../src/bench/profile/options';
import { parseChoice } from '../../src/bench/profile/values';
import { MessageText } from '../../src/tester/notation';

const MESSAGE = /[A-Z]{3,8}(?:\([^)]*\))?/.source;
const LIST = /, or |, | or | and /;

defineParameterType({ name: 'radio', regexp: /[A-Z]/, useForSnippets: false });

defineParameterType({
  name: 'radios',
  regexp: /[A-Z](?:(?:, | and )[A-Z])*/,
  useForSnippets: false,
  transformer: (text) => text.split(LIST),
});

/** A radio's letter, "ident 8110", or a special ident such as ALLI or PSTNSI3. */
defineParameterType({ name: 'party', regexp: /[A-Z]|ident \d+|[A-Z]{3,7}\d*/, useForSnippets: false });

/** Such as "RQS" or "RQS(DT=1, LEVEL=0)". */
defineParameterType({
  name: 'message',
  regexp: new RegExp(MESSAGE),
  useForSnippets: false,
  transformer: (text) => new MessageText(text),
});

/** Such as "ACK(QUAL=1) or AHYX". */
defineParameterType({
  name: 'messages',
  regexp: new RegExp(`${MESSAGE}(?:(?:, or |, | or )${MESSAGE})*`),
  useForSnippets: false,
  transformer: (text) => [...text.matchAll(new RegExp(MESSAGE, 'g'))].map(([one]) => new MessageText(one)),
});

/** An option's key in the profile, with spaces or hyphens: "short data". */
defineParameterType({
  name: 'option',
  regexp: /[a-zA-Z]+(?:[ -][a-zA-Z]+)*/,
  useForSnippets: false,
  transformer: (text) => parseChoice(text, OPTION_NAMES),
});

/** The clause that a step rests on, in brackets at its end. It may be left out. */
defineParameterType({
  name: 'source',
  regexp: /(?: \(MPT [^)]+\))?/,
  useForSnippets: false,
  transformer: (text) => text?.trim().slice(1, -1) || undefined,
});
