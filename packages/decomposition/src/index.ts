export type { DecompositionStatistics, Projector } from './backtracking';
export type { Block, Component } from './component';
export { decompose, strategies } from './decompose';
export type { DecomposeOptions, Decomposition } from './decompose';
export { parsePartition, partition } from './partition';
export type { Feasibility } from './partition';
export type { Projection, Strategy, Task } from './strategy';
export { heuristics } from './heuristics';
export type { Heuristic, HeuristicOptions } from './heuristics';
