// The signals of a net by their distance from one of them. Near ones are the likeliest to be in its support.
import type { IndexedNet } from '@stgkit/net';

/** The signals with an edge directly before one of this signal's, or with only dummies between. */
export function triggersOf(net: IndexedNet, signal: number): number[] {
  const triggers = new Set<number>();
  const waiting = new Set(net.transitionsOf[signal]);
  for (const transition of waiting) {
    for (const before of net.pre[transition].flatMap((place) => net.producers[place])) {
      if (net.signalOf[before] < 0) waiting.add(before);
      else triggers.add(net.signalOf[before]);
    }
  }
  return [...triggers];
}

/** All signals: this one, its triggers, and then the others as a search along and against the arcs meets them. */
export function signalsNear(net: IndexedNet, signal: number): number[] {
  const signals = new Set([signal, ...triggersOf(net, signal)]);
  const transitions = new Set(net.transitionsOf[signal]);
  const places = new Set<number>();
  for (const transition of transitions) {
    if (net.signalOf[transition] >= 0) signals.add(net.signalOf[transition]);
    for (const place of [...net.pre[transition], ...net.post[transition]]) {
      if (places.has(place)) continue;
      places.add(place);
      for (const other of [...net.producers[place], ...net.consumers[place]]) transitions.add(other);
    }
  }
  return [...new Set([...signals, ...net.stg.signals.keys()])];
}
