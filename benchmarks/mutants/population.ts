// The mutants of the simulated TSC, and a seeded sample of them.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import ts from 'typescript';
import { Random } from '../../src/dsp/random';
import { PACKAGE_ROOT } from '../../src/package';
import { type Change, changesIn } from './operators';

export const TSC_FOLDER = join('devices', 'simulated', 'tsc');

/** Faults and variants, signal processing, and the wiring to the bench. */
const LEFT_ALONE =
  /^(variations\/|facilities\/(?!.*\/behaviour\.ts)|air\/(?!radio-channel)|audio-port|connect|model|option-module)/;
const CONTEXT_CHARACTERS = 24;

export interface Mutant {
  /** Names the file, the function and the change, and so outlasts edits elsewhere. */
  key: string;
  /** Within the TSC's folder. */
  file: string;
  line: number;
  change: Change;
}

export function parse(file: string, text: string): ts.SourceFile {
  return ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
}

/** The reference behaviour. */
export function referenceSources(): ts.SourceFile[] {
  const folder = join(PACKAGE_ROOT, TSC_FOLDER);
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll(sep, '/'))
    .filter((name) => name.endsWith('.ts') && !LEFT_ALONE.test(name))
    .sort()
    .map((name) => parse(name, readFileSync(join(folder, name), 'utf8')));
}

const squeezed = (text: string): string => text.replace(/\s+/g, ' ');
const shortened = (text: string): string => squeezed(text).replace(/^(.{70}).{4,}$/, '$1...');

function scopeOf(node: ts.Node): string {
  const scope = ts.findAncestor(
    node,
    ({ parent }) =>
      ts.isClassLike(parent) ||
      ts.isSourceFile(parent) ||
      (ts.isVariableDeclarationList(parent) && ts.isSourceFile(parent.parent.parent)),
  );
  return ts.getNameOfDeclaration(scope as ts.Declaration)?.getText() ?? 'constructor';
}

/** The change, with some of its own statement on each side. */
function describe({ node, becomes }: Change): string {
  const { text } = node.getSourceFile();
  const whole = ts.findAncestor(node, (above) => ts.isStatement(above) || ts.isClassElement(above))!;
  const before = squeezed(text.slice(whole.getStart(), node.getStart())).slice(-CONTEXT_CHARACTERS);
  const after = squeezed(text.slice(node.end, whole.end)).slice(0, CONTEXT_CHARACTERS);
  return `${before}«${shortened(node.getText())} → ${shortened(becomes) || 'nothing'}»${after}`.trim();
}

export function mutantsOf(source: ts.SourceFile): Mutant[] {
  const counts = new Map<string, number>();
  return changesIn(source).map((change) => {
    const name = `${source.fileName} ${scopeOf(change.node)}: ${describe(change)}`;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    const line = source.getLineAndCharacterOfPosition(change.node.getStart()).line + 1;
    return { key: count > 1 ? `${name} (${count})` : name, file: source.fileName, line, change };
  });
}

/** Each mutant draws its own lot, so an edit to the TSC leaves the rest of a sample as it was. Their order is kept. */
export function sampleOf(population: readonly Mutant[], seed: number, size: number): Mutant[] {
  const lots = population.map(({ key }) => new Random(seed, key).uniform());
  const highest = lots.toSorted((first, second) => first - second)[size - 1] ?? 1;
  return population.filter((_, index) => lots[index] <= highest);
}
