import { expect, it } from 'vitest';
import { Desk } from '../../../devices/controls/operator';
import { oneOf } from '../../../src/bench/controls/answers';
import { CONTROLS } from '../../../src/bench/controls/catalogue';
import { Doubt } from '../../../src/bench/controls/control';
import { NotTested } from '../../../src/bench/verdict';
import { benchWith, own, PATIENCE, terminal } from './bench';

const LAMP = own('lamp', { answer: 'lit or dark', ...oneOf('lit', 'dark') });

/** Types each of `lines` once a prompt has been shown. */
function typing(...lines) {
  const tty = { ...terminal(true), shown: '' };
  tty.output.on('data', (text) => {
    tty.shown += text;
    const line = lines.shift();
    setImmediate(() => (line === undefined ? tty.input.end() : tty.input.write(line)));
  });
  return tty;
}

it('serves every control that is not named, but only at a terminal', () => {
  const served = (isTTY) =>
    Object.keys(
      benchWith({ default: 'operator', transmit: 'none' }, { tty: terminal(isTTY) }).controls.servers,
    );
  expect(served(true)).toEqual(CONTROLS.map(({ name }) => name).filter((name) => name !== 'transmit'));
  expect(served(false)).toEqual([]);
});

it('asks again after a slip, and says what was wrong', async () => {
  const tty = typing('\n', 'lot\n', ' Lit \n');
  expect(await new Desk().ask(LAMP, {}, tty)).toBe('Lit');
  expect(tty.shown).toMatch(/Do lamp.*An answer is needed.*Do lamp.*Give "lit" or "dark".*Do lamp/s);
});

it('takes a surprising answer only when it is given twice running', async () => {
  const check = () => {
    throw new Doubt('That is cold');
  };
  const tty = typing('-40\n', '-41\n', '-41\n');
  expect(await new Desk().ask({ ...LAMP, check }, {}, tty)).toBe('-41');
  expect(tty.shown.split('That is cold. If it is right')).toHaveLength(3);
});

it('lets no second Enter, nor one typed between prompts, answer the next', async () => {
  const desk = new Desk();
  const tty = typing('\n\n', 'skip\n');
  await desk.ask(own('first'), {}, tty);
  tty.input.write('\n');
  await expect(desk.ask(own('second'), {}, tty)).rejects.toThrow('The operator skipped "second".');
});

it('gives NOT_TESTED once the input has ended', async () => {
  const [desk, tty] = [new Desk(), typing()];
  await expect(desk.ask(LAMP, {}, tty)).rejects.toThrow(NotTested);
  await expect(desk.ask(LAMP, {}, tty)).rejects.toThrow(NotTested);
});

it('takes a reply from the page only for the question that it was meant for', async () => {
  const desk = Object.assign(new Desk(), { hasPage: true });
  const answer = desk.ask(LAMP, {}, terminal(false));
  await expect.poll(() => desk.question, PATIENCE).toBeDefined();
  const { id } = desk.question;
  expect([desk.reply(id - 1, 'dark'), desk.reply(id, 'lit'), desk.reply(id, 'dark')]).toEqual([
    false,
    true,
    false,
  ]);
  expect(await answer).toBe('lit');
});
