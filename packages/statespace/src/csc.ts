// Complete state coding (CSC): states with the same code must enable the same non-input signals.
// Where a deterministic graph has it, the next value of each such signal is a function of the code.
import type { TruthTable } from '@stgkit/solvers';
import { classify } from './row-table';
import { NON_INPUTS, SignalSets } from './signal-sets';
import { requireDeterministic, type StateGraph, valueAt } from './state-graph';

export interface CscConflict {
  /** All states of one code. */
  readonly states: number[];
  /** The non-input signals that some of them enable and others do not. */
  readonly signals: number[];
}

export function findCscConflicts(graph: StateGraph): CscConflict[] {
  requireDeterministic(graph);
  const excited = SignalSets.enabled(graph, NON_INPUTS);
  const { codeOf, firstStates } = distinctCodes(graph);
  const conflicts = new Map<number, CscConflict>();
  codeOf.forEach((code, state) => {
    const first = firstStates[code];
    if (excited.lost(first, state) < 0 && excited.lost(state, first) < 0) return;
    if (!conflicts.has(code)) conflicts.set(code, { states: [], signals: [] });
  });
  codeOf.forEach((code, state) => conflicts.get(code)?.states.push(state));
  for (const { states, signals } of conflicts.values()) {
    for (let signal = 0; signal < graph.signals.length; signal++) {
      const atFirst = excited.has(states[0], signal);
      if (states.some((state) => excited.has(state, signal) !== atFirst)) signals.push(signal);
    }
  }
  return [...conflicts.values()];
}

/** A table for each non-input signal, with a row for each reachable code. All share their columns. */
export function nextStateTables(graph: StateGraph): Map<string, TruthTable> {
  const [conflict] = findCscConflicts(graph);
  if (conflict) {
    const names = conflict.signals.map((signal) => graph.signals[signal].name).join(', ');
    throw new RangeError(`the state graph has a CSC conflict for ${names}`);
  }
  const excited = SignalSets.enabled(graph, NON_INPUTS);
  const { firstStates } = distinctCodes(graph);
  const column = (bitAt: (state: number) => number): Uint32Array => {
    const bits = new Uint32Array(Math.ceil(firstStates.length / 32));
    firstStates.forEach((state, row) => (bits[row >> 5] |= bitAt(state) << (row & 31)));
    return bits;
  };
  const columns = graph.signals.map((_, signal) => column((state) => valueAt(graph, state, signal)));
  const tables = new Map<string, TruthTable>();
  graph.signals.forEach(({ name, kind }, signal) => {
    if (kind === 'input') return;
    const on = column((state) => valueAt(graph, state, signal) ^ Number(excited.has(state, signal)));
    tables.set(name, { rows: firstStates.length, columns, on });
  });
  return tables;
}

/** Numbers the codes, and gives the first state of each. */
function distinctCodes(graph: StateGraph): { codeOf: Int32Array; firstStates: number[] } {
  const { classOf: codeOf } = classify(graph.codes, graph.size, graph.words);
  const firstStates: number[] = [];
  codeOf.forEach((code, state) => (firstStates[code] ??= state));
  return { codeOf, firstStates };
}
