import { mkdir, writeFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import type { Capture, LogEntry, Plot } from '../bench/evidence';
import { encodeCapture } from '../dsp/flac/capture';
import { encodeSigmf } from '../dsp/sigmf-writer';
import { fileError } from '../errors';
import type { EvidenceFile } from './record';
import { sha256 } from './store';
import { thinLog } from './thin-log';

interface EvidencePlace {
  folder: string;
  run: string;
  clause: string;
  scenario: string;
}

interface Evidence {
  log: LogEntry[];
  plots: Plot[];
  captures: Capture[];
}

type Unsaved = Omit<EvidenceFile, 'path' | 'sha256'> & { name: string; bytes: string | Uint8Array };

const LONGEST_NAME = 60;

/** Writes a scenario's evidence into a folder that is new, so that nothing is ever overwritten. */
export async function saveEvidence(place: EvidencePlace, evidence: Evidence): Promise<EvidenceFile[]> {
  const files = filesOf(evidence);
  if (files.length === 0) return [];
  const folder = await newFolder(place);
  const saved: EvidenceFile[] = [];
  for (const { name, bytes, ...about } of files) {
    const path = posix.join(folder, name);
    await writeFile(join(place.folder, path), bytes, { flag: 'wx' }).catch((error: unknown) => {
      throw fileError('write', join(place.folder, path), error);
    });
    saved.push({ ...about, path, sha256: sha256(bytes) });
  }
  return saved;
}

function filesOf({ log, plots, captures }: Evidence): Unsaved[] {
  const hasAlarm = log.some(({ alarm }) => alarm);
  const logFile: Unsaved = {
    kind: 'log',
    title: 'Decoded log',
    name: 'log.json',
    bytes: JSON.stringify(
      thinLog(
        log,
        captures.some(({ signal }) => signal === 'audio'),
      ),
    ),
  };
  return [
    ...(log.length > 0 ? [logFile] : []),
    ...plots.map((plot, index): Unsaved => ({
      kind: 'plot',
      title: plot.title,
      name: `plot-${index + 1}.json`,
      bytes: JSON.stringify(plot),
    })),
    ...captures.flatMap((capture, index) => captureFiles(capture, `capture-${index + 1}`, hasAlarm)),
  ];
}

function captureFiles(
  { title, signal, sampleRate, tracks, centreHz }: Capture,
  stem: string,
  hasAlarm: boolean,
): Unsaved[] {
  if (signal === 'audio') {
    // Someone will want to play a capture in which something went wrong.
    const { bytes, labels, extension } = encodeCapture(tracks, sampleRate, { mayGzip: !hasAlarm });
    return [{ kind: 'audio', title, tracks: labels, name: `${stem}.${extension}`, bytes }];
  }
  const { meta, data } = encodeSigmf({ title, sampleRate, centreHz, samples: tracks[0].samples });
  return [
    { kind: 'iq', title, name: `${stem}.sigmf-meta`, bytes: meta },
    { kind: 'iq', title, name: `${stem}.sigmf-data`, bytes: data },
  ];
}

async function newFolder({ folder, run, clause, scenario }: EvidencePlace): Promise<string> {
  const parent = posix.join('evidence', run, slug(clause));
  for (let attempt = 1; ; attempt++) {
    const path = posix.join(parent, attempt === 1 ? slug(scenario) : `${slug(scenario)}-${attempt}`);
    try {
      await mkdir(join(folder, parent), { recursive: true });
      await mkdir(join(folder, path));
      return path;
    } catch (error) {
      const { code, path: blocked } = error as NodeJS.ErrnoException;
      if (code !== 'EEXIST' || blocked !== join(folder, path))
        throw fileError('write', join(folder, path), error);
    }
  }
}

function slug(name: string): string {
  const plain = name
    .toLowerCase()
    .replace(/[^a-z\d.]+/g, '-')
    .slice(0, LONGEST_NAME);
  return plain.replace(/^[.-]+|[.-]+$/g, '') || 'scenario';
}
