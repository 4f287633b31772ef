// Finds the transitions and places that give a net the state signals of its encoded graph.
//
// Each event of a state signal becomes a transition. It, and each transition that it delays, gets places until
// it is enabled just where the graph says: from its triggers where that works, and otherwise any safe place.
// Needs a net that is deterministic as it stands. There is no result where a transition would have to be split.
import type { Arc, Label, Stg } from '@stgkit/net';
import { type StateGraph, valueAt } from '@stgkit/statespace';
import { originsOf } from './audit';
import { arcOf, type Event, type Events, eventsOf } from './events';
import type { End, NetInsertion } from './net-insertion';
import { type Region, Regions } from './regions';

export function realise(stg: Stg, original: StateGraph, encoded: StateGraph): NetInsertion | undefined {
  const old = stg.transitions.length;
  const events = eventsOf(encoded);
  const added = events.list.filter((event) => event.signal >= original.signals.length);
  const transitionOf = encoded.arcTransition.slice();
  added.forEach((event, index) => event.arcs.forEach((arc) => (transitionOf[arc] = old + index)));
  const regions = new Regions(encoded, transitionOf, old + added.length);

  const places: Region[] = [];
  const superseded: string[] = [];
  for (const [transition, states] of forbiddenStates(original, encoded, added, events, old)) {
    const own = events.list.filter((event) => event.arcs.some((arc) => transitionOf[arc] === transition));
    const triggers = new Set(own.flatMap((event) => event.enabling.map((arc) => transitionOf[arc])));
    const needed = placesFor(transition, states, triggers, places, regions);
    if (!needed) return undefined;
    places.push(...needed);
    if (transition < old) superseded.push(...supersededPlaces(stg, transition, places, regions));
  }

  const endOf = (transition: number): End =>
    transition < old ? stg.transitions[transition].id : transition - old;
  const labelOf = ({ signal, arcs }: Event): Label => ({
    signal: encoded.signals[signal].name,
    edge: valueAt(encoded, encoded.arcTarget[arcs[0]], signal) ? '+' : '-',
  });
  return {
    signals: encoded.signals.slice(original.signals.length).map((signal) => signal.name),
    transitions: added.map(labelOf),
    places: places.map(({ tokens, producers, consumers }) => ({
      tokens: tokens[0],
      producers: producers.map(endOf),
      consumers: consumers.map(endOf),
    })),
    superseded,
  };
}

/** Per new or delayed transition, the states where only a new place can keep it from firing. */
function forbiddenStates(
  original: StateGraph,
  encoded: StateGraph,
  added: readonly Event[],
  events: Events,
  old: number,
): Map<number, number[]> {
  const forbidden = new Map<number, number[]>();
  const origins = originsOf(encoded, original);
  added.forEach((event, index) => {
    const enabled = new Set(event.arcs.map((arc) => events.arcSource[arc]));
    forbidden.set(
      old + index,
      [...origins.keys()].filter((state) => !enabled.has(state)),
    );
  });
  origins.forEach((origin, state) => {
    for (let arc = original.firstArc[origin]; arc < original.firstArc[origin + 1]; arc++) {
      if (arcOf(encoded, state, original.arcSignal[arc]) >= 0) continue;
      const states = forbidden.get(original.arcTransition[arc]) ?? [];
      states.push(state);
      forbidden.set(original.arcTransition[arc], states);
    }
  });
  return forbidden;
}

/** The further places that disable the transition in all of the states. */
function placesFor(
  transition: number,
  states: readonly number[],
  triggers: ReadonlySet<number>,
  known: readonly Region[],
  regions: Regions,
): Region[] | undefined {
  const inputs = known.filter((place) => place.consumers.includes(transition));
  let open = states.filter((state) => inputs.every((place) => place.tokens[state] > 0));
  const places: Region[] = [];
  const take = (place: Region): void => {
    const rest = open.filter((state) => place.tokens[state] > 0);
    if (rest.length < open.length) places.push(place);
    open = rest;
  };
  for (const trigger of triggers) {
    const place = trigger === transition ? undefined : regions.between(trigger, transition);
    if (place) take(place);
  }
  while (open.length > 0) {
    const place = regions.disabling(transition, open[0]);
    if (!place) return undefined;
    take(place);
  }
  return places;
}

/** The places that only this transition takes from, and that have enough tokens whenever its new ones do. */
function supersededPlaces(
  stg: Stg,
  transition: number,
  places: readonly Region[],
  regions: Regions,
): string[] {
  const inputs = places.filter((place) => place.consumers.includes(transition));
  const isSuperseded = ({ place, weight }: Arc): boolean => {
    const weightIn = (arcs: readonly Arc[] = []): number =>
      arcs.find((arc) => arc.place === place)?.weight ?? 0;
    if (stg.transitions.some((other, index) => index !== transition && weightIn(other.pre) > 0)) return false;
    const initial = stg.places.find(({ name }) => name === place)?.tokens ?? 0;
    const tokens = regions.count(
      initial,
      (t) => weightIn(stg.transitions[t]?.post) - weightIn(stg.transitions[t]?.pre),
    );
    return !!tokens?.every(
      (count, state) => count >= weight || inputs.some((input) => input.tokens[state] === 0),
    );
  };
  return stg.transitions[transition].pre.filter(isSuperseded).map((arc) => arc.place);
}
