import { type Stg, withKind } from '@stgkit/net';
import { cycle, empty, stgOf } from '@stgkit/testing';
import { verifyCircuit } from '../src';
import { beside, cellTree, design, gate, levels, pipeline } from './designs';
import { droppedLiterals } from './mutants';
import { circuitFaults, isFaultless } from './simulator';

const buffer = cycle('a+ x+ a- x-', ['a']);
const net = (head: string, graph: string, marking: string) =>
  stgOf(`${head.replaceAll('; ', '\n')}\n.graph\n${graph.replaceAll('; ', '\n')}\n.marking { ${marking} }`);

describe.each([true, false])('with reduce %s', (reduce) => {
  const verify = (spec: Stg, equations: string[], high: string[] = [], options = {}) =>
    verifyCircuit(spec, design(spec, equations, high).netlist, { reduce, ...options });

  test.each([
    ['a buffer of two inverters', buffer, ['u = !a', 'x = !u'], ['u']],
    ['toggles', cycle('a~ x~', ['a']), ['x = !a'], ['x']],
    ['signals that start high', cycle('a- x- a+ x+', ['a']), ['x = a'], ['a', 'x']],
    [
      'an internal signal that the circuit lacks',
      withKind(cycle('a+ u+ x+ a- u- x-', ['a']), ['u'], 'internal'),
      ['x = a'],
      [],
    ],
    ['weights', net('.inputs a; .outputs x', 'a p(3); p x(3); x a', '<x,a>'), ['x = a'], []],
    [
      'a choice between equal labels',
      net('.inputs a; .outputs x', 'p a a/1; a x; a/1 x/1; x p; x/1 p', 'p'),
      ['x = a'],
      [],
    ],
    [
      'a dummy loop',
      net('.inputs a; .outputs x; .dummy e f', 'a p; p e x; e f; f p; x a', '<x,a>'),
      ['x = a'],
      [],
    ],
    [
      'names of object members',
      cycle('__proto__+ constructor+ __proto__- constructor-', ['__proto__']),
      ['constructor = __proto__'],
      [],
    ],
    ['nothing', empty(), [], []],
  ])('proves %s', (_, spec, equations, high) => {
    expect(verify(spec, equations, high).verdict).toBe('proved');
  });

  test.each([
    ['unexpected output', ['x = !a'], []],
    ['missing output', ['x = a + x'], ['a+', 'x+', 'a-']],
    ['hazard', ['x = a', 'u = a'], ['a+', 'x+', 'a-']],
    ['oscillation', ['x = a', 'u = !u'], undefined],
  ])('finds %s', (cause, equations, trace) => {
    const result = verify(buffer, equations);
    expect(result).toMatchObject({ verdict: 'refuted', cause, ...(trace && { trace }) });
    expect(circuitFaults(buffer, design(buffer, equations).netlist, result.trace)).toContain(cause);
  });

  test('finds an output that waits for a concurrent input', () => {
    const spec = net('.inputs a b; .outputs x', 'p a+; q b+; a+ x+', 'p q');
    for (const signals of [spec.signals, spec.signals.toReversed()]) {
      const result = verify({ ...spec, signals }, ['u = b', 'v = u', 'x = a v']);
      expect(result).toMatchObject({ cause: 'missing output', trace: ['a+'] });
    }
  });

  test('finds an output that waits for a concurrent input only on its second edge', () => {
    const spec = net('.inputs b; .outputs x', 'p x+; q b+; x+ x-', 'p q');
    expect(verify(spec, ['u = b x + u', 'x = !u'])).toMatchObject({ verdict: 'refuted' });
  });

  test.each([
    ['a second transition of an input', 'p a+ a+/1; q b+; b+ a+/1; a+/1 c+', 'x = c', 'unexpected output'],
    ['a dummy that takes an output away', 'p a+; q b+; b+ r; r x+ e; a+ e', 'x = x', 'missing output'],
  ])('finds a fault that needs one order of two inputs: %s', (_, graph, equation, cause) => {
    const spec = net('.inputs a b c; .outputs x; .dummy e', graph, 'p q');
    for (const signals of [spec.signals, spec.signals.toReversed()]) {
      expect(verify({ ...spec, signals }, [equation])).toMatchObject({ verdict: 'refuted', cause });
    }
  });

  test('finds tokens piling up in front of a part that could keep pace', () => {
    const spec = net('.inputs a b', 'p a; a p q; q b', 'p');
    for (const signals of [spec.signals, spec.signals.toReversed()]) {
      expect(verify({ ...spec, signals }, [])).toMatchObject({ cause: 'unbounded' });
    }
  });

  test('finds a fault beside a part that runs for ever', () => {
    const spec = beside(buffer, buffer);
    expect(verify(spec, ['x = a', "x' = a' + x'"])).toMatchObject({ cause: 'missing output' });
    expect(verify(spec, ['x = a + x', "x' = a'"])).toMatchObject({ cause: 'missing output' });
  });

  test('refutes wrong initial values', () => {
    expect(verify(buffer, ['x = a'], ['a', 'x'])).toMatchObject({ cause: 'wrong initial value' });
    const toggles = net('.inputs a; .outputs x; .initial state a x', 'a x; x a', '<x,a>');
    expect(verify(toggles, ['x = a'])).toMatchObject({ cause: 'wrong initial value' });
  });

  test.each([
    ['inconsistent', cycle('a+ x+ a+ x-', ['a'])],
    ['inconsistent', withKind(cycle('a+ u+ x+ a- x-', ['a']), ['u'], 'internal')],
    ['unbounded', net('.inputs a; .outputs x; .dummy e', 'a x p; x a; p e', '<x,a>')],
    ['unbounded', net('.inputs a b; .outputs x', 'a x p; x a; p b', '<x,a>')],
  ])('refutes a specification that is %s', (cause, spec) => {
    expect(verify(spec, ['x = a'])).toMatchObject({ verdict: 'refuted', cause });
  });

  test('refutes a deadlock only when asked to', () => {
    const ends = net('.inputs a; .outputs x', 'p a+; a+ x+', 'p');
    const trapped = net('.inputs a; .outputs x; .dummy e f', 'p a e; a x; x p; e q; q f; f q', 'p');
    for (const spec of [ends, trapped]) {
      expect(verify(spec, ['x = a']).verdict).toBe('proved');
      expect(verify(spec, ['x = a'], [], { refuseDeadlock: true })).toMatchObject({ cause: 'deadlock' });
    }
  });

  test('is undecided past the budget', () => {
    const { spec, netlist } = cellTree(levels(['seq', 'par']));
    for (const maxStates of [3, 30]) {
      const limit = `more than ${maxStates} states`;
      expect(verifyCircuit(spec, netlist, { reduce, maxStates })).toMatchObject({
        verdict: 'undecided',
        limit,
      });
    }
  });

  test.each([
    ['a tree', cellTree(['seq', ['par', 'a', 'b'], ['if', 'a', 'c']])],
    ['a FIFO', pipeline(2, ['t', 'f'])],
  ])('refutes dropped literals in %s, with traces that replay', (_, { spec, netlist }) => {
    const mutants = droppedLiterals(netlist);
    const results = mutants.map((mutant) => verifyCircuit(spec, mutant, { reduce }));
    results.forEach((result, i) => {
      if (result.verdict === 'refuted')
        expect(circuitFaults(spec, mutants[i], result.trace)).toContain(result.cause);
      else expect([result.verdict, isFaultless(spec, mutants[i])]).toEqual(['proved', true]);
    });
    expect(results.filter((result) => result.verdict === 'refuted').length).toBeGreaterThan(
      0.8 * mutants.length,
    );
  });
});

