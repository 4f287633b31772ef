// The CSC conflicts of a component, told in the transitions that it shares with the specification.
import type { Component } from '@stgkit/decomposition';
import {
  buildStateGraph,
  type CscConflict,
  determinise,
  findCscConflicts,
  findIrreducibleConflicts,
  type IrreducibleConflict,
  type StateGraph,
  valueAt,
} from '@stgkit/statespace';

export const DEFAULT_MAX_STATES = 200_000;

/** A component with its deterministic state graph and its conflicts. */
export interface Part {
  readonly component: Component;
  readonly graph: StateGraph;
  readonly conflicts: readonly CscConflict[];
  /** Shortest first. */
  readonly irreducible: readonly IrreducibleConflict[];
}

/** A component without a state graph, and why it has none. */
export interface Unexplored {
  readonly component: Component;
  readonly graph?: undefined;
  readonly limit: string;
  /** It is not too large but wrong: the projection lost a signal that its behaviour depends on. */
  readonly faulty: boolean;
}

export interface ComponentConflicts {
  readonly outputs: readonly string[];
  /** The size of the state graph. Where there is none, `limit` says why, and the conflicts are unknown. */
  readonly states?: number;
  readonly limit?: string;
  readonly conflicts: readonly ConflictTraces[];
}

/** After `trace`, two paths of input edges lead to states with one code that enable different outputs. */
export interface ConflictTraces {
  readonly kind: 'self-trigger' | 'type I' | 'type II';
  readonly trace: readonly string[];
  /** The first is empty unless the conflict is of type II. */
  readonly paths: readonly [readonly string[], readonly string[]];
  /** Where the two states differ only later: how each goes on, through the same outputs, until they do. */
  readonly continuations?: readonly [readonly string[], readonly string[]];
}

export function examine(component: Component, maxStates: number): Part | Unexplored {
  const built = buildStateGraph(component.stg, { maxStates });
  const result = built.graph ? determinise(built.graph, { maxStates }) : built;
  if (!result.graph) {
    const { verdict } = result;
    const faulty = verdict.verdict === 'refuted';
    return { component, faulty, limit: faulty ? verdict.message : verdict.limit };
  }
  const { graph } = result;
  const conflicts = findCscConflicts(graph);
  const irreducible = conflicts.length > 0 ? findIrreducibleConflicts(graph) : [];
  return { component, graph, conflicts, irreducible };
}

/** Lists the irreducible conflicts of each component, the `limit` shortest at most, and changes nothing. */
export function listConflicts(
  components: readonly Component[],
  options: { maxStates?: number; limit?: number } = {},
): ComponentConflicts[] {
  return components.map((component) => {
    const { outputs } = component.block;
    const part = examine(component, options.maxStates ?? DEFAULT_MAX_STATES);
    if (!part.graph) return { outputs, limit: part.limit, conflicts: [] };
    const arrivals = shortestArrivals(part.graph);
    const conflicts = part.irreducible.slice(0, options.limit).map((c) => tracesOf(part, c, arrivals));
    return { outputs, states: part.graph.size, conflicts };
  });
}

/** The ids of the transitions that may stand behind an arc. */
export function transitionsBehind({ component, graph }: Part, arc: number): string[] {
  const { transitions } = component.stg;
  if (graph.arcTransition[arc] >= 0) return [transitions[graph.arcTransition[arc]].id];
  const signal = graph.arcSignal[arc];
  const opposite = valueAt(graph, graph.arcTarget[arc], signal) ? '-' : '+';
  return transitions
    .filter(({ label }) => label?.signal === graph.signals[signal].name && label.edge !== opposite)
    .map((t) => t.id);
}

export function arcsFrom(graph: StateGraph, state: number): number[] {
  const first = graph.firstArc[state];
  return Array.from({ length: graph.firstArc[state + 1] - first }, (_, i) => first + i);
}

type Arrivals = ReadonlyMap<number, { readonly source: number; readonly arc: number } | undefined>;

function shortestArrivals(graph: StateGraph): Arrivals {
  const arrivals = new Map<number, { source: number; arc: number } | undefined>([[0, undefined]]);
  for (const source of arrivals.keys()) {
    for (const arc of arcsFrom(graph, source)) {
      if (!arrivals.has(graph.arcTarget[arc])) arrivals.set(graph.arcTarget[arc], { source, arc });
    }
  }
  return arrivals;
}

function tracesOf({ graph }: Part, conflict: IrreducibleConflict, arrivals: Arrivals): ConflictTraces {
  const edgeOf = (arc: number): string => {
    const signal = graph.arcSignal[arc];
    return graph.signals[signal].name + (valueAt(graph, graph.arcTarget[arc], signal) ? '+' : '-');
  };
  const trace: string[] = [];
  for (let step = arrivals.get(conflict.origin); step; step = arrivals.get(step.source)) {
    trace.push(edgeOf(step.arc));
  }
  const [first, second] = conflict.paths;
  const kind = first.length > 0 ? 'type II' : second.length > 2 ? 'type I' : 'self-trigger';
  const edgesOf = ([a, b]: [number[], number[]]): [string[], string[]] => [a.map(edgeOf), b.map(edgeOf)];
  const later = conflict.continuations && { continuations: edgesOf(conflict.continuations) };
  return { kind, trace: trace.reverse(), paths: edgesOf(conflict.paths), ...later };
}
