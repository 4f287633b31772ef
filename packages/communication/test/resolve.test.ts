import { listConflicts, resolveConflicts } from '@stgkit/communication';
import { enlargeComponent } from '@stgkit/communication/internal';
import { decompose } from '@stgkit/decomposition';
import { FreshNames, silence, withKind } from '@stgkit/net';
import { buildStateGraph, findCscConflicts } from '@stgkit/statespace';
import { cycle, empty, irreducible, randomStg } from '@stgkit/testing';
import {
  choiceAfterEntry,
  componentOf,
  expectCorrect,
  finest,
  namesIn,
  netOf,
  selfTrigger,
  sharedSelfTrigger,
} from './nets';

const REMEDIES = ['auto', 'communication', 'backtrack', 'merge'];

function resolve(stg, remedy, options = {}, components = finest(stg)) {
  const result = resolveConflicts(stg, components, { remedy, ...options });
  expectCorrect(stg, result);
  return result;
}

const conflictsOf = (components, output) =>
  listConflicts(components).find(({ outputs }) => outputs.includes(output)).conflicts;

describe('communication', () => {
  test('a self-trigger is avoided by a signal from the critical to the delay component', () => {
    const stg = selfTrigger();
    expect(conflictsOf(finest(stg), 'y')).toEqual([
      { kind: 'self-trigger', trace: [], paths: [[], ['a+', 'a-']] },
    ]);
    const result = resolve(stg, 'communication');
    expect(result.steps).toEqual([{ remedy: 'communication', outputs: ['y'], signals: ['ic0'] }]);
    expect(result.inserted).toEqual([{ name: 'ic0', role: 'communication' }]);
    expect(namesIn(result.specification, 'internal')).toEqual(['ic0']);
    expect(namesIn(componentOf(result, 'y').stg, 'output')).toEqual(['y', 'ic0']);
    expect(namesIn(componentOf(result, 'x').stg, 'input')).toContain('ic0');
  });

  test('components that share a conflict toggle in sequence, and the delay component reads the last', () => {
    const result = resolve(sharedSelfTrigger(), 'communication');
    expect(result.channels).toEqual([
      { producers: ['a+'], consumers: ['x-'], marked: false, signals: ['ic0', 'ic1'] },
    ]);
    expect(namesIn(componentOf(result, 'x').stg, 'input').sort()).toEqual(['ic1', 'y', 'z']);
  });

  test('an auxiliary component reads the signal and stays a component of its own', () => {
    const result = resolve(choiceAfterEntry(), 'communication');
    const [signal] = result.steps.find((step) => step.outputs.includes('y')).signals;
    for (const output of ['x', 's'])
      expect(namesIn(componentOf(result, output).stg, 'input')).toContain(signal);
    expect(result.components).toHaveLength(3);
  });

  test('a conflict of type I is avoided at the one pair that has a delay candidate', () => {
    const stg = cycle('x+ a+ b+ x- a- b- y~', ['a', 'b']);
    const blocks = [{ outputs: ['x'] }, { outputs: ['y'], inputs: ['a'] }];
    const critical = decompose(stg, blocks).components;
    expect(conflictsOf(critical, 'y')[0]).toMatchObject({
      kind: 'type I',
      paths: [[], ['a+', 'b+', 'a-', 'b-']],
    });
    expect(resolve(stg, 'communication', {}, critical).channels[0]).toMatchObject({
      producers: ['b+'],
      consumers: ['x-'],
    });
  });

  test('a conflict of type II is avoided on one of its two paths', () => {
    const stg = netOf('a b', 'x y z', 'p', 'p a+ x+ b+ y+ a- x- b- y- p', 'p b+/1 a+/1 z+ a-/1 b-/1 z- p');
    const blocks = [{ outputs: ['x'] }, { outputs: ['y', 'z'], inputs: ['a', 'b'] }];
    const { components } = decompose(stg, blocks);
    expect(conflictsOf(components, 'y').map((conflict) => conflict.kind)).toContain('type II');
    const result = resolve(stg, 'communication', {}, components);
    expect(result.channels).toContainEqual(expect.objectContaining({ producers: ['a+'], consumers: ['x+'] }));
  });

  test('a failed AVOID is undone, and the next candidate is taken', () => {
    // `u` is nearest to `a+`, but where it may lag a round behind, the place in front of it gets two tokens.
    const lagging = (marking) => netOf('a b', 'y x u', marking, 'a+ u~ a-', 'a+ b+ x+ b- x- a- y+ y- a+');
    const firstDelayed = (stg) => resolve(stg, 'communication').channels[0].consumers;
    expect(firstDelayed(lagging('<y-,a+>'))).toEqual(['u~']);
    expect(firstDelayed(lagging('<y-,a+> <u~,a->'))).toEqual(['x+']);
  });

  test('components that neither produce nor read the signal are not recomputed', () => {
    const stg = cycle('x+ a+ x- a- y+ z+ y- z-', ['a']);
    const components = finest(stg);
    const result = resolve(stg, 'communication', {}, components);
    expect(result.inserted).not.toEqual([]);
    expect(result.components[2]).toBe(components[2]);
  });

  test('the new signal takes no name that is reserved', () => {
    const result = resolve(selfTrigger(), 'communication', { names: new FreshNames(['IC0']) });
    expect(result.inserted.map((signal) => signal.name)).toEqual(['ic1']);
  });
});

