// Shrinks a solution with its observability don't-cares: an operand has to be right only in the rows
// that its siblings leave open. Operands with no such row go, and those that one literal can replace are replaced.
import type { Problem } from './problem';
import { isEmpty, isSubset, overlaps } from './rows';
import { join, leaf, remainder, type Tree } from './tree';

/** Needs a tree that solves the problem, and a problem with both on and off rows. */
export function prune(problem: Problem, tree: Tree): Tree {
  if (tree.op === 'literal') return tree;
  const literal = solvingLiteral(problem);
  if (literal >= 0) return leaf(problem, literal);

  const kept: Tree[] = [];
  let open = problem;
  let size = 0;
  for (let i = 0; i < tree.operands.length; i++) {
    let own = open;
    for (let k = i + 1; k < tree.operands.length && !isConstant(own); k++) {
      own = remainder(own, tree.op, tree.operands[k].rows);
    }
    if (isConstant(own)) continue;
    const operand = prune(own, tree.operands[i]);
    kept.push(operand);
    size += operand.size;
    open = remainder(open, tree.op, operand.rows);
  }
  return size < tree.size ? join(tree.op, kept) : tree;
}

export function isConstant({ on, off }: Problem): boolean {
  return isEmpty(on) || isEmpty(off);
}

/** A literal that solves the problem by itself, or -1. */
export function solvingLiteral({ columns, literals, on, off }: Problem): number {
  for (const literal of literals) {
    if (isSubset(on, columns[literal]) && !overlaps(off, columns[literal])) return literal;
  }
  return -1;
}
