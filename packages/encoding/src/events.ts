// Recovers from a deterministic state graph what a net would call its transitions. Two arcs of a signal belong
// to one event where the signal stays enabled while another one switches.
import type { StateGraph } from '@stgkit/statespace';

export interface Event {
  readonly signal: number;
  readonly isInput: boolean;
  readonly arcs: number[];
  /** The arcs that enable this event. */
  readonly enabling: number[];
}

export interface Events {
  readonly list: readonly Event[];
  readonly ofArc: Int32Array;
  readonly arcSource: Int32Array;
}

export function eventsOf(graph: StateGraph): Events {
  const { firstArc, arcTarget, arcSignal } = graph;
  const arcSource = new Int32Array(arcTarget.length);
  for (let state = 0; state < graph.size; state++)
    arcSource.fill(state, firstArc[state], firstArc[state + 1]);

  const leaders = leadersOf(graph, arcSource);
  const ofArc = new Int32Array(arcTarget.length);
  const list: Event[] = [];
  for (let arc = 0; arc < ofArc.length; arc++) {
    ofArc[arc] = leaders[arc] === arc ? list.length : ofArc[leaders[arc]];
    if (leaders[arc] === arc) {
      const signal = arcSignal[arc];
      const isInput = graph.signals[signal].kind === 'input';
      list.push({ signal, isInput, arcs: [], enabling: [] });
    }
    list[ofArc[arc]].arcs.push(arc);
  }
  for (let arc = 0; arc < ofArc.length; arc++) {
    for (let next = firstArc[arcTarget[arc]]; next < firstArc[arcTarget[arc] + 1]; next++) {
      const stays = arcSignal[next] !== arcSignal[arc] && arcOf(graph, arcSource[arc], arcSignal[next]) >= 0;
      if (!stays) list[ofArc[next]].enabling.push(arc);
    }
  }
  return { list, ofArc, arcSource };
}

/** The arc on which the signal leaves the state, or -1. */
export function arcOf(graph: StateGraph, state: number, signal: number): number {
  for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
    if (graph.arcSignal[arc] === signal) return arc;
  }
  return -1;
}

/** Per arc, the lowest arc of its event, by union and find. */
function leadersOf(graph: StateGraph, arcSource: Int32Array): Int32Array {
  const { firstArc, arcTarget, arcSignal } = graph;
  const parent = arcSource.map((_, arc) => arc);
  const find = (start: number): number => {
    let arc = start;
    while (parent[arc] !== arc) arc = parent[arc] = parent[parent[arc]];
    return arc;
  };
  for (let arc = 0; arc < parent.length; arc++) {
    for (let other = firstArc[arcSource[arc]]; other < firstArc[arcSource[arc] + 1]; other++) {
      const later = other === arc ? -1 : arcOf(graph, arcTarget[arc], arcSignal[other]);
      if (later < 0) continue;
      const a = find(other);
      const b = find(later);
      parent[Math.max(a, b)] = Math.min(a, b);
    }
  }
  return parent.map((_, arc) => find(arc));
}
