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

/**
 * What a signal costs for its progress, as in greedy set covering. Progress is logarithmic, since a good signal
 * resolves a share of the conflicts. Signals that make none come last, ordered by what they leave.
 */
export function priceOf(literals: number, before: number, left: number): number {
  if (left >= before) return 1e9 + 10 * left + literals;
  const cost = literals >= 1 ? literals : 1 / (2 - literals);
  return cost / Math.log((before + 0.7) / (left + 0.7));
}
