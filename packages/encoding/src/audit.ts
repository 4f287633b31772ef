// Checks an encoded graph against the original, trusting nothing about how it was made.
//
// Both are deterministic, and the inserted signals come last. Each encoded state must stand for one original
// state, with the same inputs enabled, and the same outputs once the inserted signals have settled, which they
// must. No inserted signal may disable another signal or be disabled, and CSC must hold.
import { findCscConflicts, type StateGraph, valueAt } from '@stgkit/statespace';
import { arcOf } from './events';

/** What is wrong with the encoded graph, if anything. */
export function audit(original: StateGraph, encoded: StateGraph): string | undefined {
  const origins = originsOf(encoded, original);
  if (original.signals.some((_, signal) => valueAt(original, 0, signal) !== valueAt(encoded, 0, signal))) {
    return 'the initial code differs';
  }
  for (let state = 0; state < encoded.size; state++) {
    const fault =
      checkOffers(original, encoded, origins, state) ?? checkArcs(original, encoded, origins, state);
    if (fault) return fault;
  }
  if (diverges(encoded, original.signals.length)) return 'the state signals can switch for ever';
  return findCscConflicts(encoded).length > 0 ? 'a CSC conflict is left' : undefined;
}

/** Per state of a graph with further signals, the original state that the first path to it leads to. */
export function originsOf(extended: StateGraph, original: StateGraph): Int32Array {
  const origins = new Int32Array(extended.size).fill(-1);
  origins[0] = 0;
  const queue = [0];
  for (const state of queue) {
    for (let arc = extended.firstArc[state]; arc < extended.firstArc[state + 1]; arc++) {
      const target = extended.arcTarget[arc];
      if (origins[target] >= 0) continue;
      const match = arcOf(original, origins[state], extended.arcSignal[arc]);
      origins[target] = match < 0 ? origins[state] : original.arcTarget[match];
      queue.push(target);
    }
  }
  return origins;
}

function checkOffers(
  original: StateGraph,
  encoded: StateGraph,
  origins: Int32Array,
  state: number,
): string | undefined {
  const enabled = encoded.arcSignal.subarray(encoded.firstArc[state], encoded.firstArc[state + 1]);
  const settled = enabled.every((signal) => signal < original.signals.length);
  for (let arc = original.firstArc[origins[state]]; arc < original.firstArc[origins[state] + 1]; arc++) {
    if (enabled.includes(original.arcSignal[arc])) continue;
    const { name, kind } = original.signals[original.arcSignal[arc]];
    if (kind === 'input') return `the input ${name} is delayed`;
    if (settled) return `an edge of ${name} is lost`;
  }
  return undefined;
}

function checkArcs(
  original: StateGraph,
  encoded: StateGraph,
  origins: Int32Array,
  state: number,
): string | undefined {
  const { firstArc, arcTarget, arcSignal, signals } = encoded;
  const isInserted = (signal: number): boolean => signal >= original.signals.length;
  for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
    const signal = arcSignal[arc];
    const target = arcTarget[arc];
    const { name } = signals[signal];
    const match = arcOf(original, origins[state], signal);
    const expected = isInserted(signal) ? origins[state] : original.arcTarget[match];
    if (origins[target] !== expected) return `an edge of ${name} is not in the original`;
    for (let word = 0; word < encoded.words; word++) {
      const change =
        encoded.codes[state * encoded.words + word] ^ encoded.codes[target * encoded.words + word];
      if (change !== (word === signal >> 5 ? 1 << (signal & 31) : 0)) return `${name} is inconsistent`;
    }
    for (let rival = firstArc[state]; rival < firstArc[state + 1]; rival++) {
      const other = arcSignal[rival];
      if (rival === arc || arcOf(encoded, target, other) >= 0) continue;
      const wasSo = !isInserted(other) && arcOf(original, origins[target], other) < 0;
      if (!wasSo) return `${name} disables ${signals[other].name}`;
    }
  }
  return undefined;
}

/** Whether the arcs of the signals from `firstInserted` on form a cycle. */
function diverges({ size, firstArc, arcTarget, arcSignal }: StateGraph, firstInserted: number): boolean {
  const entering = new Int32Array(size);
  arcTarget.forEach((target, arc) => (entering[target] += Number(arcSignal[arc] >= firstInserted)));
  const sorted = [...entering.keys()].filter((state) => entering[state] === 0);
  for (const state of sorted) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (arcSignal[arc] >= firstInserted && --entering[arcTarget[arc]] === 0) sorted.push(arcTarget[arc]);
    }
  }
  return sorted.length < size;
}
