// A state graph on typed arrays: states with binary codes, and arcs labelled with signals.
import type { Refuted, Signal, Undecided } from '@stgkit/net';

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
  /** The ids of the STG's transitions, for traces. Without them a trace lists signal edges. */
  readonly transitionIds?: readonly string[];
}

/** A graph, or the reason why there is none. */
export type GraphResult<Cause extends string> =
  | { readonly graph: StateGraph; readonly verdict?: undefined }
  | { readonly graph?: undefined; readonly verdict: Refuted<Cause> | Undecided };

export interface Budget {
  /** The most states to store. The default is lower for nets whose states take more room. */
  readonly maxStates?: number;
}

/** As much of a state graph as a budget allowed. */
export interface Explored {
  readonly graph: StateGraph;
  /** 1 for each state whose arcs are not known. The graph gives it none. */
  readonly frontier: Uint8Array;
  /** The limit that was hit, if the graph is not whole. */
  readonly limit?: string;
}

export function valueAt(graph: StateGraph, state: number, signal: number): number {
  return (graph.codes[state * graph.words + (signal >> 5)] >>> (signal & 31)) & 1;
}

export function whole(graph: StateGraph): Explored {
  return { graph, frontier: new Uint8Array(graph.size) };
}

/** The edge that the signal would make next in the state, such as `a+`. */
export function edgeName(graph: StateGraph, state: number, signal: number): string {
  return graph.signals[signal].name + (valueAt(graph, state, signal) ? '-' : '+');
}

/** Whether there are no dummy arcs, and no two arcs of one signal that leave the same state. */
export function isDeterministic({ signals, size, firstArc, arcSignal }: StateGraph): boolean {
  const lastSeenAt = new Int32Array(signals.length).fill(-1);
  for (let state = 0; state < size; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const signal = arcSignal[arc];
      if (signal < 0 || lastSeenAt[signal] === state) return false;
      lastSeenAt[signal] = state;
    }
  }
  return true;
}

export function requireDeterministic(graph: StateGraph): void {
  if (!isDeterministic(graph))
    throw new RangeError('the state graph is not deterministic: determinise it first');
}
