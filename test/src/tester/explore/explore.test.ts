import { describe, expect, it } from 'vitest';
import { message } from '../../../../src/codec/mpt1327';
import { parseAct, stepFor } from '../../../../src/tester/explore/episodes';
import { contention } from '../../../../src/tester/explore/load';
import { shrink } from '../../../../src/tester/explore/shrink';
import { planWith } from '../../../../src/tester/plans/plan';
import { aloha, scripted } from '../bench';

const unit = (ident) => ({ prefix: 10, ident });

it.each([
  [3, 3],
  [6, 6],
  [12, 6],
])('gives %i radios in a frame of %i slots the successes that theory does', async (n, L) => {
  const FRAMES = 60;
  const frame = [aloha({ N: L }), ...Array.from({ length: L + 1 }, () => aloha())];
  const { tester } = await scripted([
    aloha(),
    aloha(),
    ...Array.from({ length: FRAMES + 1 }, () => frame).flat(),
  ]);
  const radios = Array.from({ length: n }, (_, index) => tester.addRadio(`R${index}`, unit(2000 + index)));
  for (let count = 0; count < FRAMES; count++) {
    const made = radios.map((radio) => {
      radio.behaviour.slot = 'random';
      return radio.send(message('RQS', { PFIX: 10, IDENT1: 1, IDENT2: radio.address.ident }), 1);
    });
    await tester.until(() => made.every(({ transmissions }) => transmissions.length > 0), 5);
  }
  await tester.wait(0.5);
  const { sent, alone, expected } = contention(tester.scene());
  const theory = n * (1 - 1 / L) ** (n - 1);
  expect(sent).toBe(n * FRAMES);
  expect(expected / FRAMES).toBeCloseTo(theory, 6);
  // Three standard errors: a frame's count has a deviation of at most 1.3.
  expect(Math.abs(alone / FRAMES - theory)).toBeLessThan((3 * 1.3) / Math.sqrt(FRAMES));
});

describe('shrinking', () => {
  const act = (atS, from, changes = {}) => ({
    atS,
    from: unit(from),
    to: unit(9),
    plan: planWith(changes),
    forS: 2,
  });

  it('keeps only the acts and the properties that the failure needs', async () => {
    const crowd = [
      act(1, 1),
      act(2, 2, { content: 'data', priority: 'high' }),
      act(3, 3),
      act(4.5, 4, { called: 'off' }),
      act(5, 5),
    ];
    const fails = async (episodes) => {
      const acts = episodes.filter(Array.isArray).flat();
      return acts.some(({ plan }) => plan.content === 'data') && acts.some(({ from }) => from.ident === 4);
    };
    const { episodes } = await shrink([planWith({}), crowd], fails, () => true);
    expect(episodes).toEqual([[act(0, 2, { content: 'data' }), act(2.5, 4)]]);
  });

  it('keeps earlier episodes if the failure builds up', async () => {
    const history = Array.from({ length: 12 }, (_, index) =>
      planWith({ called: index % 2 ? 'off' : 'accepts' }),
    );
    const fails = async (episodes) => episodes.filter(({ called }) => called === 'off').length >= 5;
    expect((await shrink(history, fails, () => true)).episodes).toEqual(
      new Array(5).fill(planWith({ called: 'off' })),
    );
  });

  it('says so if nothing fails again', async () => {
    expect(
      await shrink(
        [planWith({})],
        async () => false,
        () => true,
      ),
    ).toMatchObject({ isSure: false });
  });

  it('writes a crowd that reads back the same', () => {
    const written = act(1.5, 7, { priority: 'emergency', ending: 'silence' });
    const [head, row] = stepFor([written])
      .split('\n')
      .slice(1)
      .map((line) =>
        line
          .split('|')
          .slice(1, -1)
          .map((cell) => cell.trim()),
      );
    expect(parseAct(Object.fromEntries(head.map((name, index) => [name, row[index]])))).toEqual(written);
    expect(() => parseAct({ at: 'soon' })).toThrow(/must read like/);
  });
});
