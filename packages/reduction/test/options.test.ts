import { signalsOf, silence, type Stg, type Transition } from '@stgkit/net';
import {
  fuseTransitions,
  insertInternalSignals,
  reduce,
  ReducedNet,
  secureContraction,
} from '@stgkit/reduction';
import { type LinearSolver, loadLinearSolver } from '@stgkit/solvers';
import { randomNet, randomStg, seededRandom, stgOf } from '@stgkit/testing';
import { areEverEnabledTogether, difference, isSafe, isSmall } from './oracle';

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
const edgeOf = ({ label }: Transition) => label && label.signal + label.edge;
const net = (graph: string, marking: string) =>
  stgOf(
    `.inputs a b c\n.outputs x\n.dummy e\n.graph\n${graph.replaceAll('; ', '\n')}\n.marking { ${marking} }`,
  );
const expectSameLanguage = (a: Stg, b: Stg) =>
  expect([a.name, difference(a, b, edgeOf)]).toEqual([a.name, undefined]);

const arbitrary = seeds(700).map(randomNet).filter(isSmall);
const controllers = seeds(80).map((seed) => randomStg(seed));
const halfHidden = controllers.map((stg, seed) => {
  const random = seededRandom(seed);
  return silence(
    stg,
    signalsOf(stg, 'input', 'output').filter(() => random() < 0.6),
  );
});
const nets = [...arbitrary, ...halfHidden];

let lp: LinearSolver;
beforeAll(async () => (lp = await loadLinearSolver()));

test.each([{ order: 'signal' }, { order: 'input' }, { autoConflicts: 'risky' }, { keepSafe: true }] as const)(
  '%j keeps the language, and explains what it leaves',
  (options) => {
    for (const stg of nets) {
      const result = reduce(stg, options);
      expectSameLanguage(stg, result.stg);
      const dummies = result.stg.transitions.filter((t) => !t.label);
      expect(result.left).toEqual(dummies.map((t) => ({ transition: t.id, reason: expect.any(String) })));
    }
  },
);

test('keepSafe keeps safe nets safe', () => {
  const ring = net('a~ e; b~ e; e c~ x~; c~ a~; x~ b~', '<a~,e> <b~,e>');
  const pipeline = net('a~ e; e a~ b~; b~ e', '<e,a~> <b~,e>');
  for (const stg of [...nets, ring, pipeline].filter(isSafe)) {
    expect([stg.name, isSafe(reduce(stg, { keepSafe: true }).stg)]).toEqual([stg.name, true]);
  }
  expect(isSafe(reduce(pipeline).stg)).toBe(false);
  expect(reduce(pipeline, { keepSafe: true }).left[0].reason).toMatch('two tokens');
});

describe('linear programming', () => {
  test('deletes more places, and keeps the language', () => {
    let gained = 0;
    for (const stg of nets) {
      const result = reduce(stg, { lp });
      expectSameLanguage(stg, result.stg);
      gained += reduce(stg).stg.places.length - result.stg.places.length;
    }
    expect(gained).toBeGreaterThan(0);
  });

  test("a solver's wrong answer deletes nothing", () => {
    const solve = jest.fn(({ variables }) => ({ numerators: Array(variables).fill(1n), denominator: 1n }));
    const stg = net('a~ b~ c~; b~ c~/1; c~ b~/1; b~/1 a~; c~/1 a~; b~ b~/1', '<b~/1,a~> <c~/1,a~>');
    expect(reduce(stg, { lp: { solve } }).stg).toEqual(reduce(stg).stg);
    expect(solve).toHaveBeenCalled();
  });
});

describe('auto-conflicts', () => {
  const stg = net('p e a+; e a+/1; a+ b+; a+/1 c+', 'p');
  const question = { label: { signal: 'a', edge: '+' }, transitions: ['a+', 'a+/1'], hidden: 'e' };

  test('a function is asked once, however often the dummy is tried', () => {
    const ask = jest.fn(() => false);
    expect(ReducedNet.of(stg, [], { autoConflicts: ask }).hide(['b']).hide(['x']).left()).toHaveLength(1);
    expect(ask.mock.calls).toEqual([[question]]);
  });

  test.each(['risky' as const, () => true])('a guess is reported: %p', (autoConflicts) => {
    expect(reduce(stg, { autoConflicts })).toMatchObject({ left: [], guesses: [question] });
  });

  test('unknown options are refused', () => {
    expect(() => reduce(stg, { autoConflicts: 'bold' as never })).toThrow('no auto-conflict policy bold');
    expect(() => reduce(stg, { order: 'random' as never })).toThrow('no contraction order random');
  });
});

