import { replay } from '@stgkit/net';
import { cycle, empty, irreducible, mutex, qr42, randomNet, randomStg, vmeRead } from '@stgkit/testing';
import { buildStateGraph, checkStg } from '../src';
import { declaring, net, par, path } from './nets';
import { faultsOf, randomMachine, reachable } from './oracle';

const faultsIn = ({ properties }) => properties.map((p) => p.result).filter((r) => r.verdict === 'refuted');

describe('faults', () => {
  test.each([
    ['empty', empty(), '', 'no transitions', []],
    ['inconsistent', cycle('a+ x+ a+ x-', ['a']), 'a+ x+ a+/1', 'a is already 1', ['x-']],
    ['inconsistent', net('p', 'p > a+ > q', 'p > a- > q'), 'a-', 'a must start at 0 for the trace a+', []],
    ['unbounded', net('p', 'p > a+ > q', 'q > a- > p heap'), 'a+ a-', 'adds tokens to heap', ['a+']],
    ['deadlock', net('p', ...path('p', 'a+ x+', 'q')), 'a+ x+', 'no transition', []],
    ['deadlock', net('p', 'p > a+ > q', 'q > e > q'), 'a+', 'only dummies', ['e']],
    ['not output-persistent', mutex(3), 'r1+ r2+ g1+', 'g1+ disables the output edge g2+', ['r1-', 'r3+']],
    [
      'not input-proper',
      net('p', ...path('p', 'a+ s+ e a- x+ s- x-', 'p')),
      'a+ s+',
      'enables the input a-',
      ['e'],
    ],
    [
      'not input-proper',
      net('p q', 'p q > s~ > r', 'p > a~ > p', 'r > x~ > p q'),
      's~',
      'disables the input a+',
      ['x~'],
    ],
    [
      'not output-determinate',
      net('p', ...path('p', 'e x+ x-', 'p'), ...path('p', 'e a+ y+ a- y-', 'p')),
      'e/1',
      'x+ cannot follow',
      ['a+'],
    ],
    ['irreducible CSC conflict', irreducible(), 'a+ a-', 'x+ is due after a+ a-', ['x+']],
  ])('%s', (cause, stg, trace, message, enabledAfter) => {
    const result = checkStg(stg);
    const fault = faultsIn(result).find((found) => found.cause === cause);
    expect(result.verdict).toBe('refuted');
    expect(fault.trace.join(' ')).toBe(trace);
    expect(fault.message).toContain(message);
    expect(replay(stg, fault.trace)).toEqual(enabledAfter);
  });

  test('the most basic one is named', () => {
    expect(checkStg(empty()).fault?.cause).toBe('empty');
    expect(checkStg(net('p', ...path('p', 'a+ a- x+', 'q'))).fault?.cause).toBe('deadlock');
    expect(checkStg(net('p', 'p > e > p q')).fault?.cause).toBe('unbounded');
  });
});

describe('implementable specifications', () => {
  test('pass, with their states and conflicts counted', () => {
    expect(checkStg(vmeRead())).toMatchObject({
      verdict: 'proved',
      states: 14,
      cscConflicts: 1,
      warnings: [],
    });
    expect(checkStg(qr42())).toMatchObject({ states: 18, cscConflicts: 0 });
    expect(checkStg(par(6), { engine: 'explicit' })).toMatchObject({ verdict: 'proved', states: 5 ** 6 + 3 });
  });

  test('may choose between dummies that lead to the same output', () => {
    const stg = net(
      'p',
      'p > a+ > q',
      ...path('q', 'e x+', 'r'),
      ...path('q', 'e e x+', 'r'),
      ...path('r', 'a- x-', 'p'),
    );
    expect(checkStg(stg).verdict).toBe('proved');
  });

  test('random controllers pass', () => {
    for (let seed = 0; seed < 100; seed++)
      expect(checkStg(randomStg(seed, { dummies: true })).verdict).toBe('proved');
  });

  test('a wrong declared value is only a warning, also past the budget', () => {
    const stg = declaring(vmeRead(), { dsr: true, d: false });
    const warnings = ['dsr is declared to start at 1, but its edges make it start at 0'];
    expect(checkStg(stg)).toMatchObject({ verdict: 'proved', warnings });
    expect(checkStg(stg, { maxStates: 2 })).toMatchObject({ verdict: 'undecided', warnings });
  });
});

