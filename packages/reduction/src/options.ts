import type { Label } from '@stgkit/net';
import type { LinearSolver } from '@stgkit/solvers';

/** Removing `hidden` would let two transitions of one signal edge share a place. */
export interface AutoConflictQuestion {
  readonly label: Label;
  /** Their ids, in alphabetical order. */
  readonly transitions: readonly [string, string];
  /** The id of the dummy, or of the transition of a hidden signal. */
  readonly hidden: string;
}

/**
 * Which structural auto-conflicts are taken to be harmless: none, those that the input has, all, or those
 * for which a function says true, meaning that the two transitions are never enabled together.
 */
export type AutoConflictPolicy =
  'conservative' | 'specifier' | 'risky' | ((question: AutoConflictQuestion) => boolean);

/**
 * Which dummy goes first: the one that makes the fewest places, with those in conflict last; those of one
 * signal together, with those in conflict first; or the first in the input.
 */
export type ContractionOrder = 'growth' | 'signal' | 'input';

export interface ReductionOptions {
  /** Contract only where a safe net is sure to stay safe. */
  readonly keepSafe?: boolean;
  /** Finds the redundant places that the structural rules miss. */
  readonly lp?: LinearSolver;
  /** `specifier` by default. */
  readonly autoConflicts?: AutoConflictPolicy;
  /** `growth` by default. */
  readonly order?: ContractionOrder;
}
