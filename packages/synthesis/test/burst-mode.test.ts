import { decompose, partition } from '@stgkit/decomposition';
import { toBurstMode, writeBurstMode } from '@stgkit/synthesis';
import { cycle, mutex, randomNet, randomStg, stgOf } from '@stgkit/testing';
import { findBrokenRule } from '../src/burst-mode/rules';
import { findDifference } from './burst-simulator';

/** Commas separate the lines of the graph. The inputs are a, b and c, and the outputs x and y. */
const net = (graph, marking = 'p') =>
  stgOf(
    `.inputs a b c\n.outputs x y\n.graph\n${graph.replaceAll(', ', '\n')}\n.marking { ${marking} }\n.end`,
  );

const cElement = net('p a+, q b+, a+ x+, b+ x+, x+ a- b-, a- x-, b- x-, x- p q', 'p q');
const early = net('p a+, q b+, a+ x+, x+ a-, a- x-, b+ x-, x- b-, b- p q', 'p q');
const sampling = net(
  'low c+ a+, c+ high, high c- a+/1, c- low, p a+ a+/1, a+ low x+, a+/1 high y+, ' +
    'x+ a-, a- x-, x- p, y+ a-/1, a-/1 y-, y- p',
  'p low',
);

function arcsOf(stg, levels = []) {
  const text = writeBurstMode(toBurstMode(stg).machine);
  expect(findDifference(stg, text, levels)).toBeUndefined();
  return text.split('\n\n')[1].trim().split('\n');
}

test('writes initial values, toggles as edges, and empty output bursts', () => {
  const { machine } = toBurstMode(cycle('a- x~ a+ b+ x~ b-', ['a', 'b']));
  expect(writeBurstMode(machine)).toBe(
    'input a 1\ninput b 0\noutput x 0\n\n0 1 a- | x+\n1 2 a+ |\n2 3 b+ | x-\n3 0 b- |\n',
  );
  expect(() => writeBurstMode({ ...machine, inputs: [{ signal: 'a b', high: false }] })).toThrow('"a b"');
});

test('concurrent inputs make one burst', () => {
  expect(arcsOf(cElement)).toEqual(['0 1 a+ b+ | x+', '1 0 a- b- | x-']);
});

test("an input beside a sequence is a directed don't-care", () => {
  expect(arcsOf(early)).toEqual(['0 1 a+ b* | x+', '1 2 a- b+ | x-', '2 0 b- |']);
});

test('a sampled signal is a level condition', () => {
  expect(arcsOf(sampling, ['c'])).toEqual([
    '0 1 [c-] a+ | x+',
    '0 2 [c+] a+ | y+',
    '1 0 a- | x-',
    '2 0 a- | y-',
  ]);
});

test.each([
  ['non-empty input burst', '', cycle('x+ a+ x- a-', ['a'])],
  ['output sequence', 'a+ x+', cycle('a+ x+ y+ a- x- y-', ['a'])],
  ['output conflict', 'a+', net('p a+, a+ q, q x+ y+')],
  ['input-output concurrency', 'a+', net('p a+, a+ x+ a-')],
  ['compulsory edge', 'a+ x+', net('p a+, q b+, a+ x+, x+ y+, b+ y+', 'p q')],
  ["termination of don't-cares", 'a+ x+', net('p a+, q b+ c+, a+ x+, x+ r, r a- c+', 'p q')],
  ['concurrent sequences', '', mutex(2)],
  ['inconsistent', 'a+ x+ a+', cycle('a+ x+', ['a'])],
])('names the rule: %s', (cause, trace, stg) => {
  const { verdict } = toBurstMode(stg);
  expect(verdict).toMatchObject({ cause, trace: trace.split(' ').filter(Boolean) });
});

test('is undecided beyond its budget', () => {
  expect(toBurstMode(cElement, { maxStates: 3 }).verdict.verdict).toBe('undecided');
});

test.each([
  ['non-empty input burst', ['0 1 b*']],
  ['maximal set', ['0 1 a+', '0 2 a+ b+']],
  ['distinguishability', ['0 1 a+ b*', '0 2 b+']],
  ['unique entry', ['0 1 a+', '0 1 b+']],
  ['unique entry', ['0 1 a-']],
  ['compulsory edge', ['0 1 a+ b*', '1 2 b+']],
  ["termination of don't-cares", ['0 1 a+ b*', '1 2 a-']],
  ["termination of don't-cares", ['0 1 a+ b*', '1 2 a- b*', '2 1 a+ b*']],
  [undefined, ['0 1 a+ b*', '1 2 a- b+', '2 0 b-']],
])('checks a machine for the rule: %s', (rule, lines) => {
  const arcs = lines.map((line) => {
    const [from, to, ...words] = line.split(' ');
    const inputs = words.filter((w) => w[1] !== '*').map((w) => ({ signal: w[0], high: w[1] === '+' }));
    const dontCares = words.filter((w) => w[1] === '*').map((w) => w[0]);
    return { from: Number(from), to: Number(to), conditions: [], inputs, dontCares, outputs: [] };
  });
  const inputs = ['a', 'b'].map((signal) => ({ signal, high: false }));
  expect(findBrokenRule({ inputs, outputs: [], arcs })?.rule).toBe(rule);
});

test('the simulator notices a wrong machine', () => {
  const spoil = (stg, from, to) =>
    findDifference(stg, writeBurstMode(toBurstMode(stg).machine).replace(from, to), ['c']);
  expect(spoil(cElement, 'a+ b+', 'a+ b*')).toMatch('outputs differ');
  expect(spoil(early, ' b*', '')).toMatch('not expected');
  expect(spoil(sampling, '[c-]', '[c+]')).toBeDefined();
});

test('machines of random controllers and their components behave like them', () => {
  const machines = [];
  for (let seed = 0; seed < 60; seed++) {
    const whole = randomStg(seed, { dummies: seed % 2 === 0 });
    const { components } = decompose(whole, partition(whole, 'finest'));
    for (const stg of [whole, ...components.map((component) => component.stg)]) {
      const { machine } = toBurstMode(stg);
      if (!machine) continue;
      expect(findDifference(stg, writeBurstMode(machine))).toBeUndefined();
      machines.push(machine);
    }
  }
  expect(machines.length).toBeGreaterThan(100);
  expect(machines.some(({ arcs }) => arcs.some((arc) => arc.dontCares.length > 0))).toBe(true);
});

test('so do the machines of arbitrary nets', () => {
  let compared = 0;
  for (let seed = 0; seed < 3000; seed++) {
    const stg = randomNet(seed);
    const { machine } = toBurstMode(stg, { maxStates: 200 });
    if (!machine || machine.arcs.length === 0) continue;
    const levels = ['a', 'b'].filter(
      (s) => !machine.arcs.some((arc) => arc.inputs.some((e) => e.signal === s)),
    );
    expect([seed, findDifference(stg, writeBurstMode(machine), levels)]).toEqual([seed, undefined]);
    compared++;
  }
  expect(compared).toBeGreaterThan(50);
});
