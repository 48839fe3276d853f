import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit, type Document } from 'yaml';
import { messageOf, UserError } from '../../errors';
import { loose } from '../../nearest';
import { profileSchema, type DeviceKind, type Profile } from './schema';
import { readProfileText } from './source';

const MAX_DEPTH = 16;
const MAX_ERRORS_SHOWN = 10;

export function loadProfile(path: string): Profile {
  return parseProfile(readProfileText(path), path);
}

/** Every error gives `path`, the line and the way to mend it. */
export function parseProfile(source: string, path: string): Profile {
  const lineCounter = new LineCounter();
  const place = (offset: number): string => `${path}:${Math.max(1, lineCounter.linePos(offset).line)}`;
  const document = parseDocument(source, {
    schema: 'failsafe',
    lineCounter,
    prettyErrors: false,
    logLevel: 'silent',
  });
  const tooDeep = `the profile is nested more than ${MAX_DEPTH} deep, which is the limit.`;
  const [syntax] = document.errors;
  if (syntax) {
    const cause =
      syntax.code === 'RESOURCE_EXHAUSTION' ? tooDeep : `this is not valid YAML. ${syntax.message}.`;
    throw new UserError(`${place(syntax.pos[0])}: ${cause}`);
  }
  if (!isMap(document.contents)) {
    throw new UserError(
      `${place(0)}: this is not a profile. It needs a "device:" section; "mptc init" writes one.`,
    );
  }
  visit(document, {
    Collection(_key, node, ancestors) {
      const depth = ancestors.filter((ancestor) => isMap(ancestor) || isSeq(ancestor)).length;
      if (depth >= MAX_DEPTH) throw new UserError(`${place(node.range?.[0] ?? 0)}: ${tooDeep}`);
    },
  });

  const result = profileSchema.safeParse(plainData(document, path));
  if (result.success) return result.data;
  const errors = result.error.issues.slice(0, MAX_ERRORS_SHOWN).map(({ path: keys, message }) => {
    const name = keys.map((key) => (typeof key === 'number' ? `[${key + 1}]` : `.${String(key)}`)).join('');
    const joint = /^(is|must|needs) /.test(message) ? ' ' : ': ';
    return `${place(offsetOf(document, keys))}: ${name.slice(1) || 'profile'}${joint}${message.replace(/(?<![.?])$/, '.')}`;
  });
  throw new UserError(errors.join('\n'));
}

/** The profile of a recording that came without one. */
export function blankProfile(kind: DeviceKind, name: string): Profile {
  return profileSchema.parse({ device: { kind, name } });
}

function plainData(document: Document, path: string): unknown {
  try {
    return document.toJS({ maxAliasCount: 100 });
  } catch (error) {
    throw new UserError(`${path}: an alias (*name) cannot be followed. ${messageOf(error)}.`);
  }
}

/** Where the value at `keys` stands or, if it is missing, the section that should hold it. */
function offsetOf(document: Document, keys: readonly PropertyKey[]): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const key of keys) {
    let marker: unknown;
    if (isMap(node)) {
      const pair = node.items.findLast(
        (item) => isScalar(item.key) && loose(String(item.key.value)) === loose(String(key)),
      );
      [marker, node] = [pair?.key, pair?.value];
    } else if (isSeq(node) && typeof key === 'number') {
      marker = node = node.items[key];
    }
    if (isNode(marker)) offset = marker.range?.[0] ?? offset;
  }
  return offset;
}
