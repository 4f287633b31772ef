// Which states of a deterministic graph share a code, and which of those are in CSC conflict.
import type { StateGraph } from '@stgkit/statespace';
import { mix } from './bits';
import type { Work } from './work';

export interface Coding {
  readonly graph: StateGraph;
  /** Like the graph's codes, but with each excited non-input signal switched. */
  readonly next: Uint32Array;
  /** Per state: the closest lower state with the same code, or -1. */
  readonly sameCode: Int32Array;
  /** The number of pairs of states that are in conflict. */
  readonly conflicts: number;
}

/** Two states with one code. */
export interface Pair {
  readonly states: readonly [number, number];
  readonly inConflict: boolean;
}

export function codingOf(graph: StateGraph): Coding {
  const { size, words, firstArc, arcSignal } = graph;
  const isOutput = graph.signals.map((signal) => signal.kind !== 'input');
  const next = graph.codes.slice();
  for (let state = 0; state < size; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const signal = arcSignal[arc];
      if (isOutput[signal]) next[state * words + (signal >> 5)] ^= 1 << (signal & 31);
    }
  }
  const sameCode = chainEqualCodes(graph);
  let conflicts = 0;
  for (let state = 0; state < size; state++) {
    for (let other = sameCode[state]; other >= 0; other = sameCode[other]) {
      if (!equalRows(next, words, state, other)) conflicts++;
    }
  }
  return { graph, next, sameCode, conflicts };
}

/** The pairs of states with one code: about `limit` in conflict at most, and as many that are not. */
export function samplePairs(coding: Coding, limit: number, work: Work): Pair[] {
  const { graph, next, sameCode } = coding;
  const forEachPair = (visit: (state: number, other: number) => void): void => {
    for (let state = 0; state < graph.size; state++) {
      for (let other = sameCode[state]; other >= 0; other = sameCode[other]) visit(state, other);
    }
  };
  let total = 0;
  forEachPair(() => total++);
  work.steps += total;
  // Both kinds are thinned alike unless the harmless ones would crowd out the conflicts.
  const share = Math.min(1, limit / coding.conflicts);
  const harmlessShare = Math.min(share, limit / (total - coding.conflicts));
  const pairs: Pair[] = [];
  forEachPair((state, other) => {
    const inConflict = !equalRows(next, graph.words, state, other);
    if (work.random() < (inConflict ? share : harmlessShare))
      pairs.push({ states: [state, other], inConflict });
  });
  return pairs;
}

function chainEqualCodes({ size, words, codes }: StateGraph): Int32Array {
  const mask = (1 << (33 - Math.clz32(size))) - 1;
  const latest = new Int32Array(mask + 1).fill(-1);
  const chain = new Int32Array(size);
  for (let state = 0; state < size; state++) {
    let slot = 0;
    for (let word = 0; word < words; word++) slot = mix(slot ^ codes[state * words + word]);
    slot &= mask;
    while (latest[slot] >= 0 && !equalRows(codes, words, state, latest[slot])) slot = (slot + 1) & mask;
    chain[state] = latest[slot];
    latest[slot] = state;
  }
  return chain;
}

function equalRows(rows: Uint32Array, words: number, a: number, b: number): boolean {
  for (let word = 0; word < words; word++)
    if (rows[a * words + word] !== rows[b * words + word]) return false;
  return true;
}
