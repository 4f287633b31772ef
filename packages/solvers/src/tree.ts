// A formula under construction. Each node knows its size and the rows in which it holds.
import type { Formula } from './formula';
import { literalOf, withRows, type Problem } from './problem';
import { intersect, subtract, unite, type Rows } from './rows';

export type Operator = 'and' | 'or';

/** Never constant. Operators alternate from level to level, and have at least two operands. */
export interface Tree {
  readonly op: Operator | 'literal';
  /** -1 in an inner node. */
  readonly literal: number;
  readonly operands: readonly Tree[];
  readonly rows: Rows;
  readonly size: number;
}

export function leaf({ columns }: Problem, literal: number): Tree {
  return { op: 'literal', literal, operands: [], rows: columns[literal], size: 1 };
}

/** Needs at least one part. */
export function join(op: Operator, parts: readonly Tree[]): Tree {
  if (parts.length === 1) return parts[0];
  const operands: Tree[] = [];
  let rows = parts[0].rows;
  let size = 0;
  for (const part of parts) {
    if (part.op === op) for (const operand of part.operands) operands.push(operand);
    else operands.push(part);
    if (size > 0) rows = op === 'and' ? intersect(rows, part.rows) : unite(rows, part.rows);
    size += part.size;
  }
  return { op, literal: -1, operands, rows, size };
}

/** What is left for the other operands of `op` to do, once one of them holds in `rows`. */
export function remainder(problem: Problem, op: Operator, rows: Rows): Problem {
  const { on, off } = problem;
  return op === 'and'
    ? withRows(problem, on, intersect(off, rows))
    : withRows(problem, subtract(on, rows), off);
}

/** The negation, by De Morgan's laws. */
export function negate(problem: Problem, tree: Tree): Tree {
  if (tree.op === 'literal') return leaf(problem, tree.literal ^ 1);
  const operands = tree.operands.map((operand) => negate(problem, operand));
  return join(tree.op === 'and' ? 'or' : 'and', operands);
}

/** The same formula on the rows of another problem. */
export function transfer(problem: Problem, tree: Tree): Tree {
  if (tree.op === 'literal') return leaf(problem, tree.literal);
  const operands = tree.operands.map((operand) => transfer(problem, operand));
  return join(tree.op, operands);
}

export function literalsIn(tree: Tree): number[] {
  return tree.op === 'literal' ? [tree.literal] : tree.operands.flatMap(literalsIn);
}

export function formulaOf(tree: Tree): Formula {
  return tree.op === 'literal'
    ? literalOf(tree.literal)
    : { op: tree.op, operands: tree.operands.map(formulaOf) };
}
