// Mixed integer programs, solved by HiGHS. It computes in floating point, so the caller must check what it gets.
import type { Highs } from 'highs';
import { loadHighs, problemOf } from './highs';
import type { LinearSystem } from './linear';

/** Minimises the total cost. The `binary` variables are 0 or 1, and the others any non-negative number. */
export interface IntegerProgram extends LinearSystem {
  readonly costs: readonly number[];
  readonly binary: readonly boolean[];
}

export interface IntegerSolver {
  /** The best point within `maxNodes` of branch and bound. Undefined means that none was found. */
  solve(program: IntegerProgram, maxNodes: number): number[] | undefined;
}

const FEASIBLE = 2;

export async function loadIntegerSolver(): Promise<IntegerSolver> {
  const highs = await loadHighs();
  return { solve: (program, maxNodes) => branchAndBound(highs, program, maxNodes) };
}

function branchAndBound(highs: Highs, program: IntegerProgram, maxNodes: number): number[] | undefined {
  const { costs, binary } = program;
  const problem = {
    ...problemOf(highs, program),
    colCost: Float64Array.from(costs),
    colUpper: Float64Array.from(binary, (isBinary) => (isBinary ? 1 : highs.infinity)),
    integrality: Int32Array.from(binary, Number),
  };
  return highs.withModel(problem, (model) => {
    model.options.set({ output_flag: false, mip_max_nodes: maxNodes });
    model.run();
    if (model.info.get('primal_solution_status') !== FEASIBLE) return undefined;
    return Array.from(model.getSolution().colValue, (value, i) => (binary[i] ? Number(value > 0.5) : value));
  });
}
