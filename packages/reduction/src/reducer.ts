// Applies the reductions to a working net until none is left that its bounded searches find.
// A dummy that cannot go is tried again whenever a place next to it changes. Keeps the language.
// Follows section 2.4 of Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication for
// SI Implementability".
import { Agenda } from './agenda';
import { accepts, newAutoConflicts } from './auto-conflicts';
import { isBypassed } from './bypass';
import { contract, growthOf, keepsSafe, obstacleTo } from './contraction';
import { isLinearlyRedundant } from './linear-redundancy';
import type { AutoConflictQuestion, ReductionOptions } from './options';
import { isClearlyNeeded, RedundantPlaces } from './redundant-places';
import { duplicateOf, isLoopOnly } from './redundant-transitions';
import type { WorkingArc, WorkingNet, WorkingPlace, WorkingTransition } from './working-net';

export interface ReductionStatistics {
  contractions: number;
  redundantPlaces: number;
  redundantTransitions: number;
}

/** The most places that one contraction next to a choice or a merge may add. */
const MAX_GROWTH = 16;
/** The most places that any contraction may add to a net that is to be reduced further. */
const MAX_GENTLE_GROWTH = 64;

export interface Step extends ReductionOptions {
  /** Bounds each search for a reason why a place is redundant. */
  readonly reach: number;
  /** Whether to refuse the contractions that make later ones harder. */
  readonly gently?: boolean;
}

interface Outcome {
  readonly statistics: ReductionStatistics;
  readonly guesses: AutoConflictQuestion[];
  /** Why the last attempt at a dummy failed. */
  readonly reasons: Map<WorkingTransition, string>;
}

export function reduceInPlace(net: WorkingNet, step: Step): Outcome {
  return new Reducer(net, step).run();
}

function reasonToKeep(dummy: WorkingTransition, { keepSafe, gently }: Step): string | undefined {
  const obstacle = obstacleTo(dummy);
  if (obstacle) return obstacle;
  if (keepSafe && !keepsSafe(dummy)) return 'its contraction could put two tokens on a place';
  if (gently && tangles(dummy)) return 'its contraction would make later ones harder';
  return explodes(dummy) ? `its contraction would add ${growthOf(dummy)} places` : undefined;
}

/** Between two transitions only one plain place survives, but choices and merges can multiply without end. */
function explodes(dummy: WorkingTransition): boolean {
  if (growthOf(dummy) <= MAX_GROWTH) return false;
  return dummy.pre.some(isBranching) || dummy.post.some(isBranching);
}

/**
 * A fork or join that goes before its branches leaves a copy of a neighbouring choice or merge in each, and
 * then none of them can go securely. A wide join before a wide fork leaves a place for each pair of branches.
 */
function tangles(dummy: WorkingTransition): boolean {
  const { pre, post } = dummy;
  if ((post.length > 1 && pre.some(isBranching)) || (pre.length > 1 && post.some(isBranching))) return true;
  return growthOf(dummy) > MAX_GENTLE_GROWTH && !isBypassed(dummy);
}

function isBranching({ place }: WorkingArc): boolean {
  return place.producers.length > 1 || place.consumers.length > 1;
}

class Reducer {
  private readonly statistics = { contractions: 0, redundantPlaces: 0, redundantTransitions: 0 };
  private readonly guesses: AutoConflictQuestion[] = [];
  private readonly reasons = new Map<WorkingTransition, string>();
  private readonly agenda: Agenda;
  private readonly redundancy: RedundantPlaces;
  /** The places that linear programming has tried. */
  private readonly solved = new Set<WorkingPlace>();

  constructor(
    private readonly net: WorkingNet,
    private readonly step: Step,
  ) {
    this.agenda = new Agenda(net, step.order);
    this.redundancy = new RedundantPlaces(net.indexBound, step.reach);
  }

  run(): Outcome {
    for (const transition of this.net.transitions()) this.agenda.update(transition);
    let dummy = this.agenda.take();
    do {
      for (; dummy; dummy = this.agenda.take()) this.attempt(dummy);
      this.sweep();
    } while ((dummy = this.agenda.take()));
    return { statistics: this.statistics, guesses: this.guesses, reasons: this.reasons };
  }

