import type { Plot } from '../../bench/evidence';
import type { Limit, Reading } from '../../bench/limit';
import { rounded } from '../plots';
import { symbolsOf, type Call } from './listen';

/** Each tone as a bar, against the table's frequencies. */
export function tonePlot(call: Call): Plot {
  const { table, tones } = call;
  const originS = tones[0].startS.value;
  const used = [...new Set(tones.map(({ symbol }) => symbol))].filter((symbol) => symbol in table.tonesHz);
  return {
    title: `Tone against time: ${table.name.toUpperCase()} ${symbolsOf(call)}`,
    caption: `The call starts at ${originS.toFixed(3)} s.`,
    x: { label: 'Time (ms)' },
    y: { label: 'Frequency (Hz)' },
    series: [
      {
        style: 'line',
        x: tones.flatMap(({ startS, durationS }) =>
          [0, 1, 1].map((end) => rounded(1000 * (startS.value + end * durationS.value - originS))),
        ),
        y: tones.flatMap(({ frequencyHz }) => [
          rounded(frequencyHz.value) || null,
          rounded(frequencyHz.value) || null,
          null,
        ]),
      },
    ],
    marks: used.map((symbol) => ({ axis: 'y', from: table.tonesHz[symbol], label: symbol, kind: 'guide' })),
  };
}

/** One reading for each tone, against the same limits. */
export function byTonePlot(
  title: string,
  label: string,
  { low = 0, high }: Pick<Limit, 'low' | 'high'>,
  points: readonly (Reading & { hz: number })[],
): Plot {
  const shown = points.filter(({ value, uncertainty }) => Number.isFinite(value + uncertainty));
  return {
    title,
    x: { label: 'Tone (Hz)' },
    y: { label },
    series: [
      {
        style: 'points',
        x: shown.map(({ hz }) => hz),
        y: shown.map(({ value }) => rounded(value)),
        error: shown.map(({ uncertainty }) => rounded(uncertainty)),
      },
    ],
    marks: [{ axis: 'y', from: low, to: high, kind: 'allowed' }],
  };
}
