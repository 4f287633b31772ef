// Makes the contraction of a dummy secure. Each merge or marked place behind it is split: the dummy keeps the
// place, and a new one takes the tokens and the other producers. The consumers are duplicated to serve both.
// The result is bisimilar to the input. Follows section 4.7 of Kangsah, "Structural Decomposition of STGs".
import { FreshNames, type Place, type Stg, StgBuilder, type Transition } from '@stgkit/net';
import { transitionCalled, weightAt } from './lookup';

/** Undefined if there is nothing to split, or if a consumer waits for more than one token. */
export function secureContraction(stg: Stg, dummyId: string): Stg | undefined {
  const { label, post } = transitionCalled(stg, dummyId);
  if (label) return undefined;
  let secured = stg;
  for (const place of stg.places.filter(({ name }) => weightAt(post, name) > 0)) {
    const others = secured.transitions.filter((t) => t.id !== dummyId && weightAt(t.post, place.name) > 0);
    if (others.length === 0 && place.tokens === 0) continue;
    const consumers = secured.transitions.filter(({ pre }) => weightAt(pre, place.name) > 0);
    if (consumers.some(({ id, pre }) => id === dummyId || pre.length > 1 || pre[0].weight > 1))
      return undefined;
    secured = split(secured, place, others, consumers);
  }
  return secured === stg ? undefined : secured;
}

function split(stg: Stg, place: Place, producers: Transition[], consumers: Transition[]): Stg {
  const builder = StgBuilder.from(stg);
  const names = FreshNames.beside(stg);
  const twin = builder.addPlace(names.numbered('merge'), place.tokens);
  builder.setTokens(place.name, 0);
  for (const { id, post } of producers) {
    builder.produce(id, place.name, 0);
    builder.produce(id, twin, weightAt(post, place.name));
  }
  for (const { label, post } of consumers) {
    const copy = label ? builder.addEdge(label.signal, label.edge) : builder.addDummy(names.numbered('copy'));
    builder.consume(copy, twin);
    for (const arc of post) builder.produce(copy, arc.place === place.name ? twin : arc.place, arc.weight);
  }
  return builder.build();
}
