import { replay, StgBuilder, withKind } from '@stgkit/net';
import { countMarkings } from '@stgkit/statespace';
import { irreducible, mutex, randomNet, randomStg, seededRandom, vmeRead } from '@stgkit/testing';
import { bddEngine } from '../src/bdd/engine';
import { countMarkingsSymbolically } from '../src/bdd/reachability';
import { explicitEngine } from '../src/explicit-engine';
import { net, par, path } from './nets';

const SEEDS = 80;

/** The STG with a few labels, kinds or tokens changed. */
function damaged(stg, seed) {
  const random = seededRandom(seed);
  const any = (items) => items[Math.floor(random() * items.length)];
  const relabel = (change) => {
    const [t, u] = [any(stg.transitions), any(stg.transitions)];
    return { ...stg, transitions: stg.transitions.map((v) => (v === t ? { ...t, label: change(u) } : v)) };
  };
  if (random() < 0.6) {
    const toggling = (t) => (t.label ? { ...t, label: { ...t.label, edge: '~' } } : t);
    stg = { ...stg, transitions: stg.transitions.map(toggling) };
  }
  const changes = [
    () => withKind(stg, [any(stg.signals).name], any(['input', 'output', 'internal'])),
    () => withKind(stg, [any(stg.signals).name], 'input'),
    () => relabel((other) => other.label),
    () => relabel(() => undefined),
    () => {
      const builder = StgBuilder.from(stg);
      builder.setTokens(any(stg.places).name, any([0, 1]));
      return builder.build();
    },
  ];
  for (let count = any([1, 2, 3]); count > 0; count--) stg = any(changes)();
  return stg;
}

/** Compares all that both engines decide, and returns the causes that the diagrams found. */
function compare(stg) {
  const [symbolic, explicit] = [bddEngine(stg, {}), explicitEngine(stg, { maxStates: 5000 })];
  const isDummy = (id) => !stg.transitions.find((t) => t.id === id).label;

  const causes = [];
  for (const [property, result] of Object.entries(symbolic.results)) {
    const expected = explicit.results[property];
    if (result.verdict === 'refuted') {
      replay(stg, result.trace);
      causes.push(result.cause);
    }
    if (explicit.states && symbolic.results['output-determinate'].verdict === 'proved') {
      expect(result.verdict).toBe(expected.verdict);
    }
    if (result.verdict === 'undecided' || expected.verdict === 'undecided') continue;
    expect([stg.name, property, result.verdict]).toEqual([stg.name, property, expected.verdict]);
    if (result.verdict === 'proved' || ['bounded', 'free of irreducible CSC conflicts'].includes(property))
      continue;
    const countsDummies = ['consistent', 'deadlock-free'].includes(property);

    const lengthOf = ({ trace }) => trace.filter((id) => countsDummies || !isDummy(id)).length;
    expect([stg.name, property, lengthOf(result)]).toEqual([stg.name, property, lengthOf(expected)]);
  }
  if (explicit.states) {
    expect([symbolic.states, symbolic.initialValues]).toEqual([explicit.states, explicit.initialValues]);
  }
  if (explicit.states && symbolic.mutexes) expect(symbolic.mutexes).toEqual(explicit.mutexes);
  return causes;
}

const verdictsOf = ({ results }) => [...new Set(Object.values(results).map(({ verdict }) => verdict))];

test('implementable controllers are proved', () => {
  for (let seed = 0; seed < 40; seed++) {
    const stg = randomStg(seed, { dummies: seed % 2 === 0 });
    expect(verdictsOf(bddEngine(stg, {}))).toEqual(['proved']);
  }
});

test('faulty nets get the answers of the explicit engine, with traces as short', () => {
  const causes = new Set();
  for (let seed = 0; seed < SEEDS; seed++) {
    const controller = randomStg(seed, { handshakes: 2, dummies: seed % 2 === 0 });
    for (const stg of [randomNet(seed), damaged(controller, seed), damaged(mutex(2), seed)]) {
      compare(stg).forEach((cause) => causes.add(cause));
    }
  }
  expect(causes.size).toBe(7);
});

test('a reducible conflict is accepted, and an irreducible one is not', () => {
  expect(verdictsOf(bddEngine(vmeRead(), {}))).toEqual(['proved']);
  expect(compare(irreducible())).toEqual(['irreducible CSC conflict']);
});

test('a race between an input and an output is irreducible', () => {
  const stg = net('p', ...path('p', 'a+ x+ y+ a- x- y-', 'p'), ...path('p', 'x+ a+ z+ a- x- z-', 'p'));
  expect(compare(stg)).toEqual(['irreducible CSC conflict']);
  expect(bddEngine(stg, {}).results['free of irreducible CSC conflicts'].message).toContain('arbiter');
});

test('a mutex is accepted and listed', () => {
  const findings = bddEngine(mutex(2), {});
  expect(verdictsOf(findings)).toEqual(['proved']);
  expect(findings.mutexes).toEqual([{ requests: ['r1', 'r2'], grants: ['g1', 'g2'] }]);
});

test('markings are counted, also far beyond enumeration', () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const count = countMarkings(randomNet(seed));
    expect(countMarkingsSymbolically(randomNet(seed))).toBe(count && BigInt(count));
  }
  expect(countMarkingsSymbolically(par(30))).toBe(5n ** 30n + 3n);
});

test('a large unsafe net is proved', () => {
  const rings = Array.from({ length: 12 }, (_, i) => [
    `p${i} p${i} > x${i}~ > q${i}`,
    `q${i} > y${i}~ > p${i} p${i}`,
  ]);
  const findings = bddEngine(net(rings.map((_, i) => `p${i} `.repeat(6)).join(''), ...rings.flat()), {});
  expect(verdictsOf(findings)).toEqual(['proved']);
  expect(findings.states).toBe(8 ** 12);
});

test('a spent budget leaves properties undecided, and maxStates raises it', () => {
  expect(verdictsOf(bddEngine(par(8), { maxStates: 0 }))).toEqual(['undecided']);
  expect(bddEngine(par(8), { maxStates: 10 }).results.bounded.limit).toMatch(/^more than \d+ BDD/);
  expect(countMarkingsSymbolically(par(8), { maxStates: 10 })).toBeUndefined();
  expect(verdictsOf(bddEngine(par(8), { maxStates: 10_000 }))).toEqual(['proved']);
});