describe('restructuring', () => {
  test('securing keeps the language, and leaves the dummy empty places of its own', () => {
    let count = 0;
    for (const stg of arbitrary) {
      for (const { id, post } of stg.transitions) {
        const secured = secureContraction(stg, id);
        if (!secured) continue;
        count++;
        expectSameLanguage(stg, secured);
        for (const { place } of post) {
          const producers = secured.transitions.filter((t) => t.post.some((arc) => arc.place === place));
          expect(producers.map((t) => t.id)).toEqual([id]);
          expect(secured.places.find(({ name }) => name === place)!.tokens).toBe(0);
        }
      }
    }
    expect(count).toBeGreaterThan(30);
  });

  test('fusing edges that exclude each other keeps the language', () => {
    let count = 0;
    for (const stg of [...arbitrary, ...controllers.map((stg) => reduce(stg).stg)]) {
      for (const [a, b] of stg.transitions.flatMap((a) => stg.transitions.map((b) => [a, b]))) {
        if (a.id >= b.id || !a.label || edgeOf(a) !== edgeOf(b)) continue;
        const shared = a.pre.filter(({ place }) => b.pre.some((arc) => arc.place === place)).length;
        if (shared === 0 || shared === a.pre.length || shared === b.pre.length) continue;
        if ([...a.pre, ...b.pre].some((arc) => arc.weight > 1)) continue;
        if (areEverEnabledTogether(stg, [a.id, b.id])) continue;
        count++;
        expectSameLanguage(stg, fuseTransitions(stg, a.id, b.id));
      }
    }
    expect(count).toBeGreaterThan(5);
  });

  test('fusion says why it does not apply', () => {
    const stg = net('p a+ a+/1 b+; q a+/1', 'p');
    expect(() => fuseTransitions(stg, 'a+', 'b+')).toThrow('not the same signal edge');
    expect(() => fuseTransitions(stg, 'a+', 'a+/1')).toThrow('only one of them has a control place');
    expect(() => fuseTransitions(stg, 'a+', 'z')).toThrow('no transition z');
  });

  test.each([
    ['securing', 'p e a~; e m; a~ m; m b~; b~ p'],
    ['fusion', 'p e a+; e a+/1; a+ b+; a+/1 c+'],
  ])('%s lets a dummy go', (_, graph) => {
    const stg = net(graph, 'p');
    const result = reduce(stg, { restructure: true });
    expect([reduce(stg).left.length, result.left.length]).toEqual([1, 0]);
    expectSameLanguage(stg, result.stg);
  });

  test('leaves fewer dummies in random nets, and keeps the language', () => {
    let gained = 0;
    for (const stg of nets) {
      const result = reduce(stg, { restructure: true });
      expectSameLanguage(stg, result.stg);
      gained += reduce(stg).left.length - result.left.length;
    }
    expect(gained).toBeGreaterThan(5);
  });
});

describe('internal signals', () => {
  test('take over a conflict between equal outputs', () => {
    const { stg, inserted } = insertInternalSignals(net('p x+ x+/1; a+ x+; b+ x+/1', 'p'));
    const takers = stg.transitions.filter(({ pre }) => pre.some((arc) => arc.place === 'p'));
    expect(inserted).toHaveLength(2);
    expect(takers.map(edgeOf)).toEqual(inserted.map(({ name }) => `${name}~`));
  });

  test('are invisible in random controllers', () => {
    for (const stg of controllers.slice(0, 40)) {
      const outputs = signalsOf(stg, 'output');
      const transitions = stg.transitions.filter((t) => outputs.includes(t.label!.signal)).map((t) => t.id);
      const result = insertInternalSignals(stg, { transitions: transitions.slice(0, 3) });
      expect(signalsOf(result.stg, 'internal')).toEqual(result.inserted.map(({ name }) => name));
      expectSameLanguage(stg, silence(result.stg, signalsOf(result.stg, 'internal')));
    }
  });

  test('never delay or disable an input', () => {
    const stg = net('p x+ a+', 'p');
    expect(() => insertInternalSignals(stg, { transitions: ['a+'] })).toThrow('it is an input');
    expect(() => insertInternalSignals(stg, { transitions: ['x+'] })).toThrow('could disable a+');
  });
});
