export { runDecomposition, runSynthesis } from './flow';
export type { ComponentResult, FlowResult } from './flow';
export { withSignalNames } from './ports';
export type { FlowOptions, Progress } from './run';
export { compareRuns } from './compare';
export type { Axes, CompareOptions, ComparisonRow } from './compare';
export { runReduction } from './reduction';
export { runEncoding } from './encoding';
export type { EncodingResult } from './encoding';
