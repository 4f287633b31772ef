// Shows a place redundant by linear programming. It looks for weights on other places such that
//   1. no transition adds more to their weighted sum than to the place, so the place's surplus never shrinks;
//   2. the initial surplus covers what each consumer needs from the place beyond what it needs from the sum.
// The solver is not trusted: its weights are checked here in exact arithmetic.
// Follows Definition 2.3 of Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication
// for SI Implementability", but lets the surplus be negative.
import { type Inequality, type LinearSolver } from '@stgkit/solvers';
import { satisfies } from '@stgkit/solvers/internal';
import { weightAmong, type WorkingPlace, type WorkingTransition } from './working-net';

/** In a larger net, only this many places get a weight. */
const MAX_PLACES = 400;

export function isLinearlyRedundant(target: WorkingPlace, solver: LinearSolver): boolean {
  const places = placesUpstream(target);
  const inequalities = [...surplusStays(target, places), ...surplusSuffices(target, places)];
  const system = { variables: places.length, inequalities };
  const weights = solver.solve(system);
  return weights !== undefined && satisfies(system, weights);
}

/** The nearest other places from which tokens can flow to the target's consumers. */
function placesUpstream(target: WorkingPlace): WorkingPlace[] {
  const places = new Set<WorkingPlace>();
  const transitions = new Set(target.consumers.map((arc) => arc.transition));
  for (const { pre } of transitions) {
    for (const { place } of pre) {
      if (place === target || places.has(place) || places.size === MAX_PLACES) continue;
      places.add(place);
      for (const { transition } of place.producers) transitions.add(transition);
    }
  }
  return [...places];
}

function surplusStays(target: WorkingPlace, places: readonly WorkingPlace[]): Inequality[] {
  const rows = new Map<WorkingTransition, [number, number][]>();
  for (const transition of neighboursOf(target)) rows.set(transition, []);
  places.forEach((place, variable) => {
    for (const transition of neighboursOf(place)) {
      if (!rows.has(transition)) rows.set(transition, []);
      rows.get(transition)!.push([variable, effectOn(place, transition)]);
    }
  });
  return [...rows].map(([transition, terms]) => ({ terms, bound: effectOn(target, transition) }));
}

function surplusSuffices(target: WorkingPlace, places: readonly WorkingPlace[]): Inequality[] {
  return target.consumers.map(({ transition, weight }) => ({
    terms: places
      .map(
        ({ tokens, consumers }, variable) => [variable, tokens - weightAmong(consumers, transition)] as const,
      )
      .filter(([, coefficient]) => coefficient !== 0),
    bound: target.tokens - weight,
  }));
}

function neighboursOf({ producers, consumers }: WorkingPlace): Set<WorkingTransition> {
  return new Set([...producers, ...consumers].map((arc) => arc.transition));
}

function effectOn({ producers, consumers }: WorkingPlace, transition: WorkingTransition): number {
  return weightAmong(producers, transition) - weightAmong(consumers, transition);
}
