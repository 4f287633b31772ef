// Chooses the window for a CSC conflict: a projection, by contraction, that shows the conflict and is small
// enough for a search on its state graph. It starts with the conflict's own signals, and takes in neighbours of
// the signals that are in conflict, those that add the fewest states first. Every signal keeps its kind.
import type { Stg } from '@stgkit/net';
import { ReducedNet } from '@stgkit/reduction';
import {
  buildStateGraph,
  determinise,
  findCscConflicts,
  findIrreducibleConflicts,
  type StateGraph,
} from '@stgkit/statespace';
import { nearest, neighboursIn, projectOn } from './vicinity';

export interface Window {
  /** Deterministic and free of dummies. Its transitions have the ids of the whole net's. */
  readonly stg: Stg;
  readonly graph: StateGraph;
  /** The signals whose next value the window's codes do not decide. */
  readonly ambiguous: ReadonlySet<string>;
}

export interface WindowOptions {
  /** A window grows beyond this many states only to make its conflicts reducible. */
  readonly states: number;
  /** Signals that are not shown where they would be ambiguous themselves, as they have their code already. */
  readonly settled: ReadonlySet<string>;
}

/** No window has more states than this. */
const MAX_STATES = 5000;
/** How many of the nearest signals a window is chosen from. */
const VICINITY = 40;

export function windowAround(stg: Stg, core: readonly string[], options: WindowOptions): Window | undefined {
  const neighbours = neighboursIn(stg);
  const near = nearest(neighbours, core, VICINITY);
  const vicinity = projectOn(ReducedNet.of(stg), near);
  const widenings = (shown: readonly string[], around: Iterable<string>, maxStates: number): Window[] =>
    [...new Set([...around].flatMap((signal) => [...(neighbours.get(signal) ?? [])]))]
      .filter((signal) => near.has(signal) && !shown.includes(signal))
      .flatMap((signal) => windowOn(vicinity, [...shown, signal], maxStates) ?? [])
      .sort((a, b) => a.graph.size - b.graph.size);

  let window = windowOn(vicinity, core, MAX_STATES) ?? windowOn(vicinity, [...near], MAX_STATES);
  while (window && !isReducible(window)) {
    const wider = widenings(shownIn(window), shownIn(window), MAX_STATES);
    window = wider.find(isReducible) ?? wider[0];
  }
  while (window) {
    const { ambiguous } = window;
    const isHelpful = (wider: Window): boolean =>
      [...wider.ambiguous].every((signal) => ambiguous.has(signal) || !options.settled.has(signal)) &&
      isReducible(wider);
    const around = [...core, ...ambiguous];
    const wider: Window | undefined = widenings(shownIn(window), around, options.states).find(isHelpful);
    if (!wider) break;
    window = wider;
  }
  return window;
}

function windowOn(net: ReducedNet, signals: readonly string[], maxStates: number): Window | undefined {
  const stg = projectOn(net, signals).toStg();
  const { graph } = buildStateGraph(stg, { maxStates });
  if (!graph || determinise(graph, { maxStates }).graph !== graph) return undefined;
  const ambiguous = findCscConflicts(graph).flatMap((conflict) => conflict.signals);
  return { stg, graph, ambiguous: new Set(ambiguous.map((signal) => graph.signals[signal].name)) };
}

function shownIn({ stg }: Window): string[] {
  return stg.signals.map(({ name }) => name);
}

function isReducible({ graph }: Window): boolean {
  return findIrreducibleConflicts(graph, { limit: 1 }).length === 0;
}
