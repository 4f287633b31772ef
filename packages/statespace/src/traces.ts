// Shortest paths in a state graph, and the firing sequences behind them.
import { type StateGraph, valueAt } from './state-graph';

/** The arcs of a shortest path from the initial state. */
export function shortestPath({ size, firstArc, arcTarget }: StateGraph, goal: number): number[] {
  const parent = new Int32Array(size).fill(-1);
  const entry = new Int32Array(size);
  const queue = [0];
  parent[0] = 0;
  for (const state of queue) {
    if (parent[goal] >= 0) break;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const target = arcTarget[arc];
      if (parent[target] >= 0) continue;
      parent[target] = state;
      entry[target] = arc;
      queue.push(target);
    }
  }
  const path: number[] = [];
  for (let state = goal; state !== 0; state = parent[state]) path.push(entry[state]);
  return path.reverse();
}

/** A path, as a list that is linked from its end. */
export interface Visit {
  readonly state: number;
  readonly arc: number;
  readonly previous?: Visit;
}

export function arcsOf(visit: Visit): number[] {
  const arcs: number[] = [];
  for (let step = visit; step.previous; step = step.previous) arcs.push(step.arc);
  return arcs.reverse();
}

/** A shortest path that switches the given signals in turn, with dummies between, and ends in a goal. */
export function pathAlong(
  { size, firstArc, arcSignal, arcTarget }: StateGraph,
  signals: readonly number[],
  isGoal: (state: number) => boolean = () => true,
): number[] {
  const queue: (Visit & { done: number })[] = [{ state: 0, arc: -1, done: 0 }];
  const seen = new Set([0]);
  for (const visit of queue) {
    if (visit.done === signals.length && isGoal(visit.state)) return arcsOf(visit);
    for (let arc = firstArc[visit.state]; arc < firstArc[visit.state + 1]; arc++) {
      if (arcSignal[arc] >= 0 && arcSignal[arc] !== signals[visit.done]) continue;
      const done = visit.done + Number(arcSignal[arc] >= 0);
      const key = done * size + arcTarget[arc];
      if (!seen.has(key)) queue.push({ state: arcTarget[arc], arc, done, previous: visit });
      seen.add(key);
    }
  }
  throw new RangeError('the state graph has no path along these signals');
}

/** The signal edges along a path. */
export function edgesOf(graph: StateGraph, path: readonly number[]): string[] {
  return path.map((arc) => {
    const signal = graph.arcSignal[arc];
    if (signal < 0) return 'dummy';
    return graph.signals[signal].name + (valueAt(graph, graph.arcTarget[arc], signal) ? '+' : '-');
  });
}

/** The transition ids along a path, or the signal edges where the graph does not know them. */
export function traceOf(graph: StateGraph, path: readonly number[]): string[] {
  return edgesOf(graph, path).map(
    (edge, step) => graph.transitionIds?.[graph.arcTransition[path[step]]] ?? edge,
  );
}
