// The mutable net that the reductions edit. An arc is one record that both of its ends list, so a local
// change costs only its neighbourhood. Transitions are numbered densely, for scratch data in typed arrays.
import type { Label, Place, Stg, Transition } from '@stgkit/net';

export interface WorkingArc {
  readonly place: WorkingPlace;
  readonly transition: WorkingTransition;
  weight: number;
}

export interface WorkingPlace {
  /** The place of the original net, unless a contraction made this one. */
  readonly origin: Place | undefined;
  readonly tokens: number;
  producers: WorkingArc[];
  consumers: WorkingArc[];
  removed: boolean;
}

export interface WorkingTransition {
  readonly index: number;
  readonly origin: Transition;
  /** None for a dummy, and for a transition of a hidden signal. */
  readonly label: Label | undefined;
  pre: WorkingArc[];
  post: WorkingArc[];
  removed: boolean;
}

export class WorkingNet {
  private readonly allPlaces: WorkingPlace[] = [];
  private readonly allTransitions: WorkingTransition[] = [];

  static of(stg: Stg): WorkingNet {
    const net = new WorkingNet();
    const places = new Map<string, WorkingPlace>();
    for (const place of stg.places) places.set(place.name, net.addPlace(place.tokens, place));
    const placeCalled = (name: string): WorkingPlace => {
      const place = places.get(name);
      if (!place) throw new RangeError(`there is no place ${name}`);
      return place;
    };
    for (const origin of stg.transitions) {
      const transition = net.addTransition(origin, origin.label);
      for (const { place, weight } of origin.pre) consume(transition, placeCalled(place), weight);
      for (const { place, weight } of origin.post) produce(transition, placeCalled(place), weight);
    }
    return net;
  }

  /** Every transition's index is below this. */
  get indexBound(): number {
    return this.allTransitions.length;
  }

  places(): WorkingPlace[] {
    return this.allPlaces.filter((place) => !place.removed);
  }

  transitions(): WorkingTransition[] {
    return this.allTransitions.filter((transition) => !transition.removed);
  }

  /** A renumbered copy without what was removed, in which the given signals have lost their labels. */
  copyHiding(signals: ReadonlySet<string>): WorkingNet {
    const copy = new WorkingNet();
    const twins = new Array<WorkingTransition>(this.indexBound);
    for (const { index, origin, label } of this.transitions()) {
      twins[index] = copy.addTransition(origin, label && signals.has(label.signal) ? undefined : label);
    }
    for (const { tokens, origin, producers, consumers } of this.places()) {
      const place = copy.addPlace(tokens, origin);
      for (const { transition, weight } of producers) produce(twins[transition.index], place, weight);
      for (const { transition, weight } of consumers) consume(twins[transition.index], place, weight);
    }
    return copy;
  }

  addPlace(tokens: number, origin?: Place): WorkingPlace {
    const place = { origin, tokens, producers: [], consumers: [], removed: false };
    this.allPlaces.push(place);
    return place;
  }

  /** The place keeps its own arcs, so that its former neighbours can still be found. */
  removePlace(place: WorkingPlace): void {
    place.removed = true;
    for (const arc of place.producers) drop(arc.transition.post, arc);
    for (const arc of place.consumers) drop(arc.transition.pre, arc);
  }

  /** The transition keeps its own arcs, so that its former neighbours can still be found. */
  removeTransition(transition: WorkingTransition): void {
    transition.removed = true;
    for (const arc of transition.pre) drop(arc.place.consumers, arc);
    for (const arc of transition.post) drop(arc.place.producers, arc);
  }

  private addTransition(origin: Transition, label: Label | undefined): WorkingTransition {
    const transition = { index: this.indexBound, origin, label, pre: [], post: [], removed: false };
    this.allTransitions.push(transition);
    return transition;
  }
}

/** Adds to the weight of the arc from the place to the transition. */
export function consume(transition: WorkingTransition, place: WorkingPlace, weight: number): void {
  const existing = arcAmong(place.consumers, transition);
  if (existing) {
    existing.weight += weight;
    return;
  }
  const arc = { place, transition, weight };
  place.consumers = append(place.consumers, arc);
  transition.pre = append(transition.pre, arc);
}

/** Adds to the weight of the arc from the transition to the place. */
export function produce(transition: WorkingTransition, place: WorkingPlace, weight: number): void {
  const existing = arcAmong(place.producers, transition);
  if (existing) {
    existing.weight += weight;
    return;
  }
  const arc = { place, transition, weight };
  place.producers = append(place.producers, arc);
  transition.post = append(transition.post, arc);
}

/** The weight of a transition's arc among a place's producers or consumers, or 0. */
export function weightAmong(arcs: readonly WorkingArc[], transition: WorkingTransition): number {
  return arcAmong(arcs, transition)?.weight ?? 0;
}

/** Whether the place has one producer, its source, and one consumer, its target, both with weight 1. */
export function isPlain({ producers, consumers }: WorkingPlace): boolean {
  return producers.length === 1 && consumers.length === 1 && producers[0].weight + consumers[0].weight === 2;
}

export function sourceOf(place: WorkingPlace): WorkingTransition {
  return place.producers[0].transition;
}

export function targetOf(place: WorkingPlace): WorkingTransition {
  return place.consumers[0].transition;
}

function arcAmong(arcs: readonly WorkingArc[], transition: WorkingTransition): WorkingArc | undefined {
  for (const arc of arcs) if (arc.transition === transition) return arc;
  return undefined;
}

/** Most lists hold one arc, and a push on an empty array would reserve room for many. */
function append(arcs: WorkingArc[], arc: WorkingArc): WorkingArc[] {
  if (arcs.length === 0) return [arc];
  arcs.push(arc);
  return arcs;
}

function drop(arcs: WorkingArc[], arc: WorkingArc): void {
  arcs[arcs.lastIndexOf(arc)] = arcs[arcs.length - 1];
  arcs.pop();
}
