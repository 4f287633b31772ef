import { classOf, silence, type Stg } from '@stgkit/net';
import { buildStateGraph, checkStg } from '@stgkit/statespace';
import { contractMiddleNodes, coverOf, release, SmdSubnets, structureGraphOf } from '@stgkit/structure';
import { cycle, empty, mutex, randomNet, randomStg, stgOf, vmeRead } from '@stgkit/testing';
import { verifyComponents } from '@stgkit/verification';

const net = (header: string, graph: string, marking: string) =>
  stgOf(`${header}; .graph; ${graph}; .marking { ${marking} }`.replaceAll('; ', '\n'));
const seeds = (count: number) => [...Array(count).keys()];
const kindsOf = (stg: Stg) => coverOf(stg).scsms.map((scsm) => scsm.kind);

/** The definition, read off the net itself. */
function isSafeScsm(stg: Stg, places: readonly string[]): boolean {
  const inside = (arcs: Stg['transitions'][0]['pre']) => arcs.filter((arc) => places.includes(arc.place));
  const moves = stg.transitions
    .map((t) => [inside(t.pre), inside(t.post)])
    .filter((m) => m.flat().length > 0);
  if (!moves.flat().every((arcs) => arcs.length === 1 && arcs[0].weight === 1)) return false;
  const tokens = stg.places.filter((p) => places.includes(p.name)).reduce((sum, p) => sum + p.tokens, 0);
  const reachesAll = (start: string) => {
    const reached = new Set([start]);
    for (const p of reached) for (const [[from], [to]] of moves) if (from.place === p) reached.add(to.place);
    return reached.size === places.length;
  };
  return tokens === 1 && places.every(reachesAll);
}

/** Kangsah's figure 6.10: a fork into two branches of four transitions. */
const forkAndJoin = () =>
  net(
    '.dummy t0 t1 t2 t3 t4 t5 t6 t7 t8 t9',
    'p0 t0; t0 p1 p2; p1 t1; t1 p3; p3 t2; t2 p4; p4 t3; t3 p5; p5 t4; t4 p6; p6 t9; ' +
      'p2 t5; t5 p7; p7 t6; t6 p8; p8 t7; t7 p9; p9 t8; t8 p10; p10 t9; t9 p0',
    'p0',
  );

describe('covers', () => {
  test('consist of safe SCSMs, which leave exactly the uncovered places', () => {
    const stgs = [
      vmeRead(),
      mutex(3),
      ...seeds(80).map((seed) => randomStg(seed, { dummies: seed % 2 === 0 })),
    ];
    let complete = 0;
    for (const stg of stgs) {
      const { scsms, uncovered, reason } = coverOf(stg);
      for (const { places, transitions } of scsms) {
        expect(isSafeScsm(stg, places)).toBe(true);
        const touching = stg.transitions.filter((t) => t.post.some((arc) => places.includes(arc.place)));
        expect(transitions).toEqual(touching.map((t) => t.id));
      }
      const rest = stg.places.filter(({ name }) => !scsms.some((scsm) => scsm.places.includes(name)));
      expect(uncovered).toEqual(rest.map((place) => place.name));
      expect(reason === undefined).toBe(rest.length === 0);
      if (!reason) complete++;
    }
    expect(complete).toBeGreaterThan(60);
  });

  test('miss no place that brute force covers', () => {
    let coverable = 0;
    const stgs = [
      ...seeds(600).map(randomNet),
      ...seeds(60).map((seed) => randomStg(seed, { handshakes: 2 })),
    ];
    for (const stg of stgs.filter(({ places }) => places.length <= 11)) {
      const names = stg.places.map((place) => place.name);
      const subsets = seeds(2 ** names.length).map((bits) => names.filter((_, i) => (bits >> i) & 1));
      const covered = new Set(subsets.filter((places) => isSafeScsm(stg, places)).flat());
      expect(coverOf(stg).uncovered).toEqual(names.filter((name) => !covered.has(name)));
      coverable += covered.size;
    }
    expect(coverable).toBeGreaterThan(100);
  });

  test('find a regulation circle path', () => {
    const graph = 'p a+ b+; a+ a- q; b+ b- r; a- p; b- p; q b+; r a+';
    const { scsms, reason } = coverOf(net('.inputs a b', graph, 'p r'));
    expect(reason).toBeUndefined();
    expect(scsms[0]).toMatchObject({ kind: 'regulation', places: ['q', 'r'] });
  });

  test('find a level SCSM', () => {
    const graph = 'low c+ x+; c+ high; high c- y+; c- low; p x+ y+; x+ low x-; y+ high y-; x- p; y- p';
    const { scsms, reason } = coverOf(net('.inputs c x y', graph, 'p low'));
    expect(reason).toBeUndefined();
    expect(scsms[0].kind).toBe('level');
    expect(scsms[0].places.toSorted()).toEqual(['high', 'low']);
  });

  test('tell released SCSMs from plain ones', () => {
    expect(kindsOf(mutex(2))).toContain('released');
    expect(kindsOf(forkAndJoin())).toEqual(['plain', 'plain']);
  });

  test.each([
    ['two tokens', 'p a+; a+ q; q a-; a- p', 'p q', /one token passes p/],
    ['no way back', 'p a+; a+ q; q a-', 'p', /one token passes p/],
    ['a weight', 'p a+; a+ q(2); q a-(2); a- p', 'p', /q has a weight/],
  ])('say why a net with %s has none', (_, graph, marking, reason) => {
    expect(coverOf(net('.inputs a', graph, marking))).toEqual({
      scsms: [],
      uncovered: ['p', 'q'],
      reason: expect.stringMatching(reason),
    });
  });

  test('tell a spent budget from a net without one', () => {
    expect(coverOf(vmeRead(), { maxSteps: 3 }).reason).toMatch(/out of steps/);
  });

  test('the empty net has the empty one', () => {
    expect(coverOf(empty())).toEqual({ scsms: [], uncovered: [] });
  });
});

