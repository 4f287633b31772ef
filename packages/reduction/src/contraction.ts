// Secure contraction of a dummy transition: each pair of a place before it and a place after it becomes
// one place. Needs a transition without an obstacle. Keeps the language; a contraction of type 1 also
// keeps the net weakly bisimilar. Only type 2 can add an auto-conflict.
// Follows Definition 2.2 of Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication
// for SI Implementability".
import { isBypassed } from './bypass';
import { consume, produce, weightAmong } from './working-net';
import type { WorkingArc, WorkingNet, WorkingPlace, WorkingTransition } from './working-net';

/** How many places the contraction adds, before the redundant ones go. */
export function growthOf({ pre, post }: WorkingTransition): number {
  return pre.length * post.length - pre.length - post.length;
}

/** Whether the transition shares a place before it with another. If not, its contraction is of type 1. */
export function hasRival({ pre }: WorkingTransition): boolean {
  return pre.some(({ place }) => place.consumers.length > 1);
}

/** Why the dummy cannot be contracted as the net stands, or undefined if it can. */
export function obstacleTo(dummy: WorkingTransition): string | undefined {
  const { pre, post } = dummy;
  if (pre.some(isWeighted) || post.some(isWeighted)) return 'one of its arcs has a weight above 1';
  if (pre.some(({ place }) => weightAmong(place.producers, dummy) > 0)) {
    return 'it puts a token back on a place that it takes from';
  }
  if (!hasRival(dummy)) return undefined;
  if (post.some(({ place }) => place.producers.length > 1)) {
    return 'it leads from a choice to a merge, so its contraction is not secure';
  }
  if (post.every(({ place }) => place.tokens > 0)) {
    return 'it leads from a choice to no empty place, so its contraction is not secure';
  }
  return undefined;
}

/**
 * Whether the contraction surely keeps a safe net safe. With tokens both before and behind the dummy, firing it
 * or taking its last firing back would put two on one place. Follows Khomenko and Schaefer, "Combining
 * Decomposition and Unfolding for STG Synthesis".
 */
export function keepsSafe({ pre, post }: WorkingTransition): boolean {
  if (pre.length <= 1 || post.length === 0) return true;
  return post.length === 1 && post[0].place.producers.length === 1 && post[0].place.tokens === 0;
}

/** Contracts the dummy and returns the new places, leaving out a set of them that is plainly redundant. */
export function contract(net: WorkingNet, dummy: WorkingTransition): WorkingPlace[] {
  const makesOnlyShortcuts = growthOf(dummy) > 0 && isBypassed(dummy);
  net.removeTransition(dummy);
  for (const { place } of dummy.pre) net.removePlace(place);
  for (const { place } of dummy.post) net.removePlace(place);
  if (makesOnlyShortcuts) return [];
  const merged: WorkingPlace[] = [];
  for (const { place: before } of dummy.pre) {
    for (const { place: after } of dummy.post) {
      const place = net.addPlace(before.tokens + after.tokens);
      inheritArcs(place, before);
      inheritArcs(place, after);
      merged.push(place);
    }
  }
  return merged;
}

function inheritArcs(heir: WorkingPlace, { producers, consumers }: WorkingPlace): void {
  for (const { transition, weight } of producers) produce(transition, heir, weight);
  for (const { transition, weight } of consumers) consume(transition, heir, weight);
}

function isWeighted(arc: WorkingArc): boolean {
  return arc.weight > 1;
}
