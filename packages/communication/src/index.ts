export { listConflicts } from './conflicts';
export type { ComponentConflicts, ConflictTraces } from './conflicts';
export type { RemedyName } from './context';
export type { Channel } from './gyroscope';
export { resolveConflicts } from './resolve';
export type { Resolution, ResolveOptions, Step } from './resolve';
export { split } from './split/split';
export type { Split, SplitOptions } from './split/split';
