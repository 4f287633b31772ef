// Decides on a deterministic state graph whether two grants behave as those of a MUTEX element.
import type { Mutex, Signal } from '@stgkit/net';
import { ALL_KINDS, SignalSets } from './signal-sets';
import { type Explored, valueAt } from './state-graph';

/** The candidates whose grants compete in some explored state, and keep the protocol in all. One for each pair. */
export function confirmMutexes(visible: Explored, candidates: readonly Mutex[]): Mutex[] {
  if (candidates.length === 0) return [];
  const enabled = SignalSets.enabled(visible.graph, ALL_KINDS);
  const confirmed: Mutex[] = [];
  for (const mutex of candidates) {
    const isTaken = confirmed.some(({ grants }) => grants.some((grant) => mutex.grants.includes(grant)));
    if (!isTaken && arbitrates(visible, enabled, mutex)) confirmed.push(mutex);
  }
  return confirmed;
}

/** To the rest of the circuit a grant is an input: nothing may delay it. */
export function withGrantsAsInputs(explored: Explored, mutexes: readonly Mutex[]): Explored {
  const grants = new Set(mutexes.flatMap((mutex) => mutex.grants));
  const signals = explored.graph.signals.map((s): Signal =>
    grants.has(s.name) ? { ...s, kind: 'input' } : s,
  );
  return withSignals(explored, signals);
}

export function withSignals(explored: Explored, signals: readonly Signal[]): Explored {
  return { ...explored, graph: { ...explored.graph, signals } };
}

/** For each grant, the other grant of its mutex, as indices of signals. */
export function rivalsOf(signals: readonly Signal[], mutexes: readonly Mutex[]): Map<number, number> {
  const pairs = mutexes.map(({ grants }) => indicesOf(signals, grants));
  return new Map(pairs.flatMap(([g1, g2]) => [[g1, g2] as const, [g2, g1] as const]));
}

function arbitrates({ graph, frontier }: Explored, enabled: SignalSets, mutex: Mutex): boolean {
  const [r1, r2] = indicesOf(graph.signals, mutex.requests);
  const [g1, g2] = indicesOf(graph.signals, mutex.grants);
  const keepsProtocol = (state: number, request: number, grant: number, rival: number): boolean => {
    const [asked, granted, taken] = [request, grant, rival].map((s) => valueAt(graph, state, s) === 1);
    if (granted && taken) return false;
    if (asked !== granted && enabled.has(state, request)) return false;
    return enabled.has(state, grant) === ((asked && !taken) !== granted);
  };
  let compete = false;
  for (let state = 0; state < graph.size; state++) {
    if (frontier[state]) continue;
    if (!keepsProtocol(state, r1, g1, g2) || !keepsProtocol(state, r2, g2, g1)) return false;
    compete ||= enabled.has(state, g1) && enabled.has(state, g2);
  }
  return compete;
}

function indicesOf(signals: readonly Signal[], names: readonly string[]): number[] {
  return names.map((name) => signals.findIndex((signal) => signal.name === name));
}
