import { countLiterals, type Expression } from '@stgkit/circuit';
import { buildStateGraph, determinise, findCscConflicts, valueAt } from '@stgkit/statespace';
import { synthesise } from '@stgkit/synthesis';
import { cycle, empty, qr42, seededRandom, stgOf, vmeRead, vmeReadWithCsc } from '@stgkit/testing';

const graphOf = (stg) => determinise(buildStateGraph(stg).graph).graph;

function textOf(expression: Expression): string {
  if (expression.op === 'constant') return String(Number(expression.value));
  if (expression.op === 'net') return expression.name;
  if (expression.op === 'not') return `${textOf(expression.operand)}'`;
  const operands = expression.operands.map(textOf);
  return expression.op === 'and' ? operands.join(' ') : `(${operands.join(' + ')})`;
}

function evaluate(expression: Expression, isHigh: (net: string) => boolean): boolean {
  if (expression.op === 'constant') return expression.value;
  if (expression.op === 'net') return isHigh(expression.name);
  if (expression.op === 'not') return !evaluate(expression.operand, isHigh);
  const values = expression.operands.map((operand) => evaluate(operand, isHigh));
  return expression.op === 'and' ? !values.includes(false) : values.includes(true);
}

const equationsOf = (stg) =>
  synthesise(graphOf(stg)).gates.map((gate) => `${gate.output} = ${textOf(gate.expression)}`);

/** Six signals rise and fall in a random order, two of them twice. */
function randomCycle(random: () => number) {
  const waiting = [...'aabbwwxxyyyyzzzz'];
  const high = new Set();
  const edges = [];
  while (waiting.length > 0) {
    const [signal] = waiting.splice(Math.floor(random() * waiting.length), 1);
    const falls = high.delete(signal);
    if (!falls) high.add(signal);
    edges.push(signal + (falls ? '-' : '+'));
  }
  return cycle(edges.join(' '), ['a', 'b']);
}

test('the VME read cycle gets its published equations', () => {
  expect(equationsOf(vmeReadWithCsc()).sort()).toEqual([
    "csc = dsr (ldtack' + csc)",
    'd = ldtack csc',
    'dtack = d',
    'lds = (d + csc)',
  ]);
});

test('QR42 takes 12 literals', () => {
  expect(countLiterals(synthesise(graphOf(qr42())).gates)).toBe(12);
});

test('a signal that never switches is a constant', () => {
  const stg = stgOf('.inputs a\n.outputs x idle\n.graph\na+ x+\nx+ a-\na- x-\nx- a+\n.marking { <x-,a+> }');
  expect(equationsOf(stg)).toEqual(['x = a', 'idle = 0']);
});

test('the initial values include the inputs', () => {
  expect(synthesise(graphOf(cycle('a- x- y+ a+ x+ y-', ['a']))).initiallyHigh).toEqual(['a', 'x']);
});

test('the empty specification has no gates', () => {
  expect(synthesise(graphOf(empty()))).toEqual({ gates: [], initiallyHigh: [] });
});

test('a CSC conflict is refused', () => {
  expect(() => synthesise(graphOf(vmeRead()))).toThrow('CSC conflict');
});

test('in each state of a random specification, just the enabled gates are excited', () => {
  const random = seededRandom(1);
  const graphs = Array.from({ length: 300 }, () => graphOf(randomCycle(random)));
  const coded = graphs.filter((graph) => findCscConflicts(graph).length === 0);
  expect(coded.length).toBeGreaterThan(5);
  for (const graph of coded) {
    const { gates } = synthesise(graph);
    const names = graph.signals.map((signal) => signal.name);
    for (let state = 0; state < graph.size; state++) {
      const isHigh = (net) => valueAt(graph, state, names.indexOf(net)) === 1;
      const excited = gates.filter((gate) => evaluate(gate.expression, isHigh) !== isHigh(gate.output));
      const arcs = graph.arcSignal.slice(graph.firstArc[state], graph.firstArc[state + 1]);
      const enabled = graph.signals.filter((signal, i) => signal.kind !== 'input' && arcs.includes(i));
      expect(excited.map((gate) => gate.output)).toEqual(enabled.map((signal) => signal.name));
    }
  }
});
