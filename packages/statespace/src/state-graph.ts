// A state graph on typed arrays: states with binary codes, and arcs labelled with signals.
import type { Signal } from '@stgkit/net';

export interface StateGraph {
  readonly signals: readonly Signal[];
  /** The number of states. State 0 is the initial one, and all are reachable from it. */
  readonly size: number;
  /** The 32-bit words that one code takes. */
  readonly words: number;
  /** Signal `i` of state `s` is bit `i % 32` of `codes[s * words + (i >> 5)]`. */
  readonly codes: Uint32Array;
  /** The arcs that leave state `s` are numbered from `firstArc[s]` up to, not including, `firstArc[s + 1]`. */
  readonly firstArc: Int32Array;
  readonly arcTarget: Int32Array;
  /** The signal that the arc switches, or -1 for a dummy. */
  readonly arcSignal: Int32Array;
  /** The arc's transition, as an index into the STG's, or -1 where no single one stands behind it. */
  readonly arcTransition: Int32Array;
}

export function valueAt(graph: StateGraph, state: number, signal: number): number {
  return (graph.codes[state * graph.words + (signal >> 5)] >>> (signal & 31)) & 1;
}
