// A state graph on its way to CSC, with the two figures that the search steers by.
import type { StateGraph } from '@stgkit/statespace';
import { type Coding, codingOf } from './coding';
import { estimateLiterals } from './estimate';
import type { Work } from './work';

export interface Candidate extends Coding {
  /** An estimate, which leaves out what the remaining conflicts will cost. */
  readonly literals: number;
}

export function assess(graph: StateGraph, work: Work): Candidate {
  const coding = codingOf(graph);
  work.steps += 200 + 3 * graph.arcTarget.length + graph.size * graph.signals.length + coding.conflicts;
  return { ...coding, literals: estimateLiterals(coding) };
}

/** How one greedy run weighs literals against conflicts. Runs differ in this, so that they find different signals. */
export interface Taste {
  /** Added to each signal's literals. The higher it is, the more the conflicts count. */
  readonly overhead: number;
  /** At 1 all conflicts count alike. The lower it is, the more the last few count. */
  readonly exponent: number;
}

export function randomTaste(work: Work): Taste {
  return { overhead: 4 * work.random(), exponent: 0.1 + 0.6 * work.random() };
}

/**
 * What a signal costs for its progress, as in greedy set covering, given the share of the conflicts that it
 * leaves. Signals that make no progress come last, ordered by that share.
 */
export function priceOf(literals: number, share: number, taste: Taste): number {
  if (!(share < 1)) return 1e9 + 100 * share + literals;
  const cost = literals + taste.overhead;
  return (cost >= 1 ? cost : 1 / (2 - cost)) / (1 - share ** taste.exponent);
}
