// Searches for the faults of a bounded, consistent STG in its state graph. Each search is sound on a graph
// that is only partly explored, and gives the fault that is nearest to the initial state.
//
// `explored` is the graph with its dummies, `visible` its deterministic form. Faults are judged on visible
// behaviour, and their traces are then carried back to firing sequences.
import type { IrreducibleConflict } from './irreducible';
import type { Race } from './race';
import { ALL_KINDS, NON_INPUTS, SignalSets } from './signal-sets';
import { edgeName, type Explored, type StateGraph } from './state-graph';
import { edgesOf, pathAlong, shortestPath, traceOf } from './traces';

export interface Witness {
  readonly message: string;
  readonly trace: readonly string[];
}

export const INPUT_ORDER = 'only inputs differ on the way, which no state signal may delay';
export const RACE = 'only the order of two concurrent edges differs, which takes an arbiter to tell';

/** A state from which no signal can ever switch. */
export function findDeadlock(explored: Explored): Witness | undefined {
  const { graph, frontier } = explored;
  // Without signals there is no bit to tell that the frontier is near.
  if (graph.words === 0 && frontier.includes(1)) return undefined;
  const enabled = SignalSets.weaklyEnabled(explored, ALL_KINDS);
  for (let state = 0; state < graph.size; state++) {
    if (!enabled.isEmpty(state)) continue;
    const isStuck = graph.firstArc[state] === graph.firstArc[state + 1];
    const message = isStuck ? 'no transition is enabled' : 'only dummies can fire from here on';
    return { message, trace: traceOf(graph, shortestPath(graph, state)) };
  }
  return undefined;
}

/**
 * An edge that disables an output or an internal signal, or an output that disables an input, which the
 * environment may be switching at that very moment. A grant may disable its rival. The trace ends with that edge.
 */
export function findWithdrawnOutput(
  explored: Explored,
  visible: Explored,
  rivals: ReadonlyMap<number, number>,
): Witness | undefined {
  const { graph } = visible;
  const outputs = SignalSets.enabled(graph, NON_INPUTS);
  const all = SignalSets.enabled(graph, ALL_KINDS);
  return findFaultyArc(explored, visible, (state, signal, target) => {
    const lost = (graph.signals[signal].kind === 'output' ? all : outputs).lost(
      state,
      target,
      signal,
      rivals.get(signal),
    );
    if (lost < 0) return undefined;
    return `${edgeName(graph, state, signal)} disables the ${graph.signals[lost].kind} edge ${edgeName(graph, state, lost)}`;
  });
}

/** An internal edge that enables or disables an input. The trace ends with that edge. */
export function findImproperInput(explored: Explored, visible: Explored): Witness | undefined {
  const { graph } = visible;
  if (!graph.signals.some((signal) => signal.kind === 'internal')) return undefined;
  const inputs = SignalSets.enabled(graph, ['input']);
  return findFaultyArc(explored, visible, (state, signal, target) => {
    if (graph.signals[signal].kind !== 'internal') return undefined;
    const gained = inputs.lost(target, state);
    const input = gained >= 0 ? gained : inputs.lost(state, target);
    if (input < 0) return undefined;
    const effect = `${gained >= 0 ? 'enables' : 'disables'} the input ${edgeName(graph, state, input)}`;
    return `the internal edge ${edgeName(graph, state, signal)}, which the environment cannot see, ${effect}`;
  });
}

/** The trace runs along the longer of the conflict's paths. */
export function describeConflict(
  explored: Explored,
  visible: Explored,
  conflict: IrreducibleConflict,
): Witness {
  const routes = conflict.paths.map((path, i) => [...path, ...(conflict.continuations?.[i] ?? [])]);
  return describeRoutes(explored, visible, conflict.origin, routes, INPUT_ORDER);
}

export function describeRace(explored: Explored, visible: Explored, { origin, routes }: Race): Witness {
  return describeRoutes(explored, visible, origin, routes, RACE);
}

function describeRoutes(
  explored: Explored,
  { graph }: Explored,
  origin: number,
  routes: readonly number[][],
  reason: string,
): Witness {
  const [first, second] = routes.map((route) => graph.arcTarget[route[route.length - 1]] ?? origin);
  const outputs = SignalSets.enabled(graph, NON_INPUTS);
  const lost = outputs.lost(first, second);
  const edge = edgeName(graph, first, lost >= 0 ? lost : outputs.lost(second, first));
  const [other, own] = routes.map((route) => edgesOf(graph, route).join(' '));
  return {
    message: confusionMessage(edge, lost < 0, [other, own], reason),
    trace: firingsAlong(explored, graph, [...shortestPath(graph, origin), ...routes[1]]),
  };
}

/** Says that the edge is due after one of two routes only. `isDue` speaks of the second. */
export function confusionMessage(
  edge: string,
  isDue: boolean,
  [other, own]: readonly [string, string],
  reason: string,
): string {
  const there = other ? `after ${other}` : 'before that';
  return (
    `${edge} is ${isDue ? 'due' : 'not due'} after ${own}, but is ${isDue ? 'not' : 'due'} ${there}; ` +
    `the signal values are the same, and ${reason}`
  );
}

function findFaultyArc(
  explored: Explored,
  { graph, frontier }: Explored,
  complaint: (state: number, signal: number, target: number) => string | undefined,
): Witness | undefined {
  const { size, firstArc, arcSignal, arcTarget } = graph;
  for (let state = 0; state < size; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const message = frontier[arcTarget[arc]] ? undefined : complaint(state, arcSignal[arc], arcTarget[arc]);
      if (message)
        return { message, trace: firingsAlong(explored, graph, [...shortestPath(graph, state), arc]) };
    }
  }
  return undefined;
}

export function firingsAlong({ graph }: Explored, visible: StateGraph, path: readonly number[]): string[] {
  const signals = path.map((arc) => visible.arcSignal[arc]);
  return traceOf(graph, pathAlong(graph, signals));
}
