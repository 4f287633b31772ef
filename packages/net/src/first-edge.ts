// What a consistent STG says about a signal's initial value, read from its structure in linear time.
//
// In a game where tokens are never used up and the signal never switches, every edge that can be the signal's
// first becomes enabled. If those all rise or all fall, the value is certain.
import type { IndexedNet } from './indexed';
import type { Edge } from './stg';

/** Undefined where the net leaves the value open, or its structure does not show it. */
export function evidentInitialValue(net: IndexedNet, signal: number): boolean | undefined {
  const { signals, transitions } = net.stg;
  const isDirected = net.transitionsOf[signal].some((t) => transitions[t].label?.edge !== '~');
  if (!isDirected) return signals[signal].initial;
  const edges = possibleFirstEdges(net, signal);
  return edges.size === 1 && !edges.has('~') ? edges.has('-') : undefined;
}

function possibleFirstEdges(net: IndexedNet, signal: number): Set<Edge> {
  const missing = net.pre.map((places) => places.length);
  const ready = [...missing.keys()].filter((t) => missing[t] === 0);
  const isMarked = new Uint8Array(net.initialMarking.length);
  const mark = (place: number): void => {
    if (isMarked[place]) return;
    isMarked[place] = 1;
    for (const t of net.consumers[place]) if (--missing[t] === 0) ready.push(t);
  };
  net.initialMarking.forEach((tokens, place) => tokens > 0 && mark(place));
  const edges = new Set<Edge>();
  for (const t of ready) {
    if (net.signalOf[t] === signal) edges.add(net.stg.transitions[t].label!.edge);
    else net.post[t].forEach(mark);
  }
  return edges;
}
