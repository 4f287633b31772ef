// Two transitions of one signal that can be enabled concurrently, in a live and bounded free-choice net.
// Follows Kovalyov and Esparza, "A polynomial algorithm to compute the concurrency relation of free-choice Signal
// Transition Graphs". A place is concurrent with itself if it can hold two tokens.
import type { IndexedNet } from '@stgkit/net';

export function findAutoconcurrency(
  net: IndexedNet,
  groups: readonly (readonly number[])[],
): number[] | undefined {
  const concurrent = concurrentPlaces(net);
  const areConcurrent = (t: number, u: number): boolean =>
    net.pre[t].every((p) => net.pre[u].every((q) => concurrent[p][q]));
  for (const transitions of groups) {
    for (const t of transitions) {
      const u = transitions.find((other) => areConcurrent(t, other));
      if (u !== undefined) return [t, u];
    }
  }
  return undefined;
}

/** A place that is concurrent with all that a transition takes is so with all that it gives. */
function concurrentPlaces({ initialMarking, pre, post, consumers }: IndexedNet): Uint8Array[] {
  const concurrent = consumers.map(() => new Uint8Array(consumers.length));
  const pending: number[] = [];
  const relate = (p: number, q: number): void => {
    if (concurrent[p][q]) return;
    concurrent[p][q] = concurrent[q][p] = 1;
    pending.push(p * concurrent.length + q);
  };
  const pass = (bystander: number, place: number): void => {
    if (!pre[consumers[place][0]].every((p) => concurrent[bystander][p])) return;
    for (const t of consumers[place]) for (const q of post[t]) relate(bystander, q);
  };
  const marked = [...initialMarking.keys()].filter((place) => initialMarking[place] > 0);
  for (const place of marked) if (initialMarking[place] > 1) relate(place, place);
  for (const together of [marked, ...post]) {
    for (const p of together) for (const q of together) if (p < q) relate(p, q);
  }
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    const [p, q] = [Math.floor(pair / concurrent.length), pair % concurrent.length];
    pass(p, q);
    pass(q, p);
  }
  return concurrent;
}
