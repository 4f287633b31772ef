// Contracts the silent transitions in the middle of super nodes, a whole run of them at once: the places of
// the run become one, with all their tokens. This is always secure, and keeps the net weakly bisimilar.
// Follows section 6.2 of Kangsah, "Structural Decomposition of STGs".
import { type Arc, FreshNames, indexNet, type Place, type Stg, type Transition } from '@stgkit/net';
import { sequencesOf } from './structure-graph';

/** By default the dummies are silent. All signals stay declared. */
export function contractMiddleNodes(
  stg: Stg,
  isSilent = (transition: Transition): boolean => !transition.label,
): Stg {
  const names = FreshNames.beside(stg);
  const contracted = new Set<Transition>();
  const heirs = new Map<string, Place>();
  for (const run of silentRuns(stg, isSilent)) {
    const tokens = run.places.reduce((sum, place) => sum + place.tokens, 0);
    const merged = { name: names.numbered('p'), tokens };
    for (const { name } of run.places) heirs.set(name, merged);
    for (const transition of run.transitions) contracted.add(transition);
  }
  const redirect = (arc: Arc): Arc => ({ ...arc, place: heirs.get(arc.place)?.name ?? arc.place });
  return {
    ...stg,
    places: [...new Set(stg.places.map((place) => heirs.get(place.name) ?? place))],
    transitions: stg.transitions
      .filter((transition) => !contracted.has(transition))
      .map((t) => ({ ...t, pre: t.pre.map(redirect), post: t.post.map(redirect) })),
  };
}

/** Silent middle nodes in a row, with the places before, between and after them. */
interface Run {
  readonly places: Place[];
  readonly transitions: Transition[];
}

function silentRuns(stg: Stg, isSilent: (transition: Transition) => boolean): Run[] {
  const runs: Run[] = [];
  for (const sequence of sequencesOf(indexNet(stg))) {
    for (let i = 1; i < sequence.length - 1; i++) {
      if (sequence[i] < stg.places.length) continue;
      const transition = stg.transitions[sequence[i] - stg.places.length];
      if (!isSilent(transition)) continue;
      const before = stg.places[sequence[i - 1]];
      if (runs.at(-1)?.places.at(-1) !== before) runs.push({ places: [before], transitions: [] });
      runs.at(-1)!.transitions.push(transition);
      runs.at(-1)!.places.push(stg.places[sequence[i + 1]]);
    }
  }
  return runs;
}
