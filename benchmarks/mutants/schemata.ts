// Builds a whole sample into the TSC at once, with a switch, so that one warm process can try them all.
import { extname, join } from 'node:path';
import ts from 'typescript';
import { CODE_ROOT } from '../../src/package';
import type { Choice, Edit } from './operators';
import { type Mutant, TSC_FOLDER } from './population';

type Compiling = NodeJS.Module & { _compile(code: string, path: string): unknown };

/** No loop of the reference comes near this within one block of samples. */
const MOST_TURNS = 20_000;
const NONE = -1;

/** What the rewritten code calls, as `__mutants`. A mutant goes by its place in the sample. */
export class Switchboard {
  /** While this is set, it gathers each mutant that is reached, with whether it would have given another value. */
  reached?: Map<number, boolean>;
  /** The turns that loops have made since this was last set to 0. */
  turns = 0;
  private active = NONE;
  private readonly constants: (() => void)[] = [];

  switchTo(mutant = NONE): void {
    this.active = mutant;
    for (const assign of this.constants) assign();
  }

  choose<Value>(mutant: number, original: Value, mutated: Value): Value {
    if (this.reached && !this.reached.get(mutant)) this.reached.set(mutant, !Object.is(original, mutated));
    return mutant === this.active ? mutated : original;
  }

  constant(assign: () => void): void {
    this.constants.push(assign);
    assign();
  }

  turn(): void {
    if (++this.turns > MOST_TURNS) throw new Error('an endless loop');
  }
}

function hasFunction(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || (node.forEachChild(hasFunction) ?? false);
}

/** A module's constants are worked out again at each switch, and its loops count their turns. */
function guards(node: ts.Node): Edit[] {
  if (ts.isIterationStatement(node, false)) {
    const { pos, end } = node.statement;
    return [
      [pos, pos, '{ __mutants.turn(); '],
      [end, end, ' }'],
    ];
  }
  if (!ts.isVariableStatement(node) || !ts.isSourceFile(node.parent) || hasFunction(node)) return [];
  const list = node.declarationList;
  const [{ name, initializer }] = list.declarations;
  return [
    [
      list.getStart(),
      initializer!.pos,
      `let ${name.getText()}; __mutants.constant(() => { ${name.getText()} =`,
    ],
    [node.end, node.end, ' });'],
  ];
}

/** The JavaScript of a file, with those of the sample that belong to it. */
export function withMutants(source: ts.SourceFile, sample: readonly Mutant[]): string {
  const edits: Edit[] = [];
  // Where edits meet, an outer node's must open first and close last.
  const visit = (node: ts.Node): void => {
    const codes = new Map<Choice, string>();
    sample.forEach(({ change: { node: changed, choice, mutated } }, id) => {
      if (changed === node)
        codes.set(choice, `__mutants.choose(${id}, ${codes.get(choice) ?? choice.original}, ${mutated})`);
    });
    const own = [...guards(node), ...[...codes].flatMap(([choice, code]) => choice.edits(code))];
    const opens = ([start]: Edit): boolean => start === node.getStart();
    edits.push(...own.filter(opens));
    node.forEachChild(visit);
    edits.push(...own.filter((edit) => !opens(edit)).reverse());
  };
  source.forEachChild(visit);
  let [text, done] = ['', 0];
  for (const [start, end, inserted] of edits.sort(([first], [second]) => first - second)) {
    text += source.text.slice(done, start) + inserted;
    done = end;
  }
  const compilerOptions = { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.CommonJS };
  return ts.transpileModule(text + source.text.slice(done), { compilerOptions }).outputText;
}

/** From now on, the TSC's modules are loaded with the sample built in. None of them may have been loaded yet. */
export function install(sources: readonly ts.SourceFile[], sample: readonly Mutant[]): Switchboard {
  const switchboard = new Switchboard();
  Object.assign(globalThis, { __mutants: switchboard });
  const extension = extname(__filename);
  const byPath = new Map(
    sources.map((source) => [
      join(CODE_ROOT, TSC_FOLDER, source.fileName.replace(/\.ts$/, extension)),
      source,
    ]),
  );
  const early = [...byPath.keys()].find((path) => require.cache[path]);
  if (early) throw new Error(`${early} was loaded before it could be mutated.`);
  const load = require.extensions[extension]!;
  require.extensions[extension] = (module, path): unknown => {
    const source = byPath.get(path);
    if (!source) return load(module, path);
    return (module as Compiling)._compile(withMutants(source, sample), path);
  };
  return switchboard;
}
