import { describe, expect, it } from 'vitest';
import { BenchTrouble, NotTested } from '../../../../src/bench/verdict';
import { decode, encode, message, TSCI } from '../../../../src/codec/mpt1327';
import { A, A_TO_B, aloha, B, CCSC, scripted, slotS } from '../bench';

const idle = (count, fields = {}) => Array.from({ length: count }, () => aloha(fields));
const RQS = message('RQS', { ...A_TO_B, LEVEL: 1 });
const AHY = message('AHY', A_TO_B);

/** A sends a request as the third slot goes by. Gives the slots that it used. */
async function slotsUsed(slots, { word = RQS, behaviour = {}, ...options } = {}) {
  const { tester, returned, play } = await scripted(slots, options);
  const radio = tester.addRadio('A', A);
  Object.assign(radio.behaviour, { patienceSlots: 0, ...behaviour });
  await tester.wait(slotS(2) + 0.02);
  radio.send(word);
  await play();
  return returned().map(({ slot }) => slot);
}

async function repliesTo(slots, behaviour = {}, options = {}) {
  const { tester, returned, play } = await scripted([...idle(3), ...slots, ...idle(3)], options);
  Object.assign(tester.addRadio('B', B).behaviour, behaviour);
  await play();
  return returned().map((word) => ({ ...word, ...decode(word.value, 'return') }));
}

describe('random access (MPT 1327 7.3)', () => {
  it('waits for a frame', async () => {
    expect(await slotsUsed([...idle(8), aloha({ N: 1 }), ...idle(6)])).toEqual([8]);
  });

  it('takes the next slot of a frame that is under way, on its first try', async () => {
    expect(await slotsUsed([aloha(), aloha({ N: 6 }), ...idle(6)])).toEqual([3]);
  });

  it('chooses evenly among the slots of a new frame', async () => {
    const used = [];
    for (let seed = 0; seed < 30; seed++)
      used.push(...(await slotsUsed([...idle(4), aloha({ N: 3 }), ...idle(4)], { seed })));
    expect(used).toHaveLength(30);
    for (const slot of [4, 5, 6]) expect(used.filter((one) => one === slot).length).toBeGreaterThan(3);
  });

  it('reads the frame length of GTC from its own table', async () => {
    const gtc = message('GTC', { PFIX: 1, IDENT1: 2, IDENT2: 3, CHAN: 37, N: 3 });
    expect(await slotsUsed([...idle(4), gtc, ...idle(7)], { behaviour: { slot: 'last' } })).toEqual([9]);
  });

  it.each([
    ['AHY', message('AHY'), []],
    ['an Aloha message to another unit', aloha({ M: 20, PFIX: 10, IDENT1: 7 }), []],
    ['BCAST', message('BCAST'), [5]],
    ['an acknowledgement', message('ACK'), [5]],
  ])('checks whether %s has withdrawn its slot', async (_name, before, used) => {
    expect(
      await slotsUsed([...idle(4), aloha({ N: 2 }), before, ...idle(3)], { behaviour: { slot: 'last' } }),
    ).toEqual(used);
  });

  it.each([0, 1])('obeys RSA = %i in a filler', async (RSA) => {
    const head = [message('HEAD', { IDENT1: 5 }), [message('HEAD_DATA'), message('FILLER', { RSA })]];
    const slots = [...idle(4), aloha({ N: 3 }), ...head, ...idle(3)];
    expect(await slotsUsed(slots, { behaviour: { slot: 'last' } })).toEqual(RSA ? [6] : []);
  });

  it('keeps out of a frame for another part of the population, unless in an emergency', async () => {
    const slots = [
      ...idle(4),
      aloha({ N: 1, M: 1, IDENT1: 0 }),
      ...idle(4),
      aloha({ N: 1, M: 1, IDENT1: 1 }),
      aloha(),
    ];
    expect(await slotsUsed(slots)).toEqual([9]);
    expect((await slotsUsed(slots, { word: message('RQE', A_TO_B) }))[0]).toBe(4);
  });

  it('keeps out of a frame whose function does not invite its request, even one marked by ACK', async () => {
    const slots = [
      ...idle(4),
      aloha({ N: 1 }, 'ALHR'),
      message('ACK', { N: 1 }),
      aloha({ N: 1 }, 'ALHS'),
      aloha(),
    ];
    expect(await slotsUsed(slots)).toEqual([6]);
  });

  it('repeats after WAIT+1 slots, and gives up after NR transmissions', async () => {
    expect(await slotsUsed(idle(45, { N: 1, WT: 2 }))).toEqual([3, 7, 11, 15, 19, 23, 27, 31]);
  });

  it('stops at a valid response, but not at one for another call', async () => {
    const after = (IDENT1) => [
      ...idle(6, { N: 1 }),
      message('ACKI', { ...A_TO_B, IDENT1, N: 1 }),
      ...idle(2, { N: 1 }),
    ];
    expect(await slotsUsed(after(1002))).toEqual([3]);
    expect(await slotsUsed(after(1003))).toEqual([3, 7]);
  });

  it('uses only slots that a slow bench can still reach', async () => {
    for (let seed = 0; seed < 5; seed++) {
      const [slot] = await slotsUsed([...idle(4), aloha({ N: 4 }), ...idle(6)], { leadS: 0.2, seed });
      expect([6, 7]).toContain(slot);
    }
  });

  it('does not count on an answer if a slot that it had to choose ahead was withdrawn', async () => {
    const { tester, play } = await scripted([...idle(4), aloha({ N: 2 }), message('AHY'), ...idle(3)], {
      leadS: 0.08,
    });
    const radio = tester.addRadio('A', A);
    await tester.wait(slotS(2) + 0.02);
    const { transmissions } = radio.send(RQS);
    await play();
    expect(transmissions.map(({ sent }) => sent.doubtful)).toEqual([true]);
  });
});

