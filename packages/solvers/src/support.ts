// The smallest sets of literals from which a solution can be built. Such a support has, for each pair of
// an on row and an off row, a literal that holds in the first and not in the second. This hitting set
// problem is solved by iterative deepening, and a pair is looked at only once a candidate fails on it
// (Moreno-Centeno and Karp, "The Implicit Hitting Set Approach to Solve Combinatorial Optimization Problems").
import type { Literal, TruthTable } from './formula';
import { expand, rowsInCube } from './minimise';
import { literalOf, type Problem, problemOf } from './problem';
import { hasRow, intersect, isEmpty, nextRow, overlaps, subtract, type Rows } from './rows';

export interface Supports {
  readonly supports: readonly (readonly number[])[];
  /** No solution has fewer literals. This holds even if the budget ran out. */
  readonly lowerBound: number;
}

export interface SupportLimits {
  /** Only supports with fewer literals are wanted. */
  readonly below: number;
  readonly count: number;
  readonly steps: number;
  /** How many sizes above the smallest are wanted too. No support then contains another. */
  readonly slack?: number;
}

/** Some of the smallest sets of literals in which the table is a monotone function. */
export function minimalSupports(table: TruthTable, limits: SupportLimits): Literal[][] {
  const { supports } = smallestSupports(problemOf(table), limits);
  return supports.map((support) => support.toSorted((a, b) => a - b).map(literalOf));
}

export function smallestSupports(problem: Problem, limits: SupportLimits): Supports {
  const supports: number[][] = [];
  /** Every support has a literal from each of these sets. */
  const demands: number[][] = [];
  const chosen: number[] = [];
  const banned = problem.columns.map(() => false);
  let steps = limits.steps;

  function nextDemand(): number[] | undefined {
    let narrowest: number[] | undefined;
    for (const demand of demands) {
      if (narrowest && narrowest.length <= demand.length) continue;
      if (!demand.some((literal) => chosen.includes(literal))) narrowest = demand;
    }
    if (narrowest) return narrowest;
    const found = unmetDemand(problem, chosen);
    if (found) demands.push(found);
    return found;
  }

  function extend(size: number): void {
    if (steps-- <= 0 || supports.length >= limits.count) return;
    if (supports.some((support) => support.every((literal) => chosen.includes(literal)))) return;
    const demand = nextDemand();
    if (!demand) supports.push(chosen.slice());
    if (!demand || chosen.length === size) return;
    const choices = demand.filter((literal) => !banned[literal]);
    for (const literal of choices) {
      chosen.push(literal);
      extend(size);
      chosen.pop();
      banned[literal] = true;
    }
    for (const literal of choices) banned[literal] = false;
  }

  let lowerBound = 1;
  for (; lowerBound < limits.below; lowerBound++) {
    extend(lowerBound);
    if (supports.length > 0 || steps < 0) break;
  }
  const largest = Math.min(lowerBound + (limits.slack ?? 0), limits.below - 1);
  for (let size = lowerBound + 1; size <= largest; size++) extend(size);
  return { supports, lowerBound };
}

/** The literals that tell apart two rows which `chosen` does not, if there are such rows. */
function unmetDemand(problem: Problem, chosen: readonly number[]): number[] | undefined {
  const { columns } = problem;
  for (let uncovered = problem.on; !isEmpty(uncovered);) {
    const row = nextRow(uncovered);
    const cube = chosen.filter((literal) => hasRow(columns[literal], row));
    const confused = rowsInCube(problem, cube, problem.off);
    if (!isEmpty(confused)) {
      // Going to a near off row and from there to a near on row keeps the demand narrow.
      const offRow = nearestRow(problem, row, confused);
      const absent = chosen
        .filter((literal) => !hasRow(columns[literal], offRow))
        .map((literal) => literal ^ 1);
      const onRow = nearestRow(problem, offRow, rowsInCube(problem, absent, problem.on));
      return problem.literals.filter(
        (literal) => hasRow(columns[literal], onRow) && !hasRow(columns[literal], offRow),
      );
    }
    uncovered = subtract(uncovered, rowsInCube(problem, expand(problem, cube), uncovered));
  }
  return undefined;
}

/** A row that differs from `row` in a minimal set of variables. */
function nearestRow({ columns, literals }: Problem, row: number, among: Rows): number {
  for (const literal of literals) {
    const column = columns[literal];
    if (hasRow(column, row) && overlaps(among, column)) among = intersect(among, column);
  }
  return nextRow(among);
}
