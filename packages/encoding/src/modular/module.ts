// The modular state graph of one output: the whole graph, with the states merged that hidden signals connect.
// After Puri and Gu, "A modular partitioning approach for asynchronous circuit synthesis", figure 2.
import { type StateGraph, valueAt } from '@stgkit/statespace';
import { arcOf } from '../events';

export interface Module {
  readonly output: number;
  /** Per state, the state that stands for all those merged with it. */
  readonly cover: Int32Array;
  /** The merged states, grouped by the code of the visible signals. */
  readonly groups: readonly (readonly number[])[];
  /** The pairs within a group that disagree on whether the output is excited. */
  readonly conflicts: number;
}

/** There is no module where a hidden signal excites or disables the output. */
export function moduleOf(graph: StateGraph, output: number, hidden: readonly number[]): Module | undefined {
  const cover = mergeStates(graph, new Set(hidden));
  const isExcited = (state: number): boolean => arcOf(graph, state, output) >= 0;
  if (cover.some((merged, state) => isExcited(merged) !== isExcited(state))) return undefined;
  const visible = [...graph.signals.keys()].filter((signal) => !hidden.includes(signal));
  const byCode = new Map<string, number[]>();
  for (const state of new Set(cover)) {
    const code = visible.map((signal) => valueAt(graph, state, signal)).join('');
    const group = byCode.get(code);
    if (group) group.push(state);
    else byCode.set(code, [state]);
  }
  const groups = [...byCode.values()];
  let conflicts = 0;
  for (const group of groups) {
    const excited = group.filter(isExcited).length;
    conflicts += excited * (group.length - excited);
  }
  return { output, cover, groups, conflicts };
}

/** Hides each signal whose loss adds no conflict. Returns the modules on the way, the smallest first. */
export function modulesOf(graph: StateGraph, output: number): Module[] {
  const modules = [moduleOf(graph, output, []) as Module];
  if (modules[0].conflicts === 0) return [];
  const hidden: number[] = [];
  for (const signal of graph.signals.keys()) {
    const smaller = signal === output ? undefined : moduleOf(graph, output, [...hidden, signal]);
    if (!smaller || smaller.conflicts > modules[0].conflicts) continue;
    hidden.push(signal);
    modules.unshift(smaller);
  }
  return modules;
}

function mergeStates(
  { size, firstArc, arcSignal, arcTarget }: StateGraph,
  hidden: ReadonlySet<number>,
): Int32Array {
  const parent = Int32Array.from({ length: size }, (_, state) => state);
  const find = (start: number): number => {
    let state = start;
    while (parent[state] !== state) state = parent[state] = parent[parent[state]];
    return state;
  };
  for (let state = 0; state < size; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (hidden.has(arcSignal[arc])) parent[find(arcTarget[arc])] = find(state);
    }
  }
  return parent.map((_, state) => find(state));
}
