import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import { fileError } from '../../../src/errors';
import { unreadable } from '../audio/audio';
import { ByteSource, type Extent } from '../audio/byte-source';
import type { Encoding } from '../audio/pcm';
import { tarMembers } from './tar';

const MAX_META_BYTES = 16 * 1024 * 1024;
/** How far a computer's time stamps may stray from a sample clock. */
const STAMP_ERROR = { s: 0.002, share: 0.0002 };

const DATATYPES: Record<string, Encoding> = {
  cu8: 'u8',
  ci8: 's8',
  cu16: 'u16',
  ci16: 's16',
  ci32: 's32',
  cf32: 'f32',
  cf64: 'f64',
};

const count = z.int().min(0);
const metadata = z.object({
  global: z.object({
    'core:datatype': z.string(),
    'core:sample_rate': z.number().optional(),
    'core:num_channels': z.literal(1, { error: 'only one channel is supported' }).optional(),
    'core:dataset': z.string().optional(),
    'core:trailing_bytes': count.default(0),
  }),
  captures: z
    .array(
      z.object({
        'core:sample_start': count.default(0),
        'core:global_index': count.optional(),
        'core:header_bytes': count.default(0),
        'core:frequency': z.number().optional(),
        'core:datetime': z.string().optional(),
      }),
    )
    .default([]),
});

type Captures = z.output<typeof metadata>['captures'];

/** Samples that the recorder missed. */
export interface Gap {
  atSample: number;
  missingS: number;
}

/** What a SigMF recording's metadata says of its samples. */
interface Description {
  dataset?: string;
  headerBytes: number;
  trailingBytes: number;
  encoding: Encoding;
  bigEndian: boolean;
  sampleRate?: number;
  centreHz?: number;
  gaps: Gap[];
}

/** `path` names an archive, or either file of a pair. */
export async function readSigmf(path: string): Promise<Description & { dataPath: string; extent: Extent }> {
  const { dataPath, whole, ...description } = await (/\.sigmf$/i.test(path)
    ? readArchive(path)
    : readPair(path));
  const { headerBytes, trailingBytes } = description;
  const length = Math.max(0, whole.length - headerBytes - trailingBytes);
  return {
    ...description,
    dataPath,
    extent: { start: whole.start + Math.min(headerBytes, whole.length), length },
  };
}

async function readPair(path: string): Promise<Description & { dataPath: string; whole: Extent }> {
  const description = await readMetadata(ByteSource.open(path.replace(/data$/, 'meta')));
  const { dataset } = description;
  const dataPath = dataset === undefined ? path.replace(/meta$/, 'data') : join(dirname(path), dataset);
  const { size } = await stat(dataPath).catch((error: unknown) => {
    throw fileError('read', dataPath, error);
  });
  return { ...description, dataPath, whole: { start: 0, length: size } };
}

async function readArchive(path: string): Promise<Description & { dataPath: string; whole: Extent }> {
  const members = await tarMembers(path);
  // A Mac adds a file of its own for each, named with "._".
  const metas = [...members.keys()].filter(
    (name) => name.endsWith('.sigmf-meta') && !basename(name).startsWith('._'),
  );
  if (metas.length === 0) throw unreadable(path, 'the archive holds no .sigmf-meta file');
  if (metas.length > 1)
    throw unreadable(path, `the archive holds ${metas.length} recordings. Unpack it with tar, and name one`);
  const description = await readMetadata(ByteSource.open(path, members.get(metas[0])));
  const dataName = description.dataset ?? basename(metas[0]).replace(/meta$/, 'data');
  const whole = [...members].find(([name]) => basename(name) === dataName)?.[1];
  if (!whole) throw unreadable(path, `the archive lacks ${JSON.stringify(dataName)}`);
  return { ...description, dataPath: path, whole };
}

async function readMetadata(source: ByteSource): Promise<Description> {
  try {
    const bytes = await source.collect(MAX_META_BYTES + 1);
    if (bytes.length <= MAX_META_BYTES) return parseSigmf(source.name, new TextDecoder().decode(bytes));
    throw unreadable(
      source.name,
      `it is larger than ${MAX_META_BYTES / 2 ** 20} MiB, the limit for SigMF metadata`,
    );
  } finally {
    await source.close();
  }
}

