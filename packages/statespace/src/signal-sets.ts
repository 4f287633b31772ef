// A set of signals for each state, laid out like the graph's codes.
import type { SignalKind } from '@stgkit/net';
import { type Classes, classify } from './row-table';
import type { Explored, StateGraph } from './state-graph';

export const NON_INPUTS: readonly SignalKind[] = ['output', 'internal'];
export const ALL_KINDS: readonly SignalKind[] = ['input', ...NON_INPUTS];

export class SignalSets {
  private readonly words: number;
  private readonly bits: Uint32Array;

  private constructor(private readonly graph: StateGraph) {
    this.words = graph.words;
    this.bits = new Uint32Array(graph.size * graph.words);
  }

  /** The signals of the given kinds that have an arc from the state. */
  static enabled(graph: StateGraph, kinds: readonly SignalKind[]): SignalSets {
    const sets = new SignalSets(graph);
    const { size, words, firstArc, arcSignal } = graph;
    const wanted = graph.signals.map((signal) => kinds.includes(signal.kind));
    for (let state = 0; state < size; state++) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        const signal = arcSignal[arc];
        if (signal >= 0 && wanted[signal]) sets.bits[state * words + (signal >> 5)] |= 1 << (signal & 31);
      }
    }
    return sets;
  }

  /** The signals that are enabled at once or after some dummies. At the frontier any signal may be. */
  static weaklyEnabled({ graph, frontier }: Explored, kinds: readonly SignalKind[]): SignalSets {
    const sets = SignalSets.enabled(graph, kinds);
    const { size, words } = graph;
    for (let state = 0; state < size; state++) {
      if (frontier[state]) sets.bits.fill(~0, state * words, (state + 1) * words);
    }
    const sources = dummySources(graph);
    const pending = [...sources.keys()];
    for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
      for (const source of sources.get(state) ?? []) if (sets.include(source, state)) pending.push(source);
    }
    return sets;
  }

  has(state: number, signal: number): boolean {
    return ((this.bits[state * this.words + (signal >> 5)] >>> (signal & 31)) & 1) === 1;
  }

  isEmpty(state: number): boolean {
    for (let word = 0; word < this.words; word++) if (this.bits[state * this.words + word]) return false;
    return true;
  }

  /** The first signal but `except` and `alsoExcept` that the one state has and the other lacks, or -1. */
  lost(from: number, to: number, except = -1, alsoExcept = -1): number {
    const { bits, words } = this;
    for (let word = 0; word < words; word++) {
      let lost = bits[from * words + word] & ~bits[to * words + word];
      if (word === except >> 5) lost &= ~(1 << (except & 31));
      if (word === alsoExcept >> 5) lost &= ~(1 << (alsoExcept & 31));
      if (lost) return 32 * word + 31 - Math.clz32(lost & -lost);
    }
    return -1;
  }

  classes(): Classes {
    return classify(this.bits, this.graph.size, this.words);
  }

  /** Adds the other state's signals to the state's, and tells if any was new. */
  private include(state: number, other: number): boolean {
    if (this.lost(other, state) < 0) return false;
    const { bits, words } = this;
    for (let word = 0; word < words; word++) bits[state * words + word] |= bits[other * words + word];
    return true;
  }
}

/** For each target of dummy arcs, the states that they leave. */
function dummySources({ size, firstArc, arcSignal, arcTarget }: StateGraph): Map<number, number[]> {
  const sources = new Map<number, number[]>();
  for (let state = 0; state < size; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (arcSignal[arc] >= 0) continue;
      const known = sources.get(arcTarget[arc]);
      if (known) known.push(state);
      else sources.set(arcTarget[arc], [state]);
    }
  }
  return sources;
}
