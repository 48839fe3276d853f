import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import { unreadable } from '../audio/audio';
import { ByteSource } from '../audio/byte-source';
import type { Encoding } from '../audio/pcm';

const MAX_META_BYTES = 16 * 1024 * 1024;

const DATATYPES: Record<string, Encoding> = {
  cu8: 'u8',
  ci8: 's8',
  ci16_le: 's16',
  ci32_le: 's32',
  cf32_le: 'f32',
  cf64_le: 'f64',
};

const count = z.int().min(0);
const metadata = z.object({
  global: z.object({
    'core:datatype': z.string(),
    'core:sample_rate': z.number().optional(),
    'core:num_channels': z.literal(1, { error: 'only one channel is supported' }).optional(),
    'core:dataset': z.string().optional(),
  }),
  captures: z
    .array(
      z.object({
        'core:sample_start': count.default(0),
        'core:global_index': count.optional(),
        'core:header_bytes': count.default(0),
        'core:frequency': z.number().optional(),
      }),
    )
    .default([]),
});

type Captures = z.output<typeof metadata>['captures'];

/** What a SigMF recording's metadata says of its samples. */
interface Sigmf {
  dataPath: string;
  headerBytes: number;
  encoding: Encoding;
  sampleRate?: number;
  centreHz?: number;
}

/** `path` names either file of the pair. */
export async function readSigmf(path: string): Promise<Sigmf> {
  if (path.endsWith('.sigmf'))
    throw unreadable(path, 'it is a SigMF archive. Unpack it with tar, and name its .sigmf-meta');
  const source = ByteSource.open(path.replace(/data$/, 'meta'));
  try {
    const bytes = await source.peek(MAX_META_BYTES + 1);
    if (bytes.length <= MAX_META_BYTES) return parseSigmf(source.name, new TextDecoder().decode(bytes));
    throw unreadable(
      source.name,
      `it is larger than ${MAX_META_BYTES / 2 ** 20} MiB, the limit for SigMF metadata`,
    );
  } finally {
    await source.close();
  }
}

export function parseSigmf(path: string, text: string): Sigmf {
  const result = metadata.safeParse(parseJson(path, text));
  if (!result.success) {
    const [issue] = result.error.issues;
    throw unreadable(path, `${issue.path.join('.') || 'its content'} is wrong for SigMF (${issue.message})`);
  }
  const { global, captures } = result.data;
  const datatype = global['core:datatype'].replace(/8_[lb]e$/, '8');
  if (!Object.hasOwn(DATATYPES, datatype)) {
    const known = Object.keys(DATATYPES).join(', ');
    throw unreadable(
      path,
      `its core:datatype is ${JSON.stringify(datatype.slice(0, 20))}, and must be one of ${known}`,
    );
  }
  checkUnbroken(path, captures);
  const dataset = global['core:dataset'];
  if (dataset !== undefined && (basename(dataset) !== dataset || dataset.includes('\0'))) {
    throw unreadable(path, 'its core:dataset must be the name of a file in the same folder');
  }
  return {
    dataPath: dataset === undefined ? path.replace(/meta$/, 'data') : join(dirname(path), dataset),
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

/** A gap or a change of tuning would look like the device's own fault. */
function checkUnbroken(path: string, [first, ...rest]: Captures): void {
  const skipped = (capture: Captures[number]): number =>
    (capture['core:global_index'] ?? capture['core:sample_start']) - capture['core:sample_start'];
  const broken = rest.find(
    (capture) =>
      (capture['core:frequency'] ?? first['core:frequency']) !== first['core:frequency'] ||
      capture['core:header_bytes'] > 0 ||
      skipped(capture) !== skipped(first),
  );
  if (!broken) return;
  throw unreadable(path, `it has a gap or is retuned at sample ${broken['core:sample_start']}. Cut it there`);
}