test('a fault in the explored part is reported past the budget', () => {
  const result = checkStg(mutex(20), { engine: 'explicit', maxStates: 5000 });
  expect(result.fault).toMatchObject({ cause: 'not output-persistent', trace: ['r1+', 'r2+', 'g1+'] });
  expect(result.properties.filter((p) => p.result.verdict === 'proved').map((p) => p.property)).toEqual([
    'not empty',
  ]);
});

describe('against the naive oracle', () => {
  const stgs = Array.from({ length: 1600 }, (_, seed) => (seed % 2 ? randomNet(seed) : randomMachine(seed)));
  const cases = stgs.map((stg) => ({ stg, nodes: reachable(stg) }));
  const bounded = cases
    .filter((c) => c.nodes)
    .map(({ stg, nodes }) => ({ stg, nodes: nodes!, faults: faultsOf(stg, nodes!) }));

  test('the cases hold every fault, and none', () => {
    expect(new Set(bounded.flatMap(({ faults }) => [...faults])).size).toBe(6);
    expect(bounded.filter(({ faults }) => faults.size === 0).length).toBeGreaterThan(20);
  });

  test('the same states and faults are found, and every trace replays', () => {
    for (const { stg, nodes, faults } of bounded) {
      const result = checkStg(stg);
      expect(new Set(faultsIn(result).map((fault) => fault.cause))).toEqual(faults);
      for (const { trace } of faultsIn(result)) replay(stg, trace);
      if (faults.has('inconsistent')) continue;
      expect(result.states).toBe(nodes.length);
      expect(result.properties.filter((p) => p.result.verdict === 'undecided')).toEqual([]);
      expect(buildStateGraph(stg).graph!.arcTarget.length).toBe(nodes.flatMap((node) => node.arcs).length);
    }
  });

  test('too small a budget proves nothing and invents no fault', () => {
    for (const { stg, nodes, faults } of bounded.filter((c) => !c.faults.has('inconsistent'))) {
      for (const maxStates of [nodes.length >> 2, nodes.length >> 1, nodes.length - 1]) {
        const result = checkStg(stg, { engine: 'explicit', maxStates });
        expect(result.properties.filter((p) => p.result.verdict === 'proved')).toHaveLength(1);
        expect(faultsIn(result).filter((fault) => !faults.has(fault.cause))).toEqual([]);
      }
    }
  });

  test('the trace of an unbounded net ends in a marking that strictly covers an earlier one', () => {
    const faults = cases.filter((c) => !c.nodes).map(({ stg }) => ({ stg, fault: checkStg(stg).fault! }));
    const unbounded = faults.filter(({ fault }) => fault.cause !== 'inconsistent');
    expect(unbounded.length).toBeGreaterThan(20);
    for (const { stg, fault } of unbounded) {
      expect(fault.cause).toBe('unbounded');
      replay(stg, fault.trace);
      const weight = (arcs, place) => arcs.find((arc) => arc.place === place)?.weight ?? 0;
      const steps = fault.trace.map((id) => stg.transitions.find((t) => t.id === id)!);
      const effects = steps.map((_, from) =>
        stg.places.map(({ name }) =>
          steps.slice(from).reduce((sum, t) => sum + weight(t.post, name) - weight(t.pre, name), 0),
        ),
      );
      expect(effects.some((effect) => Math.min(...effect) >= 0 && Math.max(...effect) > 0)).toBe(true);
    }
  });
});
