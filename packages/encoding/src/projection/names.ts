// Most state signals are ripped up again, so they bear draft names until the search is over.
import { FreshNames, indexNet, type Stg, StgBuilder } from '@stgkit/net';

/** The net with the drafts called `csc0`, `csc1` and so on, or whatever the source of names has free. */
export function withFinalNames(
  stg: Stg,
  drafts: readonly string[],
  source?: FreshNames,
): { stg: Stg; inserted: string[] } {
  const beside = FreshNames.beside(stg);
  const freshName = (): string => {
    for (;;) {
      const name = (source ?? beside).numbered('csc');
      if (!source || beside.like(name) === name) return name;
    }
  };
  const names = new Map(drafts.map((draft) => [draft, freshName()]));
  const builder = new StgBuilder(stg.name);
  for (const { name, kind, initial } of stg.signals)
    builder.addSignal(names.get(name) ?? name, kind, initial);
  const ids = stg.transitions.map(({ id, label }) => {
    const name = label && names.get(label.signal);
    return label && name ? builder.addEdge(name, label.edge) : builder.addTransition(id, label);
  });

  const { producers, consumers } = indexNet(stg);
  const renamed = (transition: number): boolean => ids[transition] !== stg.transitions[transition].id;
  const places = new Map(
    stg.places.map(({ name, tokens }, place) => {
      const ends = [...producers[place], ...consumers[place]];
      const isStale = name.startsWith('<') && ends.some(renamed);
      return [
        name,
        builder.addFreshPlace(isStale ? `<${ends.map((end) => ids[end]).join()}>` : name, tokens),
      ];
    }),
  );
  stg.transitions.forEach(({ pre, post }, t) => {
    for (const { place, weight } of pre) builder.consume(ids[t], places.get(place) ?? place, weight);
    for (const { place, weight } of post) builder.produce(ids[t], places.get(place) ?? place, weight);
  });
  return { stg: builder.build(), inserted: [...names.values()] };
}
