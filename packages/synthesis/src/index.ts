export { synthesise } from './synthesise';
export type { Synthesis, SynthesisOptions } from './synthesise';
