import { replay, type Stg, StgBuilder } from '@stgkit/net';
import { irreducible, mutex, randomStg, vmeRead, vmeReadWithCsc } from '@stgkit/testing';
import { buildStateGraph, checkStg, engines, unfold } from '../src';
import { Configurations } from '../src/unfolding/configurations';
import { traceOfEvents } from '../src/unfolding/prefix';
import { compareWithExplicit, sample } from './agreement';

/** Independent handshakes, which have 4 to the power of `count` states. */
function handshakes(count: number, tokens = 1): Stg {
  const net = new StgBuilder('handshakes');
  for (let i = 0; i < count; i++) {
    const signals = [net.addSignal(`r${i}`, 'input'), net.addSignal(`a${i}`, 'output')];
    const edges = (['+', '-'] as const).flatMap((edge) => signals.map((signal) => net.addEdge(signal, edge)));
    edges.forEach((edge, step) => net.connect(edge, edges[(step + 1) % 4], step === 3 ? 1 : 0));
  }
  net.addPlace('spare', tokens);
  return net.build();
}

describe('unfold', () => {
  it('gives the prefix of the VME read cycle that the literature shows', () => {
    expect(unfold(vmeRead()).prefix).toMatchObject({ conditions: 15, events: 12, cutoffs: 1 });
  });

  it('names the limit that it hits', () => {
    expect(unfold(vmeRead(), { maxStates: 5 }).verdict).toMatchObject({ limit: 'more than 5 events' });
    expect(unfold(handshakes(1, 2)).verdict).toMatchObject({
      limit: expect.stringMatching(/not safe: spare/),
    });
  });

  it('has a configuration for each state, with the transitions that it enables', () => {
    for (let seed = 0; seed < 10; seed++) {
      const stg = randomStg(seed, { handshakes: 3, dummies: true });
      const prefix = unfold(stg).prefix!;
      const states = new Configurations(prefix);
      const enabled = stg.transitions.map((_, t) => states.transitionEnabled(t));
      const bits = [
        ...stg.places.map((_, p) => states.marked(p)),
        ...stg.signals.map((_, s) => states.value(s)),
      ];
      let count = 0;
      for (; states.solver.solve() === 'sat'; count++) {
        const ids = stg.transitions.filter((_, t) => states.holds(enabled[t])).map((t) => t.id);
        expect(replay(stg, traceOfEvents(prefix, states.events()))).toEqual(ids);
        states.solver.addClause(bits.map((bit) => (states.holds(bit) ? -bit : bit)));
      }
      expect(count).toBe(buildStateGraph(stg).graph!.size);
    }
  });
});

describe('the unfolding engine', () => {
  it('agrees with the explicit engine on random STGs, faulty ones too', () => {
    const seen = new Set<string>();
    for (let seed = 0; seed < 240; seed++) {
      for (const answer of compareWithExplicit(sample(seed), 'unfolding')) seen.add(answer);
    }
    const refuted = [...seen].filter((answer) => answer.endsWith('refuted'));
    expect(refuted).toHaveLength(5);
  });

  it('accepts a two-way mutex, but no wider one', () => {
    const result = checkStg(mutex(2), { engine: 'unfolding' });
    expect(result).toMatchObject({ verdict: 'proved', hasAllMutexes: true });
    expect(result.mutexes).toHaveLength(1);
    expect(checkStg(mutex(3), { engine: 'unfolding' }).fault?.cause).toBe('not output-persistent');
  });

  it('finds an irreducible conflict', () => {
    expect(checkStg(irreducible(), { engine: 'unfolding' }).fault?.trace).toEqual(['a+', 'a-']);
  });
});

describe('the auto engine', () => {
  it('lists the states of a small net, unfolds a large one, and takes BDDs for one that is not safe', () => {
    const methodOf = (stg: Stg) => checkStg(stg).properties.at(-1)!.result;
    expect(methodOf(handshakes(2))).toEqual({ verdict: 'proved', method: 'state graph, 16 states' });
    expect(methodOf(handshakes(40))).toEqual({ verdict: 'proved', method: 'unfolding, 160 events' });
    expect(methodOf(handshakes(9, 2))).toEqual({ verdict: 'proved', method: 'BDD' });
  });

  it.each(engines)('leaves %s undecided on a tiny budget', (engine) => {
    expect(checkStg(handshakes(9), { engine, maxStates: 3 }).verdict).toBe('undecided');
  });
});

describe.each(['explicit', 'unfolding'] as const)('conflict groups by %s', (engine) => {
  const groupsOf = (stg: Stg) => checkStg(stg, { engine, groupConflicts: true }).conflictGroups;

  it('has one core for the VME read cycle, and none once it is resolved', () => {
    const { groups, isComplete } = groupsOf(vmeRead())!;
    expect(isComplete).toBe(true);
    expect(groups).toHaveLength(1);
    expect([...groups[0].core].sort()).toEqual(['d+', 'd-', 'dsr+', 'dsr-', 'dtack+', 'dtack-']);
    expect([...groups[0].signals].sort()).toEqual(['d', 'lds']);
    expect(groups[0].trace).toEqual(['dsr+', 'lds+', 'ldtack+']);
    expect(groupsOf(vmeReadWithCsc())).toEqual({ groups: [], isComplete: true });
  });

  it('is computed only on request', () => {
    expect(checkStg(vmeRead(), { engine }).conflictGroups).toBeUndefined();
  });
});