test('a released net is free-choice', () => {
  expect(classOf(mutex(2))).toBe('asymmetric choice');
  expect(classOf(release(mutex(2)))).toBe('free choice');
  expect(release(mutex(2)).transitions).toHaveLength(mutex(2).transitions.length + 2);
  expect(release(vmeRead())).toEqual(vmeRead());
});

describe('subnets', () => {
  test('all SCSMs synchronise to the net', () => {
    const { scsms } = coverOf(vmeRead());
    expect(new SmdSubnets(vmeRead(), scsms).synchronise(scsms)).toEqual(vmeRead());
  });

  test('a branch that no signal needs is left out, until the subnet is widened', () => {
    const stg = net('.inputs r a b', 'r+ a+ b+; a+ a-; b+ b-; a- r-; b- r-; r- r+', '<r-,r+>');
    const subnets = new SmdSubnets(stg, coverOf(stg).scsms);
    const relevant = subnets.relevantTo(['a']);
    expect(subnets.synchronise(relevant).signals.map((signal) => signal.name)).toEqual(['r', 'a']);
    expect(subnets.synchronise(subnets.around(relevant))).toEqual(stg);
    expect(() => subnets.relevantTo(['z'])).toThrow('the net has no z');
  });
});

describe('structure graphs', () => {
  const sequences = (stg: Stg) =>
    structureGraphOf(stg).mapNodes((_, { sequence }) => sequence.map((node) => node.name).join(' '));

  test('a fork and join has three super nodes', () => {
    expect(sequences(forkAndJoin()).sort()).toEqual([
      'p1 t1 p3 t2 p4 t3 p5 t4 p6',
      'p2 t5 p7 t6 p8 t7 p9 t8 p10',
      't9 p0 t0',
    ]);
    expect(structureGraphOf(forkAndJoin()).size).toBe(4);
  });

  test('a bare circle is one super node with a loop', () => {
    const graph = structureGraphOf(cycle('a+ a-'));
    expect([graph.order, graph.selfLoopCount]).toEqual([1, 1]);
  });

  test('each node of a net lies in one super node', () => {
    for (const stg of seeds(100).map(randomNet)) {
      const names = [...stg.places.map((place) => place.name), ...stg.transitions.map((t) => t.id)];
      expect(sequences(stg).join(' ').split(' ').sort()).toEqual(names.sort());
    }
  });
});

describe('middle nodes', () => {
  test('a silent branch becomes one place, and heads and tails stay', () => {
    const { places, transitions } = contractMiddleNodes(forkAndJoin());
    expect(transitions.map((t) => t.id).sort()).toEqual(['t0', 't9']);
    expect(places.map((place) => place.tokens).sort()).toEqual([0, 0, 1]);
  });

  test('the merged place has the tokens of the run', () => {
    const stg = net('.inputs a; .dummy e f', 'a~ p; p e; e q; q f; f r; r a~; a~ s; s a~', 'p r s');
    expect(contractMiddleNodes(stg).places.map((place) => place.tokens)).toEqual([2, 1]);
  });

  test('their contraction keeps the behaviour', () => {
    let shrunk = 0;
    for (const seed of seeds(60)) {
      const original = randomStg(seed, { dummies: true });
      const stg = seed % 2 ? original : silence(original, [original.signals.at(-1)!.name]);
      if (checkStg(stg).fault || stg.signals.some(({ kind }) => kind === 'internal')) continue;
      const contracted = contractMiddleNodes(stg);
      expect(verifyComponents(stg, [contracted]).verdict).toBe('proved');
      expect(verifyComponents(contracted, [stg]).verdict).toBe('proved');
      if (buildStateGraph(contracted).graph!.size < buildStateGraph(stg).graph!.size) shrunk++;
    }
    expect(shrunk).toBeGreaterThan(5);
  });
});
