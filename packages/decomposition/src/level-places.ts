// Spells out what consistency implies: a signal falls only after it has risen. In a dual-rail pipeline the
// net may remember only at its first stage which rail is high, and then no earlier stage can be contracted.
// A place from each rail's rising to its falling edge lets every stage remember for itself.
// Needs a consistent STG. There the new places are implicit, so the firing sequences stay the same.
import { FreshNames, type Stg, StgBuilder, type Transition } from '@stgkit/net';
import { initialValues } from '@stgkit/statespace';

export function withLevelPlaces(stg: Stg): Stg {
  const rails = railsOf(stg);
  if (rails.length === 0) return stg;
  const values = initialValues(stg, { witnessed: true });
  const names = FreshNames.beside(stg);
  const builder = StgBuilder.from(stg);
  for (const { signal, rise, fall } of rails.filter((rail) => values.has(rail.signal))) {
    const tokens = values.get(signal) ? 1 : 0;
    const implicit = `<${rise.id},${fall.id}>`;
    const place = builder.addPlace(
      names.like(implicit) === implicit ? implicit : names.numbered('high'),
      tokens,
    );
    builder.produce(rise.id, place);
    builder.consume(fall.id, place);
  }
  return builder.build();
}

/** The signals with one rising and one falling edge, both of which take part in a choice. */
function railsOf(stg: Stg): { signal: string; rise: Transition; fall: Transition }[] {
  const consumers = new Map<string, number>();
  const edges = new Map<string, Transition[]>(stg.signals.map(({ name }) => [name, []]));
  for (const transition of stg.transitions) {
    for (const { place } of transition.pre) consumers.set(place, (consumers.get(place) ?? 0) + 1);
    if (transition.label) edges.get(transition.label.signal)?.push(transition);
  }
  const isChosen = ({ pre }: Transition): boolean => pre.some(({ place }) => consumers.get(place)! > 1);
  return [...edges].flatMap(([signal, transitions]) => {
    if (transitions.length !== 2 || !transitions.every(isChosen)) return [];
    const rise = transitions.find((t) => t.label?.edge === '+');
    const fall = transitions.find((t) => t.label?.edge === '-');
    return rise && fall ? [{ signal, rise, fall }] : [];
  });
}
