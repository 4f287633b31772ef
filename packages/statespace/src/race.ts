// Finds two concurrent edges whose order decides later outputs, in a deterministic graph.
//
// A circuit without arbiters is in the same state after either order, whatever signals are inserted, so such a
// race is an irreducible CSC conflict. Pairs of states that are confused in this way are followed edge by edge.
import { NON_INPUTS, SignalSets } from './signal-sets';
import type { Explored, StateGraph } from './state-graph';
import { arcsOf, type Visit } from './traces';

export interface Race {
  readonly origin: number;
  /** Two edges in either order, then the same edges, to states that enable different outputs. */
  readonly routes: readonly [number[], number[]];
}

type Pair = { readonly origin: number; readonly ends: readonly [Visit, Visit] };

const MAX_PAIRS = 1_000_000;

export function searchRace({ graph, frontier }: Explored): { race?: Race; limit?: string } {
  const outputsOf = SignalSets.enabled(graph, NON_INPUTS).classes().classOf;
  const { firstArc, arcSignal, arcTarget } = graph;
  const pairs = new Map<number, Pair>();
  const confuse = (origin: number, left: Visit, leftArc: number, right: Visit, rightArc: number): void => {
    if (leftArc < 0 || rightArc < 0) return;
    const [a, b] = [arcTarget[leftArc], arcTarget[rightArc]];
    if (a === b || frontier[a] || frontier[b] || pairs.has(a * graph.size + b)) return;
    const ends = [
      { state: a, arc: leftArc, previous: left },
      { state: b, arc: rightArc, previous: right },
    ] as const;
    pairs.set(a * graph.size + b, { origin, ends });
  };

  for (let state = 0; state < graph.size; state++) {
    const previous = { state, arc: -1 };
    for (let first = firstArc[state]; first < firstArc[state + 1]; first++) {
      for (let second = first + 1; second < firstArc[state + 1]; second++) {
        const left = { state: arcTarget[first], arc: first, previous };
        const right = { state: arcTarget[second], arc: second, previous };
        confuse(
          state,
          left,
          arcOf(graph, left.state, arcSignal[second]),
          right,
          arcOf(graph, right.state, arcSignal[first]),
        );
      }
    }
  }
  for (const {
    origin,
    ends: [left, right],
  } of pairs.values()) {
    if (outputsOf[left.state] !== outputsOf[right.state])
      return { race: { origin, routes: [arcsOf(left), arcsOf(right)] } };
    if (pairs.size > MAX_PAIRS) return { limit: `more than ${MAX_PAIRS} pairs of states` };
    for (let arc = firstArc[left.state]; arc < firstArc[left.state + 1]; arc++) {
      confuse(origin, left, arc, right, arcOf(graph, right.state, arcSignal[arc]));
    }
  }
  return {};
}

function arcOf({ firstArc, arcSignal }: StateGraph, state: number, signal: number): number {
  for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) if (arcSignal[arc] === signal) return arc;
  return -1;
}
