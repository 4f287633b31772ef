import { replay } from '@stgkit/net';
import { cycle, mutex, qr42, randomStg, vmeRead, vmeReadWithCsc } from '@stgkit/testing';
import {
  buildStateGraph,
  countMarkings,
  determinise,
  findCscConflicts,
  findIrreducibleConflicts,
  initialValues,
  stateMachineOf,
  valueAt,
} from '../src';
import { nextStateTables } from '../src/internal';
import { declaring, net, par, path } from './nets';

const graphOf = (stg) => buildStateGraph(stg).graph!;
const valuesOf = (graph) => new Map(graph.signals.map((s, i) => [s.name, valueAt(graph, 0, i) === 1]));
const idsOf = (stg, graph, arcs) => arcs.map((arc) => stg.transitions[graph.arcTransition[arc]].id).join(' ');

describe('buildStateGraph', () => {
  test.each([
    ['VME read', vmeRead(), 14],
    ['VME read with its state signal', vmeReadWithCsc(), 16],
    ['QR42', qr42(), 18],
    ['the 5-way mutex', mutex(5), 6 * 2 ** 5],
    ['Par(5)', par(5), 5 ** 5 + 3],
  ])('%s has the published number of states', (_, stg, states) => {
    expect(graphOf(stg).size).toBe(states);
    expect(countMarkings(stg)).toBe(states);
  });

  test('a state is a marking and a code', () => {
    const stg = cycle('a~ x~', ['a']);
    expect([graphOf(stg).size, countMarkings(stg)]).toEqual([4, 2]);
  });

  test('codes span several words', () => {
    const names = Array.from({ length: 70 }, (_, i) => `x${i}`);
    const graph = graphOf(cycle([...names.map((x) => `${x}-`), ...names.map((x) => `${x}+`)].join(' ')));
    expect([graph.size, graph.words]).toEqual([140, 3]);
    expect(names.map((_, i) => valueAt(graph, 40, i))).toEqual(names.map((_, i) => Number(i >= 40)));
  });

  test.each([3, 200, 70_000, 2 ** 30])('a place may hold %i tokens', (weight) => {
    const stg = net('p', 'p > a+ > q', 'q > a- > p');
    const heavy = (arcs) => arcs.map((arc) => (arc.place === 'q' ? { ...arc, weight } : arc));
    const transitions = stg.transitions.map((t) => ({ ...t, pre: heavy(t.pre), post: heavy(t.post) }));
    expect(graphOf({ ...stg, transitions }).size).toBe(2);
  });

  test('too many tokens to count are a limit, not a fault', () => {
    const stg = net('p', 'p > a~ > p');
    expect(buildStateGraph({ ...stg, places: [{ name: 'p', tokens: 2 ** 40 }] }).verdict).toMatchObject({
      verdict: 'undecided',
    });
  });

  test('the budget is exact', () => {
    expect(buildStateGraph(vmeRead(), { maxStates: 14 }).graph?.size).toBe(14);
    expect(buildStateGraph(vmeRead(), { maxStates: 13 }).verdict).toMatchObject({
      limit: 'more than 13 states',
    });
    expect(countMarkings(vmeRead(), { maxStates: 13 })).toBeUndefined();
    expect(() => buildStateGraph(vmeRead(), { maxStates: NaN })).toThrow('maxStates');
  });
});

describe('initial values', () => {
  test('come from the edges, else from the declaration, else are low', () => {
    const stg = declaring(cycle('a- x~ y~ z~ a+ z+', ['a']), { a: false, x: true, z: false });
    const expected = new Map(Object.entries({ a: true, x: true, y: false, z: true }));
    expect(valuesOf(graphOf(stg))).toEqual(expected);
    expect(initialValues(stg)).toEqual(expected);
  });

  test('are found in branches that one run cannot both take', () => {
    const stg = net('p', 'p > a+ > q', 'p > b+ > r', ...path('q', 'x- x+', 'q'), ...path('r', 'y~ y+', 'r'));
    expect(initialValues(stg)).toEqual(new Map(Object.entries({ a: false, b: false, x: true, y: true })));
  });

  test('agree with the state graph when a controller starts in any state', () => {
    for (let seed = 0; seed < 60; seed++) {
      const stg = randomStg(seed, { dummies: true });
      const tokens = new Map(stg.places.map((p) => [p.name, p.tokens]));
      const now = () => ({
        ...stg,
        places: stg.places.map(({ name }) => ({ name, tokens: tokens.get(name)! })),
      });
      for (let step = 0; step < seed; step++) {
        const enabled = replay(now(), []);
        const { pre, post } = stg.transitions.find((t) => t.id === enabled[seed % enabled.length])!;
        for (const { place } of pre) tokens.set(place, tokens.get(place)! - 1);
        for (const { place } of post) tokens.set(place, tokens.get(place)! + 1);
      }
      expect(initialValues(now())).toEqual(valuesOf(graphOf(now())));
    }
  });
});

