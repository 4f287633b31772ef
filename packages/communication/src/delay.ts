// Delay candidates: local transitions that probably fire between an entry and an exit transition.
// A candidate is hidden from the critical component, lies on a hidden path from the entry, and leads to the
// exit without passing a merge place; or it is the exit. That is no guarantee, so the caller judges the outcome.
// Follows Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication for SI
// Implementability", section 4.1.
import type { IndexedNet } from '@stgkit/net';
import { type Arrival, isLocal, type IsVisible, walk } from './paths';

export interface EntryExitPair {
  readonly entry: number;
  readonly exit: number;
}

export interface DelayCandidate extends EntryExitPair {
  readonly delay: number;
  /** The places of a shortest hidden path from the entry to the delay transition. */
  readonly path: readonly number[];
}

/** Nearest to the entry first. Local transitions that reach the exit only over a merge place come last. */
export function delayCandidates(
  net: IndexedNet,
  pair: EntryExitPair,
  isVisible: IsVisible,
): DelayCandidate[] {
  const afterEntry = walk(net, [pair.entry], 'forward', isVisible);
  const beforeExit = walk(net, [pair.exit], 'backward', isVisible);
  const unmerged = walk(net, [pair.exit], 'backward', isVisible, (p) => net.producers[p].length === 1);
  const between = [...afterEntry.keys()].filter((t) => beforeExit.has(t) && isLocal(net, t));
  const candidateAt = (delay: number): DelayCandidate => ({
    ...pair,
    delay,
    path: placesUpTo(delay, afterEntry),
  });
  return [
    ...between.filter((t) => unmerged.has(t)).map(candidateAt),
    ...exitAsCandidate(net, pair, afterEntry),
    ...between.filter((t) => !unmerged.has(t)).map(candidateAt),
  ];
}

/** An exit transition that another component produces can itself be delayed. */
function exitAsCandidate(
  net: IndexedNet,
  pair: EntryExitPair,
  afterEntry: ReadonlyMap<number, Arrival>,
): DelayCandidate[] {
  if (!isLocal(net, pair.exit)) return [];
  for (const last of [pair.entry, ...afterEntry.keys()]) {
    const place = net.post[last].find((p) => net.pre[pair.exit].includes(p));
    if (place !== undefined)
      return [{ ...pair, delay: pair.exit, path: [...placesUpTo(last, afterEntry), place] }];
  }
  return [];
}

function placesUpTo(transition: number, arrivals: ReadonlyMap<number, Arrival>): number[] {
  const places: number[] = [];
  for (let step = arrivals.get(transition); step; step = arrivals.get(step.from)) places.push(step.place);
  return places.reverse();
}
