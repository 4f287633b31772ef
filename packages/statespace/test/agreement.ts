// Holds an engine to the answers of the explicit one, on seeded STGs with planted faults.
import { deepStrictEqual, ok } from 'node:assert';
import { replay, type Stg, StgBuilder, type Transition } from '@stgkit/net';
import { randomNet, randomStg, seededRandom } from '@stgkit/testing';
import { checkStg, type EngineName } from '../src';

/** One random change: of an edge, a signal, a kind, an arc or a token. */
export function mutate(stg: Stg, seed: number): Stg {
  const random = seededRandom(seed);
  const pick = <T>(items: readonly T[]) => items[Math.floor(random() * items.length)];
  const [t, u, signal] = [pick(stg.transitions), pick(stg.transitions), pick(stg.signals)];
  const put = (change: Partial<Transition>) => ({
    ...stg,
    transitions: stg.transitions.map((v) => (v === t ? { ...t, ...change } : v)),
  });
  const { place } = pick(u.pre);
  const added = (arcs: Transition['pre']) => [
    ...arcs.filter((arc) => arc.place !== place),
    { place, weight: 1 },
  ];
  const kind = pick(['input', 'input', 'output', 'internal'] as const);
  const withKind = () => ({ ...stg, signals: stg.signals.map((s) => (s === signal ? { ...s, kind } : s)) });
  const toggled = (v: Transition) => (v.label ? { ...v, label: { ...v.label, edge: '~' as const } } : v);
  return pick([
    withKind,
    withKind,
    withKind,
    () => put({ label: u.label }),
    () => put({ label: undefined }),
    () => put({ pre: added(t.pre) }),
    () => put({ pre: added(t.pre), post: added(t.post) }),
    () => put({ post: t.post.slice(1) }),
    () => ({ ...stg, transitions: stg.transitions.map(toggled) }),
    () => ({ ...stg, transitions: [...stg.transitions, { ...t, id: `twin${seed}`, label: u.label }] }),
    () => ({
      ...stg,
      signals: stg.signals.filter((s) => s !== signal),
      transitions: stg.transitions.map((v) =>
        v.label?.signal === signal.name ? { ...v, label: undefined } : v,
      ),
    }),
  ])();
}

/** Synchronised state machines with toggles: always safe and consistent, and full of choices and read arcs. */
export function machines(seed: number): Stg {
  const random = seededRandom(seed);
  const below = (bound: number) => Math.floor(random() * bound);
  const net = new StgBuilder(`machines${seed}`);
  const kinds = ['input', 'input', 'input', 'output', 'output', 'internal'] as const;
  const signals = Array.from({ length: 3 + below(5) }, (_, i) => net.addSignal(`s${i}`, kinds[below(6)]));
  const parts = Array.from({ length: 1 + below(3) }, (_, part) =>
    Array.from({ length: 2 + below(3) }, (_, i) => net.addPlace(`p${part}_${i}`, Number(i === 0))),
  );
  for (let count = 4 + below(6); count > 0; count--) {
    const t = random() < 0.12 ? net.addDummy('e') : net.addEdge(signals[below(signals.length)], '~');
    for (const places of new Set([parts[below(parts.length)], parts[below(parts.length)]])) {
      net.consume(t, places[below(places.length)]);
      net.produce(t, places[below(places.length)]);
    }
  }
  return net.build();
}

export function sample(seed: number): Stg {
  if (seed % 4 === 1) return machines(seed);
  if (seed % 4 === 0) return randomNet(seed);
  let stg = randomStg(seed, { dummies: seed % 3 === 0 });
  for (let i = 0; i < seed % 5; i++) stg = mutate(stg, 8 * seed + i);
  return stg;
}

/** Throws on a disagreement. Returns each verdict that both gave, as `property: verdict`. */
export function compareWithExplicit(stg: Stg, engine: EngineName): string[] {
  const [expected, actual] = (['explicit', engine] as const).map((name) =>
    checkStg(stg, { engine: name, maxStates: 20_000, groupConflicts: true }),
  );
  if (expected.hasAllMutexes && actual.hasAllMutexes) deepStrictEqual(actual.mutexes, expected.mutexes);
  if (actual.conflictGroups && expected.cscConflicts !== undefined) {
    deepStrictEqual(actual.conflictGroups.groups.length > 0, expected.cscConflicts > 0);
  }
  for (const result of [expected, actual])
    result.conflictGroups?.groups.forEach(({ trace }) => replay(stg, trace));
  const hasDummies = stg.transitions.some((t) => !t.label);
  return actual.properties.flatMap(({ property, result }, i) => {
    const other = expected.properties[i].result;
    if (result.verdict === 'refuted') replay(stg, result.trace);
    if (result.verdict === 'undecided' || other.verdict === 'undecided') return [];
    deepStrictEqual(result.verdict, other.verdict, property);
    const isExact = !hasDummies && !property.includes('CSC') && property !== 'consistent';
    if (result.verdict === 'refuted' && other.verdict === 'refuted' && isExact) {
      ok(result.trace.length === other.trace.length, `${property}: ${result.trace} against ${other.trace}`);
    }
    return [`${property}: ${result.verdict}`];
  });
}
