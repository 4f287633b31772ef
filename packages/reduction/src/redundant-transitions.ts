// Finds loop-only dummies and duplicate transitions. Deleting one keeps the net weakly bisimilar.
// Follows sections 4.3 and 4.4 of Kangsah, "Structural Decomposition of STGs".
import { weightAmong, type WorkingTransition } from './working-net';

/** Whether the transition is a dummy whose firing changes no marking. */
export function isLoopOnly(transition: WorkingTransition): boolean {
  const { label, pre, post } = transition;
  if (label || pre.length !== post.length) return false;
  return pre.every(({ place, weight }) => weightAmong(place.producers, transition) === weight);
}

/** Another transition with the same label and the same arcs. */
export function duplicateOf(transition: WorkingTransition): WorkingTransition | undefined {
  const rivals = transition.pre[0]?.place.consumers ?? transition.post[0]?.place.producers ?? [];
  for (const { transition: rival } of rivals) {
    if (rival !== transition && areDuplicates(transition, rival)) return rival;
  }
  return undefined;
}

function areDuplicates(a: WorkingTransition, b: WorkingTransition): boolean {
  return (
    a.label?.signal === b.label?.signal &&
    a.label?.edge === b.label?.edge &&
    a.pre.length === b.pre.length &&
    a.post.length === b.post.length &&
    a.pre.every(({ place, weight }) => weightAmong(place.consumers, b) === weight) &&
    a.post.every(({ place, weight }) => weightAmong(place.producers, b) === weight)
  );
}
