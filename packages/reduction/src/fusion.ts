// Fuses two transitions of one signal edge that share a place. One transition makes the edge, and two dummies
// behind it then choose between the old continuations. Keeps the language if the two wait for the same places,
// or if each has control places of its own and they are never enabled together.
// Follows section 4.5 of Kangsah, "Structural Decomposition of STGs".
import { type Arc, FreshNames, InputError, type Stg, StgBuilder, type Transition } from '@stgkit/net';
import { transitionCalled, weightAt } from './lookup';

/** The fused transition has the first id. The new dummies are left for `reduce`. */
export function fuseTransitions(stg: Stg, firstId: string, secondId: string): Stg {
  const pair = [transitionCalled(stg, firstId), transitionCalled(stg, secondId)] as const;
  const obstacle = obstacleToFusion(...pair);
  if (obstacle) throw new InputError(`cannot fuse ${firstId} and ${secondId}: ${obstacle}`);
  const [first, second] = pair;
  const names = FreshNames.beside(stg);
  const fused = { ...first, pre: first.pre.filter(({ place }) => weightAt(second.pre, place) > 0), post: [] };
  const others = stg.transitions.filter((transition) => !pair.includes(transition));
  const controls = [controlArcs(first, second), controlArcs(second, first)];
  const dummies = pair.map(({ post }, i) => ({ id: names.numbered('branch'), pre: controls[i], post }));
  const builder = StgBuilder.from({ ...stg, transitions: [...others, fused, ...dummies] });

  const choice = builder.addPlace(names.numbered('choice'));
  builder.produce(fused.id, choice);
  for (const { id } of dummies) builder.consume(id, choice);

  // All these sums are marked exactly if one of the two has all its control places marked.
  for (const parts of controls[0].flatMap((a) => controls[1].map((b) => [a.place, b.place]))) {
    const [a, b] = stg.places.filter(({ name }) => parts.includes(name));
    const sum = builder.addPlace(names.numbered('either'), a.tokens + b.tokens);
    const weightOf = (arcs: readonly Arc[]): number => weightAt(arcs, a.name) + weightAt(arcs, b.name);
    for (const { id, pre } of others) builder.consume(id, sum, weightOf(pre));
    for (const { id, post } of [...others, ...dummies]) builder.produce(id, sum, weightOf(post));
    builder.consume(fused.id, sum);
  }
  return builder.build();
}

/** Two transitions of one signal edge that wait for the same places, which can always be fused. */
export function findTwins({ transitions }: Stg): [string, string] | undefined {
  const seen = new Map<string, string>();
  for (const { id, label, pre } of transitions) {
    if (!label || pre.length === 0 || pre.some((arc) => arc.weight > 1)) continue;
    const key = JSON.stringify([label.signal, label.edge, pre.map((arc) => arc.place).sort()]);
    if (seen.has(key)) return [seen.get(key)!, id];
    seen.set(key, id);
  }
  return undefined;
}

function obstacleToFusion(a: Transition, b: Transition): string | undefined {
  if (a === b) return 'they are the same transition';
  if (!a.label || a.label.signal !== b.label?.signal || a.label.edge !== b.label.edge) {
    return 'they are not the same signal edge';
  }
  if ([...a.pre, ...b.pre].some((arc) => arc.weight > 1)) return 'an arc before them has a weight above 1';
  if (controlArcs(a, b).length === a.pre.length) return 'they share no place';
  const isLopsided = controlArcs(a, b).length > 0 !== controlArcs(b, a).length > 0;
  return isLopsided ? 'only one of them has a control place' : undefined;
}

function controlArcs(own: Transition, other: Transition): Arc[] {
  return own.pre.filter(({ place }) => weightAt(other.pre, place) === 0);
}
