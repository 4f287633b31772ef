// State signals as additions to a net. They speak in transition ids, so they fit any net with those transitions.
import { FreshNames, type Label, type Stg, StgBuilder } from '@stgkit/net';

/** A transition of the net by its id, or a new one by its position in `NetInsertion.transitions`. */
export type End = string | number;

export interface NewPlace {
  readonly tokens: number;
  readonly producers: readonly End[];
  readonly consumers: readonly End[];
}

export interface NetInsertion {
  readonly signals: readonly string[];
  readonly transitions: readonly Label[];
  readonly places: readonly NewPlace[];
  /** Places that restrict nothing once the new ones are there. */
  readonly superseded: readonly string[];
}

export function applyInsertion(stg: Stg, insertion: NetInsertion): Stg {
  const superseded = new Set(insertion.superseded);
  const builder = StgBuilder.from({
    ...stg,
    places: stg.places.filter((place) => !superseded.has(place.name)),
    transitions: stg.transitions.map((transition) => ({
      ...transition,
      pre: transition.pre.filter((arc) => !superseded.has(arc.place)),
      post: transition.post.filter((arc) => !superseded.has(arc.place)),
    })),
  });
  for (const signal of insertion.signals) builder.addSignal(signal, 'internal');
  const ids = insertion.transitions.map(({ signal, edge }) => builder.addEdge(signal, edge));
  const idOf = (end: End): string => (typeof end === 'string' ? end : ids[end]);
  const names = FreshNames.beside(builder.build());
  for (const { tokens, producers, consumers } of insertion.places) {
    if (producers.length === 1 && consumers.length === 1) {
      builder.connect(idOf(producers[0]), idOf(consumers[0]), tokens);
      continue;
    }
    const place = builder.addPlace(names.numbered('p'), tokens);
    for (const end of producers) builder.produce(idOf(end), place);
    for (const end of consumers) builder.consume(idOf(end), place);
  }
  return builder.build();
}
