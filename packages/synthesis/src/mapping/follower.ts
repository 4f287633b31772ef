// Inserts a signal that follows a function of the others into a state graph, keeping it speed-independent.
//
// The signal is excited after each arc that changes the function. Until it has switched, other arcs wait, and so
// acknowledge it. Inputs never wait, and neither does an edge that was already enabled. If such an arc would change
// the function again, the signal would glitch, and there is no result.
import type { StateGraph } from '@stgkit/statespace';

/** Whether a signal should wait, if it can, for the new one to take this value. */
export type Waits = (signal: number, value: number) => boolean;

/** Per arc: 1 if it may fire while the new signal is excited. `values` gives the function in each state. */
export function overtakingArcs(graph: StateGraph, values: Uint8Array, waits: Waits): Uint8Array | undefined {
  const { firstArc, arcTarget, arcSignal, signals } = graph;
  const overtakes = new Uint8Array(arcTarget.length);
  const isExcitable = new Uint8Array(graph.size);
  const pending: number[] = [];
  /** Follows `by` from `source`, where the arcs that `wasEnabled` picks could fire too. */
  const enter = (source: number, by: number, wasEnabled: (arc: number) => boolean): boolean => {
    const state = arcTarget[by];
    let hasGrown = isExcitable[state] === 0;
    isExcitable[state] = 1;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (overtakes[arc]) continue;
      const signal = arcSignal[arc];
      let must = signals[signal].kind === 'input';
      for (let old = firstArc[source]; old < firstArc[source + 1] && !must; old++)
        must = old !== by && arcSignal[old] === signal && wasEnabled(old);
      const changes = values[arcTarget[arc]] !== values[state];
      if (must && changes) return false;
      if (!must && (changes || waits(signal, values[state]))) continue;
      overtakes[arc] = 1;
      hasGrown = true;
    }
    if (hasGrown) pending.push(state);
    return true;
  };
  const [always, overtaking] = [(): boolean => true, (arc: number): boolean => overtakes[arc] === 1];
  for (let state = 0; state < graph.size; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++)
      if (values[arcTarget[arc]] !== values[state] && !enter(state, arc, always)) return undefined;
  }
  for (const state of pending) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++)
      if (overtakes[arc] && !enter(state, arc, overtaking)) return undefined;
  }
  return overtakes;
}

/** The graph with the new signal last. State s has the copy 2s, where that is stable, and may have 2s + 1. */
export function withFollower(
  graph: StateGraph,
  name: string,
  values: Uint8Array,
  overtakes: Uint8Array,
): StateGraph {
  const signal = graph.signals.length;
  const copies = [0];
  const numbers = new Int32Array(2 * graph.size).fill(-1).fill(0, 0, 1);
  const [firstArc, arcTarget, arcSignal]: number[][] = [[0], [], []];
  const addArc = (by: number, copy: number): void => {
    if (numbers[copy] < 0) numbers[copy] = copies.push(copy) - 1;
    arcTarget.push(numbers[copy]);
    arcSignal.push(by);
  };
  for (const copy of copies) {
    const [state, isExcited] = [copy >> 1, copy & 1];
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const target = graph.arcTarget[arc];
      if (!isExcited || overtakes[arc])
        addArc(graph.arcSignal[arc], 2 * target + (isExcited | (values[state] ^ values[target])));
    }
    if (isExcited) addArc(signal, 2 * state);
    firstArc.push(arcTarget.length);
  }
  const words = (signal >> 5) + 1;
  const codes = new Uint32Array(copies.length * words);
  copies.forEach((copy, state) => {
    for (let word = 0; word < graph.words; word++)
      codes[state * words + word] = graph.codes[(copy >> 1) * graph.words + word];
    codes[state * words + words - 1] |= (values[copy >> 1] ^ (copy & 1)) << signal;
  });
  return {
    signals: [...graph.signals, { name, kind: 'internal' }],
    size: copies.length,
    words,
    codes,
    firstArc: Int32Array.from(firstArc),
    arcTarget: Int32Array.from(arcTarget),
    arcSignal: Int32Array.from(arcSignal),
    arcTransition: new Int32Array(arcTarget.length).fill(-1),
  };
}