describe('backtrack and merge', () => {
  const twoPhases = () => cycle('a+ x+ a- y+ a+ x- a- y-', ['a']);

  test('backtracking gives the component the signal that tells the states apart', () => {
    const result = resolve(twoPhases(), 'backtrack');
    expect(result.steps).toContainEqual({ remedy: 'backtrack', outputs: ['y'], signals: ['x'] });
    expect(result.inserted).toEqual([]);
    for (const { stg } of result.components) expect(findCscConflicts(buildStateGraph(stg).graph)).toEqual([]);
  });

  test('a component that lost what decides on its output is mended by backtracking', () => {
    const stg = netOf('a b c', 'x y', 'p', 'p a+ c+ x+ a- c- x- p', 'p b+ c+/1 y+ b- c-/1 y- p');
    const [forX, forY] = finest(stg);
    const blind = { ...forX, stg: silence(withKind(stg, ['y'], 'input'), ['a', 'b']) };
    expect(listConflicts([blind])[0]).toMatchObject({ limit: expect.any(String) });
    const [first] = resolve(stg, 'merge', {}, [blind, forY]).steps;
    expect(first).toMatchObject({ remedy: 'backtrack', outputs: ['x'], insteadOf: 'merge' });
  });

  test('a remedy that stands in says so', () => {
    expect(resolve(selfTrigger(), 'backtrack').steps).toEqual([
      { remedy: 'communication', outputs: ['y'], signals: ['ic0'], insteadOf: 'backtrack' },
    ]);
  });

  test('merging takes the producer of the signal between entry and exit', () => {
    const result = resolve(selfTrigger(), 'merge');
    expect(result.steps).toEqual([{ remedy: 'merge', outputs: ['y'], signals: ['x'] }]);
    expect(result.components).toHaveLength(1);
  });

  test('a single merge step keeps the communication that was inserted before', () => {
    const stg = sharedSelfTrigger();
    const before = resolve(stg, 'communication');
    const after = enlargeComponent(stg, before, 1, 'merge');
    expectCorrect(stg, after);
    expect(after.components).toHaveLength(2);
    expect(after.inserted).toEqual(before.inserted);
  });

  test('a single step that does not apply returns nothing', () => {
    const stg = selfTrigger();
    const whole = resolve(stg, 'merge');
    expect(enlargeComponent(stg, whole, 0, 'merge')).toBeUndefined();
    expect(enlargeComponent(stg, whole, 0, 'backtrack')).toBeUndefined();
    expect(() => enlargeComponent(stg, whole, 1, 'merge')).toThrow('there is no component 1');
  });
});

describe.each(REMEDIES)('with the remedy %s', (remedy) => {
  test('a conflict of the specification itself stays unresolved', () => {
    const result = resolveConflicts(irreducible(), finest(irreducible()), { remedy });
    expect(result).toMatchObject({ resolved: false, limit: expect.stringContaining('irreducible conflict') });
  });

  test('a component above the limit is reported', () => {
    const result = resolveConflicts(selfTrigger(), finest(selfTrigger()), { remedy, maxStates: 3 });
    expect(result).toMatchObject({ resolved: false, limit: expect.stringContaining('3 states') });
  });

  test('a limit that only just holds the specification is enough', () => {
    for (const stg of [selfTrigger(), sharedSelfTrigger(), choiceAfterEntry()]) {
      const maxStates = buildStateGraph(stg).graph.size;
      const { components } = resolve(stg, remedy, { maxStates });
      for (const { states } of listConflicts(components)) expect(states).toBeLessThanOrEqual(maxStates);
    }
  });

  test('no components are no trouble', () => {
    expect(resolveConflicts(empty(), [], { remedy })).toMatchObject({ resolved: true, steps: [] });
  });

  test('random controllers end bisimilar, without irreducible conflicts, and with no input delayed', () => {
    let steps = 0;
    for (let seed = 0; seed < 20; seed++) {
      steps += resolve(randomStg(seed, { dummies: seed % 3 === 0 }), remedy).steps.length;
    }
    expect(steps).toBeGreaterThan(20);
  });
});
