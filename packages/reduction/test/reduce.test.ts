import { InputError, silence, type Stg, StgBuilder, type Transition } from '@stgkit/net';
import { reduce, ReducedNet } from '@stgkit/reduction';
import { buildStateGraph, findCscConflicts } from '@stgkit/statespace';
import { cycle, empty, qr42, randomNet, randomStg, seededRandom, stgOf } from '@stgkit/testing';
import { difference, isSmall } from './oracle';

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
const edgeOf = ({ label }: Transition) => label && label.signal + label.edge;
const placesOf = (stg: Stg) => stg.places.map((place) => place.name).sort();
const net = (graph: string, marking: string) =>
  stgOf(`.inputs a b c d\n.dummy e f\n.graph\n${graph.replaceAll('; ', '\n')}\n.marking { ${marking} }`);

/** Layers of transitions in a ring, joined densely, as wide forks and joins are. */
function layered(seed: number): Stg {
  const random = seededRandom(seed);
  const builder = new StgBuilder('layered');
  const layers = seeds(4).map((layer) =>
    seeds(2 + Math.floor(random() * 2)).map((i) =>
      random() < 0.6
        ? builder.addDummy('e')
        : builder.addEdge(builder.addSignal(`s${layer}${i}`, 'input'), '~'),
    ),
  );
  layers.forEach((targets, layer) => {
    for (const from of layers.at(layer - 1)!) {
      for (const to of targets) {
        if (random() < 0.9) builder.connect(from, to, Number(layer === 0) + Number(random() < 0.05));
      }
    }
  });
  return builder.build();
}

describe('on random nets', () => {
  test.each([
    ['arbitrary nets', randomNet, 1200],
    ['wide forks and joins', layered, 150],
  ])('the language stays: %s', (_, make, count) => {
    let contractions = 0;
    for (const seed of seeds(count)) {
      const stg = make(seed);
      if (!isSmall(stg)) continue;
      const result = reduce(stg);
      contractions += result.statistics.contractions;
      expect([seed, difference(stg, result.stg, edgeOf)]).toEqual([seed, undefined]);
    }
    expect(contractions).toBeGreaterThan(100);
  });

  test('hiding signals of a controller projects its language', () => {
    for (const seed of seeds(80)) {
      const stg = randomStg(seed, { dummies: true });
      const random = seededRandom(seed);
      const hide = stg.signals.map((signal) => signal.name).filter(() => random() < 0.6);
      expect([seed, difference(silence(stg, hide), reduce(stg, { hide }).stg, edgeOf)]).toEqual([
        seed,
        undefined,
      ]);
    }
  });

  test('deleting redundant places keeps the firing sequences', () => {
    let deleted = 0;
    for (const seed of seeds(1200)) {
      const { places, transitions } = randomNet(seed);
      const stg: Stg = {
        name: 'labelled',
        places,
        signals: transitions.map(({ id }) => ({ name: id, kind: 'input' })),
        transitions: transitions.map((t) => ({ ...t, label: { signal: t.id, edge: '~' } })),
      };
      if (!isSmall(stg)) continue;
      const result = reduce(stg);
      deleted += result.statistics.redundantPlaces;
      expect([seed, difference(stg, result.stg, (t) => t.id)]).toEqual([seed, undefined]);
    }
    expect(deleted).toBeGreaterThan(100);
  });
});

test('QR42 contracted to a and c has a CSC conflict', () => {
  const { stg, left } = reduce(qr42(), { hide: ['b', 'd', 'x'] });
  expect(left).toEqual([]);
  expect(findCscConflicts(buildStateGraph(qr42()).graph!)).toEqual([]);
  expect(findCscConflicts(buildStateGraph(stg).graph!)).not.toEqual([]);
});

test.each([
  ['a shortcut', 'a~ b~ q; b~ c~; q c~; c~ a~', '<c~,a~>'],
  ['a loop-only place', 'a~ b~ q; q a~; b~ a~', 'q <b~,a~>'],
  ['a place around a branch', 'a~ p q; p b~ c~; b~ m; c~ m; m d~; q d~; d~ a~', '<d~,a~>'],
  ['a place around a loop', 'a~ p q; p b~ d~; b~ c~; c~ p; q d~; d~ a~', '<d~,a~>'],
])('deletes %s', (_, graph, marking) => {
  const stg = net(graph, marking);
  expect(placesOf(reduce(stg).stg)).toEqual(placesOf(stg).filter((name) => name !== 'q'));
});

test('two hidden branches collapse', () => {
  const { stg } = reduce(net('a~ p; p b~ c~; b~ m; c~ m; m d~; d~ a~', '<d~,a~>'), { hide: ['b', 'c'] });
  expect(placesOf(stg)).toEqual(['<a~,d~>', '<d~,a~>']);
});

test.each([
  [/not secure/, 'p e a~; e m; a~ m; m b~; b~ p', 'p'],
  [/a\+ and a\+\/1 in auto-conflict/, 'p e a+; e a+/1; a+ b+; a+/1 c+', 'p'],
  [/auto-conflict/, 'p e a+; e a~; a+ b+; a~ c+', 'p'],
  [/weight/, 'a~ p; p e(2); e b~; q a~', 'q=2'],
])('says why a dummy stays: %s', (reason, graph, marking) => {
  expect(reduce(net(graph, marking)).left).toEqual([
    { transition: 'e', reason: expect.stringMatching(reason) },
  ]);
});

test("a new place does not take a name of the user's", () => {
  const { stg } = reduce(net('p0 e; e p1; p1 a~ b~; a~ p0; b~ c~; c~ p0', 'p0'));
  expect(placesOf(stg)).toEqual(['<b~,c~>', 'p_0']);
});

test('hiding leaves the earlier net as it was', () => {
  const whole = ReducedNet.of(cycle('a+ x+ a- x-', ['a']));
  const before = whole.toStg();
  expect(
    whole
      .hide(['a'])
      .toStg()
      .transitions.map((t) => t.id),
  ).toEqual(['x+', 'x-']);
  expect(whole.toStg()).toEqual(before);
});

test('an unknown signal cannot be hidden', () => {
  expect(() => reduce(empty(), { hide: ['z'] })).toThrow(InputError);
});
