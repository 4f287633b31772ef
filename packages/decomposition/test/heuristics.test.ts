import { decompose, partition } from '@stgkit/decomposition';
import { compose, signalsOf } from '@stgkit/net';
import { buildStateGraph, findCscConflicts } from '@stgkit/statespace';
import { cycle, empty, randomStg, stgOf } from '@stgkit/testing';
import { heuristics } from '../src/heuristics';

const fork = stgOf(`.inputs a
.outputs x y
.graph
a+ x+ y+
x+ a-
y+ a-
a- x- y-
x- a+
y- a+
.marking { <x-,a+> <y-,a+> }
.end`);
const chain = cycle('a+ x+ y+ a- x- y-', ['a']);
const together = [['x', 'y']];
const apart = [['x'], ['y']];
const componentsOf = (stg, groups) => decompose(stg, partition(stg, groups)).components;

test('shared-inputs merges the readers of one input', () => {
  expect(heuristics['shared-inputs'].group(fork)).toEqual(together);
  expect(heuristics['shared-inputs'].group(chain)).toEqual(apart);
});

test('avoid-csc merges where that removes a conflict, and only there', () => {
  const stg = cycle('a+ x+ a- y+ a+ x- a- y-', ['a']);
  const conflicts = (groups) =>
    componentsOf(stg, groups).flatMap((c) => findCscConflicts(buildStateGraph(c.stg).graph));
  expect(conflicts(apart)).not.toEqual([]);
  expect(conflicts(together)).toEqual([]);
  expect(heuristics['avoid-csc'].group(stg)).toEqual(together);
  expect(heuristics['avoid-csc'].group(fork)).toEqual(apart);
});

test('locked wants edges that alternate, and sequential only that they are ordered', () => {
  const nested = cycle('a+ x+ y+ a- y- x-', ['a']);
  expect([chain, nested, fork].map((stg) => heuristics.locked.group(stg))).toEqual([together, apart, apart]);
  expect([chain, nested, fork].map((stg) => heuristics.sequential.group(stg))).toEqual([
    together,
    together,
    apart,
  ]);
});

test('vote needs two reasons', () => {
  expect(heuristics.vote.group(fork)).toEqual(apart);
  expect(heuristics.vote.group(chain)).toEqual(together);
});

test('communities cuts the one link between two clusters', () => {
  const left = cycle('a+ x+ y+ constructor+ a- x- y- constructor-', ['a']);
  const right = cycle('constructor+ u+ v+ w+ constructor- u- v- w-', ['constructor']);
  const groups = heuristics.communities.group(compose([left, right]));
  expect(groups.length).toBeGreaterThan(1);
  expect(groups.find((group) => group.includes('x'))).toContain('y');
  expect(groups.find((group) => group.includes('x'))).not.toContain('v');
});

test('the whole state graph never enables two outputs of a sequential group', () => {
  for (let seed = 0; seed < 15; seed++) {
    const stg = randomStg(seed);
    const groups = heuristics.sequential.group(stg);
    const { size, signals, firstArc, arcSignal } = buildStateGraph(stg).graph;
    for (let state = 0; state < size; state++) {
      const enabled = Array.from(
        arcSignal.slice(firstArc[state], firstArc[state + 1]),
        (i) => signals[i].name,
      );
      expect(groups.filter((group) => group.filter((name) => enabled.includes(name)).length > 1)).toEqual([]);
    }
  }
});

describe.each(Object.entries(heuristics))('%s', (name, heuristic) => {
  test('partitions the outputs within the bound, the same way every time', () => {
    expect(heuristic.name).toBe(name);
    for (let seed = 0; seed < 10; seed++) {
      const stg = randomStg(seed, { handshakes: 5, dummies: true });
      const maxSignals = 4 + (seed % 5);
      const groups = heuristic.group(stg, { maxSignals });
      expect(groups.flat().sort()).toEqual(signalsOf(stg, 'output').sort());
      expect(heuristic.group(stg, { maxSignals })).toEqual(groups);
      for (const component of componentsOf(stg, groups).filter(({ block }) => block.outputs.length > 1)) {
        expect(component.stg.signals.length).toBeLessThanOrEqual(maxSignals);
      }
    }
  });

  test('copes with no outputs and with a bound that nothing meets', () => {
    expect(heuristic.group(empty())).toEqual([]);
    expect(heuristic.group(chain, { maxSignals: 1 })).toEqual(apart);
    expect(() => heuristic.group(chain, { maxSignals: 0 })).toThrow('cannot be bounded to 0 signals');
  });
});
