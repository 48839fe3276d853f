// The mechanical changes that can be made to a source file.
import ts from 'typescript';

/** Puts `text` in place of the characters from `start` up to `end`. */
export type Edit = [start: number, end: number, text: string];

/** A place where the code picks between values. Changes to one operator share theirs. */
export interface Choice {
  /** The code of the usual value. */
  original: string;
  /** Builds in `code`, which gives one value or another. */
  edits(code: string): Edit[];
}

/** One change to one node. */
export interface Change {
  node: ts.Node;
  /** What stands in the node's place, for a reader. */
  becomes: string;
  choice: Choice;
  /** The code of the changed value. */
  mutated: string;
}

const OPERATORS: Record<string, string[]> = {
  '<': ['<=', '>='],
  '<=': ['<', '>'],
  '>': ['>=', '<='],
  '>=': ['>', '<'],
  '===': ['!=='],
  '!==': ['==='],
  '+': ['-'],
  '-': ['+'],
  '*': ['/'],
  '/': ['*'],
  '%': ['*'],
  '|': ['&'],
};

/** Each name may be mistaken for the next in its ring. */
const RINGS = [
  ['some', 'every'],
  ['min', 'max'],
  ['push', 'unshift'],
  ['find', 'findLast'],
  ['caller', 'called'],
  ['ACK', 'ACKI', 'ACKQ', 'ACKX', 'ACKV', 'ACKE', 'ACKT', 'ACKB'],
  ['AHY', 'AHYX'],
];

function mistakenFor(name: string): string | undefined {
  const ring = RINGS.find((names) => names.includes(name));
  return ring?.[(ring.indexOf(name) + 1) % ring.length];
}

const around = (node: ts.Node, before: string, after: string): Edit[] => [
  [node.getStart(), node.getStart(), before],
  [node.end, node.end, after],
];

/** The node is still evaluated, once. `mutated` may use its value, as `a`. */
function revalued(node: ts.Node, becomes: string, mutated = becomes): Change {
  const choice: Choice = { original: 'a', edits: (code) => around(node, `((a) => ${code})(`, ')') };
  return { node, becomes, choice, mutated };
}

const isLogical = (node: ts.Node, operator: string): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && node.operatorToken.getText() === operator;

function* conditions(node: ts.Node): Iterable<Change> {
  const { parent } = node;
  const isTest =
    (ts.isIfStatement(parent) && parent.expression === node) ||
    (ts.isConditionalExpression(parent) && parent.condition === node);
  const isTermOf = (operator: string): boolean =>
    isLogical(parent, operator) && node !== parent.operatorToken && !isLogical(node, operator);
  if (isTest || isTermOf('&&')) yield revalued(node, 'true', 'a || true');
  if (isTest || isTermOf('||')) yield revalued(node, 'false', 'a && false');
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
    yield revalued(node, node.operand.getText(), '!a');
}

function* operations(node: ts.Node): Iterable<Change> {
  if (!ts.isBinaryExpression(node)) return;
  const { left, operatorToken, right } = node;
  const operator = operatorToken.getText();
  const choice: Choice = {
    original: `a ${operator} b`,
    edits: (code) => [
      ...around(node, `((a, b) => ${code})(`, ')'),
      [operatorToken.getStart(), operatorToken.end, ','],
    ],
  };
  for (const other of OPERATORS[operator] ?? [])
    yield { node, becomes: `${left.getText()} ${other} ${right.getText()}`, choice, mutated: `a ${other} b` };
}

function* constants(node: ts.Node): Iterable<Change> {
  if (node.kind === ts.SyntaxKind.TrueKeyword) yield revalued(node, 'false');
  if (node.kind === ts.SyntaxKind.FalseKeyword) yield revalued(node, 'true');
  if (!ts.isNumericLiteral(node)) return;
  const value = Number(node.text);
  const others = Number.isInteger(value) ? [value + 1, value - 1] : [value * 2, value / 2];
  for (const other of others) if (other >= 0) yield revalued(node, String(other));
}

function* names(node: ts.Node): Iterable<Change> {
  if (ts.isStringLiteral(node) && mistakenFor(node.text)) yield revalued(node, `'${mistakenFor(node.text)}'`);
  if (!ts.isPropertyAccessExpression(node) || node.questionDotToken) return;
  const { expression, name } = node;
  const other = mistakenFor(name.text);
  if (!other) return;
  const choice: Choice = {
    original: `'${name.text}'`,
    edits: (code) => [[expression.end, node.end, `[${code}]`]],
  };
  yield { node, becomes: `${expression.getText()}.${other}`, choice, mutated: `'${other}'` };
}

function omitted(node: ts.Node, edits: Choice['edits']): Change {
  return { node, becomes: '', choice: { original: 'true', edits }, mutated: 'false' };
}

function* omissions(node: ts.Node): Iterable<Change> {
  const isStatement =
    ts.isExpressionStatement(node) ||
    ts.isThrowStatement(node) ||
    ts.isBreakOrContinueStatement(node) ||
    (ts.isReturnStatement(node) && !node.expression);
  if (isStatement && !node.getText().startsWith('super('))
    yield omitted(node, (code) => around(node, `{ if (${code}) `, ' }'));
  // Message fields are written in capitals, and one that is left out is sent as 0.
  const isProperty = ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node);
  if (isProperty && /^[A-Z\d]+$/.test(node.name.getText()) && !node.getText().endsWith(': 0'))
    yield omitted(node, (code) => around(node, `...(${code} && { `, ' })'));
}

/** Every change, outer nodes first. Types and imports are left alone. */
export function changesIn(source: ts.SourceFile): Change[] {
  const changes: Change[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node) || ts.isInterfaceDeclaration(node)) return;
    for (const kind of [omissions, conditions, operations, constants, names]) changes.push(...kind(node));
    node.forEachChild(visit);
  };
  source.forEachChild(visit);
  return changes;
}
