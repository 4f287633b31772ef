// Decides from its structure whether a net is free-choice, live, bounded and cyclic. It follows Desel and Esparza,
// "Free Choice Petri Nets": the rank theorem (6.14 and 6.17) and the home marking theorem (8.11).
//
// The rank theorem asks for a positive invariant of each kind. A well-formed net has a T-invariant that is equal on
// the transitions of each cluster, and by duality such an S-invariant, so linear equations find both.
import type { IndexedNet } from '@stgkit/net';
import { nullSpace, type Vector, vectorOf } from './free-choice-consistency-algebra';

type Lists = readonly (readonly number[])[];

/** Why the net is not an ordinary, strongly connected free-choice net, if it is not. */
export function structuralObstacle(net: IndexedNet): string | undefined {
  const { pre, consumers, stg } = net;
  const weighted = stg.transitions.find((t) => [...t.pre, ...t.post].some((arc) => arc.weight !== 1));
  if (weighted) return `${weighted.id} has a weighted arc`;
  const presets = pre.map((places) => [...places].sort((a, b) => a - b).join());
  const unfree = consumers.findIndex((rivals) => rivals.some((t) => presets[t] !== presets[rivals[0]]));
  if (unfree >= 0) return `the choice at ${stg.places[unfree].name} is not free`;
  const isConnected = isStronglyConnected(net, new Set(pre.keys()), [...consumers.keys()]);
  return isConnected ? undefined : 'the net is not strongly connected';
}

/** Why such a net is not live, bounded and cyclic, if it is not. `invariants` is a basis of its T-invariants. */
export function behaviouralObstacle(net: IndexedNet, invariants: readonly Vector[]): string | undefined {
  const { pre, post, producers, consumers } = net;
  const numbers = new Map([...new Set(consumers.map(([first]) => first))].map((t, cluster) => [t, cluster]));
  const clusterOfPlace = consumers.map(([first]) => numbers.get(first)!);
  const clusterOfTransition = pre.map(([place]) => clusterOfPlace[place]);
  const isWellFormed =
    pre.length - invariants.length === numbers.size - 1 &&
    hasPositiveSolution(incidence(producers, consumers, clusterOfTransition), numbers.size) &&
    hasPositiveSolution(incidence(post, pre, clusterOfPlace), numbers.size);
  if (!isWellFormed) return 'no marking makes the net both live and bounded';
  if (hasEmptySiphon(net, pre, post, consumers)) return 'the net is not live';
  if (hasEmptySiphon(net, post, pre, producers)) return 'the net cannot always return to its initial marking';
  return undefined;
}

export function transitionInvariants({ pre, producers, consumers }: IndexedNet): Vector[] {
  return nullSpace(incidence(producers, consumers, [...pre.keys()]), pre.length);
}

/** Of the part with these transitions and places, which must hold every place that the transitions touch. */
export function isStronglyConnected(
  net: IndexedNet,
  transitions: ReadonlySet<number>,
  places: readonly number[],
): boolean {
  const reachesAll = (transitionsAfter: Lists, placesAfter: Lists): boolean => {
    const reached = new Set(places.slice(0, 1));
    const passed = new Set<number>();
    for (const place of reached) {
      for (const t of transitionsAfter[place]) {
        if (!transitions.has(t) || passed.has(t)) continue;
        passed.add(t);
        for (const next of placesAfter[t]) reached.add(next);
      }
    }
    return reached.size === places.length && passed.size === transitions.size;
  };
  return transitions.size > 0 && reachesAll(net.consumers, net.post) && reachesAll(net.producers, net.pre);
}

function incidence(gains: Lists, losses: Lists, columnOf: readonly number[]): Vector[] {
  return gains.map((nodes, row) =>
    vectorOf([
      ...nodes.map((node) => [columnOf[node], 1n] as const),
      ...losses[row].map((node) => [columnOf[node], -1n] as const),
    ]),
  );
}

function hasPositiveSolution(rows: readonly Vector[], columns: number): boolean {
  return nullSpace(rows, columns).some(
    (solution) => solution.size === columns && new Set([...solution.values()].map((x) => x > 0n)).size === 1,
  );
}

/** The places that stay empty when tokens are never used up are a siphon. With the arcs reversed, a trap. */
function hasEmptySiphon({ initialMarking }: IndexedNet, pre: Lists, post: Lists, consumers: Lists): boolean {
  const missing = pre.map((places) => places.length);
  const marked = new Set([...initialMarking.keys()].filter((place) => initialMarking[place] > 0));
  for (const place of marked) {
    for (const t of consumers[place]) if (--missing[t] === 0) post[t].forEach((next) => marked.add(next));
  }
  return marked.size < initialMarking.length;
}
