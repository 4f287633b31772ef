import { parseG, writeG } from '@stgkit/formats';
import { type Arc, silence, type Stg, StgBuilder } from '@stgkit/net';
import { empty, randomNet, randomStg, seededRandom, vmeRead } from '@stgkit/testing';

const readBack = (stg: Stg) => parseG(writeG(stg)).stg;
const sorted = (items: readonly unknown[]) => items.map((item) => JSON.stringify(item)).sort();

/** The net but for its order and the names of its places. Transitions are told apart by `key`. */
function shapeOf(stg: Stg, key = (t: Stg['transitions'][number]): unknown => [t.id, t.label]) {
  const weight = (arcs: readonly Arc[], place: string) =>
    arcs.find((arc) => arc.place === place)?.weight ?? 0;
  const arcsAt = (place: string) =>
    stg.transitions
      .map((t) => [key(t), weight(t.pre, place), weight(t.post, place)])
      .filter(([, pre, post]) => pre || post);
  return {
    signals: sorted(stg.signals),
    transitions: sorted(stg.transitions.map(key)),
    places: sorted(stg.places.map((p) => [p.tokens, p.capacity, sorted(arcsAt(p.name))])),
  };
}

function expectPortable(text: string) {
  const name = '[A-Za-z_][\\w.]*';
  const node = `${name}[-+~]?(/\\d+)?`;
  const word = new RegExp(`^(!?${node}(\\(\\d+\\))?|(${name}|<${node},${node}>)(=\\d+)?|[{}]|\\.[a-z]+)$`);
  const words = text.replace(/#.*/g, '').trim().split(/\s+/);
  expect(words.filter((w) => !word.test(w))).toEqual([]);
  expect(text).toMatch(/\n\.marking \{.*\}\n\.end\n$/);
}

/** Adds declared values, capacities, more tokens, and implicit places that may be parallel or loops. */
function decorated(stg: Stg, seed: number): Stg {
  const random = seededRandom(seed);
  const pick = <T>(items: readonly T[]) => items[Math.floor(random() * items.length)];
  const net = StgBuilder.from(stg);
  net.addSignal('still', 'internal', pick([true, false, undefined]));
  net.addPlace('p@1', pick([0, 2]), pick([3, undefined]));
  const few = stg.transitions.slice(0, 3);
  for (let i = 0; i < 5; i++) net.connect(pick(few).id, pick(few).id, pick([0, 1, 2]));
  return net.build();
}

test('random nets read back as themselves', () => {
  for (let seed = 0; seed < 150; seed++) {
    const stg = decorated(
      seed % 5 ? randomNet(seed) : randomStg(seed, { dummies: true, choices: true }),
      seed,
    );
    expect(shapeOf(readBack(stg))).toEqual(shapeOf(stg));
    expectPortable(writeG(stg));
  }
});

test('transitions that lost their label read back as dummies', () => {
  for (let seed = 0; seed < 50; seed++) {
    const stg = silence(decorated(randomNet(seed), seed), ['a']);
    const key = (t: Stg['transitions'][number]) => (t.label ? t.id : 'dummy');
    expect(shapeOf(readBack(stg), key)).toEqual(shapeOf(stg, key));
    expectPortable(writeG(stg));
  }
});

test('legal names and implicit places are kept', () => {
  expect(sorted(readBack(vmeRead()).places)).toEqual(sorted(vmeRead().places));
  expect(readBack(empty())).toEqual(empty());
});

test('clashing names are told apart, and signals keep theirs', () => {
  const net = new StgBuilder('my design');
  net.addSignal('a', 'input');
  net.addSignal('b@1', 'output');
  const ids = [net.addEdge('a', '+'), net.addDummy('a'), net.addDummy('a+'), net.addDummy('a_plus')];
  ids.push(net.addTransition('t', { signal: 'a', edge: '+' }), net.addEdge('b@1', '~'));
  ['a', 'a_plus', 'p@1', 'p_1', '1', 'b_1'].forEach((place, i) =>
    net.consume(ids[i], net.addPlace(place, i)),
  );
  const text = writeG(net.build());
  const stg = parseG(text).stg;
  const tokensBefore = (t: Stg['transitions'][number]) =>
    stg.places.find((p) => p.name === t.pre[0].place)!.tokens;
  expect(stg.transitions.map((t) => [tokensBefore(t), t.label?.edge])).toEqual(
    ['+', undefined, undefined, undefined, '+', '~'].map((edge, i) => [i, edge]),
  );
  expect(stg.signals[0].name).toBe('a');
  expect(stg.places.find((p) => p.name === 'p_1')?.tokens).toBe(3);
  expect(text).toContain('stands for the signal "b@1"');
  expectPortable(text);
});

test('isolated nodes survive', () => {
  const { stg } = parseG('.inputs a\n.dummy e\n.graph\na+\ne\np\n.marking { p }');
  expect(readBack(stg)).toEqual(stg);
});

test('petrify is given room for the initial tokens, and the net does not change', () => {
  const { stg } = parseG('.inputs a\n.graph\np a+\n.marking { p=2 }');
  expect(writeG(stg)).toMatch(/^\.capacity p=2/m);
  expect(readBack(stg)).toEqual(stg);
});

test('petrify sees the values of toggles, but none that edges may overrule', () => {
  const { stg } = parseG('.inputs a b\n.initial state a !b\n.graph\na+ b\nb a+');
  expect(writeG(stg).match(/^\.initial.*/gm)).toEqual(['.initial state !b']);
  expect(readBack(stg).signals).toEqual(stg.signals);
});
