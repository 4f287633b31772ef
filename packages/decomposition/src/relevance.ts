// The signals that an output depends on directly. Dummies are looked through: what enables or disables a
// dummy in front of an output does so to the output.
// Follows section 2.4 of Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication for
// SI Implementability", and for deconcession section 4.8 of Kangsah, "Structural Decomposition of STGs".
import type { IndexedNet } from '@stgkit/net';

/** The signals that can enable an edge of the signal. One that only reads a place enables nothing. */
export function triggersOf(net: IndexedNet, signal: number): Set<string> {
  return signalsAt(net, signal, (place) => net.producers[place].filter((t) => effectOf(net, t, place) > 0));
}

/** The signals in structural conflict with the signal. One that only reads a place disables nothing. */
export function rivalsOf(net: IndexedNet, signal: number): Set<string> {
  const takers = (place: number): number[] => net.consumers[place].filter((t) => effectOf(net, t, place) < 0);
  return signalsAt(net, signal, (place) => takers(place).flatMap((t) => firstEdges(net, t)));
}

/** The transition itself if it has a label, and otherwise the labelled ones that follow it through dummies. */
function firstEdges(net: IndexedNet, transition: number): number[] {
  const reached = new Set([transition]);
  for (const t of reached) {
    if (net.signalOf[t] >= 0) continue;
    for (const place of net.post[t]) for (const next of net.consumers[place]) reached.add(next);
  }
  return [...reached].filter((t) => net.signalOf[t] >= 0);
}

/** The signals of the transitions that `select` picks at the places that the signal waits for. */
function signalsAt(net: IndexedNet, signal: number, select: (place: number) => number[]): Set<string> {
  const places = new Set(net.transitionsOf[signal].flatMap((t) => net.pre[t]));
  const signals = new Set<string>();
  for (const place of places) {
    for (const t of net.producers[place]) {
      if (net.signalOf[t] >= 0 || effectOf(net, t, place) <= 0) continue;
      for (const earlier of net.pre[t]) places.add(earlier);
    }
    for (const t of select(place)) {
      if (net.signalOf[t] >= 0) signals.add(net.stg.signals[net.signalOf[t]].name);
    }
  }
  return signals;
}

function effectOf(net: IndexedNet, transition: number, place: number): number {
  const added = net.postWeights[transition][net.post[transition].indexOf(place)] ?? 0;
  const taken = net.preWeights[transition][net.pre[transition].indexOf(place)] ?? 0;
  return added - taken;
}
