export { formulaSize } from './formula';
export type { Cover, Formula, Literal, TruthTable } from './formula';
export { minimise } from './minimise';
export { smallestFormula } from './smallest-formula';
export type { FormulaOptions } from './smallest-formula';
export { SatSolver } from './sat-solver';
export type { SatResult, SolveOptions } from './sat-solver';