describe('replies', () => {
  it.each([
    ['earliest', 29, 29.6],
    ['middle', 35, 36],
    ['latest', 41.4, 42],
  ])('begins the preamble at the %s point of the window (6.2.1.3)', async (timing, low, high) => {
    for (const [sampleRate, blockSamples] of [
      [8000, 7],
      [9600, 32],
      [44100, 441],
    ]) {
      const [reply] = await repliesTo([AHY], { timing }, { sampleRate, blockSamples });
      expect(reply).toMatchObject({ slot: 3, name: 'ACK', fields: { ...A_TO_B, QUAL: 0 } });
      expect(reply.preambleBit).toBeGreaterThan(low);
      expect(reply.preambleBit).toBeLessThan(high);
    }
  });

  it.each([
    ['refuses', 'ACKX', 0],
    ['is busy', 'ACKV', 1],
    ['calls back', 'ACKB', 0],
    ['alerts', 'ACKI', 0],
  ])('a unit that %s answers %s', async (whenCalled, name, QUAL) => {
    const replies = await repliesTo([message('AHY', { ...A_TO_B, CHECK: 1 })], { whenCalled });
    expect(replies).toMatchObject([{ name, fields: { QUAL } }]);
  });

  it('answers after the data codeword and its filler', async () => {
    const slots = [message('AHY', { ...A_TO_B, AD: 1 }), [message('AHY_DATA'), message('FILLER')]];
    expect(await repliesTo(slots)).toMatchObject([{ slot: 4, name: 'ACK' }]);
  });

  it('denies waiting for a call that it did not ask for, and has nothing to send when polled', async () => {
    const check = message('AHY', { PFIX: 10, IDENT1: 1001, IDENT2: 1002, POINT: 1 });
    const replies = await repliesTo([check, aloha(), aloha({ M: 20, N: 1, PFIX: 10, IDENT1: 1002 })]);
    expect(replies).toMatchObject([
      { name: 'ACKX' },
      { name: 'ACKX', fields: { IDENT1: TSCI, IDENT2: 1002 } },
    ]);
  });

  it('can be deaf for a number of messages, or send bit errors', async () => {
    expect(await repliesTo([AHY, aloha(), AHY], { deafFor: 1 })).toMatchObject([{ slot: 5 }]);
    const [{ value }] = await repliesTo([AHY], { bitErrors: [2, 64] });
    expect(value ^ encode(message('ACK', A_TO_B))).toBe((1n << 62n) | 1n);
  });

  it('lets a scenario put its own policy first', async () => {
    const { tester, returned, play } = await scripted([...idle(3), AHY, ...idle(3)]);
    tester
      .addRadio('B', B)
      .policies.push(() => [message('HEAD', { LEN: 0 }), message('HEAD_DATA', { PARAMETERS: 5 })]);
    await play();
    expect(returned().map(({ value }) => decode(value, 'return').name)).toEqual(['HEAD', 'DATA']);
  });

  it('meets the window over a round trip of 38 ms, by deciding on the information bits', async () => {
    const [reply] = await repliesTo([AHY], {}, { leadS: 0.038 });
    expect(reply).toMatchObject({ slot: 3, name: 'ACK' });
    expect(reply.preambleBit).toBeLessThan(42.1);
  });

  it('calls it bench trouble if the check bits then disprove the guess', async () => {
    const checkBit = 96 + 3 * 128 - 4;
    const edit = (bits) => bits.with(checkBit, 1 - bits[checkBit]);
    await expect(repliesTo([AHY], {}, { leadS: 0.038, edit })).rejects.toThrow(BenchTrouble);
    expect(await repliesTo([AHY], {}, { edit })).toEqual([]);
  });

  it('does not test what needs a reply that the round trip is too long for', async () => {
    await expect(repliesTo([AHY], {}, { leadS: 0.06 })).rejects.toThrow(NotTested);
    expect(await repliesTo([[CCSC, aloha()]], {}, { leadS: 0.06 })).toEqual([]);
  });
});
