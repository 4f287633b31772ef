// A shortcut for specifications with hidden arbiters. While their choices stay silent, the specification is in
// a set of markings and the search cannot be reduced. But an implementation that has the same internal signals
// can be held to them as if they were outputs. That asks for more, so only a proof carries over, and it does
// under two conditions on the net's structure. docs/verification.md gives the argument.
import { findMutexes, type IndexedNet, indexNet, signalsOf, type Stg } from '@stgkit/net';
import { finiteTransitions } from './silent-closure';

/** The internal signals among those that the implementation drives, or none where the shortcut does not apply. */
export function signalsToExpose(specification: Stg, driven: readonly string[]): string[] {
  const available = new Set(driven);
  const hidden = new Set(signalsOf(specification, 'internal'));
  const grants = findMutexes(specification).flatMap((mutex) => mutex.grants);
  if (!grants.some((grant) => hidden.has(grant) && available.has(grant))) return [];
  const net = indexNet(specification);
  const edges = specification.transitions.map(({ label }) =>
    label && !hidden.has(label.signal) ? label.signal + label.edge : undefined,
  );
  if (!silentRunsEnd(net, edges) || !inputsFollowVisibleEdges(net, edges)) return [];
  return [...hidden].filter((name) => available.has(name));
}

/** Per transition: its edge, such as `a+`, unless it is silent. */
type VisibleEdges = readonly (string | undefined)[];

/** Each silent transition needs a place whose tokens come, in the end, from visible transitions alone. */
function silentRunsEnd(net: IndexedNet, edges: VisibleEdges): boolean {
  return finiteTransitions(net, (t) => edges[t] !== undefined).size === edges.length;
}

/** Whether the visible edges of a run decide which inputs are enabled after it. */
function inputsFollowVisibleEdges(net: IndexedNet, edges: VisibleEdges): boolean {
  const transitionsOf = new Map<string | undefined, number[]>();
  edges.forEach((edge, t) => transitionsOf.get(edge)?.push(t) ?? transitionsOf.set(edge, [t]));
  for (const [edge, transitions] of transitionsOf) {
    if (edge === undefined || net.stg.signals[net.signalOf[transitions[0]]].kind !== 'input') continue;
    // The edge is enabled just when one of these places has a token.
    if (transitions.some((t) => net.pre[t].length !== 1 || net.preWeights[t][0] !== 1)) return false;
    const effects = effectsOn(net, new Set(transitions.map((t) => net.pre[t][0])));
    for (const [t, effect] of effects) {
      if (effect === 0) continue;
      if (edges[t] === undefined) return false;
      if (transitionsOf.get(edges[t])!.some((twin) => effects.get(twin) !== effect)) return false;
    }
  }
  return true;
}

/** How each transition at the places changes the sum of their tokens. */
function effectsOn(net: IndexedNet, places: ReadonlySet<number>): Map<number, number> {
  const sum = (at: readonly number[], weights: readonly number[]): number =>
    at.reduce((total, place, i) => total + (places.has(place) ? weights[i] : 0), 0);
  const near = [...places].flatMap((place) => [...net.producers[place], ...net.consumers[place]]);
  return new Map(
    near.map((t) => [t, sum(net.post[t], net.postWeights[t]) - sum(net.pre[t], net.preWeights[t])]),
  );
}
