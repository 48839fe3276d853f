import type { Message } from '../../codec/mpt1327';
import type { Word } from '../heard/transcript';
import { BIT_S } from '../timing';
import type { Scene } from './scene';

type Ccsc = Word & { message: Message<'CCSC'> };

export function isCcsc(word: Word): word is Ccsc {
  return word.message?.name === 'CCSC';
}

/** The CCSCs of the site under test. One that stands alone may be a data codeword that ends like one by chance. */
export function ccscs({ site }: Scene): Ccsc[] {
  return site.flatMap(({ words }) =>
    words.filter((word, index): word is Ccsc => {
      const near = [words[index - 2], words[index + 2]];
      return (
        isCcsc(word) &&
        (word.message.fields.PREAMBLE === 0xaaaa || near.some((other) => other?.value === word.value))
      );
    }),
  );
}

/** The first CCSC with each value of SYS. */
export function systemCodes(scene: Scene): Ccsc[] {
  const first = new Map<number, Ccsc>();
  for (const ccsc of scene.once(ccscs))
    if (!first.has(ccsc.message.fields.SYS)) first.set(ccsc.message.fields.SYS, ccsc);
  return [...first.values()];
}

function gapBits(earlier: Word, later: Word): number {
  return Math.round((later.startS - earlier.endS) / BIT_S);
}

/** Stretches of a control channel in which we read every codeword, each from a CCSC on. Use it through `scene.once`. */
export function controlRuns({ channels }: Scene): Word[][] {
  const runs: Word[][] = [];
  for (const { words } of channels) {
    let run: Word[] | undefined;
    for (const [index, word] of words.entries()) {
      const isUnbroken = index > 0 && word.burstStartS === undefined && gapBits(words[index - 1], word) === 0;
      if (!isUnbroken || !word.message || word.sync === 'SYNT') run = undefined;
      if (!run && isCcsc(word)) runs.push((run = []));
      run?.push(word);
    }
  }
  return runs;
}
