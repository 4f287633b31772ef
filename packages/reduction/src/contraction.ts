// Secure contraction of a dummy transition: each pair of a place before it and a place after it becomes
// one place. Needs a transition without an obstacle. Keeps the language; a contraction of type 1 also
// keeps the net weakly bisimilar. Neither type adds a dynamic auto-conflict.
// Follows Definition 2.2 of Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication
// for SI Implementability".
import type { Label } from '@stgkit/net';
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
  const pair = newAutoConflict(dummy);
  return pair && `its contraction would put ${pair[0].origin.id} and ${pair[1].origin.id} in auto-conflict`;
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

/** A rival and a successor of the dummy that stand for the same signal edge. */
function newAutoConflict(dummy: WorkingTransition): [WorkingTransition, WorkingTransition] | undefined {
  const successors = consumersAt(dummy.post);
  for (const rival of consumersAt(dummy.pre)) {
    for (const successor of successors) {
      if (rival !== successor && areAlike(rival.label, successor.label)) return [rival, successor];
    }
  }
  return undefined;
}

function consumersAt(arcs: readonly WorkingArc[]): Set<WorkingTransition> {
  const consumers = new Set<WorkingTransition>();
  for (const { place } of arcs) for (const { transition } of place.consumers) consumers.add(transition);
  return consumers;
}

function areAlike(a: Label | undefined, b: Label | undefined): boolean {
  if (!a || !b || a.signal !== b.signal) return false;
  return a.edge === b.edge || a.edge === '~' || b.edge === '~';
}

function isWeighted(arc: WorkingArc): boolean {
  return arc.weight > 1;
}
