// Solves linear systems with HiGHS. It computes in floating point, so its answer is only a guess:
// that is rounded to fractions, and returned only if it then satisfies every inequality exactly.
import type { Highs, ModelData } from 'highs';
import { type LinearSolver, type LinearSystem, satisfies } from './linear';
import { nearestPoint } from './fractions';

const MAX_ITERATIONS = 10_000;

/** Loading takes about a tenth of a second, so only those who ask for the solver pay for it. */
export async function loadLinearSolver(): Promise<LinearSolver> {
  const highs = await loadHighs();
  return {
    solve(system) {
      const guess = system.variables === 0 ? [] : approximate(highs, system);
      const point = guess && nearestPoint(guess);
      return point && satisfies(system, point) ? point : undefined;
    },
  };
}

export function loadHighs(): Promise<Highs> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const load = require('highs') as typeof import('highs').default;
  return load();
}

/** Minimising the sum of the variables gives a vertex with few and simple fractions. */
export function problemOf(highs: Highs, { variables, inequalities }: LinearSystem): ModelData {
  const terms = inequalities.flatMap((inequality) => inequality.terms);
  const starts = [0];
  for (const inequality of inequalities) starts.push(starts[starts.length - 1] + inequality.terms.length);
  const size = { numCols: variables, numRows: inequalities.length };
  return {
    ...size,
    colCost: new Float64Array(variables).fill(1),
    colLower: new Float64Array(variables),
    colUpper: new Float64Array(variables).fill(highs.infinity),
    rowLower: inequalities.map(() => -highs.infinity),
    rowUpper: inequalities.map(({ bound }) => bound),
    matrix: {
      ...size,
      format: 'csr' as const,
      starts,
      indices: terms.map(([variable]) => variable),
      values: terms.map(([, coefficient]) => coefficient),
    },
  };
}

function approximate(highs: Highs, system: LinearSystem): number[] | undefined {
  return highs.withModel(problemOf(highs, system), (model) => {
    model.options.set({ output_flag: false, presolve: 'off', simplex_iteration_limit: MAX_ITERATIONS });
    model.run();
    const isSolved = model.getModelStatus() === highs.constants.modelStatus.optimal;
    return isSolved ? Array.from(model.getSolution().colValue) : undefined;
  });
}
