// A factored form with few literals that agrees with a table. The result is always right and the same
// for the same input; it is the smallest that a bounded search finds. Covers of both polarities give a
// first formula, the smallest supports give more and a lower bound, and local search does the rest.
import type { Formula, TruthTable } from './formula';
import { construct, improve } from './improve';
import { problemOf, project, type Problem } from './problem';
import { isConstant, prune, solvingLiteral } from './prune';
import { Random } from './random';
import { isEmpty } from './rows';
import { smallestSupports } from './support';
import { formulaOf, leaf, literalsIn, transfer, type Tree } from './tree';

export interface FormulaOptions {
  /** 0 is a quick estimate for use inside a search. From 1, the default, the search grows in proportion. */
  readonly effort?: number;
}

/** The budgets for each unit of effort. */
const SUPPORTS = 4;
const SUPPORT_STEPS = 400;
const MOVES_PER_LITERAL = 12;
/** Bounds moves × literals × words, so that huge formulas and tables get fewer moves. */
const WORK = 400_000;
/** A longer table is first cut down to the variables of the candidate formulas. */
const SHORT_TABLE_WORDS = 8;

/** Throws if two rows have the same code and different values. */
export function smallestFormula(table: TruthTable, { effort = 1 }: FormulaOptions = {}): Formula {
  if (!Number.isFinite(effort) || effort < 0)
    throw new RangeError(`The effort must be 0 or more, not ${effort}.`);
  const problem = problemOf(table);
  if (isConstant(problem)) return { op: 'constant', value: !isEmpty(problem.on) };
  const first = quickSolution(problem);
  return formulaOf(effort === 0 || first.size <= 2 ? first : search(problem, first, effort));
}

function quickSolution(problem: Problem): Tree {
  const literal = solvingLiteral(problem);
  if (literal >= 0) return leaf(problem, literal);
  const sum = construct(problem, 'or');
  if (sum.size === 2) return sum;
  return prune(problem, smallest([sum, construct(problem, 'and')]));
}

function search(problem: Problem, first: Tree, effort: number): Tree {
  const limits = { below: first.size, count: SUPPORTS * effort, steps: SUPPORT_STEPS * effort };
  const { supports, lowerBound } = smallestSupports(problem, limits);
  const candidates = [first, ...supports.map((literals) => quickSolution({ ...problem, literals }))];
  const start = smallest(candidates);
  if (start.size <= lowerBound) return start;

  const narrowed = problem.on.length > SHORT_TABLE_WORDS ? onVariablesOf(problem, candidates) : problem;
  const moves = effort * Math.min(MOVES_PER_LITERAL * start.size, WORK / (start.size * narrowed.on.length));
  return improve(narrowed, transfer(narrowed, start), lowerBound, moves, new Random());
}

function onVariablesOf(problem: Problem, trees: readonly Tree[]): Problem {
  const variables = new Set(trees.flatMap(literalsIn).map((literal) => literal >> 1));
  const literals = problem.literals.filter((literal) => variables.has(literal >> 1));
  return project(problem, literals);
}

function smallest(trees: readonly Tree[]): Tree {
  return trees.reduce((best, tree) => (tree.size < best.size ? tree : best));
}