export function parseSigmf(path: string, text: string): Description {
  const result = metadata.safeParse(parseJson(path, text));
  if (!result.success) {
    const [issue] = result.error.issues;
    throw unreadable(path, `${issue.path.join('.') || 'its content'} is wrong for SigMF (${issue.message})`);
  }
  const { global, captures } = result.data;
  const datatype = global['core:datatype'].replace(/_[lb]e$/, '');
  if (!Object.hasOwn(DATATYPES, datatype)) {
    const known = Object.keys(DATATYPES).join(', ');
    throw unreadable(
      path,
      `its core:datatype is ${JSON.stringify(global['core:datatype'].slice(0, 20))}, and must be one of ${known}, with _le or _be`,
    );
  }
  checkUnbroken(path, captures);
  const dataset = global['core:dataset'];
  if (dataset !== undefined && (basename(dataset) !== dataset || dataset.includes('\0'))) {
    throw unreadable(path, 'its core:dataset must be the name of a file in the same folder');
  }
  return {
    dataset,
    trailingBytes: global['core:trailing_bytes'],
    bigEndian: global['core:datatype'].endsWith('_be'),
    gaps: gapsIn(captures, global['core:sample_rate'] ?? NaN),
    headerBytes: captures.at(0)?.['core:header_bytes'] ?? 0,
    encoding: DATATYPES[datatype],
    sampleRate: global['core:sample_rate'],
    centreHz: captures.at(0)?.['core:frequency'],
  };
}

function parseJson(path: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw unreadable(path, text.trim() === '' ? 'it is empty' : 'it is not valid JSON');
  }
}

/** A change of tuning would look like the device's own fault. */
function checkUnbroken(path: string, [first, ...rest]: Captures): void {
  const retuned = rest.find(
    (capture) => (capture['core:frequency'] ?? first['core:frequency']) !== first['core:frequency'],
  );
  const broken = retuned ?? rest.find((capture) => capture['core:header_bytes'] > 0);
  if (broken)
    throw unreadable(
      path,
      `it ${retuned ? 'is retuned' : 'has a second header'} at sample ${broken['core:sample_start']}. Cut it there`,
    );
}

/** In seconds. Date.parse drops what is finer than a millisecond. */
function stampOf({ 'core:datetime': text = '' }: Captures[number]): { atS: number; resolutionS: number } {
  const [fraction, digits] = /\.(\d+)/.exec(text) ?? ['', ''];
  return {
    atS: Date.parse(text.replace(fraction, '')) / 1000 + Number(`0.${digits}`),
    resolutionS: 10 ** -digits.length,
  };
}

/** The count of samples is believed where it shows a gap, and otherwise the time of day. */
function gapsIn(captures: Captures, sampleRate: number): Gap[] {
  const gaps: Gap[] = [];
  let [skipped, stamped] = [
    (captures[0]?.['core:global_index'] ?? NaN) - captures[0]?.['core:sample_start'] || 0,
    captures[0],
  ];
  for (const capture of captures.slice(1)) {
    const atSample = capture['core:sample_start'];
    const nowSkipped = (capture['core:global_index'] ?? atSample + skipped) - atSample;
    const [before, now] = [stampOf(stamped), stampOf(capture)];
    const heldS = (atSample - stamped['core:sample_start']) / sampleRate;
    const lateS = now.atS - before.atS - heldS;
    const errorS =
      Math.max(Math.min(before.resolutionS, now.resolutionS), STAMP_ERROR.s) + STAMP_ERROR.share * heldS;
    if (nowSkipped !== skipped) gaps.push({ atSample, missingS: (nowSkipped - skipped) / sampleRate || 0 });
    else if (Math.abs(lateS) > errorS) gaps.push({ atSample, missingS: lateS });
    if (nowSkipped !== skipped || !Number.isNaN(now.atS)) stamped = capture;
    skipped = nowSkipped;
  }
  return gaps;
}
