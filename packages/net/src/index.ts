export { StgBuilder } from './builder';
export { fire, indexNet, isEnabled, replay } from './indexed';
export type { IndexedNet, Marking } from './indexed';
export { InputError } from './input-error';
export type { SourcePosition } from './input-error';
export { FreshNames } from './names';
export { signalsOf, silence, withKind } from './stg';
export type { Arc, Edge, Label, Place, Signal, SignalKind, Stg, Transition } from './stg';
export type { Proved, Refuted, Undecided, Verdict } from './verdict';
