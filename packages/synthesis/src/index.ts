export { synthesise, synthesiseFromPrefix } from './synthesise';
export type { Synthesis, SynthesisOptions } from './synthesise';
export { writeBurstMode } from './burst-mode/machine';
export type { BurstArc, BurstMachine, BurstRule, Level } from './burst-mode/machine';
export { toBurstMode } from './burst-mode/translate';
export type { BurstModeResult } from './burst-mode/translate';
