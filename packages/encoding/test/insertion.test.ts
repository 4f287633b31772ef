import { buildStateGraph, findIrreducibleConflicts } from '@stgkit/statespace';
import { cycle, randomStg, stgOf, vmeRead, vmeReadWithCsc } from '@stgkit/testing';
import { audit } from '../src/audit';
import { codingOf, samplePairs } from '../src/coding';
import { areDisjoint } from '../src/combine';
import { eventsOf } from '../src/events';
import { insertBySat } from '../src/sat-insertion';
import { Separation } from '../src/separation';
import { sitesOf } from '../src/sites';
import { insertSignal, removeSignal } from '../src/state-signal';
import { Work } from '../src/work';

const graphOf = (stg) => buildStateGraph(stg).graph;
const seeds = [0, 1, 2, 3, 4, 5, 6, 7];

test.each(seeds)('two sites make a sound signal just where their signatures agree, seed %i', (seed) => {
  const graph = graphOf(randomStg(seed, { handshakes: 2 }));
  const work = new Work();
  const events = eventsOf(graph);
  const separation = new Separation(graph, events, samplePairs(codingOf(graph), 100, work));
  const sites = sitesOf(graph, events, work).map((site) => separation.rate(site));
  const pairs = Array.from({ length: 150 }, () => work.shuffled(sites).slice(0, 2)).filter(areDisjoint);
  expect(pairs.some(([a, b]) => a.signature === b.signature)).toBe(true);
  for (const [a, b] of pairs) {
    const extended = insertSignal(graph, [a, b]);
    expect(extended !== undefined).toBe(a.signature === b.signature);
    if (!extended) continue;
    expect([undefined, 'a CSC conflict is left']).toContain(audit(graph, extended));
    expect(removeSignal(extended, graph.signals.length).codes).toEqual(graph.codes);
  }
});

test.each(seeds)('SAT alone reaches CSC, seed %i', (seed) => {
  const original = graphOf(randomStg(seed, { handshakes: 2 }));
  const work = new Work();
  let graph = original;
  for (let signals = 0; signals < 10 && codingOf(graph).conflicts > 0; signals++) {
    graph = insertBySat(codingOf(graph), work);
    expect(findIrreducibleConflicts(graph)).toEqual([]);
  }
  expect(audit(original, graph)).toBeUndefined();
});

describe('the audit', () => {
  const original = graphOf(cycle('a+ x+ a- x-', ['a']));
  const faultOf = (arcs, marking) =>
    audit(
      original,
      graphOf(
        stgOf(
          `.inputs a\n.outputs x\n.internal c\n.graph\n${arcs.replaceAll(', ', '\n')}\n.marking {${marking}}\n.end`,
        ),
      ),
    );

  test('accepts a correct signal', () => {
    expect(faultOf('a+ c+, c+ x+, x+ a-, a- c-, c- x-, x- a+', '<x-,a+>')).toBeUndefined();
    expect(audit(graphOf(vmeRead()), graphOf(vmeReadWithCsc()))).toBeUndefined();
  });

  test.each([
    ['a is delayed', 'a+ x+, x+ c+, c+ a-, a- c-, c- x-, x- a+', '<x-,a+>'],
    ['x is lost', 'p a+, a+ c+, c+ q, r x+, x+ a-', 'p'],
    ['not in the original', 'p a+, r x+, q c+', 'p r'],
    ['disables', 'q a+, a+ p, p x+ c+, c+ c-, c- p, x+ a-, a- x-, x- q', 'q'],
    ['for ever', 'a+ x+, x+ a-, a- x-, x- a+, c+ c-, c- c+', '<x-,a+> <c-,c+>'],
  ])('finds "%s"', (fault, arcs, marking) => {
    expect(faultOf(arcs, marking)).toMatch(fault);
  });

  test('finds a conflict that is left', () => {
    expect(audit(graphOf(vmeRead()), graphOf(vmeRead()))).toMatch('conflict');
  });
});
