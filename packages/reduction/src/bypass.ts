// Recognises a dummy that runs side by side with a path between the same fork and join. Every place that
// its contraction would make is then a shortcut place, so the dummy can go with its places at once.
// Between wide forks and joins this saves making and deleting a quadratic number of places.
import { isPlain, sourceOf, targetOf } from './working-net';
import type { WorkingArc, WorkingPlace, WorkingTransition } from './working-net';

const MAX_VISITED = 64;

/** Whether an unmarked path starts after all the dummy's predecessors and ends before all its successors. */
export function isBypassed(dummy: WorkingTransition): boolean {
  const { pre, post } = dummy;
  if (pre.length === 0 || ![...pre, ...post].every((arc) => isPlain(arc.place))) return false;
  const seen = new Set([dummy]);
  for (const { place: entry } of sourceOf(pre[0].place).post) {
    if (!isPlain(entry)) continue;
    const first = targetOf(entry);
    if (seen.has(first) || !covers(first, first.pre, pre, sourceOf)) continue;
    const stack = [first];
    for (let last; (last = stack.pop());) {
      if (seen.has(last)) continue;
      if (covers(last, last.post, post, targetOf)) return true;
      if (seen.add(last).size > MAX_VISITED) return false;
      for (const { place } of last.post)
        if (isPlain(place) && place.tokens === 0) stack.push(targetOf(place));
    }
  }
  return false;
}

/** Whether the transition's own arcs reach every far end of the dummy's arcs, over no more tokens. */
function covers(
  transition: WorkingTransition,
  own: readonly WorkingArc[],
  arcs: readonly WorkingArc[],
  farEnd: (place: WorkingPlace) => WorkingTransition,
): boolean {
  if (own.length + 1 < arcs.length) return false;
  // It reaches itself as if over a loop-only place.
  const tokens = new Map([[transition, 1]]);
  for (const { place } of own) if (isPlain(place)) tokens.set(farEnd(place), place.tokens);
  return arcs.every(({ place }) => (tokens.get(farEnd(place)) ?? Infinity) <= place.tokens);
}
