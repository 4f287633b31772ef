// Recognises a dummy that runs side by side with another transition, between the same fork and join.
// Every place that its contraction would make is a shortcut place, so the dummy can go with its places at
// once. Between wide forks and joins this saves making and deleting a quadratic number of places.
import type { WorkingArc, WorkingPlace, WorkingTransition } from './working-net';

/** Whether another transition has all of the dummy's predecessors and successors, over no more tokens. */
export function isBypassed(dummy: WorkingTransition): boolean {
  if (dummy.pre.length === 0 || ![...dummy.pre, ...dummy.post].every((arc) => isPlain(arc.place)))
    return false;
  return sourceOf(dummy.pre[0].place).post.some(({ place }) => {
    if (!isPlain(place)) return false;
    const other = targetOf(place);
    return (
      other !== dummy && covers(other.post, dummy.post, targetOf) && covers(other.pre, dummy.pre, sourceOf)
    );
  });
}

function covers(
  wider: readonly WorkingArc[],
  arcs: readonly WorkingArc[],
  farEnd: (place: WorkingPlace) => WorkingTransition,
): boolean {
  if (wider.length < arcs.length) return false;
  const tokens = new Map<WorkingTransition, number>();
  for (const { place } of wider) if (isPlain(place)) tokens.set(farEnd(place), place.tokens);
  return arcs.every(({ place }) => (tokens.get(farEnd(place)) ?? Infinity) <= place.tokens);
}

function isPlain({ producers, consumers }: WorkingPlace): boolean {
  return producers.length === 1 && consumers.length === 1 && producers[0].weight + consumers[0].weight === 2;
}

function sourceOf(place: WorkingPlace): WorkingTransition {
  return place.producers[0].transition;
}

function targetOf(place: WorkingPlace): WorkingTransition {
  return place.consumers[0].transition;
}
