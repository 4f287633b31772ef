export { reduce, ReducedNet } from './reduce';
export type { LeftDummy, ReduceResult } from './reduce';
export type { ReductionStatistics } from './reducer';
export type { AutoConflictPolicy, AutoConflictQuestion, ContractionOrder, ReductionOptions } from './options';