test.each([
  [{ inputs: [], gates: [gate('x = x')] }, 'the circuit has no input a'],
  [{ outputs: [] }, 'the circuit has no output x'],
  [{ inputs: ['a', 'b'] }, "the circuit's input b is not an input of the specification"],
  [{ outputs: ['x', 'a'] }, "the circuit's output a is not an output of the specification"],
  [{ gates: [] }, 'net x has no driver'],
  [{ gates: [gate('x = u')] }, 'net u has no driver'],
  [{ gates: [gate('x = a'), gate('x = a')] }, 'net x has two drivers'],
  [{ gates: [gate('x = a'), gate('a = x')] }, 'net a has two drivers'],
])('names a flaw in the wiring (%#)', (change, message) => {
  const netlist = { ...design(buffer, ['x = a']).netlist, ...change };
  expect(verifyCircuit(buffer, netlist)).toMatchObject({ verdict: 'refuted', cause: 'interface', message });
});

test.each([
  ['a tree of cells', cellTree(levels(['seq', 'par', 'seq', 'par', 'seq', 'par']))],
  ['a Muller pipeline', pipeline(100)],
  ['a dual-rail FIFO', pipeline(25, ['t', 'f'])],
])('proves %s within four states a gate', (_, { spec, netlist }) => {
  expect(verifyCircuit(spec, netlist, { maxStates: 4 * netlist.gates.length }).verdict).toBe('proved');
});
