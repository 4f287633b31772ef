import { type Arc, InputError, type Stg, type Transition } from '@stgkit/net';

export function transitionCalled(stg: Stg, id: string): Transition {
  const transition = stg.transitions.find((candidate) => candidate.id === id);
  if (!transition) throw new InputError(`there is no transition ${id}`);
  return transition;
}

/** The weight of the place's arc, or 0. */
export function weightAt(arcs: readonly Arc[], place: string): number {
  return arcs.find((arc) => arc.place === place)?.weight ?? 0;
}