  private attempt(dummy: WorkingTransition): void {
    if (this.deleteIfRedundant(dummy)) return;
    const obstacle = reasonToKeep(dummy, this.step);
    const conflicts = obstacle ? [] : newAutoConflicts(dummy);
    // Losing a place puts the dummy back on the agenda, with better prospects.
    if ((obstacle || conflicts.length > 0 || growthOf(dummy) > 0) && this.prune(placesAround(dummy))) return;
    const reason = obstacle ?? this.objectionTo(conflicts);
    if (reason) {
      this.reasons.set(dummy, reason);
      return;
    }
    for (const conflict of conflicts) this.guesses.push(conflict);
    this.contract(dummy);
  }

  private objectionTo(conflicts: readonly AutoConflictQuestion[]): string | undefined {
    const refused = conflicts.find((conflict) => !accepts(this.step.autoConflicts, conflict));
    return refused && `its contraction would put ${refused.transitions.join(' and ')} in auto-conflict`;
  }

  private contract(dummy: WorkingTransition): void {
    const merged = contract(this.net, dummy);
    this.statistics.contractions++;
    this.redundancy.netChanged();
    for (const place of merged) if (this.redundancy.isRedundant(place)) this.deletePlace(place);
    for (const { place } of dummy.pre) this.revisit(place);
    for (const { place } of dummy.post) this.revisit(place);
  }

  /** Finds what is redundant away from the dummies, or for a reason that was out of reach before. */
  private sweep(): void {
    // While a hidden signal is stuck the result is likely to be taken back, so only what may free it counts.
    const stuck = this.net.transitions().filter(({ label, origin }) => !label && origin.label);
    const places = stuck.length > 0 ? [...new Set(stuck.flatMap(placesAround))] : this.placesByProducer();
    this.prune(places);
    this.pruneLinearly(places);
    for (const transition of this.net.transitions()) {
      if (!transition.removed) this.deleteIfRedundant(transition);
    }
  }

  /** In this order, places with the same producer share one search downstream. */
  private placesByProducer(): WorkingPlace[] {
    const first = (place: WorkingPlace): number => place.producers[0]?.transition.index ?? -1;
    return this.net.places().sort((a, b) => first(a) - first(b));
  }

  /** Deletes the redundant ones among the places, and tells whether there were any. */
  private prune(places: readonly WorkingPlace[]): boolean {
    const before = this.statistics.redundantPlaces;
    for (const place of places) {
      if (place.removed || !this.redundancy.isRedundant(place)) continue;
      this.deletePlace(place);
      this.revisit(place);
    }
    return this.statistics.redundantPlaces > before;
  }

  private pruneLinearly(places: readonly WorkingPlace[]): void {
    const { lp } = this.step;
    if (!lp) return;
    for (const place of places) {
      if (place.removed || this.solved.has(place) || isClearlyNeeded(place)) continue;
      this.solved.add(place);
      if (!isLinearlyRedundant(place, lp)) continue;
      this.deletePlace(place);
      this.revisit(place);
    }
  }

  private deletePlace(place: WorkingPlace): void {
    this.net.removePlace(place);
    this.statistics.redundantPlaces++;
  }

  /** Deletes the transition or its duplicate, and tells whether it did. A dummy of the original net stays. */
  private deleteIfRedundant(transition: WorkingTransition): boolean {
    const twin = isLoopOnly(transition) ? transition : duplicateOf(transition);
    if (!twin) return false;
    this.net.removeTransition(twin.origin.label ? twin : transition);
    this.statistics.redundantTransitions++;
    const places = placesAround(transition);
    this.prune(places);
    for (const place of places) this.revisit(place);
    return true;
  }

  private revisit({ producers, consumers }: WorkingPlace): void {
    for (const { transition } of producers) this.agenda.update(transition);
    for (const { transition } of consumers) this.agenda.update(transition);
  }
}

function placesAround({ pre, post }: WorkingTransition): WorkingPlace[] {
  return [...pre, ...post].map((arc) => arc.place);
}
