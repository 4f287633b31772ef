// Systems of linear inequalities over the non-negative rationals.

/** The sum of the terms is at most `bound`. All numbers are integers, and a variable has one term at most. */
export interface Inequality {
  readonly terms: readonly (readonly [variable: number, coefficient: number])[];
  readonly bound: number;
}

/** Variables are numbered from 0, and none may be negative. */
export interface LinearSystem {
  readonly variables: number;
  readonly inequalities: readonly Inequality[];
}

/** Variable `i` is `numerators[i] / denominator`. */
export interface RationalPoint {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

export interface LinearSolver {
  /** A point that satisfies the system exactly. Undefined means that none was found, not that none exists. */
  solve(system: LinearSystem): RationalPoint | undefined;
}

/** Checks a point in exact arithmetic. */
export function satisfies(system: LinearSystem, { numerators, denominator }: RationalPoint): boolean {
  if (denominator <= 0n || numerators.length !== system.variables) return false;
  if (numerators.some((numerator) => numerator < 0n)) return false;
  return system.inequalities.every(({ terms, bound }) => {
    let sum = 0n;
    for (const [variable, coefficient] of terms) sum += BigInt(coefficient) * numerators[variable];
    return sum <= BigInt(bound) * denominator;
  });
}
