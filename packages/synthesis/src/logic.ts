import type { Gate } from '@stgkit/circuit';
import { type StateGraph, valueAt } from '@stgkit/statespace';

export interface Synthesis {
  /** In the order of the graph's signals. A style or a library may add gates for nets of its own. */
  readonly gates: Gate[];
  /** The nets that are 1 in the initial state, inputs included. */
  readonly initiallyHigh: string[];
}

export function logicOf(graph: StateGraph, gates: Gate[]): Synthesis {
  const initiallyHigh = graph.signals.flatMap(({ name }, signal) => (valueAt(graph, 0, signal) ? name : []));
  return { gates, initiallyHigh };
}
