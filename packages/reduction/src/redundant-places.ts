// Shows a place redundant by finding a reference set: other places, with repetition, such that
//   1. the place starts with at least as many tokens as the set; the surplus is the slack;
//   2. no transition adds more to the set than to the place, so the surplus never shrinks;
//   3. no transition needs more from the place than from the set plus the slack.
// Such a place never disables a transition on its own, and deleting it keeps the firing sequences.
// The set is empty for a loop-only place, one place for a duplicate, and a path for a shortcut place. It may
// also branch, merge and loop: it grows backwards from the place's consumers, and each transition that
// breaks rule 2 or 3 adds a place before it. The search is bounded, so it may miss a redundant place.
// Follows Definition 2.3 of Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication
// for SI Implementability".
import { Downstream } from './downstream';
import {
  isPlain,
  sourceOf,
  targetOf,
  weightAmong,
  type WorkingPlace,
  type WorkingTransition,
} from './working-net';

export class RedundantPlaces {
  private readonly downstream: Downstream;
  /** Per transition: its effect on the place minus its effect on the set. Zero between searches. */
  private readonly balance: Float64Array;
  /** Per transition: what it needs from the place minus what it needs from the set. Likewise. */
  private readonly demand: Float64Array;
  /** The transitions that may break a rule. */
  private suspects: WorkingTransition[] = [];
  private slack = 0;
  private steps = 0;

  /** One search tries at most `reach` places, which also bounds the depth of its recursion. */
  constructor(
    indexBound: number,
    private readonly reach: number,
  ) {
    this.downstream = new Downstream(indexBound, reach);
    this.balance = new Float64Array(indexBound);
    this.demand = new Float64Array(indexBound);
  }

  /** To be called when the net has gained places. */
  netChanged(): void {
    this.downstream.forget();
  }

  isRedundant(place: WorkingPlace): boolean {
    if (isClearlyNeeded(place)) return false;
    if (hasPlainDuplicate(place)) return true;
    this.steps = 0;
    this.suspects = place.consumers.map((arc) => arc.transition);
    this.count(place, 1);
    const redundant = this.completeSet(place);
    this.count(place, -1);
    return redundant;
  }

  /** Whether more places make the set a reference set. Leaves the counts as they were. */
  private completeSet(target: WorkingPlace): boolean {
    const offender = this.suspects.findLast((transition) => this.breaksRule(transition));
    if (!offender) return true;
    if (this.steps === 0) this.downstream.explore(target);
    const suspects = this.suspects.length;
    for (const place of this.candidates(offender, target)) {
      if (this.steps++ >= this.reach) break;
      this.count(place, -1);
      for (const { transition } of place.producers) this.suspects.push(transition);
      const complete = this.completeSet(target);
      while (this.suspects.length > suspects) this.suspects.pop();
      this.count(place, 1);
      if (complete) return true;
    }
    return false;
  }

  private breaksRule({ index }: WorkingTransition): boolean {
    return this.balance[index] < 0 || this.demand[index] > this.slack;
  }

  /** The places before the offender that may mend it, the most promising first. */
  private candidates(offender: WorkingTransition, target: WorkingPlace): WorkingPlace[] {
    const mustDrain = this.balance[offender.index] < 0;
    const places: WorkingPlace[] = [];
    for (const { place, weight } of offender.pre) {
      if (place === target || !this.isInReach(place)) continue;
      if (!mustDrain || weight > weightAmong(place.producers, offender)) places.push(place);
    }
    if (places.length < 2) return places;
    return places
      .map((place) => ({ place, cost: this.costOf(place) }))
      .sort((a, b) => a.cost - b.cost)
      .map(({ place }) => place);
  }

  private isInReach(place: WorkingPlace): boolean {
    const spare = this.slack - place.tokens;
    for (const { transition } of place.producers) {
      if (this.balance[transition.index] <= 0 && this.downstream.tokensTo(transition) > spare) return false;
    }
    return spare >= 0;
  }

  /** The offenders that the place makes minus those that it mends. Nearness to the target breaks ties. */
  private costOf({ producers, consumers }: WorkingPlace): number {
    let offenders = 0;
    let farthest = 0;
    for (const { transition, weight } of producers) {
      if (this.balance[transition.index] >= weight) continue;
      offenders++;
      farthest = Math.max(farthest, this.downstream.positionOf(transition));
    }
    for (const { transition } of consumers) if (this.breaksRule(transition)) offenders--;
    return offenders + farthest / (farthest + 1);
  }

  /** Counts the target with sign 1, and a member of the set with sign -1. The other sign takes that back. */
  private count({ tokens, producers, consumers }: WorkingPlace, sign: number): void {
    this.slack += sign * tokens;
    for (const { transition, weight } of producers) this.balance[transition.index] += sign * weight;
    for (const { transition, weight } of consumers) {
      this.balance[transition.index] -= sign * weight;
      this.demand[transition.index] += sign * weight;
    }
  }
}

/** The commonest case, which needs no search. */
function hasPlainDuplicate(target: WorkingPlace): boolean {
  if (!isPlain(target)) return false;
  return sourceOf(target).post.some(
    ({ place }) =>
      place !== target &&
      place.tokens <= target.tokens &&
      isPlain(place) &&
      targetOf(place) === targetOf(target),
  );
}

/** Spares most places the search: a reference set needs a second way into each consumer and out of a producer. */
export function isClearlyNeeded({ tokens, producers, consumers }: WorkingPlace): boolean {
  for (const { transition, weight } of consumers) {
    if (transition.pre.length === 1 && weight > weightAmong(producers, transition)) return true;
  }
  if (tokens > 0 || consumers.length === 0) return false;
  return producers.every(({ transition }) => transition.post.length === 1);
}
