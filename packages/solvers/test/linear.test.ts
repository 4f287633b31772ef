import { type LinearSolver, type LinearSystem, loadLinearSolver } from '@stgkit/solvers';
import { satisfies } from '@stgkit/solvers/internal';
import { seededRandom } from '@stgkit/testing';

let solver: LinearSolver;
beforeAll(async () => (solver = await loadLinearSolver()));

/** Each row lists the coefficients and then the bound. */
const systemOf = (rows: number[][]): LinearSystem => ({
  variables: rows[0].length - 1,
  inequalities: rows.map((row) => ({ terms: row.slice(0, -1).map((c, i) => [i, c]), bound: row.at(-1)! })),
});
const equation = (...row: number[]) => [row, row.map((value) => -value)];

test('answers in fractions', () => {
  const point = solver.solve(systemOf([...equation(3, 0, 1), ...equation(0, 7, 2)]));
  expect(point).toEqual({ numerators: [7n, 6n], denominator: 21n });
});

test('solves random systems that were built around a point', () => {
  for (let seed = 0; seed < 100; seed++) {
    const random = seededRandom(seed);
    const integers = (count: number, low: number) =>
      Array.from({ length: count }, () => low + Math.floor(random() * 5));
    const planted = integers(4, 0);
    const rows = integers(6, 0).map((slack) => {
      const row = integers(4, -2);
      return [...row, row.reduce((sum, c, i) => sum + c * planted[i], slack % 2)];
    });
    const { numerators, denominator } = solver.solve(systemOf(rows))!;
    for (const row of rows) {
      const sum = numerators.reduce((total, x, i) => total + x * BigInt(row[i]), 0n);
      expect(sum).toBeLessThanOrEqual(BigInt(row[4]) * denominator);
    }
  }
});

test('finds nothing in a system that only rounding would satisfy', () => {
  expect(solver.solve(systemOf([[1, -1]]))).toBeUndefined();
  expect(solver.solve(systemOf([[-1]]))).toBeUndefined();
  expect(solver.solve(systemOf([...equation(1e9, 1), [1, 0]]))).toBeUndefined();
});

test('a point with a negative part satisfies nothing', () => {
  expect(satisfies(systemOf([[1, 1]]), { numerators: [1n], denominator: 1n })).toBe(true);
  expect(satisfies(systemOf([[1, 1]]), { numerators: [-1n], denominator: 1n })).toBe(false);
});