describe('determinise', () => {
  test('returns a deterministic graph as it is', () => {
    const graph = graphOf(vmeRead());
    expect(determinise(graph).graph).toBe(graph);
  });

  test('removes dummies and keeps the transitions behind the arcs', () => {
    const stg = net('p', ...path('p', 'e a+ e x+ a- e e x-', 'p'));
    const graph = determinise(graphOf(stg)).graph!;
    expect(idsOf(stg, graph, [...graph.arcTarget.keys()])).toBe('a+ x+ a- x-');
    expect(determinise(graphOf(stg), { maxStates: 3 }).verdict?.verdict).toBe('undecided');
    expect(() => findCscConflicts(graphOf(stg))).toThrow('not deterministic');
  });

  test('refutes an input whose two instances lead to different outputs', () => {
    const stg = net('p', ...path('p', 'a+ x+ a- x-', 'p'), ...path('p', 'a+ y+ a- y-', 'p'));
    expect(determinise(graphOf(stg)).verdict).toMatchObject({
      cause: 'not output-determinate',
      message: expect.stringContaining('x+ cannot follow'),
      trace: ['a+/1'],
    });
  });
});

describe('state coding', () => {
  test('VME read has one conflict, which is reducible', () => {
    const graph = graphOf(vmeRead());
    const conflicts = findCscConflicts(graph);
    expect(conflicts.map((c) => [c.states.length, c.signals.map((i) => graph.signals[i].name)])).toEqual([
      [2, ['lds', 'd']],
    ]);
    expect(findIrreducibleConflicts(graph)).toEqual([]);
    expect(() => nextStateTables(graph)).toThrow('CSC conflict for lds, d');
  });

  test('the tables of VME read with its state signal fit the published equations', () => {
    const graph = graphOf(vmeReadWithCsc());
    const equations = {
      lds: (v) => v.d | v.csc,
      d: (v) => v.ldtack & v.csc,
      dtack: (v) => v.d,
      csc: (v) => v.dsr & ((1 - v.ldtack) | v.csc),
    };
    const tables = nextStateTables(graph);
    expect([...tables.keys()]).toEqual(Object.keys(equations));
    for (const [name, { rows, columns, on }] of tables) {
      expect(rows).toBe(16);
      for (let row = 0; row < rows; row++) {
        const values = Object.fromEntries(graph.signals.map((s, i) => [s.name, (columns[i][0] >> row) & 1]));
        expect((on[0] >> row) & 1).toBe(equations[name](values));
      }
    }
  });
});

describe('findIrreducibleConflicts', () => {
  const pathsOf = (stg, options = {}) => {
    const graph = graphOf(stg);
    return findIrreducibleConflicts(graph, options).map(({ paths, continuations = [] }) =>
      [...paths, ...continuations].map((arcs) => idsOf(stg, graph, arcs)),
    );
  };

  test('type I, shortest first', () => {
    const stg = cycle('a+ b+ a- b- x+ c+ c- x-', ['a', 'b', 'c']);
    expect(pathsOf(stg)).toEqual([
      ['', 'c+ c-'],
      ['', 'a+ b+ a- b-'],
    ]);
    expect(pathsOf(stg, { limit: 1 })).toEqual([['', 'c+ c-']]);
  });

  test('concurrent edges neither repeat a conflict nor lengthen it', () => {
    const stg = net('p q', ...path('p', 'a+ a- x+ x-', 'p'), ...path('q', 'b+ y+ b- y-', 'q'));
    expect(pathsOf(stg)).toEqual([['', 'a+ a-']]);
  });

  test('type II: the order of two inputs picks the output', () => {
    const stg = net('p', ...path('p', 'a+ b+ x+ a- b- x-', 'p'), ...path('p', 'b+ a+ y+ a- b- y-', 'p'));
    expect(pathsOf(stg)).toEqual([['a+ b+', 'b+/1 a+/1']]);
  });

  test('the order of two inputs picks a later output', () => {
    const stg = net(
      'p',
      ...path('p', 'a+ b+ z+ x+ a- b- x- z-', 'p'),
      ...path('p', 'b+ a+ z+ y+ a- b- y- z-', 'p'),
    );
    expect(pathsOf(stg)).toEqual([['a+ b+', 'b+/1 a+/1', 'z+', 'z+/1']]);
  });

  test('an output between the inputs makes their order reducible', () => {
    const stg = net(
      'p',
      ...path('p', 'a+ z+ b+ x+ a- b- x- z-', 'p'),
      ...path('p', 'b+ z+ a+ y+ a- b- y- z-', 'p'),
    );
    expect(findCscConflicts(graphOf(stg))).not.toEqual([]);
    expect(pathsOf(stg)).toEqual([]);
  });
});

test('the state machine of a graph has that graph', () => {
  const stgs = [vmeRead(), declaring(cycle('s0~ dummy~'), { s0: true }), randomStg(3, { dummies: true })];
  for (const graph of stgs.map(graphOf)) {
    const machine = stateMachineOf(graph, 'machine');
    const { codes, firstArc, arcSignal, arcTarget } = graph;
    expect(graphOf(machine)).toMatchObject({ codes, firstArc, arcSignal, arcTarget });
    expect(machine.places.filter((p) => graph.signals.some((s) => s.name === p.name))).toEqual([]);
  }
});
