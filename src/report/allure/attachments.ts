import type { LogEntry, Plot } from '../../bench/evidence';
import { messageOf } from '../../errors';
import { foldLog, isBrief, isFold, type Row } from '../charts/fold';
import { drawPlot } from '../charts/plot';
import { drawSequence } from '../charts/sequence';
import { htmlPage, markup } from '../markup';
import { readEvidence } from '../read-evidence';
import type { EvidenceFile } from '../record';
import { audioExcerpt } from './excerpt';

export interface Attachment {
  name: string;
  format: 'svg' | 'html' | 'txt';
  content: string;
}

const MOST_LOG_LINES = 200;

/** What Allure shows of a scenario's evidence. A file that is lost or changed is reported in its place. */
export function attachmentsOf(
  dir: string,
  evidence: readonly EvidenceFile[],
  { withAudio, warn }: { withAudio: boolean; warn: (message: string) => void },
): Attachment[] {
  let log: LogEntry[] = [];
  const render = (file: EvidenceFile): Attachment[] => {
    const content = readEvidence(dir, file);
    if (file.kind === 'audio') return [audioPlayer(file, content, log)];
    const data: unknown = JSON.parse(content.toString());
    if (file.kind === 'plot')
      return [{ name: file.title, format: 'svg', content: drawPlot(data as Plot).source }];
    log = data as LogEntry[];
    return [
      { name: 'Message sequence chart', format: 'svg', content: drawSequence(log).source },
      { name: 'Decoded log', format: 'txt', content: logText(log, file) },
    ];
  };
  const ofKind = (kind: EvidenceFile['kind']): EvidenceFile[] =>
    evidence.filter((file) => file.kind === kind);
  return [...ofKind('plot'), ...ofKind('log'), ...ofKind('audio').slice(0, withAudio ? 1 : 0)].flatMap(
    (file) => {
      try {
        return render(file);
      } catch (error) {
        warn(messageOf(error));
        return [{ name: `${file.title} (not available)`, format: 'txt', content: messageOf(error) }];
      }
    },
  );
}

function logText(log: readonly LogEntry[], file: EvidenceFile): string {
  const folded = foldLog(log, MOST_LOG_LINES).flatMap((row): Row[] =>
    isFold(row) && isBrief(row) ? row.entries : [row],
  );
  const rows = folded.map((row) => {
    const time = row.atS.toFixed(3).padStart(8);
    if (isFold(row)) return `${time}   ... ${row.summary}`;
    const { from, to, channel = '', hex, label, detail, alarm } = row;
    const route = to ? `${from} > ${to}` : from;
    const text = detail?.startsWith(label.split(' ')[0])
      ? detail
      : [label, detail].filter(Boolean).join(': ');
    return `${time} ${alarm ? '!' : ' '} ${channel.padEnd(9)} ${route.padEnd(10)} ${text}${hex ? `  [${hex}]` : ''}`;
  });
  return ['Time (s)   Channel   Parties    Message', ...rows, '', `Every message is in ${file.path}`].join(
    '\n',
  );
}

/** Allure only offers a WAV file for download, but it plays one that is inside a page. */
function audioPlayer(file: EvidenceFile, wav: Buffer, log: readonly LogEntry[]): Attachment {
  const excerpt = audioExcerpt(wav, log);
  const body = markup`<audio controls src="data:audio/wav;base64,${Buffer.from(excerpt.wav).toString('base64')}"></audio>
    <p>${file.title}, ${excerpt.fromS.toFixed(1)} to ${excerpt.toS.toFixed(1)} s, with its tracks mixed.</p>`;
  return {
    name: 'Audio excerpt',
    format: 'html',
    content: htmlPage(file.title, 'body{font:13px sans-serif}', body),
  };
}
