import type { SelcallCall } from '../../dsp/selcall/call';
import { SelcallReceiver } from '../../dsp/selcall/receiver';
import { durationOf } from '../../dsp/selcall/tone-finder';
import { toneTablesFor, type TableOptions } from '../tone-tables';
import type { Line, Mode } from './mode';

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

function lineFor({ startS, table, code, tones, measured, alternatives }: SelcallCall): Line {
  const others = alternatives.map((other) => `${other.system.toUpperCase()} ${other.code}`).join(', ');
  const frequencies = measured.map((tone) => tone.frequencyHz.toFixed(0)).join(' ');
  const durations = measured.map((tone) => (1000 * durationOf(tone)).toFixed(0)).join(' ');
  return {
    timeS: startS,
    identity: tones,
    details: () => ({
      system: table.name,
      code,
      tones,
      alternatives: alternatives.length > 0 ? alternatives : undefined,
      measured: measured.map((tone) => ({
        tone: tone.symbol.repeat(tone.count),
        hz: rounded(tone.frequencyHz, 1),
        time: rounded(Math.max(0, tone.startS), 3),
        duration: rounded(durationOf(tone), 3),
      })),
    }),
    text: () =>
      `${table.name.toUpperCase()} ${code}  tones ${tones}  ${frequencies} Hz  ${durations} ms` +
      (others && `  (or ${others})`),
  };
}

export async function selcall(options: TableOptions): Promise<Mode> {
  const tables = await toneTablesFor(options);
  return ({ sampleRate }) =>
    (_track, emit, taken) => {
      const receiver = new SelcallReceiver(sampleRate, { call: (call) => emit(lineFor(call)) }, tables);
      let samples = 0;
      return {
        push(block) {
          const [from, to] = [taken.fromS, taken.toS].map((atS) =>
            Math.max(0, Math.round(atS * sampleRate) - samples),
          );
          samples += block.length;
          receiver.push(to > from ? block.slice().fill(0, from, to) : block);
        },
        flush: () => receiver.flush(),
        get lagS() {
          return samples / sampleRate - receiver.settledS;
        },
      };
    };
}
