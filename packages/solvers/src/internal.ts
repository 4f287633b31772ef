// For stgkit's own packages, which pin this one's version. It may change in any release.
export { minimalSupports } from './support';
export type { SupportLimits } from './support';
export { satisfies } from './linear';
export { loadIntegerSolver } from './integer';
export type { IntegerProgram, IntegerSolver } from './integer';
