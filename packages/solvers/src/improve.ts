// Local search for a smaller solution. A move picks a part of the formula, works out the rows in which
// that part matters, and rewrites it: from a fresh cover in either polarity, or by adding a redundant
// literal that may make others redundant (Entrena and Cheng, "Combinational and Sequential Logic
// Optimization by Redundancy Addition and Removal"). Every formula on the way is a solution.
import { factor } from './factor';
import { primeCover } from './minimise';
import { complement, type Problem } from './problem';
import { isConstant, prune } from './prune';
import type { Random } from './random';
import { isSubset, overlaps } from './rows';
import { join, leaf, negate, remainder, type Operator, type Tree } from './tree';

/** One in this many moves may leave the formula a little larger than the best one. */
const UPHILL_ODDS = 4;
const UPHILL_LITERALS = 2;

/** A factored sum of products, or product of sums. Needs a problem with both on and off rows. */
export function construct(problem: Problem, outer: Operator, random?: Random): Tree {
  if (outer === 'and') return negate(problem, construct(complement(problem), 'or', random));
  return factor(problem, primeCover(problem, random), random);
}

export function improve(
  problem: Problem,
  start: Tree,
  lowerBound: number,
  moves: number,
  random: Random,
): Tree {
  let best = start;
  let current = start;
  for (let move = 0; move < moves && best.size > lowerBound; move++) {
    const next = prune(problem, rewritePart(problem, current, random));
    const mayClimb = next.size <= best.size + UPHILL_LITERALS && random.below(UPHILL_ODDS) === 0;
    if (next.size <= current.size || mayClimb) current = next;
    if (current.size < best.size) best = current;
  }
  return best;
}

/** Descends into one operand, or rewrites several. The new part comes last, so that pruning tries the old ones first. */
function rewritePart(problem: Problem, tree: Tree, random: Random): Tree {
  if (tree.op === 'literal') return rewrite(problem, tree, random);
  const { op, operands } = tree;
  const first = weightedOperand(tree, random);
  const descend = random.below(tree.size) < first.size + 1 && random.below(4) > 0;
  const picked: Tree[] = [];
  const others: Tree[] = [];
  for (const operand of operands)
    (operand === first || (!descend && random.below(3) > 0) ? picked : others).push(operand);

  const own = others.reduce((open, other) => remainder(open, op, other.rows), problem);
  if (isConstant(own)) return join(op, others);
  others.push(picked.length === 1 ? rewritePart(own, first, random) : rewrite(own, join(op, picked), random));
  return join(op, others);
}

function weightedOperand(tree: Tree, random: Random): Tree {
  let position = random.below(tree.size);
  let index = 0;
  while (position >= tree.operands[index].size) position -= tree.operands[index++].size;
  return tree.operands[index];
}

function rewrite(problem: Problem, tree: Tree, random: Random): Tree {
  const op = random.below(2) === 0 ? 'and' : 'or';
  const helpers = random.below(3) === 0 ? helpfulLiterals(problem, op) : [];
  if (helpers.length === 0) return construct(problem, op, random);
  return join(op, [tree, leaf(problem, helpers[random.below(helpers.length)])]);
}

/** The literals that can be an operand of `op` in a solution, and would settle some row. */
function helpfulLiterals({ columns, literals, on, off }: Problem, op: Operator): number[] {
  return literals.filter((literal) => {
    const rows = columns[literal];
    return op === 'and'
      ? isSubset(on, rows) && !isSubset(off, rows)
      : !overlaps(off, rows) && overlaps(on, rows);
  });
}
