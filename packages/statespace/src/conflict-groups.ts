// CSC conflicts by cause. The core of a conflict is what fires between its two states; all pairs of states with one
// core are one group (Madalinski et al., "Visualisation and resolution of coding conflicts in asynchronous circuit design").
import type { CscConflict } from './csc';
import { firingsAlong } from './faults';
import { NON_INPUTS, SignalSets } from './signal-sets';
import type { Explored, StateGraph } from './state-graph';
import { traceOf } from './traces';

export interface ConflictGroup {
  /** The transitions that lead to one of the two states and not to the other. Dummies are left out. */
  readonly core: readonly string[];
  /** The non-input signals that only one of the two states enables. */
  readonly signals: readonly string[];
  /** Leads to the earlier state. */
  readonly trace: readonly string[];
}

export interface ConflictGroups {
  /** The smallest cores first. A core that holds another is left out. */
  readonly groups: readonly ConflictGroup[];
  /** False if the list was cut short. */
  readonly isComplete: boolean;
}

export const MOST_GROUPS = 10;
const MOST_PAIRS = 20_000;

export function rankGroups<Group extends { core: readonly string[]; trace: readonly unknown[] }>(
  found: readonly Group[],
  isComplete: boolean,
): { groups: Group[]; isComplete: boolean } {
  const groups: Group[] = [];
  for (const group of [...found].sort(
    (a, b) => a.core.length - b.core.length || a.trace.length - b.trace.length,
  )) {
    const core = new Set(group.core);
    if (groups.some((smaller) => smaller.core.every((id) => core.has(id)))) continue;
    if (groups.length === MOST_GROUPS) return { groups, isComplete: false };
    groups.push(group);
  }
  return { groups, isComplete };
}

/** Groups the conflicts of `graph`, the deterministic form of `explored`. */
export function groupOnGraph(
  explored: Explored,
  graph: StateGraph,
  conflicts: readonly CscConflict[],
): ConflictGroups {
  const outputs = SignalSets.enabled(graph, NON_INPUTS);
  const pathTo = shortestPaths(graph);
  const byCore = new Map<string, { core: string[]; signals: Set<number>; state: number }>();
  let pairs = 0;
  for (const conflict of conflicts) {
    for (const [early, late] of pairsOf(conflict.states)) {
      if (++pairs > MOST_PAIRS) break;
      const signals = conflict.signals.filter((s) => outputs.has(early, s) !== outputs.has(late, s));
      if (signals.length === 0) continue;
      const core = difference(traceOf(graph, pathTo(early)), traceOf(graph, pathTo(late)));
      const key = JSON.stringify([...core].sort());
      const group = byCore.get(key) ?? { core, signals: new Set<number>(), state: early };
      for (const signal of signals) group.signals.add(signal);
      byCore.set(key, group);
    }
  }
  const groups = [...byCore.values()].map(({ core, signals, state }) => ({
    core,
    signals: [...signals].sort((a, b) => a - b).map((signal) => graph.signals[signal].name),
    trace: pathTo(state),
  }));
  const ranked = rankGroups(groups, pairs <= MOST_PAIRS);
  return {
    ...ranked,
    groups: ranked.groups.map((g) => ({ ...g, trace: firingsAlong(explored, graph, g.trace) })),
  };
}

function* pairsOf(states: readonly number[]): Generator<[number, number]> {
  for (let late = 1; late < states.length; late++) {
    for (let early = 0; early < late; early++) yield [states[early], states[late]];
  }
}

/** States are numbered breadth first, so the first arc into each is on a shortest path. */
function shortestPaths({ size, firstArc, arcTarget }: StateGraph): (state: number) => number[] {
  const parent = new Int32Array(size).fill(-1);
  const arcInto = new Int32Array(size);
  for (let state = 0; state < size; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (parent[arcTarget[arc]] >= 0) continue;
      parent[arcTarget[arc]] = state;
      arcInto[arcTarget[arc]] = arc;
    }
  }
  return (target) => {
    const path: number[] = [];
    for (let state = target; state > 0; state = parent[state]) path.push(arcInto[state]);
    return path.reverse();
  };
}

/** What one trace fires more often than the other. If they differ only in order, the part where they do. */
function difference(first: readonly string[], second: readonly string[]): string[] {
  const surplus = (own: readonly string[], other: readonly string[]): string[] => {
    const counts = new Map<string, number>();
    for (const id of other) counts.set(id, (counts.get(id) ?? 0) + 1);
    return own.filter((id) => counts.set(id, (counts.get(id) ?? 0) - 1).get(id)! < 0);
  };
  const core = [...surplus(first, second), ...surplus(second, first)];
  return core.length > 0 ? core : second.filter((id, step) => id !== first[step]);
}
